namespace Workbench;

/// <summary>The kinds of trace that many figures draw.</summary>
internal static class CanvasTraces
{
    public static Canvas Line(
        this Canvas canvas,
        string? name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        string colour,
        int panel = 0,
        string dash = "solid",
        double width = 1.8
    )
    {
        var trace = new
        {
            x = Canvas.Round(x, Canvas.FineDigits),
            y = Canvas.Round(y),
            mode = "lines",
            line = new
            {
                color = colour,
                dash,
                width,
            },
        };
        return canvas.Add("scatter", name, panel, trace);
    }

    /// <summary>The area between two curves: a polygon that runs along the low one and back along the high.</summary>
    public static Canvas Band(
        this Canvas canvas,
        string? name,
        IReadOnlyList<double> x,
        IEnumerable<double> low,
        IEnumerable<double> high,
        string fill,
        int panel = 0
    )
    {
        var trace = new
        {
            x = Canvas.Round(x.Concat(x.Reverse()), Canvas.FineDigits),
            y = Canvas.Round(low.Concat(high.Reverse())),
            mode = "lines",
            fill = "toself",
            fillcolor = fill,
            line = new { width = 0 },
            hoverinfo = "skip",
            meta = new { isBand = true },
        };
        return canvas.Add("scatter", name, panel, trace);
    }

    public static Canvas Markers(
        this Canvas canvas,
        string? name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        object marker,
        int panel = 0,
        IEnumerable<string>? labels = null
    )
    {
        var trace = new
        {
            x = Canvas.Round(x, Canvas.FineDigits),
            y = Canvas.Round(y, Canvas.FineDigits),
            mode = "markers",
            marker,
            hovertext = labels?.Select(Canvas.Text).ToArray(),
        };
        return canvas.Add("scatter", name, panel, trace);
    }

    public static Canvas Series(
        this Canvas canvas,
        TimeSeries series,
        string colour,
        int panel = 0,
        object? more = null
    )
    {
        var trace = new
        {
            x0 = Names.Time(series.Axis.Start),
            dx = series.Axis.Step.TotalMilliseconds,
            y = Canvas.Round(series.Data, digits: 4),
            mode = "lines",
            line = new { color = colour, width = 1.4 },
        };
        canvas.XAxis(new { type = "date" }, panel);
        return canvas.Add("scatter", series.Name, panel, trace, more ?? new { });
    }
}
