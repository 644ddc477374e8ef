namespace Workbench;

/// <summary>Dates that are written on the first row of each day alone, as a spreadsheet's merged cells leave them.</summary>
internal static class MergedDates
{
    /// <summary>The table with such a date on every row of its day.</summary>
    public static RawTable FilledDown(RawTable table) =>
        table.Rows < 2
            ? table
            : table with
            {
                Columns = [.. table.Columns.Select(column => FilledDown(table, column))],
            };

    private static RawColumn FilledDown(RawTable table, RawColumn column)
    {
        var startsWithDate = column.Time(0) is { Clock: null or { Ticks: 0 } };
        if (!startsWithDate || !column.IsEmpty(1))
            return column;

        var dateRows = new int[table.Rows];
        for (var row = 1; row < dateRows.Length; row++)
            dateRows[row] = column.IsEmpty(row) ? dateRows[row - 1] : row;

        // Under a single date, the times of day might run past midnight. With many, a few dates are merely missing.
        var dates = dateRows.Distinct().Count();
        var areMerged = dates > 1 && 2 * dates <= table.Rows;
        return areMerged ? new GatheredColumn(column.Name, row => (column, dateRows[row])) : column;
    }
}
