using Deedle;

namespace Workbench;

/// <summary>Turns a long table, with a record in each row, into a grid.</summary>
public static class Pivots
{
    /// <summary>A grid with a row for each value of one column, and a column for each value of another.</summary>
    /// <param name="table">The long table.</param>
    /// <param name="rows">The column whose values name the rows.</param>
    /// <param name="columns">The column whose values name the columns.</param>
    /// <param name="values">The column of numbers that fills the grid.</param>
    /// <remarks>
    /// Rows and columns keep the order in which they first appear. A pair without a record stays empty, and one with
    /// several is an error. For other ways to group and sum, use <c>ToDeedle</c>.
    /// </remarks>
    public static Table Pivot(this Table table, string rows, string columns, string values)
    {
        var cells = CellsOf(table, table.Need(rows), table.Need(columns), table.Need(values));
        var grid = Frame.FromValues(cells);
        var rowNames = cells.Select(cell => cell.Item1).Distinct();
        var columnNames = cells.Select(cell => cell.Item2).Distinct().ToList();

        object? Cell(string row, string column)
        {
            var value = grid.GetColumn<double>(column).TryGet(row);
            return value.HasValue ? value.Value : null;
        }

        var lines = rowNames.Select(row => columnNames.Select(column => Cell(row, column)).Prepend(row));
        return new(table.Title, [rows, .. columnNames], lines, table.Provenance) { Note = table.Note };
    }

    /// <summary>Each record as the tuple of row, column and value that Deedle takes.</summary>
    private static List<Tuple<string, string, double>> CellsOf(Table table, int rows, int columns, int values)
    {
        var seen = new HashSet<(string, string)>();
        return table.Each(record =>
        {
            var row = Table.Label(table.Rows[record][rows]);
            var column = Table.Label(table.Rows[record][columns]);
            Require.That(
                seen.Add((row, column)),
                $"'{row}' and '{column}' have a value already, and a cell holds one."
            );
            return Tuple.Create(row, column, table.NumberAt(record, values) ?? double.NaN);
        });
    }
}
