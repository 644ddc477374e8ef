namespace Workbench;

/// <summary>Figures of series over time.</summary>
public static class SeriesFigures
{
    private const int MostPoints = 4000;

    /// <summary>The series as a line. A long one is drawn as means over days, and the figure says so.</summary>
    public static Figure Plot(this TimeSeries series) => Plot([series]);

    /// <summary>Series of one unit as lines. Long ones are drawn as means over days, and the figure says so.</summary>
    public static Figure Plot(this IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to plot.");
        var quantity = all.Count == 1 ? all[0].Name : "Value";
        return Lines(all, quantity, title: Names.List(all.Select(one => one.Name)));
    }

    /// <summary>The series as a heatmap, with days across and hours up. Several years get a panel each.</summary>
    public static Figure PlotDayByHour(this TimeSeries series)
    {
        var quantity = series.Unit == Unit.Ratio ? Canvas.Capitalised(series.Name) : series.Unit.Symbol();
        var scale = new ColourScale(quantity, Palette.Sequential, series.Quantile(0), series.Quantile(1));
        return DayByHourHeatmap.Plot(series, series.Name, scale, nameYears: series.Years().Count > 1);
    }

    internal static Figure Lines(
        IReadOnlyList<TimeSeries> all,
        string quantity,
        string title,
        IEnumerable<string>? colours = null,
        Predicate<int>? isDotted = null
    )
    {
        var unit = all[0].Unit;
        var daysPerMean = DaysPerMean(all);
        var canvas = new Canvas("Time (UTC)", Canvas.Quantity(quantity, unit));
        colours ??= Palette.For(all.Select(series => series.Name));
        foreach (var (index, (series, colour)) in all.Zip(colours).Index())
        {
            var dots =
                isDotted?.Invoke(index) == true
                    ? new
                    {
                        line = new
                        {
                            color = colour,
                            width = 2,
                            dash = "dot",
                        },
                    }
                    : null;
            canvas.Series(Thinned(series, daysPerMean).Expect(unit), colour, more: dots);
        }

        var provenance = Provenance.Of(all.Select(series => series.Provenance));
        return canvas.Done(title, provenance, NoteOnMeans(daysPerMean));
    }

    /// <summary>The whole days to average over, or zero if every step can be drawn.</summary>
    private static double DaysPerMean(IReadOnlyList<TimeSeries> all)
    {
        if (all.All(series => series.Axis.Count <= MostPoints))
            return 0;
        var longest = all.Max(series => series.Axis.End - series.Axis.Start);
        return Math.Ceiling(longest.TotalDays / MostPoints);
    }

    private static TimeSeries Thinned(TimeSeries series, double daysPerMean)
    {
        var step = TimeSpan.FromDays(daysPerMean);
        var canResample = daysPerMean > 0 && step.Ticks % series.Axis.Step.Ticks == 0;
        return canResample ? series.Resample(step, minimumCoverage: 0.25) : series;
    }

    private static string? NoteOnMeans(double daysPerMean)
    {
        if (daysPerMean == 0)
            return null;
        var period = daysPerMean == 1 ? "each day" : $"{daysPerMean} days";
        return $"Means over {period}. Plot a shorter period to see every step.";
    }
}
