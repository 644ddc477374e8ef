namespace Workbench;

/// <summary>Figures of series as means over days or weeks.</summary>
public static class AveragedFigures
{
    /// <summary>Series of one unit as their means over each week that has half of its values.</summary>
    public static Figure PlotWeeklyMeans(this IEnumerable<TimeSeries> series) =>
        series.Select(one => one.Resample(TimeSpan.FromDays(7), minimumCoverage: 0.5)).Plot();

    /// <summary>
    /// Some days of capacity factors or ratios, each beside its daily means, to show what those hide.
    /// </summary>
    public static Figure PlotWithDailyMeans(this IEnumerable<TimeSeries> series, DateTime from, int days)
    {
        Require.Positive(days);
        var lines = new List<TimeSeries>();
        foreach (var whole in series)
        {
            var part = whole.Between(from, from.AddDays(days));
            var steps = part.Unit == Unit.CapacityFactor ? part.With(part.Data, Unit.Ratio) : part;
            lines.Add(steps);
            lines.Add(steps.DailyMeans(steps.Axis.Step).Named($"daily mean of {steps.Name}"));
        }
        return lines.Plot();
    }
}
