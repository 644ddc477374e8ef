namespace Workbench;

/// <summary>Figures of series as means over days or weeks.</summary>
public static class AveragedFigures
{
    // More lines than these hide one another.
    private const int MostInOnePanel = 6;

    /// <summary>
    /// Series of one unit as their means over each week that has half of its values. More than six get a panel each.
    /// </summary>
    public static Figure PlotWeeklyMeans(this IEnumerable<TimeSeries> series)
    {
        var weekly = series.Select(one => one.Resample(TimeSpan.FromDays(7), minimumCoverage: 0.5)).ToList();
        return weekly.Count <= MostInOnePanel ? weekly.Plot() : PanelForEach(weekly);
    }

    /// <summary>
    /// Some days of capacity factors or ratios, each beside its daily means, to show what those hide.
    /// </summary>
    public static Figure PlotWithDailyMeans(this IEnumerable<TimeSeries> series, DateTime from, int days)
    {
        Require.Positive(days);
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to plot.");
        var lines = new List<TimeSeries>();
        foreach (var whole in all)
        {
            var part = whole.Between(from, from.AddDays(days));
            var steps = part.Unit == Unit.CapacityFactor ? part.With(part.Data, Unit.Ratio) : part;
            lines.Add(steps);
            lines.Add(steps.DailyMeans(steps.Axis.Step).Named($"daily mean of {steps.Name}"));
        }

        var names = all.ConvertAll(one => one.Name);
        var colourOfBoth = Palette.For(names).SelectMany(colour => new[] { colour, colour });
        var title = Names.List(lines.Select(line => line.Name));
        static bool IsDailyMean(int line) => line % 2 == 1;
        return SeriesFigures.Lines(lines, "Value", title, colourOfBoth, isDotted: IsDailyMean);
    }

    private static Figure PanelForEach(List<TimeSeries> all)
    {
        var unit = all[0].Unit;
        var names = all.ConvertAll(series => series.Name);
        var colours = Palette.For(names);
        var canvas = new Canvas("Time (UTC)", unit.Symbol(), all.Count, columns: 3, panelHeight: 100);
        canvas.YAxis(new { rangemode = "tozero" }).XAxis(new { nticks = 5 });
        foreach (var (panel, series) in all.Index())
        {
            canvas.Series(series.Expect(unit), colours[panel], panel, more: new { showlegend = false });
            canvas.PanelTitle(panel, series.Name);
        }

        var sources = Provenance.Of(all.Select(series => series.Provenance));
        return canvas.Done(Names.List(names), sources, "Each panel has its own scale.");
    }
}
