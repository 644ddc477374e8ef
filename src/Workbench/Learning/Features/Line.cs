namespace Workbench;

internal enum Scaling
{
    None,
    MinMax,
    Standard,
    MeanRange,
}

/// <summary>The map from x to <c>Scale·x + Offset</c>: a scaler, or a calibration.</summary>
internal sealed record Line(double Scale, double Offset)
{
    public static Line Identity { get; } = new(1, 0);

    /// <summary>The scaler for some rows of a column. A constant column is moved to zero and not stretched.</summary>
    public static Line Scaler(Scaling scaling, float[] column, int[] rows)
    {
        if (scaling == Scaling.None)
            return Identity;
        var (low, high, first, sum, squares) = (float.MaxValue, float.MinValue, column[rows[0]], 0.0, 0.0);
        foreach (var row in rows)
        {
            var value = column[row];
            if (value < low)
                low = value;
            if (value > high)
                high = value;
            sum += value - (double)first;
            squares += (value - (double)first) * (value - (double)first);
        }
        var shift = sum / rows.Length;
        var width =
            high == low ? 1
            : scaling == Scaling.Standard ? Math.Sqrt(squares / rows.Length - shift * shift)
            : (double)high - low;
        return new(1 / width, -(scaling == Scaling.MinMax ? low : first + shift) / width);
    }

    /// <summary>The line that gives estimates the mean and variance of the observations: Mayer et al. 2023, equations 3 to 5.</summary>
    public static Line MatchingVariance(ReadOnlySpan<double> estimated, ReadOnlySpan<double> observed)
    {
        // Estimates that are constant but for rounding have no spread to stretch.
        var scale = Math.Sqrt(Stats.Variance(observed) / Stats.Variance(estimated)) is < 1000 and var ratio ? ratio : 1;
        return new(scale, Stats.Mean(observed) - scale * Stats.Mean(estimated));
    }

    public double At(double x) => Scale * x + Offset;

    public Line Inverse() => new(1 / Scale, -Offset / Scale);
}
