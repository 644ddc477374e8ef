using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>A cell's output as a report shows it.</summary>
internal static class OutputView
{
    private const int NoticesShown = 4;
    private const string NeedsNetwork =
        "This output loads something from the internet, so it cannot be shown offline in full. Open executed.ipynb for it.";

    private static readonly string StartOfNotice = Html.Notice("|").Split('|')[0];

    private static readonly Regex Fetching = new(
        """<(script|img|iframe|link|video)\b[^>]*\b(src|href)=["']?(https?:)?//|<script\b.*?["']https?://""",
        RegexOptions.Singleline | RegexOptions.IgnoreCase
    );

    public static string Render(JsonNode output) =>
        (string?)output["output_type"] switch
        {
            "error" => Error(output),
            "stream" => Preformatted(Cell.Text(output["text"])),
            _ => RichestForm(output["data"]!),
        };

    /// <summary>A cell's outputs, with all but its first notices folded away at the end. A loop over areas gives dozens.</summary>
    public static List<string> WithFewNotices(IEnumerable<string> outputs)
    {
        var (shown, folded) = (new List<string>(), new List<string>());
        var notices = 0;
        foreach (var output in outputs)
        {
            var isNotice = output.StartsWith(StartOfNotice, StringComparison.Ordinal);
            notices += isNotice ? 1 : 0;
            (isNotice && notices > NoticesShown ? folded : shown).Add(output);
        }

        if (folded.Count > 0)
            shown.Add($"<details><summary>Further notices: {folded.Count}</summary>{string.Concat(folded)}</details>");

        return shown;
    }

    private static string Error(JsonNode output)
    {
        var cause = (string?)output["evalue"];
        var traceback = Cell.Text(output["traceback"]);
        var details =
            traceback == cause ? "" : $"<details><summary>Details</summary>{Preformatted(traceback)}</details>";
        return $"<div class=\"failure\">{Html.Text(cause)}{details}</div>";
    }

    private static string RichestForm(JsonNode data)
    {
        var text = Cell.Text(data[KernelOutput.Text]);
        if ((string?)(data[KernelOutput.Markup] ?? data["image/svg+xml"]) is { } markup)
            return IsOffline(markup) ? markup : Html.Notice(NeedsNetwork) + Preformatted(text);
        if (data[KernelOutput.Diagram] is not null && text.Split("\n\n", 2) is [var notice, var source])
            return Html.Notice(notice) + Preformatted(source);
        if ((string?)data["text/markdown"] is { } markdown)
            return Prose.ToHtml(markdown);
        if (((string[])["image/png", "image/jpeg"]).FirstOrDefault(type => data[type] is not null) is { } image)
            return $"<img alt=\"\" src=\"data:{image};base64,{Html.Text((string?)data[image])}\">";
        return Preformatted(text);
    }

    private static bool IsOffline(string html) =>
        OutputForms.IsOurs(html) || html.Contains(HtmlAssets.Mark, StringComparison.Ordinal) || !Fetching.IsMatch(html);

    private static string Preformatted(string text) => $"<pre>{Html.Text(text)}</pre>";
}
