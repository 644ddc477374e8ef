namespace Workbench;

/// <summary>How a table writes its times: in one column, or spread over several.</summary>
/// <param name="Columns">The columns that make up a time.</param>
/// <param name="Read">Gives the time of a row, or null if its cells are none.</param>
internal sealed record TimeLayout(IReadOnlyList<RawColumn> Columns, Func<int, WrittenTime?> Read)
{
    private const int SampleRows = 5;
    private const int MinutesPerDay = 1440;
    private const int InvalidPart = -1;

    private static readonly DateTime SpreadsheetEpoch = new(1899, 12, 30);

    /// <summary>The zone that the columns' names state.</summary>
    public string? Zone =>
        Columns.Select(column => TimeNames.Zone(column.Name)).FirstOrDefault(zone => zone is not null);

    /// <summary>What the stamps stand for, if the header or the way of writing them states it.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>How the rows of a day are numbered, if they are.</summary>
    public DayNumbering? Numbering { get; init; }

    /// <summary>Starts from the named column, or else looks for the times.</summary>
    public static TimeLayout Find(RawTable table, string? name)
    {
        Require.That(table.Rows > 0, $"{table.Path} has no rows.");
        if (table.Dialect.Times is { } providers)
            return providers(table);

        var named = name is null ? null : table.Column(name);
        var counter = named is not null && NumberedTimes.CountsPeriods(table, named) ? named : null;
        var main = named is not null && counter is null ? named : ColumnByContent(table);
        var layout = main is null
            ? InSeveralColumns(table) ?? InColumn(table, ColumnByName(table))
            : InColumn(table, main);
        layout = NumberedTimes.AddTo(layout, table, counter);
        if (layout.Stamp is null && layout.Columns.Any(column => TimeNames.SaysEnd(column.Name)))
            layout = layout with { Stamp = Workbench.Stamp.End };
        return SideColumns.AddTo(layout, table);
    }

    /// <summary>Times in one column, or dates in it and times of day in another.</summary>
    public static TimeLayout InColumn(RawTable table, RawColumn main)
    {
        WrittenTime? Time(int row) => main.Time(row) ?? FromNumber(main.Text(row));

        // A date in binary form, or as a spreadsheet's number, has a midnight that was never written.
        var sample = Enumerable.Range(0, Math.Min(table.Rows, SampleRows));
        var holdsBareDates = main.Time(0) is { Clock: null } || sample.All(row => Time(row)?.Clock == TimeSpan.Zero);
        var clocks = holdsBareDates ? table.Columns.Where(column => TimeSpelling.IsClock(column.Text(0))) : [];
        var clock = clocks.OrderBy(column => TimeNames.SaysEnd(column.Name)).FirstOrDefault();
        RawColumn[] columns = clock is null ? [main] : [main, clock];

        if (CountsFrom1970(table, main))
            return new(columns, row => FromNumber(main.Text(row)));
        if (clock is null)
            return new(columns, Time);
        return new(columns, row => Time(row) is { } date ? TimeSpelling.WithClock(date, clock.Text(row)) : null);
    }

    private static TimeLayout? InSeveralColumns(RawTable table)
    {
        var year = table.Find("year") ?? table.Find("yr");
        var month = table.Find("month") ?? table.Find("mo");
        var day = table.Find("day") ?? table.Find("dy");
        var hour = table.Find("hour") ?? table.Find("hr");
        var minute = table.Find("minute") ?? table.Find("min");
        if (year is null)
            return null;
        if (month is null)
            return table.Find("doy") is { } dayOfYear ? InYearAndDay(year, dayOfYear) : null;

        // Hours alone may be counted from 0 or from 1, which is found out as for a column of dates.
        return InParts(year, month, day, minute is null ? null : hour, minute);
    }

    private static RawColumn? ColumnByContent(RawTable table)
    {
        var candidates = table.Columns.Where(column => HoldsTimes(table, column)).ToList();
        var best = candidates
            .OrderBy(column => TimeNames.IsBookkeeping(column.Name))
            .ThenByDescending(column => TimeNames.IsInUtc(column.Name))
            .ThenBy(column => TimeNames.SaysEnd(column.Name));
        return best.FirstOrDefault();
    }

    private static bool HoldsTimes(RawTable table, RawColumn column)
    {
        bool IsTimeAndNoNumber(int row) =>
            WrittenNumber.Parse(column.Text(row), decimalComma: false) is null && column.Time(row) is not null;

        var sample = Enumerable.Range(0, Math.Min(table.Rows, SampleRows));
        return column is TimeColumn || sample.Any(IsTimeAndNoNumber);
    }

    private static RawColumn ColumnByName(RawTable table) =>
        table
            .Columns.Where(column => TimeNames.IsOfTimes(column.Name))
            .MinBy(column => NumberedTimes.CountsPeriods(table, column))
        ?? throw new WorkbenchException(
            $"{table.Path} has no column of times. Its columns are: {table.ListColumns()}. "
                + "Write times as 2024-01-31 13:00, or set TimeColumn, HeaderLine or TimeFile."
        );

    // Seconds since 1970 and 2024013113 both have ten digits, so the column as a whole decides which it holds.
    private static bool CountsFrom1970(RawTable table, RawColumn column)
    {
        var first = column.Text(0);
        if (first.Length is not (10 or 13) || !first.All(char.IsAsciiDigit))
            return false;

        bool IsDate(int row) => column.Time(row) is { Year: >= 1800 } time && time.Resolve(dayFirst: true) is not null;

        var dates = Enumerable.Range(0, table.Rows).Count(IsDate);
        return 2 * dates <= table.Rows;
    }

    private static TimeLayout InParts(
        RawColumn years,
        RawColumn months,
        RawColumn? days,
        RawColumn? hours,
        RawColumn? minutes
    )
    {
        WrittenTime? Read(int row)
        {
            var year = Part(years, row);
            var month = Part(months, row);
            var day = days is null ? 1 : Part(days, row);
            var hour = hours is null ? 0 : Part(hours, row);
            var minute = minutes is null ? 0 : Part(minutes, row);
            if (hour is < 0 or > 24 || minute is < 0 or > 59)
                return null;
            return new(year, month, day, MaySwap: false, new TimeSpan(hour, minute, 0), Offset: null);
        }

        RawColumn?[] parts = [years, months, days, hours, minutes];
        return new([.. parts.OfType<RawColumn>()], Read);
    }

    private static int Part(RawColumn column, int row) =>
        column.Number(row) is { } number && double.IsInteger(number) ? (int)number : InvalidPart;

    private static TimeLayout InYearAndDay(RawColumn years, RawColumn daysOfYear)
    {
        WrittenTime? Read(int row)
        {
            var year = years.Number(row);
            var day = daysOfYear.Number(row);
            if (year is not (>= 1000 and <= 2999) || day is not (>= 1 and <= 366))
                return null;

            var newYear = new DateTime((int)year, 1, 1);
            return WrittenTime.Of(newYear.AddDays((int)day - 1));
        }

        return new([years, daysOfYear], Read);
    }

    // A year, a spreadsheet's day number, or seconds or milliseconds since 1970.
    private static WrittenTime? FromNumber(string text)
    {
        if (WrittenNumber.ParseWithEitherMark(text) is not { } number)
            return null;

        return number switch
        {
            >= 1800 and <= 2200 when double.IsInteger(number) => WrittenTime.OfYear((int)number),
            >= 10_000 and < 80_000 => WrittenTime.Of(SpreadsheetEpoch.AddMinutes(Math.Round(number * MinutesPerDay))),
            >= 1e8 and < 5e9 => WrittenTime.Of(DateTime.UnixEpoch.AddSeconds(number)),
            >= 1e11 and < 5e12 => WrittenTime.Of(DateTime.UnixEpoch.AddMilliseconds(number)),
            _ => null,
        };
    }
}
