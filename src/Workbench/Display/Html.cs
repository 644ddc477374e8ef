using System.Globalization;
using System.Net;

namespace Workbench;

/// <summary>HTML that is ready to show.</summary>
internal sealed record Markup(string Html);

/// <summary>The pieces from which outputs are made. All text from users and their files passes through <see cref="Text"/>.</summary>
internal static class Html
{
    public const string SyntheticLabel = "Synthetic data: not a reproduction";

    // MathJax would otherwise take text between dollar signs for a formula.
    private const string Classes = "wb tex2jax_ignore mathjax_ignore";

    private static readonly Lazy<string> Assets = new(() =>
    {
        var plotly = typeof(Plotly.NET.GenericChart).Assembly;
        using var script = new StreamReader(
            plotly.GetManifestResourceStream(
                plotly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal))
            )!
        );
        // With define, module and exports hidden, plotly.js sets window.Plotly even where Jupyter has loaded RequireJS.
        return $$"""
            {{Style}}<script data-workbench-assets>
            if (!window.workbenchPlotly) {
              (function (define, module, exports) { {{script.ReadToEnd()}}
              }).call(window);
              window.workbenchPlotly = window.Plotly;
              window.dispatchEvent(new Event("workbench-plotly"));
            }
            </script>
            """;
    });

    public static string Style =>
        """
            <style>
            .wb { margin: .5em 0 .9em; max-width: 100%; overflow-x: auto; }
            .wb table { border-collapse: collapse; margin: .3em 0; font-size: 13px; font-variant-numeric: tabular-nums; table-layout: auto; }
            .wb table th, .wb table td { padding: .3em .8em; border-bottom: 1px solid #8884; text-align: left; vertical-align: top; }
            .wb table .wb-number { text-align: right; }
            .wb table .wb-short { white-space: nowrap; }
            .wb .wb-title { font-weight: 600; }
            .wb .wb-note { font-size: 12px; opacity: .75; }
            .wb .wb-flag { background: #fff3cd; color: #5c4400; padding: .15em .5em; border-radius: 3px; font-size: 12px; font-weight: 600; }
            .wb .wb-notice { border-left: 4px solid #e69f00; padding: .3em .8em; white-space: pre-line; }
            </style>
            """;

    /// <summary>The styles and plotly.js, which a page or notebook needs once.</summary>
    public static string PageAssets => Assets.Value;

    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    public static string Box(string title, Provenance provenance, string body, string? note = null) =>
        $"<div class=\"{Classes}\"><div class=\"wb-title\">{Text(title)} {(provenance.IsSynthetic ? $"<span class=\"wb-flag\">{SyntheticLabel}</span>" : "")}</div>"
        + $"{body}{(note is null ? "" : $"<div class=\"wb-note\">{Text(note)}</div>")}</div>";

    public static string Notice(string message) =>
        $"<div class=\"{Classes}\"><div class=\"wb-notice\">{Text(message)}</div></div>";

    public static string Progress(Work work) =>
        work.Ended
            ? "<span></span>"
            : $"<div class=\"{Classes}\"><progress value=\"{(int)(100 * work.Progress)}\" max=\"100\"></progress> {Text(work.Title)}: {(int)(100 * work.Progress)} %</div>";

    public static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => $"<li>{Text(item)}</li>"))}</ul>";

    public static string Credits(Provenance provenance) =>
        List(
            provenance.Sources.Select(source =>
                $"{source.Name}: {source.Credit}{(source.IsNonCommercial ? " For non-commercial use only." : "")}"
            )
        );

    public static string Table(Table table, int mostRows = 80)
    {
        var numeric = table
            .Columns.Select(
                (_, column) => column > 0 && table.Rows.Any(row => Workbench.Table.Number(row[column]) is not null)
            )
            .ToArray();
        string Row(string tag, IEnumerable<string> cells) =>
            $"<tr>{string.Concat(cells.Select((cell, column) => $"<{tag} class=\"{(numeric[column] ? "wb-number" : "")}{(tag == "td" && cell.Length < 18 ? " wb-short" : "")}\">{Text(cell)}</{tag}>"))}</tr>";
        var rows = table
            .Rows.Take(mostRows)
            .Select(row =>
                Row("td", row.Select((cell, column) => column == 0 ? Workbench.Table.Label(cell) : Cell(cell)))
            );
        var note =
            table.Rows.Count > mostRows ? $"The first {mostRows} of {table.Rows.Count} rows. {table.Note}" : table.Note;
        return Box(
            table.Title,
            table.Provenance,
            $"<table><thead>{Row("th", table.Columns)}</thead><tbody>{string.Concat(rows)}</tbody></table>",
            note
        );
    }

    /// <summary>A cell with as many decimals as its size calls for.</summary>
    public static string Cell(object? cell)
    {
        if (Workbench.Table.Number(cell) is not { } number)
            return Workbench.Table.Label(cell);
        if (double.IsNaN(number))
            return "–";
        var decimals =
            Math.Abs(number - Math.Round(number)) < 1e-9
                ? 0
                : Math.Abs(number) switch
                {
                    >= 1000 => 0,
                    >= 100 => 1,
                    >= 10 => 2,
                    < 0.001 => 4,
                    _ => 3,
                };
        return (Math.Round(number, decimals) + 0.0)
            .ToString($"N{decimals}", CultureInfo.InvariantCulture)
            .Replace('-', '−');
    }
}
