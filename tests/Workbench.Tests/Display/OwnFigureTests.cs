using System.Text.Json.Nodes;
using Plotly.NET;
using Plotly.NET.CSharp;
using Chart = Plotly.NET.CSharp.Chart;

namespace Workbench.Tests;

/// <summary>Figures that a user makes or changes.</summary>
public class OwnFigureTests
{
    private static readonly TimeSeries Week = Demo.Wind.Between(Utc(2019), Utc(2019, 1, 8));

    private static GenericChart Line => Chart.Line<double, double, string>([1, 2], [3, 4], Name: "mine");

    [Fact]
    public void A_change_leaves_the_original_and_keeps_caption_sources_label_and_size()
    {
        var figure = Week.Plot().Titled("A week");
        var before = $"{JsonOf(figure)}";

        var changed = figure.With(chart => Chart.Combine([chart, Line]).WithTraceInfo("Changed"));
        figure.Chart.WithTraceInfo("Lost");

        Assert.Equal(before, $"{JsonOf(figure)}");
        Assert.Equal(("A week", figure.Provenance), (changed.Title, changed.Provenance));
        Assert.Equal(2, JsonOf(changed)["data"]!.AsArray().Count);

        var layout = JsonOf(changed)["layout"]!;
        Assert.Equal(Html.SyntheticLabel, (string?)Assert.Single(layout["annotations"]!.AsArray())!["text"]);
        Assert.Equal((int)JsonOf(figure)["layout"]!["height"]!, (int)layout["height"]!);
        Assert.Equal("white", (string?)layout["template"]!["layout"]!["plot_bgcolor"]);
    }

    [Fact]
    public void A_chart_gets_our_look_unless_it_has_its_own()
    {
        string? Background(GenericChart chart) =>
            (string?)JsonOf(Figure.From(chart, "Mine"))["layout"]!["template"]!["layout"]!["plot_bgcolor"];

        var dark = Line;
        GenericChart.getLayout(dark).SetProperty("template", ChartTemplates.dark);

        Assert.Equal("white", Background(Line));
        Assert.NotEqual("white", Background(dark));
        Assert.Contains(Html.SyntheticLabel, $"{JsonOf(Figure.From(Line, "Mine", Demo.Provenance))}");
    }

    [Fact]
    public void Panels_keep_their_own_axes_titles_and_lines()
    {
        var left = Week.Plot().WithLine(0.5, "half").WithYRange(0, 1);
        var right = Figure.From(Line, "Mine").WithAxisTitles(x: "a <b>").WithBand(3, 3.5);

        var joined = JsonOf(Figure.SideBySide("Both", left, right));
        var layout = joined["layout"]!;

        Assert.Equal(["x", "x2"], joined["data"]!.AsArray().Select(trace => (string?)trace!["xaxis"]));
        Assert.Equal(
            ["x domain y", "x2 domain y2"],
            layout["shapes"]!.AsArray().Select(shape => $"{shape!["xref"]} {shape["yref"]}")
        );
        Assert.Equal(
            ("a &lt;b&gt;", "y2"),
            ((string?)layout["xaxis2"]!["title"]!["text"], (string?)layout["xaxis2"]!["anchor"])
        );
        Assert.Equal(1, (double)layout["yaxis"]!["range"]![1]!);
        Assert.True((double)layout["xaxis"]!["domain"]![1]! < (double)layout["xaxis2"]!["domain"]![0]!);
    }

    private static JsonNode JsonOf(Figure figure) => JsonNode.Parse(GenericChart.toFigureJson(figure.Chart))!;
}
