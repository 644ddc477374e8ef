namespace Workbench;

/// <summary>Series that are computed from others, step by step.</summary>
public static class SeriesArithmetic
{
    /// <summary>The sum of series of one unit, such as all zones' demand. It is missing where any of them is.</summary>
    public static TimeSeries Sum(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to add up.");
        return all.Aggregate((sum, next) => sum + next);
    }

    /// <summary>The mean of series of one unit in each step. It is missing where any of them is.</summary>
    public static TimeSeries Mean(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        return all.Sum() / all.Count;
    }

    /// <summary>A weighted mean of two series, such as the capacity factors of two fleets.</summary>
    /// <param name="series">The first series.</param>
    /// <param name="other">The second, in the same unit.</param>
    /// <param name="share">The weight of the second, from 0 to 1.</param>
    public static TimeSeries BlendWith(this TimeSeries series, TimeSeries other, double share)
    {
        Require.Between(share, 0, 1);
        return (1 - share) * series + share * other;
    }

    /// <summary>A weighted mean of two series whose weights change in time.</summary>
    /// <param name="series">The first series.</param>
    /// <param name="other">The second, in the same unit.</param>
    /// <param name="share">The weight of the second in each step: a ratio from 0 to 1.</param>
    public static TimeSeries BlendWith(this TimeSeries series, TimeSeries other, TimeSeries share)
    {
        share.Expect(Unit.Ratio);
        Require.Between(share.Quantile(0), 0, 1, "The lowest share");
        Require.Between(share.Quantile(1), 0, 1, "The highest share");
        var pull = (other - series).Combine(share, (difference, weight) => difference * weight);
        return series + pull;
    }

    /// <summary>Every value without its sign.</summary>
    public static TimeSeries Abs(this TimeSeries series) => series.Map(Math.Abs);

    /// <summary>The change into each step from the one before. It is missing where either step is.</summary>
    public static TimeSeries Ramps(this TimeSeries series) => series - series.Shift(series.Axis.Step);

    /// <summary>The series times the factor that gives it a mean. Capacity factors are then cut off at 1.</summary>
    public static TimeSeries ScaledToMean(this TimeSeries series, double mean)
    {
        var factor = Require.Positive(mean) / Require.Positive(series.Mean(), $"The mean of '{series.Name}'");
        var most = series.Unit == Unit.CapacityFactor ? 1 : double.PositiveInfinity;
        return series.Map(value => Math.Min(most, value * factor));
    }

    /// <summary>Each of some series, scaled to the same mean.</summary>
    public static IReadOnlyList<TimeSeries> ScaledToMean(this IEnumerable<TimeSeries> series, double mean) =>
        [.. series.Select(one => one.ScaledToMean(mean))];

    /// <summary>
    /// Each value's distance from the mean times a factor. Capacity factors are then cut off at 0 and 1.
    /// </summary>
    public static TimeSeries Stretched(this TimeSeries series, double factor)
    {
        Require.NotNegative(factor);
        var mean = series.Mean();
        var stretched = series.Map(value => mean + factor * (value - mean));
        return series.Unit == Unit.CapacityFactor ? stretched.Map(value => Math.Clamp(value, 0, 1)) : stretched;
    }

    /// <summary>Hours scaled to the energy of each day: the shape of one source with the totals of another.</summary>
    /// <param name="shape">The series that gives the shape within each day.</param>
    /// <param name="totals">
    /// A series of the same unit that gives each UTC day's mean, as a file of daily energies does once it is read.
    /// </param>
    /// <remarks>A day whose shape is zero throughout becomes level. A day with a gap in either is missing.</remarks>
    public static TimeSeries ScaledToDailyTotals(this TimeSeries shape, TimeSeries totals)
    {
        var step = shape.Axis.Step;
        var wanted = totals.Expect(shape.Unit).DailyMeans(step);
        var aligned = TimeSeries.Align(shape, shape.DailyMeans(step), wanted);

        var values = new double[aligned[0].Axis.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var ownMean = aligned[1][i];
            var wantedMean = aligned[2][i];
            values[i] = ownMean == 0 ? wantedMean : aligned[0][i] * (wantedMean / ownMean);
        }
        var provenance = Provenance.Of(shape.Provenance, totals.Provenance.AsLevel());
        return new(values, shape.Name, aligned[0].Axis, shape.Unit, provenance);
    }

    /// <summary>Each UTC day gets the mean of the days around it, which leaves the slow changes only.</summary>
    /// <param name="series">The series, in steps of a day or less.</param>
    /// <param name="days">The window's length. It is odd, so that each day lies in its middle.</param>
    /// <remarks>At the ends and beside gaps, it is the mean of the days that the window has. Gaps stay gaps.</remarks>
    public static TimeSeries MovingMean(this TimeSeries series, int days)
    {
        Require.That(days > 0 && days % 2 == 1, $"A moving mean needs an odd number of days, not {days}.");
        var daily = series.Resample(TimeSpan.FromDays(1));
        var means = new double[daily.Axis.Count];
        for (var middle = 0; middle < means.Length; middle++)
        {
            var first = Math.Max(0, middle - days / 2);
            var end = Math.Min(means.Length, middle + days / 2 + 1);
            means[middle] = double.IsNaN(daily[middle]) ? double.NaN : Stats.Mean(daily.Data.AsSpan(first..end));
        }
        return daily.With(means).Resample(series.Axis.Step).On(series.Axis);
    }

    /// <summary>Each UTC day's mean, repeated in every step of that day.</summary>
    internal static TimeSeries DailyMeans(this TimeSeries series, TimeSpan step) =>
        series.Resample(TimeSpan.FromDays(1)).Resample(step);
}
