using System.Net;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>The words of some HTML, for a console and for LaTeX.</summary>
internal static class PlainText
{
    private static readonly Regex Unseen = new(@"<(script|style|svg)\b.*?</\1>", RegexOptions.Singleline);
    private static readonly Regex Row = new("<tr\\b.*?</tr>", RegexOptions.Singleline);
    private static readonly Regex Table = new("<table\\b(?:(?!<table).)*?</table>", RegexOptions.Singleline);
    private static readonly Regex TableCell = new("<t[dh]\\b[^>]*>(?<text>.*?)</t[dh]>", RegexOptions.Singleline);
    private static readonly Regex EndOfBlock = new(@"</(div|p|li|h\d|summary|pre|tr)>|<(br|ul|ol)\b[^>]*>");
    private static readonly Regex Tag = new("<[^>]*>");
    private static readonly Regex EmptyLines = new(@"[ \t]*\n(\s*\n)*");

    public static string Of(string html)
    {
        if (html.Contains(HtmlAssets.Mark, StringComparison.Ordinal))
            return "";

        var seen = Unseen.Replace(html, "").Replace(Figure.Placeholder, "(a figure)", StringComparison.Ordinal);
        var lines = EndOfBlock.Replace(Table.Replace(seen, Aligned), "\n");
        var words = Tag.Replace(lines.Replace("</span><span", "</span> <span", StringComparison.Ordinal), "");
        return WebUtility.HtmlDecode(EmptyLines.Replace(words, "\n")).Trim();
    }

    /// <summary>The same HTML, with each table as aligned text.</summary>
    public static string WithoutTables(string html)
    {
        while (Table.IsMatch(html))
            html = Table.Replace(html, table => $"<pre>{Aligned(table)}</pre>");

        return html;
    }

    private static string Aligned(Match table)
    {
        static string[] CellsOf(Match row) =>
            [
                .. TableCell
                    .Matches(row.Value)
                    .Select(cell => WebUtility.HtmlDecode(Tag.Replace(cell.Groups["text"].Value, ""))),
            ];

        var rows = Row.Matches(table.Value).Select(CellsOf).ToList();
        var widths = rows.SelectMany(row => row.Index())
            .AggregateBy(cell => cell.Index, 0, (most, cell) => Math.Max(most, cell.Item.Length))
            .ToDictionary();
        var lines = rows.Select(row => string.Join("  ", row.Select((text, column) => text.PadRight(widths[column]))));
        return $"\n{Html.Text(string.Join('\n', lines))}\n";
    }
}
