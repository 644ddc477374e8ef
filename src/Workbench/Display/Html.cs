using System.Net;

namespace Workbench;

/// <summary>HTML that is ready to show.</summary>
internal sealed record Markup(string Html);

/// <summary>
/// The pieces from which outputs are made. All text from users and their files passes through <see cref="Text"/>.
/// </summary>
internal static class Html
{
    public const string SyntheticLabel = "Synthetic data: not a reproduction";
    public const string LeftOutClass = "wb-left-out";

    // MathJax would otherwise take text between dollar signs for a formula.
    private const string Classes = "wb tex2jax_ignore mathjax_ignore";

    public static string Style => HtmlAssets.Style;

    /// <summary>The styles and plotly.js, which a page or notebook needs once.</summary>
    public static string PageAssets => HtmlAssets.StyleAndScript;

    public static string Text(string? text) => WebUtility.HtmlEncode(text ?? "");

    public static string Box(string title, Provenance provenance, string body, string? note = null)
    {
        var flag = provenance.IsSynthetic ? $"<span class=\"wb-flag\">{SyntheticLabel}</span>" : "";
        var heading = $"<div class=\"wb-title\">{Text(title)} {flag}</div>";
        var footer = note is null ? "" : $"<div class=\"wb-note\">{Text(note)}</div>";
        return Output(heading + body + footer);
    }

    public static string Notice(string message) => Output($"<div class=\"wb-notice\">{Text(message)}</div>");

    public static string LeftOut(Section section) =>
        Output($"<div class=\"{LeftOutClass}\">{Text($"{section}")}</div>");

    public static string Folded(string title, string code) =>
        Output($"<details><summary>{Text(title)}</summary><pre>{Text(code)}</pre></details>");

    public static string Progress(Work work)
    {
        if (work.Ended)
            return "<span></span>";
        var percent = (int)(100 * work.Progress);
        return Output($"<progress value=\"{percent}\" max=\"100\"></progress> {Text(work.Title)}: {percent} %");
    }

    public static string List(IEnumerable<string> items)
    {
        var entries = items.Select(item => $"<li>{Text(item)}</li>");
        return $"<ul>{string.Concat(entries)}</ul>";
    }

    public static string Credits(Provenance provenance) => List(provenance.Sources.Select(Credit));

    public static string Table(Table table, int mostRows = 80)
    {
        var isCut = table.Rows.Count > mostRows;
        var note = isCut ? $"The first {mostRows} of {table.Rows.Count} rows. {table.Note}" : table.Note;
        return Box(table.Title, table.Provenance, HtmlTable.Render(table, mostRows), note);
    }

    private static string Output(string body) => $"<div class=\"{Classes}\">{body}</div>";

    private static string Credit(Source source)
    {
        var restriction = source.IsNonCommercial ? " For non-commercial use only." : "";
        return $"{source.Name}: {source.Credit}{restriction}";
    }
}
