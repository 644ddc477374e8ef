using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>A figure with its caption and its note, as the library writes it into an output's HTML.</summary>
internal sealed class FigureBox(Match box)
{
    private static readonly Regex Pattern = new(
        """
        <div\ class="wb\ [^"]*"> <div\ class="wb-title"> (?<caption>[^<]*) (?:<span[^>]*>[^<]*</span>)? </div>
        <div\ class="wb-figure" [^>]*? data-figure='(?<chart>[^']*)'> <span[^>]*>[^<]*</span> </div>
        (?: <div\ class="wb-note"> (?<note>[^<]*) </div> )? </div>
        """,
        RegexOptions.IgnorePatternWhitespace
    );

    public string Html => box.Value;

    public string Caption => WebUtility.HtmlDecode(box.Groups["caption"].Value).Trim();

    /// <summary>The figure that is all of some HTML, or null.</summary>
    public static FigureBox? Whole(string? html) =>
        Pattern.Match(html ?? "") is { Success: true } match && match.Length == html!.Length ? new(match) : null;

    /// <summary>Several of the library's outputs in a row, cut so that each figure stands alone.</summary>
    public static List<string> Split(string html)
    {
        if (!OutputForms.IsOurs(html))
            return [html];

        var cuts = Pattern.Matches(html).SelectMany(match => new[] { match.Index, match.Index + match.Length });
        List<int> ends = [.. cuts.Prepend(0).Append(html.Length).Distinct()];
        return [.. ends.Zip(ends.Skip(1), (from, until) => html[from..until])];
    }

    public static string ReplaceEach(string html, Func<FigureBox, string> replace) =>
        Pattern.Replace(html, match => replace(new(match)));

    /// <summary>What <c>workbenchPicture</c> takes.</summary>
    public JsonObject ToJson() =>
        new()
        {
            ["figure"] = JsonNode.Parse(box.Groups["chart"].Value),
            ["caption"] = Caption,
            ["note"] = WebUtility.HtmlDecode(box.Groups["note"].Value),
        };
}
