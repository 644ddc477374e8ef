namespace Workbench;

/// <summary>Times whose year, month, day and so on each have a column.</summary>
internal static class TimeParts
{
    private const int InvalidPart = -1;
    private const int FewestHoursOfYear = 26;

    private static readonly string[] Years =
    [
        "year",
        "yr",
        "yyyy",
        "jahr",
        "año",
        "ano",
        "anno",
        "année",
        "annee",
        "jaar",
    ];
    private static readonly string[] Months = ["month", "mo", "mm", "monat", "mes", "mês", "mese", "mois", "maand"];
    private static readonly string[] Days = ["day", "dy", "dd", "tag", "día", "dia", "giorno", "jour", "dag"];
    private static readonly string[] DaysOfYear = ["doy", "dayofyear", "julianday"];
    private static readonly string[] Hours = ["hour", "hr", "hh", "stunde", "hora", "ora", "heure", "uur"];
    private static readonly string[] Minutes = ["minute", "min", "mn", "minuto", "minuut"];
    private static readonly string[] HoursOfYear = ["hourofyear", "hoy", .. Hours];

    /// <summary>Null unless the table has a year, and a month or a day of the year.</summary>
    public static TimeLayout? WithYears(RawTable table) =>
        Named(table, Years) is { } years ? Find(table, years, row => Part(years, row)) : null;

    /// <summary>Null unless the table has days with no year, or hours that are counted through one.</summary>
    /// <param name="table">The table.</param>
    /// <param name="year">Gives the year, and is asked only if the table needs one.</param>
    public static TimeLayout? WithoutYears(RawTable table, Func<int> year)
    {
        var hasDays = Named(table, Days) is not null || Named(table, DaysOfYear) is not null;
        return (hasDays ? Find(table, years: null, _ => year()) : null) ?? InHoursOfYear(table, year);
    }

    private static TimeLayout? Find(RawTable table, RawColumn? years, Func<int, int> yearAt)
    {
        var (months, days) = (Named(table, Months), Named(table, Days));
        var daysOfYear = months is null ? Named(table, DaysOfYear) : null;
        if (months is null && daysOfYear is null)
            return null;

        // Hours alone may be counted from 0 or from 1, which is found out as for a column of dates.
        var hours = Named(table, Minutes) is null ? null : Named(table, Hours);
        var minutes = hours is null ? null : Named(table, Minutes);

        WrittenTime? Read(int row)
        {
            var date = daysOfYear is null ? DateAt(row) : OnDayOfYear(yearAt(row), Part(daysOfYear, row));
            var hour = hours is null ? 0 : Part(hours, row);
            var minute = minutes is null ? 0 : Part(minutes, row);
            var isClock = hour is >= 0 and <= 24 && minute is >= 0 and <= 59;
            return isClock && date is { } known ? known with { Clock = new(hour, minute, 0) } : null;
        }

        WrittenTime DateAt(int row)
        {
            var month = Part(months!, row) is > 0 and var number ? number : TimeSpelling.MonthNamed(months!.Text(row));
            return new(
                yearAt(row),
                month,
                days is null ? 1 : Part(days, row),
                MaySwap: false,
                Clock: null,
                Offset: null
            );
        }

        RawColumn?[] parts = [years, months, daysOfYear ?? days, hours, minutes];
        return new TimeLayout([.. parts.OfType<RawColumn>()], Read).WithClocksOf(table);
    }

    private static TimeLayout? InHoursOfYear(RawTable table, Func<int> year)
    {
        if (Named(table, HoursOfYear) is not { } hours || table.Rows < FewestHoursOfYear)
            return null;

        var first = Part(hours, 0);
        if (first is not (0 or 1) || Enumerable.Range(0, table.Rows).Any(row => Part(hours, row) != first + row))
            return null;

        var newYear = new DateTime(year(), 1, 1);
        return new([hours], row => WrittenTime.Of(newYear.AddHours(row))) { Stamp = Stamp.Start };
    }

    private static RawColumn? Named(RawTable table, string[] names) =>
        names
            .Select(name => table.Columns.FirstOrDefault(column => KeysOf(column).Contains(name)))
            .FirstOrDefault(column => column is not null);

    // A zone may follow, as in "Hour (UTC)", and a short name may be spelled out, as in "YY [yr]".
    private static IEnumerable<string> KeysOf(RawColumn column)
    {
        var parts = column.Name.Split(['(', '['], StringSplitOptions.TrimEntries);
        return parts.Take(parts[0] is "YY" or "MM" or "mm" ? 2 : 1).Select(Names.Key);
    }

    private static WrittenTime? OnDayOfYear(int year, int day) =>
        year is >= 1000 and <= 2999 && day is >= 1 and <= 366
            ? WrittenTime.Of(new DateTime(year, 1, 1).AddDays(day - 1))
            : null;

    private static int Part(RawColumn column, int row) =>
        column.Number(row) is { } number && double.IsInteger(number) ? (int)number : InvalidPart;
}
