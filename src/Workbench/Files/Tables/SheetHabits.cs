using static Workbench.TextCells;

namespace Workbench;

/// <summary>Undoes what a spreadsheet does for the eye: merged cells, and a per cent sign behind each number.</summary>
internal static class SheetHabits
{
    public static RawTable Undone(RawTable table)
    {
        if (table.Rows < 2)
            return table;

        // Names are merged only at the left edge, as pandas merges the levels of an index.
        var leading = table.Columns.TakeWhile(column => column.IsEmpty(1)).Count();
        var columns = table.Columns.Select((column, at) => FilledDown(table, column, mayHoldNames: at < leading));
        return table with { Columns = [.. columns.Select(column => WithoutPercentSigns(table, column))] };
    }

    /// <summary>The column with a date or name on every row, if it has one on the first row of each block alone.</summary>
    private static RawColumn FilledDown(RawTable table, RawColumn column, bool mayHoldNames)
    {
        if (column.IsEmpty(0) || !column.IsEmpty(1))
            return column;

        var startsWithDate = column.Time(0) is { Clock: null or { Ticks: 0 } };
        var startsWithName = mayHoldNames && column.Time(0) is null && column.Number(0) is null;
        if (!startsWithDate && !startsWithName)
            return column;

        var firstOfBlock = new int[table.Rows];
        for (var row = 1; row < firstOfBlock.Length; row++)
            firstOfBlock[row] = column.IsEmpty(row) ? firstOfBlock[row - 1] : row;

        // Under a single date, the times of day might run past midnight. With many, a few dates are merely missing.
        var blocks = firstOfBlock.Distinct().Count();
        var areMerged = blocks > 1 && 2 * blocks <= table.Rows;
        return areMerged ? new GatheredColumn(column.Name, row => (column, firstOfBlock[row])) : column;
    }

    private static RawColumn WithoutPercentSigns(RawTable table, RawColumn column)
    {
        static bool IsInPercent(string cell) => cell is [.. var number, '%'] && IsNumber(number.TrimEnd());

        var sample = Enumerable.Range(0, Math.Min(table.Rows, SampleRows)).Select(column.Text);
        var filled = sample.Where(cell => !IsGap(cell));
        if (column is not TextColumn texts || !filled.DefaultIfEmpty("").All(IsInPercent))
            return column;

        return texts with
        {
            Cell = (row, _) => column.Text(row).TrimEnd('%').TrimEnd().Replace(',', '.'),
            DecimalComma = new(false),
            Unit = "%",
        };
    }
}
