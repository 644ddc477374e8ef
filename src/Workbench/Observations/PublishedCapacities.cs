namespace Workbench;

/// <summary>Finds published capacities that a series' output agrees with. One rule serves all countries.</summary>
/// <remarks>
/// In the year around each figure, the best hour in a thousand must be a share of it that such a fleet reaches. With
/// less, many of the listed plants do not report, and with more, many that report are not listed.
/// </remarks>
internal static class PublishedCapacities
{
    private const double HighestPeak = 1.02;

    // A wider spread of the years' peaks means that the list grows otherwise than the fleet that reports.
    private const double LargestSpread = 1.25;
    private const int FewestHours = 3000;

    private static readonly TimeSpan Slack = TimeSpan.FromDays(35);

    /// <summary>Of the sources that agree, the one with most figures in the series' time, and only those.</summary>
    /// <param name="sources">The capacities that were published.</param>
    /// <param name="output">The mended hourly output.</param>
    /// <param name="peaks">What such a fleet reaches.</param>
    public static Capacity? Agreeing(IEnumerable<Capacity> sources, TimeSeries output, FleetPeaks peaks) =>
        sources
            .Select(source => During(source, output.Axis))
            .OfType<Capacity>()
            .Where(source => Agrees(source, output, peaks))
            .MaxBy(source => source.Points.Count);

    private static Capacity? During(Capacity source, TimeAxis hours)
    {
        var figures = source
            .Points.Where(point => point.Time >= hours.Start - Slack && point.Time <= hours.End + Slack)
            .ToList();
        return figures.Count > 0 && figures.TrueForAll(figure => figure.Megawatts > 0)
            ? new(figures, source.Provenance)
            : null;
    }

    private static bool Agrees(Capacity source, TimeSeries output, FleetPeaks usual)
    {
        var first = source.Points[0].Time;
        var last = source.Points[^1].Time;
        var shares = output.Per(source);
        double PeakAround(DateTime date)
        {
            // Beyond its first and last figure, a source says nothing of a fleet that grows.
            var from = date == first && date != last ? date : date.AddMonths(-6);
            var until = date == last && date != first ? date : date.AddMonths(6);
            var year = shares.On(shares.Axis.Between(from, until));
            return Stats.Count(year.Data) >= FewestHours ? year.Quantile(FleetPeaks.Quantile) : double.NaN;
        }

        var peaks = Stats.Sorted(source.Points.Select(point => PeakAround(point.Time)));
        return peaks is [var lowest, ..]
            && Stats.Quantile(peaks, 0.5) >= usual.Lowest
            && peaks[^1] <= Math.Min(HighestPeak, LargestSpread * lowest);
    }
}
