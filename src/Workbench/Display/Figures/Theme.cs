using Newtonsoft.Json;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace Workbench;

/// <summary>The look that all figures share, also those that a user has made or changed.</summary>
internal static class Theme
{
    private const int ColoursInCycle = 8;

    public static object Font { get; } = new { family = "system-ui, sans-serif", size = 12 };

    public static object Axis { get; } = new
    {
        gridcolor = "#ECECEC",
        zeroline = false,
        showline = true,
        linecolor = "#888888",
        automargin = true,
    };

    /// <summary>Puts our look in the place of Plotly.NET's defaults. What the user has chosen stays.</summary>
    public static void Apply(Layout layout, int height)
    {
        var template = PlotlySettings.Get(layout, "template");
        if (
            template is null
            || JsonConvert.SerializeObject(template) == JsonConvert.SerializeObject(Defaults.DefaultTemplate)
        )
        {
            layout.SetProperty("template", OurTemplate());
        }

        var hasDefaultSize =
            Defaults.DefaultWidth.Equals(PlotlySettings.Get(layout, "width"))
            && Defaults.DefaultHeight.Equals(PlotlySettings.Get(layout, "height"));
        if (hasDefaultSize)
        {
            layout.RemoveProperty("width");
            layout.SetProperty("height", height);
        }
    }

    /// <summary>Labels a chart as synthetic, once. The label is inside it, so that it stays with a saved image.</summary>
    public static void LabelAsSynthetic(Layout layout)
    {
        var labels = PlotlySettings.Parts<Annotation>(layout, "annotations");
        if (labels.Exists(IsSyntheticLabel))
            return;

        var style = new
        {
            xanchor = "right",
            yanchor = "top",
            bgcolor = "#FFF3CD",
            opacity = 0.85,
        };
        PlotlySettings.Append(layout, "annotations", Label(Html.SyntheticLabel, x: 1, y: 1, style));
    }

    public static bool IsSyntheticLabel(Annotation label) =>
        Html.SyntheticLabel.Equals(PlotlySettings.Get(label, "text"));

    /// <summary>Text at a place that is given as shares of the plotting area, unless the style says otherwise.</summary>
    public static Annotation Label(string text, double x, double y, object style)
    {
        var label = new Annotation();
        PlotlySettings.Apply(
            label,
            new
            {
                text = Canvas.Text(text),
                x,
                y,
                xref = "paper",
                yref = "paper",
                showarrow = false,
            }
        );
        PlotlySettings.Apply(label, style);
        return label;
    }

    private static Template OurTemplate()
    {
        var layout = new
        {
            font = Font,
            paper_bgcolor = "white",
            plot_bgcolor = "white",
            colorway = Enumerable.Range(0, ColoursInCycle).Select(Palette.At).ToArray(),
            margin = new
            {
                l = 70,
                r = 25,
                t = 55,
                b = 62,
            },
            xaxis = Axis,
            yaxis = Axis,
        };

        var template = new Template();
        PlotlySettings.Apply(template, new { layout });
        return template;
    }
}
