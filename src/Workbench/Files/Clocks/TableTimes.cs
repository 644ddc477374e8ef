namespace Workbench;

/// <summary>Reads the times of a table's rows as the clock showed them.</summary>
/// <param name="table">The table.</param>
/// <param name="name">The column with the times, if the user named it.</param>
internal sealed class TableTimes(RawTable table, string? name)
{
    public TimeLayout Layout { get; } = TimeLayout.Find(table, name);

    public IReadOnlyList<RawColumn> Columns => Layout.Columns;

    public string Text(int row) => string.Join(' ', Columns.Select(column => column.Text(row))).Trim();

    public bool HasTime(int row) => Columns.Count == 0 || !Columns[0].IsEmpty(row);

    /// <summary>The clock time and stated offset of each of the rows.</summary>
    public ClockTime[] Read(IReadOnlyList<int> rows, bool? dayFirst)
    {
        var times = new ClockTime[rows.Count];
        for (var at = 0; at < times.Length; at++)
        {
            var time = Written(rows[at]);
            if (time.MaySwap)
                dayFirst ??= SettleDayFirst(rows);

            var clock = time.Resolve(dayFirst ?? true) ?? throw NotATime(rows[at]);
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

    private WrittenTime Written(int row) => Layout.Read(row) ?? throw NotATime(row);

    private bool SettleDayFirst(IReadOnlyList<int> rows)
    {
        int? firstInDoubt = null;
        foreach (var candidate in rows)
        {
            var time = Written(candidate);
            if (!time.MaySwap || time.Day == time.Month)
                continue;
            if (time.Day > 12 || time.Month > 12)
                return time.Day > 12;
            firstInDoubt ??= candidate;
        }

        if (firstInDoubt is not { } row)
            return true;

        var header = Names.Key(Columns[0].Name);
        if (header.Contains("ddmmyy", StringComparison.Ordinal))
            return true;
        if (header.Contains("mmddyy", StringComparison.Ordinal))
            return false;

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
