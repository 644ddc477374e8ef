namespace Workbench;

/// <summary>Installed MW as a source lists them.</summary>
/// <param name="Figures">The figures at their dates.</param>
/// <param name="MayBeOfYearsEnd">Whether a figure of New Year may count what is built in the year that follows.</param>
internal sealed record PublishedCapacity(Capacity Figures, bool MayBeOfYearsEnd);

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
    public static Capacity? Agreeing(IReadOnlyList<PublishedCapacity> sources, TimeSeries output, FleetPeaks peaks)
    {
        Capacity? Best(IEnumerable<Capacity> candidates, Func<Capacity, TimeSeries, IEnumerable<double>> peaksOf) =>
            candidates
                .Select(source => During(source, output.Axis))
                .OfType<Capacity>()
                .Where(source => AreUsual(Stats.Sorted(peaksOf(source, output)), peaks))
                .MaxBy(source => source.Points.Count);

        var asDated = sources.Select(source => source.Figures);
        var atYearsEnd = sources.Where(source => source.MayBeOfYearsEnd).Select(source => AYearLater(source.Figures));
        return Best(asDated, PeaksAroundFigures) ?? Best(atYearsEnd, PeaksBeforeFigures);
    }

    private static Capacity AYearLater(Capacity source) =>
        new(source.Points.Select(point => (point.Time.AddYears(1), point.Megawatts)), source.Provenance);

    private static Capacity? During(Capacity source, TimeAxis hours)
    {
        var figures = source
            .Points.Where(point => point.Time >= hours.Start - Slack && point.Time <= hours.End + Slack)
            .ToList();
        return figures.Count > 0 && figures.TrueForAll(figure => figure.Megawatts > 0)
            ? new(figures, source.Provenance)
            : null;
    }

    private static bool AreUsual(double[] sortedPeaks, FleetPeaks usual) =>
        sortedPeaks is [var lowest, ..]
        && Stats.Quantile(sortedPeaks, 0.5) >= usual.Lowest
        && sortedPeaks[^1] <= Math.Min(HighestPeak, LargestSpread * lowest);

    private static IEnumerable<double> PeaksAroundFigures(Capacity source, TimeSeries output)
    {
        var first = source.Points[0].Time;
        var last = source.Points[^1].Time;
        var shares = output.Per(source);

        foreach (var (date, _) in source.Points)
        {
            // Beyond its first and last figure, a source says nothing of a fleet that grows.
            var from = date == first && date != last ? date : date.AddMonths(-6);
            var until = date == last && date != first ? date : date.AddMonths(6);
            yield return Peak(shares, from, until);
        }
    }

    private static IEnumerable<double> PeaksBeforeFigures(Capacity source, TimeSeries output) =>
        source.Points.Select(figure => Peak(output, figure.Time.AddYears(-1), figure.Time) / figure.Megawatts);

    private static double Peak(TimeSeries series, DateTime from, DateTime until)
    {
        var part = series.On(series.Axis.Between(from, until));
        return Stats.Count(part.Data) >= FewestHours ? part.Quantile(FleetPeaks.Quantile) : double.NaN;
    }
}
