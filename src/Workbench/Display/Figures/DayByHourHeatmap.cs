namespace Workbench;

/// <summary>The colours of a heatmap, and the values at their two ends.</summary>
internal sealed record ColourScale(string Title, object[][] Colours, double Low, double High);

/// <summary>A heatmap with days across and hours up, and one panel for each of the last years.</summary>
internal static class DayByHourHeatmap
{
    private const int MostYears = 8;
    private const int MillisecondsPerDay = 86_400_000;

    public static Figure Plot(TimeSeries series, string title, ColourScale scale, bool nameYears)
    {
        Require.That(
            series.Axis.Step <= TimeSpan.FromHours(12),
            $"A day-by-hour heatmap needs several steps a day, and these are {Names.Duration(series.Axis.Step)} long."
        );
        if (series.Axis.Step < TimeAxis.Hour)
            series = series.Resample(TimeAxis.Hour, minimumCoverage: 0);

        var allYears = series.Years();
        var years = allYears.TakeLast(MostYears).ToList();
        Require.That(years.Count > 0, $"'{series.Name}' has no value to draw.");

        var canvas = CreateCanvas(years.Count, scale);
        foreach (var (panel, year) in years.Index())
        {
            AddYear(canvas, panel, series, year);
            if (nameYears)
                canvas.PanelTitle(panel, $"{year}");
        }

        var shown = allYears.Count > years.Count ? $"The last {years.Count} years. " : "";
        return canvas.Done(title, series.Provenance, shown + "Grey steps have no value.");
    }

    private static Canvas CreateCanvas(int panels, ColourScale scale)
    {
        var colours = new
        {
            colorscale = scale.Colours,
            cmin = scale.Low,
            cmax = scale.High,
            colorbar = new { title = new { text = Canvas.Text(scale.Title), side = "right" }, thickness = 14 },
        };
        var months = new
        {
            type = "date",
            tickformat = "%b",
            hoverformat = "%d %b",
            dtick = "M1",
            ticklabelmode = "period",
            showgrid = false,
        };
        return new Canvas("Day of the year", "Hour (UTC)", panels, panelHeight: panels == 1 ? 260 : 130)
            .Layout(new { coloraxis = colours, plot_bgcolor = "#E4E4E4" })
            .XAxis(months)
            .YAxis(new { dtick = 6, showgrid = false });
    }

    private static void AddYear(Canvas canvas, int panel, TimeSeries series, int year)
    {
        var step = series.Axis.Step;
        var start = TimeAxis.NewYear(year).AddTicks(series.Axis.Start.Ticks % step.Ticks);
        var wholeYear = new TimeAxis(start, step, (int)series.Axis.StepsIn(year));
        var stepsPerDay = (int)(TimeSpan.FromDays(1) / step);
        var days = series.On(wholeYear).Data.Chunk(stepsPerDay).ToList();

        double?[] AcrossDays(int stepOfDay) => Canvas.Round(days.Select(day => day[stepOfDay]), digits: 3);

        var trace = new
        {
            z = Enumerable.Range(0, stepsPerDay).Select(AcrossDays).ToArray(),
            x0 = $"{year}-01-01 12:00",
            dx = MillisecondsPerDay,
            y0 = step.TotalHours / 2,
            dy = step.TotalHours,
            coloraxis = "coloraxis",
            hoverongaps = false,
        };
        canvas.Add("heatmap", name: null, panel, trace);
    }
}
