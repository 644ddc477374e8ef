using System.Globalization;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using Plotly.NET.TraceObjects;

namespace Workbench;

/// <summary>Builds a figure in the workbench's style, in one panel or a grid of them. Settings are anonymous objects in plotly.js's terms.</summary>
internal sealed class Canvas
{
    private readonly List<Trace> _traces = [];
    private readonly List<object> _labels = [];
    private readonly HashSet<string> _inLegend = [];
    private readonly Layout _layout = new();
    private readonly int _panels,
        _columns,
        _rows,
        _height;

    public Canvas(string xTitle, string yTitle, int panels = 1, int columns = 1, int panelHeight = 300)
    {
        (_panels, _columns) = (panels, Math.Min(columns, panels));
        _rows = (panels + _columns - 1) / _columns;
        _height = _rows * panelHeight + (_rows - 1) * 60;
        Layout(
            new
            {
                height = _height + 110,
                margin = new
                {
                    l = 70,
                    r = 25,
                    t = 55,
                    b = 62,
                },
                font = new { family = "system-ui, sans-serif", size = 12 },
                paper_bgcolor = "white",
                plot_bgcolor = "white",
                legend = new
                {
                    orientation = "h",
                    x = 0,
                    y = 1 + 6.0 / _height,
                    yanchor = "bottom",
                    traceorder = "normal",
                },
            }
        );
        for (var panel = 0; panel < panels; panel++)
        {
            var (left, right, bottom, top) = Frame(panel);
            var common = new
            {
                gridcolor = "#ECECEC",
                zeroline = false,
                showline = true,
                linecolor = "#888888",
                automargin = true,
            };
            XAxis(common, panel)
                .XAxis(
                    new
                    {
                        domain = new[] { left, right },
                        anchor = $"y{Suffix(panel)}",
                        title = new { text = panel + _columns >= panels ? Text(xTitle) : "" },
                    },
                    panel
                );
            YAxis(common, panel)
                .YAxis(
                    new
                    {
                        domain = new[] { bottom, top },
                        anchor = $"x{Suffix(panel)}",
                        title = new { text = panel % _columns == 0 ? Text(yTitle) : "" },
                    },
                    panel
                );
        }
    }

    /// <summary>Text that stays text: plotly.js reads tags and entities in its labels.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    /// <summary>Values with few digits, which keeps pages small, and with null for NaN, which leaves a gap.</summary>
    public static double?[] Round(IEnumerable<double> values, int digits = 5) =>
        [
            .. values.Select(value =>
                double.IsFinite(value)
                    ? double.Parse(
                        value.ToString($"G{digits}", CultureInfo.InvariantCulture),
                        CultureInfo.InvariantCulture
                    )
                    : (double?)null
            ),
        ];

    /// <summary>An axis title such as "Wind (MW)".</summary>
    public static string Quantity(string name, Unit unit) =>
        $"{(name is "pv" ? "PV" : name.Length == 0 ? "" : char.ToUpperInvariant(name[0]) + name[1..])} ({unit.Symbol()})";

    public static string Suffix(int panel) => panel == 0 ? "" : $"{panel + 1}";

    /// <summary>Adds a trace. Traces of one name share one entry in the legend, and those without a name have none.</summary>
    public Canvas Add(string type, string? name, int panel, params object[] settings)
    {
        var trace = new Trace2D(type);
        Set(
            trace,
            new
            {
                name = Text(name ?? ""),
                legendgroup = Text(name ?? ""),
                showlegend = name is not null && _inLegend.Add(name),
                xaxis = $"x{Suffix(panel)}",
                yaxis = $"y{Suffix(panel)}",
            }
        );
        foreach (var setting in settings)
            Set(trace, setting);
        _traces.Add(trace);
        return this;
    }

    public Canvas Line(
        string? name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        string colour,
        int panel = 0,
        string dash = "solid",
        double width = 1.8
    ) =>
        Add(
            "scatter",
            name,
            panel,
            new
            {
                x = Round(x, 7),
                y = Round(y),
                mode = "lines",
                line = new
                {
                    color = colour,
                    dash,
                    width,
                },
            }
        );

    public Canvas Band(
        string? name,
        IReadOnlyList<double> x,
        IEnumerable<double> low,
        IEnumerable<double> high,
        string fill,
        int panel = 0
    ) =>
        Add(
            "scatter",
            name,
            panel,
            new
            {
                x = Round(x.Concat(x.Reverse()), 7),
                y = Round(low.Concat(high.Reverse())),
                mode = "lines",
                fill = "toself",
                fillcolor = fill,
                line = new { width = 0 },
                hoverinfo = "skip",
            }
        );

    public Canvas Markers(
        string? name,
        IEnumerable<double> x,
        IEnumerable<double> y,
        object marker,
        int panel = 0,
        IEnumerable<string>? labels = null
    ) =>
        Add(
            "scatter",
            name,
            panel,
            new
            {
                x = Round(x, 7),
                y = Round(y, 7),
                mode = "markers",
                marker,
                hovertext = labels?.Select(Text).ToArray(),
            }
        );

    public Canvas Series(TimeSeries series, string colour, int panel = 0, object? more = null) =>
        XAxis(new { type = "date" }, panel)
            .Add(
                "scatter",
                series.Name,
                panel,
                new
                {
                    x0 = Names.Time(series.Axis.Start),
                    dx = series.Axis.Step.TotalMilliseconds,
                    y = Round(series.Data, 4),
                    mode = "lines",
                    line = new { color = colour, width = 1.4 },
                },
                more ?? new { }
            );

    public Canvas Layout(object settings)
    {
        Set(_layout, settings);
        return this;
    }

    /// <summary>Settings for the x axis of one panel, or of all.</summary>
    public Canvas XAxis(object settings, int? panel = null) => Axis("xaxis", settings, panel);

    public Canvas YAxis(object settings, int? panel = null) => Axis("yaxis", settings, panel);

    public Canvas PanelTitle(int panel, string title) =>
        Layout(new { legend = new { y = 1 + 24.0 / _height } })
            .Label(title, Frame(panel).Left, Frame(panel).Top, new { xanchor = "left", yanchor = "bottom" });

    public Figure Done(string title, Provenance provenance, string? note = null)
    {
        // Inside the chart, so that the label stays with a saved image or a restyled chart.
        if (provenance.IsSynthetic)
        {
            Label(
                Html.SyntheticLabel,
                1,
                1,
                new
                {
                    xanchor = "right",
                    yanchor = "top",
                    bgcolor = "#FFF3CD",
                    opacity = 0.85,
                }
            );
        }

        Layout(new { annotations = _labels.Cast<Annotation>().ToArray(), showlegend = _inLegend.Count > 0 });
        return new(
            GenericChart.setLayout(_layout, GenericChart.ofTraceObjects(false, ListModule.OfSeq(_traces))),
            title,
            provenance,
            note
        );
    }

    // Nested settings get Plotly.NET's own types, which its restyling functions look for.
    private static void Set(DynamicObj.DynamicObj target, object settings)
    {
        foreach (var property in settings.GetType().GetProperties())
        {
            if (property.GetValue(settings) is not { } value)
                continue;
            if (value.GetType().Namespace is null && !value.GetType().IsArray)
                Set(Part(target, property.Name), value);
            else
                target.SetProperty(property.Name, value);
        }
    }

    private static DynamicObj.DynamicObj Part(DynamicObj.DynamicObj target, string name)
    {
        if (target.TryGetPropertyValue(name)?.Value is DynamicObj.DynamicObj known)
            return known;
        var part = name.TrimEnd("0123456789".ToCharArray()) switch
        {
            "xaxis" or "yaxis" => new LinearAxis(),
            "title" => new Title(),
            "legend" => new Legend(),
            "margin" => new Margin(),
            "font" => new Font(),
            "marker" => new Marker(),
            "line" => new Plotly.NET.Line(),
            "colorbar" => new ColorBar(),
            _ => new DynamicObj.DynamicObj(),
        };
        target.SetProperty(name, part);
        return part;
    }

    private Canvas Axis(string name, object settings, int? panel)
    {
        foreach (var one in panel is { } only ? [only] : Enumerable.Range(0, _panels))
            Set(Part(_layout, name + Suffix(one)), settings);
        return this;
    }

    private Canvas Label(string text, double x, double y, object placement)
    {
        var label = new Annotation();
        Set(
            label,
            new
            {
                text = Text(text),
                x,
                y,
                xref = "paper",
                yref = "paper",
                showarrow = false,
            }
        );
        Set(label, placement);
        _labels.Add(label);
        return this;
    }

    private (double Left, double Right, double Bottom, double Top) Frame(int panel)
    {
        var (across, down) = (0.06, 60.0 / _height);
        var (width, height) = ((1 - across * (_columns - 1)) / _columns, (1 - down * (_rows - 1)) / _rows);
        var (left, top) = (panel % _columns * (width + across), 1 - panel / _columns * (height + down));
        return (left, Math.Min(1, left + width), Math.Max(0, top - height), top);
    }
}
