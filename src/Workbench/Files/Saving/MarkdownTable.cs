using System.Text;

namespace Workbench;

/// <summary>A table as Markdown, in the form that GitHub, Jupyter and Pandoc read.</summary>
internal static class MarkdownTable
{
    // What would start emphasis, code, a link, a formula or a new cell.
    private const string Special = @"\`*_[]|$~^#";

    public static string Of(Table table)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

        var caption = (table.Title + Saving.MarkFor(table.Provenance)).Trim();
        var alignment = table.Columns.Select((_, column) => CellText.IsNumeric(table, column) ? "---:" : "---");
        List<string> lines = caption.Length > 0 ? [$"**{Text(caption)}**", ""] : [];
        lines.Add(Row(table.Columns.Select(Text)));
        lines.Add(Row(alignment));
        lines.AddRange(table.Rows.Select(row => Row(row.Select(CellText.InColumn).Select(Text))));
        if (table.Note is { Length: > 0 } note)
            lines.AddRange("", $"*{Text(note.Trim())}*");
        return string.Join('\n', lines) + "\n";
    }

    private static string Text(string text)
    {
        var markdown = new StringBuilder();
        foreach (var character in text.ReplaceLineEndings(" "))
        {
            markdown.Append(
                character switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",
                    _ when Special.Contains(character, StringComparison.Ordinal) => $@"\{character}",
                    _ => $"{character}",
                }
            );
        }
        return markdown.ToString();
    }
}
