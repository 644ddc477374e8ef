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
    // Estimates that are constant but for rounding have no spread to stretch.
    private const double LargestStretch = 1000;

    public static Line Identity { get; } = new(1, 0);

    /// <summary>The scaler for some rows of a column. A constant column is moved to zero and not stretched.</summary>
    public static Line Scaler(Scaling scaling, float[] column, int[] rows)
    {
        if (scaling == Scaling.None)
            return Identity;

        // Sums are taken about the first value, so that a large mean does not cancel the variance away.
        double first = column[rows[0]];
        var low = float.MaxValue;
        var high = float.MinValue;
        var sum = 0.0;
        var squares = 0.0;
        foreach (var row in rows)
        {
            var value = column[row];
            if (value < low)
                low = value;
            if (value > high)
                high = value;
            var difference = value - first;
            sum += difference;
            squares += difference * difference;
        }

        var meanDifference = sum / rows.Length;
        var origin = scaling == Scaling.MinMax ? low : first + meanDifference;
        var width = scaling switch
        {
            _ when high == low => 1,
            Scaling.Standard => Math.Sqrt(squares / rows.Length - meanDifference * meanDifference),
            _ => (double)high - low,
        };
        return new(1 / width, -origin / width);
    }

    /// <summary>
    /// The line that gives estimates the mean and variance of the observations: Mayer et al. 2023, equations 3 to 5.
    /// </summary>
    public static Line MatchingVariance(ReadOnlySpan<double> estimated, ReadOnlySpan<double> observed)
    {
        var stretch = Math.Sqrt(Stats.Variance(observed) / Stats.Variance(estimated));
        var scale = stretch < LargestStretch ? stretch : 1;
        return new(scale, Stats.Mean(observed) - scale * Stats.Mean(estimated));
    }

    public double At(double x) => Scale * x + Offset;

    public Line Inverse() => new(1 / Scale, -Offset / Scale);
}
