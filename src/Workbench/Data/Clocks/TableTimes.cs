namespace Workbench;

/// <summary>A time as the clock showed it, and how far that clock was ahead of UTC, if the cell says.</summary>
internal readonly record struct ClockTime(DateTime Clock, TimeSpan? Offset)
{
    /// <summary>The date that is written, which is the day before that of the clock for 24:00.</summary>
    public DateTime Date { get; init; }

    /// <inheritdoc cref="WrittenTime.Abbreviation"/>
    public string? Abbreviation { get; init; }

    public HourMark Mark { get; init; }

    /// <inheritdoc cref="WrittenTime.Length"/>
    public TimeSpan? Length { get; init; }

    /// <summary>The time of day as it is written, which may be 24 hours or more.</summary>
    public TimeSpan SinceMidnight => Clock - Date;

    public ClockTime MovedBy(TimeSpan days) => this with { Clock = Clock + days, Date = Date + days };
}

/// <summary>Reads the times of a table's rows as the clock showed them.</summary>
/// <param name="table">The table.</param>
/// <param name="name">The column with the times, if the user named it.</param>
internal sealed class TableTimes(RawTable table, string? name)
{
    public TimeLayout Layout { get; } = TimeLayout.Find(table, name);

    public IReadOnlyList<RawColumn> Columns => Layout.Columns;

    public string Text(int row) => string.Join(' ', Columns.Select(column => column.Text(row))).Trim();

    public bool HasTime(int row) =>
        Columns switch
        {
            [] => true,
            [TimeColumn column, ..] => column.Values[row] is not null,
            _ => Columns[0].Text(row).Length > 0,
        };

    /// <summary>The clock time and stated offset of each of the rows.</summary>
    public ClockTime[] Read(IReadOnlyList<int> rows, bool? dayFirst)
    {
        var written = rows.Select(row => Layout.Read(row) ?? throw NotATime(row)).ToArray();
        var isDayFirst = dayFirst ?? SettleDayFirst(rows, written);
        var times = new ClockTime[written.Length];
        for (var at = 0; at < written.Length; at++)
        {
            var time = written[at];
            var clock = time.Resolve(isDayFirst) ?? throw NotATime(rows[at]);
            times[at] = new(clock, time.Offset)
            {
                Date = clock - (time.Clock ?? TimeSpan.Zero),
                Abbreviation = time.Abbreviation,
                Mark = time.Mark,
                Length = time.Length,
            };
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

        var header = Names.Key(Columns[0].Name);
        if (header.Contains("ddmmyy", StringComparison.Ordinal))
            return true;
        if (header.Contains("mmddyy", StringComparison.Ordinal))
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
