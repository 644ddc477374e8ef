using System.Text.Json;
using Plotly.NET;

namespace Workbench;

/// <summary>
/// A Plotly chart with its caption and sources. It draws itself as a cell's last value, with no network.
/// </summary>
public sealed class Figure
{
    private const string Placeholder = "To draw this figure, trust the notebook and run its first cell.";
    private const string PlotlyConfig = "{ responsive: true, displaylogo: false, typesetMath: false }";
    private const string DrawOnceLoaded = """window.addEventListener("workbench-plotly", draw, { once: true })""";

    private readonly string? _note;

    internal Figure(GenericChart chart, string title, Provenance provenance, string? note = null)
    {
        Chart = chart;
        Title = title;
        Provenance = provenance;
        _note = note;
    }

    /// <summary>The Plotly.NET chart, to restyle with Plotly.NET. It draws itself too.</summary>
    public GenericChart Chart { get; }

    /// <summary>The caption.</summary>
    public string Title { get; }

    /// <summary>The sources behind the figure.</summary>
    public Provenance Provenance { get; }

    /// <summary>The same figure with another caption.</summary>
    public Figure Titled(string title) => new(Chart, title, Provenance, _note);

    /// <summary>Saves the figure as a web page that opens with no network.</summary>
    public void Save(string path)
    {
        var head =
            $"<head><meta charset=\"utf-8\"><title>{Html.Text(Title)}</title>"
            + $"<link rel=\"icon\" href=\"data:,\">{Html.PageAssets}</head>";
        var credits = $"<div class=\"wb\"><div class=\"wb-note\">{Html.Credits(Provenance)}</div></div>";
        var body = $"<body style=\"font-family: sans-serif\">{ToHtml()}{credits}</body>";
        Storage.WriteText(path, $"<!DOCTYPE html><html lang=\"en\">{head}{body}</html>");
    }

    /// <inheritdoc/>
    public override string ToString() => Title;

    internal string ToHtml()
    {
        var id = $"wb-{Guid.NewGuid():N}";
        var label = Html.Text(Title);
        var body = $$"""
            <div id="{{id}}" class="wb-figure" role="img" aria-label="{{label}}">{{Placeholder}}</div>
            <script>
            (function () {
              var figure = {{ChartAsJson()}};
              function draw() {
                var element = document.getElementById("{{id}}");
                if (!element) return;
                element.textContent = "";
                element.style.height = (figure.layout.height || 450) + "px";
                window.workbenchPlotly.newPlot(element, figure.data, figure.layout, {{PlotlyConfig}});
              }
              if (window.workbenchPlotly) draw(); else {{DrawOnceLoaded}};
            })();
            </script>
            """;
        return Html.Box(Title, Provenance, body, _note);
    }

    // Written again by an encoder that escapes <, so that no text can end the script.
    private string ChartAsJson()
    {
        using var parsed = JsonDocument.Parse(GenericChart.toFigureJson(Chart));
        return JsonSerializer.Serialize(parsed.RootElement);
    }
}
