using System.Globalization;

namespace Workbench;

/// <summary>A table's cells as a reader sees them, on a page or in print.</summary>
internal static class CellText
{
    private const double RoundingOfWholeNumber = 1e-9;

    /// <summary>The first column names the rows, even where those names are numbers.</summary>
    public static bool IsNumeric(Table table, int column) =>
        column > 0 && table.Rows.Any(row => Table.Number(row[column]) is not null);

    public static string InColumn(object? cell, int column) => column == 0 ? Table.Label(cell) : Of(cell);

    /// <summary>A cell with as many decimals as its size calls for.</summary>
    public static string Of(object? cell)
    {
        if (cell is CellWithPublished both)
            return $"{Of(both.Value)} ({Of(both.Published)})";
        if (Table.Number(cell) is not { } number)
            return Table.Label(cell);
        if (double.IsNaN(number))
            return "–";

        var decimals = Decimals(number);
        // Adding zero takes the sign off a negative zero.
        var rounded = Math.Round(number, decimals) + 0.0;
        return rounded.ToString($"N{decimals}", CultureInfo.InvariantCulture).Replace('-', '−');
    }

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
