using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Finds the times of a table's rows, in one column or spread over several, and reads them as the clock showed them.</summary>
internal sealed class TableTimes
{
    private static readonly Regex TimeName = new(
        "time|date|datum|stamp|^hour$|^year$|fecha|zeit",
        RegexOptions.IgnoreCase
    );
    private static readonly Regex UtcName = new(
        @"(?<![a-z])(?:utc|gmt)(?![a-z])(?: ?[+-][0-9]{1,2}(?::?[0-9]{2})?)?",
        RegexOptions.IgnoreCase
    );
    private static readonly string[][] PartNames =
    [
        ["year", "yr"],
        ["month", "mo"],
        ["day", "dy"],
        ["hour", "hr"],
        ["minute", "min"],
    ];

    private readonly RawTable _table;
    private readonly Func<int, WrittenTime?> _read;

    public TableTimes(RawTable table, string? name)
    {
        _table = table;
        var parts = PartNames
            .Select(names => names.Select(table.Find).FirstOrDefault(column => column is not null))
            .ToArray();
        var main = name is not null
            ? table.Column(name)
            : table.Columns.Where(HoldsTimes).OrderBy(column => UtcName.IsMatch(column.Name) ? 0 : 1).FirstOrDefault();
        if (main is null && parts[0] is not null && parts[1] is not null)
        {
            Columns = [.. parts.OfType<RawColumn>()];
            _read = row =>
                FromParts([
                    .. parts.Select(part =>
                        part is null ? null
                        : part.Number(row) is { } number && double.IsInteger(number) ? (int?)number
                        : -1
                    ),
                ]);
            return;
        }

        if (main is null && parts[0] is { } years && table.Find("doy") is { } days)
        {
            Columns = [years, days];
            _read = row =>
                (years.Number(row), days.Number(row)) is (>= 1000 and <= 2999, >= 1 and <= 366) and var (year, day)
                    ? WrittenTime.Of(new DateTime((int)year, 1, 1).AddDays((int)day - 1))
                    : null;
            return;
        }

        main ??= table.Columns.FirstOrDefault(column => TimeName.IsMatch(column.Name))
            ?? throw new WorkbenchException(
                $"{table.Path} has no column of times. Its columns are: {Names.List(table.Columns.Select(column => $"'{column.Name}'"))}. "
                    + "Write times as 2024-01-31 13:00, or set TimeColumn or TimeFile."
            );
        var clock = main.Time(0) is { Clock: null }
            ? table.Columns.FirstOrDefault(column => WrittenTime.ParseClock(column.Text(0)) is not null)
            : null;
        Columns = clock is null ? [main] : [main, clock];
        // Seconds since 1970 and 2024013113 both have ten digits, so the column as a whole decides which it holds.
        var counts =
            main.Text(0) is { Length: 10 or 13 } first
            && first.All(char.IsAsciiDigit)
            && 2
                * Enumerable
                    .Range(0, table.Rows)
                    .Count(row => main.Time(row) is { Year: >= 1800 } time && time.Resolve(true) is not null)
                <= table.Rows;
        _read =
            counts ? row => FromNumber(main.Text(row))
            : clock is null ? row => main.Time(row) ?? FromNumber(main.Text(row))
            : row =>
                main.Time(row) is { } date && WrittenTime.ParseClock(clock.Text(row)) is { } time
                    ? date with
                    {
                        Clock = time,
                    }
                    : null;
    }

    public IReadOnlyList<RawColumn> Columns { get; }

    /// <summary>The zone that the columns' names state. A bare "CET" states none: it is used both with and without summer time.</summary>
    public string? Zone =>
        Columns
            .Select(column =>
                UtcName.Match(column.Name) is { Success: true } utc ? utc.Value
                : Names.Key(column.Name).Contains("cetcest", StringComparison.Ordinal) ? "Europe/Brussels"
                : null
            )
            .FirstOrDefault(zone => zone is not null);

    public string Text(int row) => string.Join(' ', Columns.Select(column => column.Text(row))).Trim();

    /// <summary>The clock time and stated offset of each of the rows.</summary>
    public (DateTime Clock, TimeSpan? Offset)[] Read(IReadOnlyList<int> rows, bool? dayFirst)
    {
        WorkbenchException Refuse(int at) =>
            new(
                $"{_table.Place(rows[at])}: '{Text(rows[at])}' is not a time. Write it as 2024-01-31 13:00, or set TimeColumn, DayFirst or HeaderLine."
            );
        var times = rows.Select((row, at) => _read(row) ?? throw Refuse(at)).ToArray();
        if (
            dayFirst is null
            && Array.FindIndex(times, time => time.MaySwap && time.Day != time.Month) is >= 0 and var doubt
        )
        {
            dayFirst =
                times.Any(time => time.MaySwap && time.Day > 12) ? true
                : times.Any(time => time.MaySwap && time.Month > 12) ? false
                : throw new WorkbenchException(
                    $"{_table.Place(rows[doubt])}: '{Text(rows[doubt])}' may have the day or the month first, and no other date settles it. Set DayFirst = true or false."
                );
        }

        return [.. times.Select((time, at) => (time.Resolve(dayFirst ?? true) ?? throw Refuse(at), time.Offset))];
    }

    private bool HoldsTimes(RawColumn column) =>
        column is TimeColumn
        || Enumerable
            .Range(0, Math.Min(_table.Rows, 5))
            .Any(row =>
                column.Text(row) is var text && WrittenNumber.Parse(text, false) is null && column.Time(row) is not null
            );

    private static WrittenTime? FromParts(int?[] parts) =>
        parts[3] is < 0 or > 24 || parts[4] is < 0 or > 59
            ? null
            : new(
                parts[0]!.Value,
                parts[1]!.Value,
                parts[2] ?? 1,
                false,
                new TimeSpan(parts[3] ?? 0, parts[4] ?? 0, 0),
                null
            );

    // A year, a spreadsheet's day number, or seconds or milliseconds since 1970.
    private static WrittenTime? FromNumber(string text) =>
        (WrittenNumber.Parse(text, false) ?? WrittenNumber.Parse(text, true)) switch
        {
            >= 1800 and <= 2200 and var year when double.IsInteger(year) => new((int)year, 1, 1, false, null, null),
            >= 10_000 and < 80_000 and var days => WrittenTime.Of(
                new DateTime(1899, 12, 30).AddMinutes(Math.Round(days * 1440))
            ),
            >= 1e8 and < 5e9 and var seconds => WrittenTime.Of(DateTime.UnixEpoch.AddSeconds(seconds)),
            >= 1e11 and < 5e12 and var milliseconds => WrittenTime.Of(DateTime.UnixEpoch.AddMilliseconds(milliseconds)),
            _ => null,
        };
}
