using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>How the rows of a day are numbered. The clock time of a row is its number times the length.</summary>
/// <param name="Column">The numbers.</param>
/// <param name="Length">How long a period is.</param>
/// <param name="OfPeriods">
/// Whether they are called periods, which are counted through, and not hours of the clock.
/// </param>
/// <param name="IsInDoubt">Whether nothing shows if they are counted from 0 or from 1.</param>
internal sealed record DayNumbering(RawColumn Column, TimeSpan Length, bool OfPeriods, bool IsInDoubt);

/// <summary>Reads times that are a date and the number of an hour or period.</summary>
internal static class NumberedTimes
{
    private const int SampleRows = 200;
    private const int HoursInDay = 24;

    private static readonly int[] PeriodsInDay = [24, 48, 96, 288];

    private static readonly Regex HourName = new(
        "^(?:delivery|opr|trade|trading|market|local)?"
            + "(?:hours?|hr|hh|he|hb|hora|ora|heures?|stunde|uur|godzina|godz|hodina)"
            + "(?:ending|end|beginning|begin|start|starting|ofday|number|no)?(?:utc|gmt|[ecmp][sp]t|cet)?$"
    );

    private static readonly Regex HalfHourName = new(
        "^(?:(?:settlement|sett|trading)period|halfhour|sp)(?:id|no|number)?$"
    );
    private static readonly Regex PeriodName = new(
        "^(?:delivery|trading|dispatch)?(?:period[eo]?|interval|quarter|ptu|isp)(?:id|no|number)?$"
    );

    // 7, H07, 2B, or the range 06-07
    private static readonly Regex Cell = new(
        @"^(?:HE? ?)?(?<number>[0-9]{1,4})(?:[.,]0+)? ?(?<mark>[ABX*]|DST)?(?<range>\s*[-–]\s*[0-9]{1,2})?$",
        Patterns.AnyCase
    );

    /// <summary>Whether a column holds numbers that are too small to be times by themselves.</summary>
    public static bool CountsPeriods(RawTable table, RawColumn column) =>
        Sample(table).All(row => NumberIn(column, row) <= PeriodsInDay[^1] + 12);

    /// <summary>The dates with their numbers, if the rows are dates alone and have such a column.</summary>
    public static TimeLayout AddTo(TimeLayout dates, RawTable table, RawColumn? chosen)
    {
        var sample = Sample(table).Select(dates.Read).OfType<WrittenTime>().ToList();
        var areDates = sample.TrueForAll(time => (time.Clock ?? TimeSpan.Zero) == TimeSpan.Zero);
        if (!areDates || dates.Stamp is not null)
            return dates;

        var hours = Named(table, HourName);
        var periods = chosen ?? Named(table, HalfHourName) ?? Named(table, PeriodName);
        if (hours is not null && (chosen is null || chosen == hours))
            return InHours(dates, table, hours, parts: periods == hours ? null : periods);

        var datesRepeat = sample.Distinct().Count() < sample.Count;
        return periods is not null && (datesRepeat || chosen is not null) ? InPeriods(dates, table, periods) : dates;
    }

    /// <summary>Whether the stamp of each day's hour or period 1 lies at the end of such a period.</summary>
    public static bool FirstPeriodEnds(TimeLayout stamps, RawTable table)
    {
        var counter = Named(table, HalfHourName) ?? Named(table, PeriodName) ?? Named(table, HourName);
        if (counter is null || stamps.Columns.Contains(counter))
            return false;

        var numbers = Numbers(table, counter);
        if (numbers.Contains(0) || PeriodsOf(numbers) is not { } inDay || numbers.Max() < inDay)
            return false;

        // A trading day may start at any whole hour.
        var length = TimeSpan.FromDays(1) / inDay;
        bool IsEnd(TimeSpan clock) => clock == length || clock.Minutes == length.TotalMinutes;
        var firsts = Enumerable.Range(0, table.Rows).Where(row => NumberIn(counter, row) == 1);
        return firsts.Select(stamps.Read).FirstOrDefault()?.Clock is { } first && IsEnd(first);
    }

    /// <summary>Whether a column runs through the numbers of a day's hours or periods, whatever its name.</summary>
    public static bool LooksLikePeriods(RawTable table, RawColumn column) =>
        CountsPeriods(table, column) && PeriodsOf(Numbers(table, column)) is not null;

    private static IEnumerable<int> Sample(RawTable table) => Enumerable.Range(0, Math.Min(table.Rows, SampleRows));

    private static RawColumn? Named(RawTable table, Regex name) =>
        table.Columns.FirstOrDefault(column => name.IsMatch(Names.Key(column.Name)) && NumberIn(column, 0) is not null);

    private static int? NumberIn(RawColumn column, int row) =>
        Cell.Match(column.Text(row)) is { Success: true } match
            ? int.Parse(match.Groups["number"].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    private static HashSet<int> Numbers(RawTable table, RawColumn column) =>
        [.. Enumerable.Range(0, table.Rows).Select(row => NumberIn(column, row)).OfType<int>()];

    // A day has an hour more or less when the clocks change.
    private static int? PeriodsOf(HashSet<int> numbers) => PeriodsOf(numbers.Count);

    /// <summary>The periods of a usual day, if so many are about as many.</summary>
    public static int? PeriodsOf(int count) =>
        PeriodsInDay.Cast<int?>().FirstOrDefault(periods => Math.Abs(count - periods!.Value) <= periods / HoursInDay);

    private static TimeLayout InHours(TimeLayout dates, RawTable table, RawColumn hours, RawColumn? parts)
    {
        var numbers = Numbers(table, hours);
        TimeSpan? Spelled(int row) => NumberIn(hours, row) is { } digits ? new(digits / 100, digits % 100, 0) : null;

        // 1330 for 13:30
        var spellClocks = numbers.Max() >= 100 && numbers.All(number => number % 100 < 60 && number <= 2400);
        if (spellClocks)
            return WithClocks(dates, hours, Spelled);
        if (numbers.Max() > HoursInDay + 1 && PeriodsOf(numbers) is not null)
            return InPeriods(dates, table, hours);

        var isRange = Cell.Match(hours.Text(0)).Groups["range"].Success;
        var fromZero =
            numbers.Contains(0) || isRange || (TimeNames.SaysStart(hours.Name) && numbers.Max() < HoursInDay);
        var fromOne = !fromZero && (numbers.Max() >= HoursInDay || TimeNames.SaysEnd(hours.Name));
        if (
            parts is not null
            && Numbers(table, parts) is { Count: 2 or 4 or 12 } inHour
            && inHour.Max() == inHour.Count
        )
        {
            int? Number(int row) => (NumberIn(hours, row) - (fromZero ? 0 : 1)) * inHour.Count + NumberIn(parts, row);
            var quarters = Numbered(
                dates,
                new(hours, TimeAxis.Hour / inHour.Count, OfPeriods: false, IsInDoubt: false),
                Number
            );
            return quarters with { Columns = [.. quarters.Columns, parts], Stamp = Stamp.End };
        }

        if ((table.Find("minute") ?? table.Find("min")) is { } minutes && !fromOne)
        {
            TimeSpan? Clock(int row) =>
                NumberIn(hours, row) * TimeAxis.Hour + NumberIn(minutes, row) * TimeSpan.FromMinutes(1);
            var layout = WithClocks(dates, hours, Clock);
            return layout with { Columns = [.. layout.Columns, minutes] };
        }

        // Beside columns for the year, month and day, an hour is that of the clock.
        var isInDoubt = !fromZero && !fromOne && dates.Columns.Count == 1;
        var numbering = new DayNumbering(hours, TimeAxis.Hour, OfPeriods: false, isInDoubt);
        return Numbered(dates, numbering, row => NumberIn(hours, row)) with { Stamp = fromOne ? Stamp.End : null };
    }

    private static TimeLayout InPeriods(TimeLayout dates, RawTable table, RawColumn periods)
    {
        var numbers = Numbers(table, periods);
        var isHalfHourly = HalfHourName.IsMatch(Names.Key(periods.Name)) && numbers.Max() <= 50;
        var inDay = (isHalfHourly && !HasWholeDaysOfHours(dates, table, numbers) ? 48 : PeriodsOf(numbers))
            ?? throw new WorkbenchException(
                $"{table.Path}: '{periods.Name}' holds {numbers.Count} different numbers, which does not show how "
                    + "long a period is. The file needs a whole day of 24, 48, 96 or 288 periods."
            );
        var numbering = new DayNumbering(periods, TimeSpan.FromDays(1) / inDay, OfPeriods: true, IsInDoubt: false);
        var stamp = numbers.Contains(0) ? Stamp.Start : Stamp.End;
        return Numbered(dates, numbering, row => NumberIn(periods, row)) with { Stamp = stamp };
    }

    // Some markets settle by the hour.
    private static bool HasWholeDaysOfHours(TimeLayout dates, RawTable table, HashSet<int> numbers) =>
        PeriodsOf(numbers) == HoursInDay && Enumerable.Range(0, table.Rows).Select(dates.Read).Distinct().Skip(1).Any();

    private static TimeLayout Numbered(TimeLayout dates, DayNumbering numbering, Func<int, int?> number)
    {
        var longestDay = (HoursInDay + 1) * TimeAxis.Hour;
        TimeSpan? Clock(int row) => number(row) * numbering.Length is { } clock && clock <= longestDay ? clock : null;
        return WithClocks(dates, numbering.Column, Clock) with { Numbering = numbering };
    }

    private static TimeLayout WithClocks(TimeLayout dates, RawColumn column, Func<int, TimeSpan?> clockAt)
    {
        WrittenTime? Read(int row)
        {
            if (dates.Read(row) is not { } date || clockAt(row) is not { } clock)
                return null;
            var mark = Cell.Match(column.Text(row)).Groups["mark"].Value;
            return date with { Clock = clock, Mark = TimeSpelling.MarkNamed(mark) };
        }

        return new([.. dates.Columns, column], Read);
    }
}
