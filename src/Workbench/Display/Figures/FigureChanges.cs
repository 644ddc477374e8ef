using System.Diagnostics.CodeAnalysis;
using Plotly.NET;
using Plotly.NET.LayoutObjects;
using PlotlyObject = DynamicObj.DynamicObj;

namespace Workbench;

/// <summary>The changes that most figures get. Each gives a new figure, and acts on all panels.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required argument.")]
public static class FigureChanges
{
    private static readonly object Dashed = new
    {
        color = Palette.Observed,
        width = 1.4,
        dash = "dash",
    };

    /// <summary>The figure with other titles on its axes. One that is not given stays.</summary>
    public static Figure WithAxisTitles(this Figure figure, string? x = null, string? y = null) =>
        figure.WithTitle('x', x).WithTitle('y', y);

    /// <summary>The figure with another range across.</summary>
    public static Figure WithXRange(this Figure figure, double from, double to) => figure.WithRange('x', from, to);

    /// <summary>The figure with another range of UTC time across.</summary>
    public static Figure WithXRange(this Figure figure, DateTime from, DateTime to)
    {
        string[] range = [Names.Time(TimeAxis.Utc(from)), Names.Time(TimeAxis.Utc(to))];
        return figure.WithAxes('x', axis => PlotlySettings.Apply(axis, new { range, autorange = false }));
    }

    /// <summary>The figure with another range upwards.</summary>
    public static Figure WithYRange(this Figure figure, double from, double to) => figure.WithRange('y', from, to);

    /// <summary>The figure with a level line of reference, such as a target.</summary>
    public static Figure WithLine(this Figure figure, double y, string? label = null) =>
        figure.WithLevel(y, y, new { type = "line", line = Dashed }, label);

    /// <summary>The figure with a level band of reference, such as a published range.</summary>
    public static Figure WithBand(this Figure figure, double low, double high, string? label = null)
    {
        var look = new
        {
            type = "rect",
            layer = "below",
            fillcolor = Palette.Translucent(Palette.Observed, 0.12),
            line = new { width = 0 },
        };
        return figure.WithLevel(Math.Min(low, high), Math.Max(low, high), look, label);
    }

    /// <summary>The figure with an upright line of reference.</summary>
    public static Figure WithUprightLine(this Figure figure, double x, string? label = null) =>
        figure.WithUpright(Finite(x), label);

    /// <summary>The figure with an upright line of reference at a UTC time.</summary>
    public static Figure WithUprightLine(this Figure figure, DateTime x, string? label = null) =>
        figure.WithUpright(Names.Time(TimeAxis.Utc(x)), label);

    internal static Figure WithLineInFirstPanel(this Figure figure, double y, string label) =>
        figure.WithLevel(
            y,
            y,
            new
            {
                type = "line",
                line = Dashed,
                label = new { yanchor = "top" },
            },
            label,
            panels: 1
        );

    private static double Finite(double place) =>
        Require.Between(place, double.MinValue, double.MaxValue, "A place in a figure");

    private static Figure WithAxes(this Figure figure, char direction, Action<PlotlyObject> change) =>
        figure.With(chart =>
        {
            foreach (var axis in ChartAxes.Of(chart, direction))
                change(PlotlySettings.Part(GenericChart.getLayout(chart), ChartAxes.Key(axis)));
            return chart;
        });

    // Of a grid's panels, only those at its edge have a title. The others have an empty one.
    private static Figure WithTitle(this Figure figure, char direction, string? title)
    {
        void Retitle(PlotlyObject axis)
        {
            var known = PlotlySettings.Part(axis, "title");
            var isInner = PlotlySettings.Get(known, "text") is "" && ChartAxes.Of(figure.Chart, direction).Count > 1;
            if (!isInner)
                known.SetProperty("text", Canvas.Text(title));
        }

        return title is null ? figure : figure.WithAxes(direction, Retitle);
    }

    private static Figure WithRange(this Figure figure, char direction, double from, double to)
    {
        // plotly.js takes the range of a logarithmic axis in powers of ten.
        void Limit(PlotlyObject axis)
        {
            var isLogarithmic = PlotlySettings.Get(axis, "type") is "log";
            double End(double value) =>
                isLogarithmic ? Math.Log10(Require.Positive(value, "An end of a logarithmic axis")) : Finite(value);
            PlotlySettings.Apply(axis, new { range = new[] { End(from), End(to) }, autorange = false });
        }

        return figure.WithAxes(direction, Limit);
    }

    private static Figure WithLevel(
        this Figure figure,
        double low,
        double high,
        object look,
        string? label,
        int panels = int.MaxValue
    )
    {
        object Place(string x, string y) =>
            new
            {
                xref = $"{x} domain",
                x0 = 0,
                x1 = 1,
                yref = y,
                y0 = Finite(low),
                y1 = Finite(high),
            };
        return figure.WithShape(Place, look, label, panels);
    }

    private static Figure WithUpright(this Figure figure, object at, string? label)
    {
        object Place(string x, string y) =>
            new
            {
                xref = x,
                x0 = at,
                x1 = at,
                yref = $"{y} domain",
                y0 = 0,
                y1 = 1,
            };
        return figure.WithShape(Place, new { type = "line", line = Dashed }, label);
    }

    private static Figure WithShape(
        this Figure figure,
        Func<string, string, object> place,
        object look,
        string? label,
        int panels = int.MaxValue
    ) =>
        figure.With(chart =>
        {
            foreach (var (x, y) in ChartAxes.Panels(chart).Take(panels))
            {
                var shape = new Shape();
                PlotlySettings.Apply(shape, place(x, y));
                PlotlySettings.Apply(shape, look);
                if (label is not null)
                {
                    var isUpright = PlotlySettings.Get(shape, "x0")!.Equals(PlotlySettings.Get(shape, "x1"));
                    var onLine = isUpright ? "end" : "start";
                    var position = PlotlySettings.Get(shape, "type") is "line" ? onLine : "top right";
                    PlotlySettings.Apply(
                        shape,
                        new { label = new { text = Canvas.Text(label), textposition = position } }
                    );
                }

                PlotlySettings.Append(GenericChart.getLayout(chart), "shapes", shape);
            }

            return chart;
        });
}
