using System.Collections;
using System.Globalization;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Workbench;

/// <summary>
/// Builds a figure in the workbench's style, in one panel or a grid of them. Settings are anonymous objects in
/// plotly.js's terms. <see cref="CanvasTraces"/> has the common kinds of trace.
/// </summary>
internal sealed class Canvas
{
    /// <summary>The digits for coordinates that must stay apart from close neighbours.</summary>
    public const int FineDigits = 7;

    private const int PixelsAroundPanels = 110;
    private const int PixelsBelowLegend = 6;
    private const int PixelsBelowLegendWithTitles = 24;

    private readonly List<Trace> _traces = [];
    private readonly List<Annotation> _labels = [];
    private readonly HashSet<string> _inLegend = [];
    private readonly Layout _layout = new();
    private readonly PanelGrid _grid;

    public Canvas(string xTitle, string yTitle, int panels = 1, int columns = 1, int panelHeight = 300)
    {
        _grid = new PanelGrid(panels, columns, panelHeight);
        SetUpPage();
        for (var panel = 0; panel < panels; panel++)
            SetUpAxes(panel, xTitle, yTitle);
    }

    /// <summary>Text that stays text: plotly.js reads tags and entities in its labels.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>Values with few digits, which keeps pages small, and with null for NaN, which leaves a gap.</summary>
    public static double?[] Round(IEnumerable<double> values, int digits = 5)
    {
        var format = $"G{digits}";
        double? RoundOne(double value)
        {
            if (!double.IsFinite(value))
                return null;
            var text = value.ToString(format, CultureInfo.InvariantCulture);
            return double.Parse(text, CultureInfo.InvariantCulture);
        }

        return [.. values.Select(RoundOne)];
    }

    /// <summary>An axis title such as "Wind (MW)".</summary>
    public static string Quantity(string name, Unit unit) => $"{Capitalised(name)} ({unit.Symbol()})";

    public static string Capitalised(string name) =>
        name switch
        {
            "" => "",
            "pv" => "PV",
            _ => char.ToUpperInvariant(name[0]) + name[1..],
        };

    /// <summary>What plotly.js appends to the names of a panel's axes: x, x2, x3 and so on.</summary>
    public static string Suffix(int panel) => panel == 0 ? "" : $"{panel + 1}";

    /// <summary>
    /// Adds a trace. Traces of one name share one entry in the legend, and those without a name have none.
    /// </summary>
    public Canvas Add(string type, string? name, int panel, params object[] settings)
    {
        var label = Text(name ?? "");
        var isFirstOfItsName = name is not null && _inLegend.Add(name);
        var common = new
        {
            name = label,
            legendgroup = label,
            showlegend = isFirstOfItsName,
            xaxis = $"x{Suffix(panel)}",
            yaxis = $"y{Suffix(panel)}",
        };

        var trace = new Trace2D(type);
        PlotlySettings.Apply(trace, common);
        foreach (var setting in settings)
            PlotlySettings.Apply(trace, setting);
        _traces.Add(trace);
        return this;
    }

    /// <summary>Names the last trace in the toolbar's CSV, but not in the legend.</summary>
    public Canvas KnownAs(string name) => Describe(new { name });

    /// <summary>Gives the toolbar's CSV the data of the last trace, whose coordinates only serve to draw it.</summary>
    public Canvas StandsFor(params (string Column, IEnumerable Values)[] data) =>
        Describe(
            new { columns = data.ToDictionary(list => list.Column, list => list.Values.Cast<object>().ToArray()) }
        );

    /// <summary>Keeps the last trace out of the toolbar's CSV.</summary>
    public Canvas AsDecoration() => Describe(new { decoration = true });

    public Canvas Layout(object settings)
    {
        PlotlySettings.Apply(_layout, settings);
        return this;
    }

    /// <summary>Settings for the x axis of one panel, or of all.</summary>
    public Canvas XAxis(object settings, int? panel = null) => Axis("xaxis", settings, panel);

    public Canvas YAxis(object settings, int? panel = null) => Axis("yaxis", settings, panel);

    public Canvas PanelTitle(int panel, string title)
    {
        Layout(new { legend = new { y = 1 + _grid.ShareOfHeight(PixelsBelowLegendWithTitles) } });
        var frame = _grid.Frame(panel);
        _labels.Add(Theme.Label(title, frame.Left, frame.Top, new { xanchor = "left", yanchor = "bottom" }));
        return this;
    }

    public Figure Done(string title, Provenance provenance, string? note = null)
    {
        Layout(new { annotations = _labels.ToArray(), showlegend = _inLegend.Count > 0 });

        return new(ChartCopy.Join(_traces, _layout), title, provenance, note);
    }

    private Canvas Describe(object meta)
    {
        PlotlySettings.Apply(_traces[^1], new { meta });
        return this;
    }

    private void SetUpPage()
    {
        var margin = new
        {
            l = 70,
            r = 25,
            t = 55,
            b = 62,
        };
        var legend = new
        {
            orientation = "h",
            x = 0,
            y = 1 + _grid.ShareOfHeight(PixelsBelowLegend),
            yanchor = "bottom",
            traceorder = "normal",
        };
        var page = new
        {
            height = _grid.Height + PixelsAroundPanels,
            margin,
            font = Theme.Font,
            paper_bgcolor = "white",
            plot_bgcolor = "white",
            legend,
        };
        Layout(page);
    }

    private void SetUpAxes(int panel, string xTitle, string yTitle)
    {
        var frame = _grid.Frame(panel);
        var across = new
        {
            domain = new[] { frame.Left, frame.Right },
            anchor = $"y{Suffix(panel)}",
            title = new { text = _grid.IsLastInColumn(panel) ? Text(xTitle) : "" },
        };
        var up = new
        {
            domain = new[] { frame.Bottom, frame.Top },
            anchor = $"x{Suffix(panel)}",
            title = new { text = _grid.IsFirstInRow(panel) ? Text(yTitle) : "" },
        };
        XAxis(Theme.Axis, panel).XAxis(across, panel);
        YAxis(Theme.Axis, panel).YAxis(up, panel);
    }

    private Canvas Axis(string name, object settings, int? panel)
    {
        var panels = panel is { } only ? [only] : Enumerable.Range(0, _grid.Panels);
        foreach (var one in panels)
        {
            var axis = PlotlySettings.Part(_layout, name + Suffix(one));
            PlotlySettings.Apply(axis, settings);
        }
        return this;
    }
}
