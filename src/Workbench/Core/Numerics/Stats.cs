namespace Workbench;

/// <summary>Moments and quantiles that pass over NaN, and are NaN when nothing is left.</summary>
internal static class Stats
{
    public static int Count(ReadOnlySpan<double> values) => values.Length - MissingValues.Count(values);

    public static double Mean(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        var count = 0;
        foreach (var value in values)
        {
            if (double.IsNaN(value))
                continue;
            sum += value;
            count++;
        }

        return sum / count;
    }

    /// <summary>The population variance.</summary>
    public static double Variance(ReadOnlySpan<double> values)
    {
        var mean = Mean(values);
        var sum = 0.0;
        var count = 0;
        foreach (var value in values)
        {
            if (double.IsNaN(value))
                continue;
            var deviation = value - mean;
            sum += deviation * deviation;
            count++;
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
        var above = Math.Min(below + 1, sorted.Length - 1);
        return double.Lerp(sorted[below], sorted[above], rank - below);
    }

    /// <summary>The same for values in any order, which is faster than sorting them for one quantile.</summary>
    public static double QuantileOfUnsorted(double[] values, double probability)
    {
        Require.Between(probability, 0, 1);
        var present = Count(values);
        if (present == 0)
            return double.NaN;

        var rank = probability * (present - 1);
        var below = (int)rank;
        var (lower, upper) = OrderStatistics.At(values, present, below);
        return double.Lerp(lower, upper, rank - below);
    }

    /// <summary>
    /// Linear between the points of a table with rising <paramref name="xs"/>, and level beyond its ends.
    /// </summary>
    public static double Interpolate(ReadOnlySpan<double> xs, ReadOnlySpan<double> ys, double x)
    {
        if (double.IsNaN(x))
            return double.NaN;
        var at = xs.BinarySearch(x);
        if (at >= 0)
            return ys[at];
        var above = ~at;
        if (above == 0)
            return ys[0];
        if (above == xs.Length)
            return ys[^1];

        var below = above - 1;
        var share = (x - xs[below]) / (xs[above] - xs[below]);
        return double.Lerp(ys[below], ys[above], share);
    }
}
