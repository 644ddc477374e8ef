namespace Workbench;

/// <summary>A time as the clock showed it, and how far that clock was ahead of UTC, if the cell says.</summary>
internal readonly record struct ClockTime(DateTime Clock, TimeSpan? Offset);

/// <summary>Reads the times of a table's rows as the clock showed them.</summary>
/// <param name="table">The table.</param>
/// <param name="name">The column with the times, if the user named it.</param>
internal sealed class TableTimes(RawTable table, string? name)
{
    private readonly TimeLayout _layout = TimeLayout.Find(table, name);

    public IReadOnlyList<RawColumn> Columns => _layout.Columns;

    /// <summary>The zone that the columns' names state.</summary>
    public string? Zone => _layout.Zone;

    public string Text(int row) => string.Join(' ', Columns.Select(column => column.Text(row))).Trim();

    public bool HasTime(int row) =>
        Columns[0] is TimeColumn column ? column.Values[row] is not null : Columns[0].Text(row).Length > 0;

    /// <summary>The clock time and stated offset of each of the rows.</summary>
    public ClockTime[] Read(IReadOnlyList<int> rows, bool? dayFirst)
    {
        var written = rows.Select(row => _layout.Read(row) ?? throw NotATime(row)).ToArray();
        var isDayFirst = dayFirst ?? SettleDayFirst(rows, written);
        var times = new ClockTime[written.Length];
        for (var at = 0; at < written.Length; at++)
        {
            var clock = written[at].Resolve(isDayFirst) ?? throw NotATime(rows[at]);
            times[at] = new(clock, written[at].Offset);
        }

        return times;
    }

    private bool SettleDayFirst(IReadOnlyList<int> rows, WrittenTime[] written)
    {
        var firstInDoubt = Array.FindIndex(written, time => time.MaySwap && time.Day != time.Month);
        if (firstInDoubt < 0)
            return true;
        if (written.Any(time => time.MaySwap && time.Day > 12))
            return true;
        if (written.Any(time => time.MaySwap && time.Month > 12))
            return false;

        var row = rows[firstInDoubt];
        throw new WorkbenchException(
            $"{table.Place(row)}: '{Text(row)}' may have the day or the month first, and no other date settles it. "
                + "Set DayFirst = true or false."
        );
    }

    private WorkbenchException NotATime(int row) =>
        new(
            $"{table.Place(row)}: '{Text(row)}' is not a time. "
                + "Write it as 2024-01-31 13:00, or set TimeColumn, DayFirst or HeaderLine."
        );
}
