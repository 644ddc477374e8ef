using Plotly.NET;
using Plotly.NET.LayoutObjects;
using PlotlyObject = DynamicObj.DynamicObj;

namespace Workbench;

/// <summary>Joins the charts of some figures into one, each in its share of the width.</summary>
internal sealed class PanelRow
{
    private const double Gap = 0.1;

    private static readonly string[] SettingsOfLook = ["name", "line", "marker"];

    private readonly List<Trace> _traces = [];
    private readonly Layout _layout = new();
    private readonly HashSet<string> _inLegend = [];
    private readonly Dictionary<char, int> _axes = new() { ['x'] = 0, ['y'] = 0 };

    public static GenericChart Of(IReadOnlyList<Figure> figures, int height)
    {
        var row = new PanelRow();
        var width = (1 - Gap * (figures.Count - 1)) / figures.Count;
        Require.That(width > Gap, $"{figures.Count} figures are too many for one row.");

        foreach (var (index, figure) in figures.Index())
            row.Add(figure, share => Math.Min(1, index * (width + Gap) + share * width));

        var legend = new
        {
            orientation = "h",
            x = 0,
            y = 1.08,
            yanchor = "bottom",
        };
        PlotlySettings.Apply(row._layout, new { height, legend });
        return ChartCopy.Join(row._traces, row._layout);
    }

    /// <summary>Gives some settings that name an axis, as <c>x2</c> or <c>x2 domain</c> do, its new name.</summary>
    private static void Rename(PlotlyObject target, Dictionary<string, string> axes, params string[] settings)
    {
        foreach (var setting in settings)
        {
            if (
                PlotlySettings.Get(target, setting)?.ToString()?.Split(' ') is [var axis, .. var rest]
                && axes.TryGetValue(axis, out var renamed)
            )
            {
                target.SetProperty(setting, string.Join(' ', [renamed, .. rest]));
            }
        }
    }

    private void Add(Figure figure, Func<double, double> across)
    {
        var chart = figure.Chart;
        var layout = GenericChart.getLayout(chart);
        var axes = _axes
            .Keys.ToList()
            .SelectMany(direction => ChartAxes.Of(chart, direction))
            .ToDictionary(axis => axis, NextAxis);

        foreach (var (axis, renamed) in axes)
        {
            _layout.SetProperty(
                ChartAxes.Key(renamed),
                Moved(PlotlySettings.Part(layout, ChartAxes.Key(axis)), axis, axes, across)
            );
        }

        foreach (var trace in GenericChart.getTraces(chart))
            AddTrace(trace, figure.Title, axes);
        if (PlotlySettings.Get(layout, "barmode") is { } bars)
            _layout.SetProperty("barmode", bars);

        foreach (
            var label in PlotlySettings
                .Parts<Annotation>(layout, "annotations")
                .Where(label => !Theme.IsSyntheticLabel(label))
        )
        {
            PlotlySettings.Append(_layout, "annotations", Placed(label, axes, across));
        }

        foreach (var shape in PlotlySettings.Parts<Shape>(layout, "shapes"))
            PlotlySettings.Append(_layout, "shapes", Placed(shape, axes, across));

        var above = new { xanchor = "center", yanchor = "bottom" };
        PlotlySettings.Append(_layout, "annotations", Theme.Label(figure.Title, across(0.5), y: 1, above));
    }

    private string NextAxis(string like)
    {
        var number = ++_axes[like[0]];
        return number == 1 ? $"{like[0]}" : $"{like[0]}{number}";
    }

    private static PlotlyObject Moved(
        PlotlyObject settings,
        string axis,
        Dictionary<string, string> axes,
        Func<double, double> across
    )
    {
        if (PlotlySettings.Get(settings, "anchor") is null)
            settings.SetProperty("anchor", axis[0] == 'x' ? "y" : "x");
        Rename(settings, axes, "anchor", "overlaying", "matches", "scaleanchor");

        if (axis[0] == 'x')
        {
            var shares = PlotlySettings
                .Parts<IConvertible>(settings, "domain")
                .ConvertAll(share => share.ToDouble(null));
            settings.SetProperty("domain", (shares.Count == 2 ? shares : [0, 1]).Select(across).ToArray());
        }

        return settings;
    }

    private static T Placed<T>(T mark, Dictionary<string, string> axes, Func<double, double> across)
        where T : PlotlyObject
    {
        foreach (var direction in "xy".Where(direction => PlotlySettings.Get(mark, $"{direction}ref") is null))
            mark.SetProperty($"{direction}ref", $"{direction}");
        Rename(mark, axes, "xref", "yref");

        foreach (var setting in PlotlySettings.Get(mark, "xref") is "paper" ? (string[])["x", "x0", "x1"] : [])
        {
            if (PlotlySettings.Get(mark, setting) is IConvertible share)
                mark.SetProperty(setting, across(share.ToDouble(null)));
        }

        return mark;
    }

    private void AddTrace(Trace trace, string title, Dictionary<string, string> axes)
    {
        Require.That(trace is Trace2D, $"'{title}' has a chart without x and y axes, so it cannot be a panel.");
        foreach (var direction in "xy")
            trace.SetProperty($"{direction}axis", axes[ChartAxes.OfTrace(trace, direction)]);

        // What has one name and one look in several panels stands in the legend once.
        var look = Newtonsoft.Json.JsonConvert.SerializeObject(
            SettingsOfLook.Select(name => PlotlySettings.Get(trace, name))
        );
        var isRepeated = PlotlySettings.Get(trace, "showlegend") is not false && !_inLegend.Add(look);
        if (isRepeated || PlotlySettings.Get(trace, "name") is null)
            trace.SetProperty("showlegend", false);
        _traces.Add(trace);
    }
}
