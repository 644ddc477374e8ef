namespace Workbench;

/// <summary>Writes the rows and cells of a table.</summary>
internal static class HtmlTable
{
    // A cell with fewer characters is never broken into lines.
    private const int ShortCell = 18;

    public static string Render(Table table, int mostRows)
    {
        var classes = table
            .Columns.Select((_, column) => CellText.IsNumeric(table, column) ? "wb-number" : "")
            .ToArray();

        string HeadCell(string name, int column) => $"<th class=\"{classes[column]}\">{Html.Text(name)}</th>";

        string BodyCell(object? cell, int column)
        {
            var text = CellText.InColumn(cell, column);
            var shortClass = text.Length < ShortCell && cell is not CellWithPublished ? " wb-short" : "";
            return $"<td class=\"{classes[column]}{shortClass}\">{Html.Text(text)}</td>";
        }

        var head = Row(table.Columns.Select(HeadCell));
        var rows = table.Rows.Take(mostRows).Select(row => Row(row.Select(BodyCell)));
        return $"<table><thead>{head}</thead><tbody>{string.Concat(rows)}</tbody></table>";
    }

    private static string Row(IEnumerable<string> cells) => $"<tr>{string.Concat(cells)}</tr>";
}
