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
        return Lines(all, all.Count == 1 ? all[0].Name : "Value", Names.List(all.Select(one => one.Name)));
    }

    internal static Figure Lines(IReadOnlyList<TimeSeries> all, string quantity, string title)
    {
        var canvas = new Canvas("Time (UTC)", Canvas.Quantity(quantity, all[0].Unit));
        var days = all.Any(one => one.Axis.Count > MostPoints) ? Math.Ceiling(all.Max(one => (one.Axis.End - one.Axis.Start).TotalDays) / MostPoints) : 0;
        foreach (var (one, colour) in all.Zip(Palette.For(all.Select(one => one.Name))))
        {
            var thin = days > 0 && TimeSpan.FromDays(days).Ticks % one.Axis.Step.Ticks == 0;
            canvas.Series((thin ? one.Resample(TimeSpan.FromDays(days), minimumCoverage: 0.25) : one).Expect(all[0].Unit), colour);
        }
        return canvas.Done(title, Provenance.Of(all.Select(one => one.Provenance)),
            days == 0 ? null : $"Means over {(days == 1 ? "each day" : $"{days} days")}. Plot a shorter period to see every step.");
    }

    /// <summary>Adds a heatmap with days across and hours up, from values that start at midnight on 1 January.</summary>
    internal static void DayByHour(Canvas canvas, int panel, int year, IReadOnlyList<double> values, int stepsPerDay)
    {
        var z = Enumerable.Range(0, stepsPerDay).Select(step => Canvas.Round(Enumerable.Range(0, values.Count / stepsPerDay).Select(day => values[day * stepsPerDay + step]), 2));
        canvas.Add("heatmap", null, panel, new { z = z.ToArray(), x0 = $"{year}-01-01 12:00", dx = 86_400_000, y0 = 12.0 / stepsPerDay, dy = 24.0 / stepsPerDay, coloraxis = "coloraxis", hoverongaps = false })
            .XAxis(new { type = "date", tickformat = "%b", hoverformat = "%d %b", dtick = "M1", ticklabelmode = "period", showgrid = false }, panel)
            .YAxis(new { dtick = 6, showgrid = false }, panel);
    }
}
