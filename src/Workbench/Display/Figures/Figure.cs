using System.Text.Json;
using Plotly.NET;

namespace Workbench;

/// <summary>A Plotly chart with its caption and sources. It draws itself as a cell's last value, with no network.</summary>
public sealed class Figure
{
    private readonly string? _note;

    internal Figure(GenericChart chart, string title, Provenance provenance, string? note = null) =>
        (Chart, Title, Provenance, _note) = (chart, title, provenance, note);

    /// <summary>The Plotly.NET chart, to restyle with Plotly.NET. It draws itself too.</summary>
    public GenericChart Chart { get; }

    /// <summary>The caption.</summary>
    public string Title { get; }

    /// <summary>The sources behind the figure.</summary>
    public Provenance Provenance { get; }

    /// <summary>The same figure with another caption.</summary>
    public Figure Titled(string title) => new(Chart, title, Provenance, _note);

    /// <summary>Saves the figure as a web page that opens with no network.</summary>
    public void Save(string path) =>
        Storage.WriteText(
            path,
            $"<!DOCTYPE html><html lang=\"en\"><head><meta charset=\"utf-8\"><title>{Html.Text(Title)}</title><link rel=\"icon\" href=\"data:,\">{Html.PageAssets}</head>"
                + $"<body style=\"font-family: sans-serif\">{ToHtml()}<div class=\"wb\"><div class=\"wb-note\">{Html.Credits(Provenance)}</div></div></body></html>"
        );

    /// <inheritdoc/>
    public override string ToString() => Title;

    internal string ToHtml()
    {
        var id = $"wb-{Guid.NewGuid():N}";
        // Written again by an encoder that escapes <, so that no text can end the script.
        using var parsed = JsonDocument.Parse(GenericChart.toFigureJson(Chart));
        return Html.Box(
            Title,
            Provenance,
            $$"""
            <div id="{{id}}" class="wb-figure" role="img" aria-label="{{Html.Text(
                Title
            )}}">To draw this figure, trust the notebook and run its first cell.</div>
            <script>
            (function () {
              var figure = {{JsonSerializer.Serialize(parsed.RootElement)}};
              function draw() {
                var element = document.getElementById("{{id}}");
                if (!element) return;
                element.textContent = "";
                element.style.height = (figure.layout.height || 450) + "px";
                window.workbenchPlotly.newPlot(element, figure.data, figure.layout, { responsive: true, displaylogo: false, typesetMath: false });
              }
              if (window.workbenchPlotly) draw(); else window.addEventListener("workbench-plotly", draw, { once: true });
            })();
            </script>
            """,
            _note
        );
    }
}
