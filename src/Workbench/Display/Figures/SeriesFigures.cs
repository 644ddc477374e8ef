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

    /// <summary>The series as a heatmap, with days across and hours up. Several years get a panel each.</summary>
    public static Figure PlotDayByHour(this TimeSeries series) =>
        DayByHour(
            series,
            series.Name,
            series.Unit.Symbol(),
            Palette.Sequential,
            series.Quantile(0),
            series.Quantile(1),
            nameYears: series.Years().Count > 1
        );

    internal static Figure Lines(IReadOnlyList<TimeSeries> all, string quantity, string title)
    {
        var canvas = new Canvas("Time (UTC)", Canvas.Quantity(quantity, all[0].Unit));
        var days = all.Any(one => one.Axis.Count > MostPoints)
            ? Math.Ceiling(all.Max(one => (one.Axis.End - one.Axis.Start).TotalDays) / MostPoints)
            : 0;
        foreach (var (one, colour) in all.Zip(Palette.For(all.Select(one => one.Name))))
        {
            var thin = days > 0 && TimeSpan.FromDays(days).Ticks % one.Axis.Step.Ticks == 0;
            canvas.Series(
                (thin ? one.Resample(TimeSpan.FromDays(days), minimumCoverage: 0.25) : one).Expect(all[0].Unit),
                colour
            );
        }
        return canvas.Done(
            title,
            Provenance.Of(all.Select(one => one.Provenance)),
            days == 0
                ? null
                : $"Means over {(days == 1 ? "each day" : $"{days} days")}. Plot a shorter period to see every step."
        );
    }

    /// <summary>A heatmap with days across and hours up, and one panel for each of the last years, at most eight.</summary>
    internal static Figure DayByHour(
        TimeSeries series,
        string title,
        string scaleTitle,
        object[][] colours,
        double low,
        double high,
        bool nameYears
    )
    {
        Require.That(
            series.Axis.Step <= TimeSpan.FromHours(12),
            $"A day-by-hour heatmap needs several steps a day, and these are {Names.Duration(series.Axis.Step)} long."
        );
        if (series.Axis.Step < TimeAxis.Hour)
            series = series.Resample(TimeAxis.Hour, minimumCoverage: 0);
        var (step, years) = (series.Axis.Step, series.Years().TakeLast(8).ToList());
        Require.That(years.Count > 0, $"'{series.Name}' has no value to draw.");
        var canvas = new Canvas(
            "Day of the year",
            "Hour (UTC)",
            years.Count,
            panelHeight: years.Count == 1 ? 260 : 130
        ).Layout(
            new
            {
                coloraxis = new
                {
                    colorscale = colours,
                    cmin = low,
                    cmax = high,
                    colorbar = new { title = new { text = Canvas.Text(scaleTitle), side = "right" }, thickness = 14 },
                },
                plot_bgcolor = "#E4E4E4",
            }
        );
        foreach (var (panel, year) in years.Index())
        {
            var values = series
                .On(
                    new(
                        TimeAxis.NewYear(year).AddTicks(series.Axis.Start.Ticks % step.Ticks),
                        step,
                        (int)series.Axis.StepsIn(year)
                    )
                )
                .Data;
            var days = values.Chunk((int)(TimeSpan.FromDays(1) / step)).ToList();
            var z = days[0].Select((_, hour) => Canvas.Round(days.Select(day => day[hour]), 3)).ToArray();
            canvas.Add(
                "heatmap",
                null,
                panel,
                new
                {
                    z,
                    x0 = $"{year}-01-01 12:00",
                    dx = 86_400_000,
                    y0 = step.TotalHours / 2,
                    dy = step.TotalHours,
                    coloraxis = "coloraxis",
                    hoverongaps = false,
                }
            );
            if (nameYears)
                canvas.PanelTitle(panel, $"{year}");
        }
        return canvas
            .XAxis(
                new
                {
                    type = "date",
                    tickformat = "%b",
                    hoverformat = "%d %b",
                    dtick = "M1",
                    ticklabelmode = "period",
                    showgrid = false,
                }
            )
            .YAxis(new { dtick = 6, showgrid = false })
            .Done(
                title,
                series.Provenance,
                (series.Years().Count > years.Count ? $"The last {years.Count} years. " : "")
                    + "Grey steps have no value."
            );
    }
}
