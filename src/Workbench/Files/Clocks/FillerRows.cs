namespace Workbench;

/// <summary>
/// Recognises the rows that some files make up for the hour that clocks skip, to keep 24 hours in a day.
/// </summary>
internal sealed class FillerRows(RawTable table, IReadOnlyList<RawColumn> timeColumns)
{
    // A value with fewer digits can equal its neighbour by chance.
    private const int TellingDigits = 4;

    private readonly List<RawColumn> _columns = [.. table.Columns.Except(timeColumns)];

    public bool IsEmpty(int row) => !_columns.Exists(column => ValueAt(column, row) is not null);

    /// <summary>Whether most columns that change over these hours hold a copy of an hour beside it, or zero.</summary>
    public bool IsMadeUp(int row, int hourBefore, int hourAfter)
    {
        var telling = 0;
        var madeUp = 0;
        foreach (var column in _columns)
        {
            var before = ValueAt(column, hourBefore);
            var after = ValueAt(column, hourAfter);
            if (ValueAt(column, row) is not { } value || before == after || !Tells(before) || !Tells(after))
                continue;

            telling++;
            if (value == before || value == after || value == 0)
                madeUp++;
        }

        return 2 * madeUp > telling;
    }

    private static double? ValueAt(RawColumn column, int row) =>
        column.Number(row) is { } number && !double.IsNaN(number) ? number : null;

    private static bool Tells(double? value) =>
        value is { } number
        && Table.Label(number).SkipWhile(digit => digit is '-' or '0' or '.').Count(char.IsDigit) >= TellingDigits;
}
