namespace Workbench;

/// <summary>Moments and quantiles that pass over NaN, and are NaN when nothing is left.</summary>
internal static class Stats
{
    public static int Count(ReadOnlySpan<double> values) => values.Length - values.Count(double.NaN);

    public static double Mean(ReadOnlySpan<double> values)
    {
        var (sum, count) = (0.0, 0);
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
                (sum, count) = (sum + value, count + 1);
        }

        return sum / count;
    }

    /// <summary>The population variance.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        var (mean, sum, count) = (Mean(values), 0.0, 0);
        foreach (var value in values)
        {
            if (!double.IsNaN(value))
                (sum, count) = (sum + (value - mean) * (value - mean), count + 1);
        }

        return sum / count;
    }

    public static double[] Sorted(IEnumerable<double> values)
    {
        var sorted = values.Where(value => !double.IsNaN(value)).ToArray();
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>Linear between ranks, as NumPy's and R's default.</summary>
    public static double Quantile(double[] sorted, double probability)
    {
        Require.Between(probability, 0, 1);
        if (sorted.Length == 0)
            return double.NaN;
        var rank = probability * (sorted.Length - 1);
        var below = (int)rank;
        return double.Lerp(sorted[below], sorted[Math.Min(below + 1, sorted.Length - 1)], rank - below);
    }

    /// <summary>Linear between the points of a table with rising <paramref name="xs"/>, and level beyond its ends.</summary>
    public static double Interpolate(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        if (double.IsNaN(x))
            return double.NaN;
        var at = xs.BinarySearch(x);
        if (at >= 0)
            return ys[at];
        at = ~at;
        return at == 0 ? ys[0]
            : at == xs.Length ? ys[^1]
            : double.Lerp(ys[at - 1], ys[at], (x - xs[at - 1]) / (xs[at] - xs[at - 1]));
    }
}
