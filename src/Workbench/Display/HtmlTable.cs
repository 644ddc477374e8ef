using System.Globalization;

namespace Workbench;

/// <summary>Writes the rows and cells of a table.</summary>
internal static class HtmlTable
{
    // A cell with fewer characters is never broken into lines.
    private const int ShortCell = 18;

    private const double RoundingOfWholeNumber = 1e-9;

    public static string Render(Table table, int mostRows)
    {
        var classes = table.Columns.Select((_, column) => IsNumeric(table, column) ? "wb-number" : "").ToArray();

        string HeadCell(string name, int column) => $"<th class=\"{classes[column]}\">{Html.Text(name)}</th>";

        string BodyCell(object? cell, int column)
        {
            var text = column == 0 ? Table.Label(cell) : Format(cell);
            var shortClass = text.Length < ShortCell ? " wb-short" : "";
            return $"<td class=\"{classes[column]}{shortClass}\">{Html.Text(text)}</td>";
        }

        var head = Row(table.Columns.Select(HeadCell));
        var rows = table.Rows.Take(mostRows).Select(row => Row(row.Select(BodyCell)));
        return $"<table><thead>{head}</thead><tbody>{string.Concat(rows)}</tbody></table>";
    }

    public static string Format(object? cell)
    {
        if (Table.Number(cell) is not { } number)
            return Table.Label(cell);
        if (double.IsNaN(number))
            return "–";

        var decimals = Decimals(number);
        // Adding zero takes the sign off a negative zero.
        var rounded = Math.Round(number, decimals) + 0.0;
        return rounded.ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');
    }

    private static string Row(IEnumerable<string> cells) => $"<tr>{string.Concat(cells)}</tr>";

    // The first column names the rows, even where those names are numbers.
    private static bool IsNumeric(Table table, int column) =>
        column > 0 && table.Rows.Any(row => Table.Number(row[column]) is not null);

    private static int Decimals(double number)
    {
        if (Math.Abs(number - Math.Round(number)) < RoundingOfWholeNumber)
            return 0;
        return Math.Abs(number) switch
        {
            >= 1000 => 0,
            >= 100 => 1,
            >= 10 => 2,
            < 0.001 => 4,
            _ => 3,
        };
    }
}
