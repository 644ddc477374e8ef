using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Reads the times of a table's rows as the clock showed them.</summary>
/// <param name="table">The table.</param>
/// <param name="options">The user's settings.</param>
internal sealed class TableTimes(RawTable table, ReadOptions options)
{
    private static readonly Regex FourDigits = new("(?<![0-9])[0-9]{4}(?![0-9])");

    public TimeLayout Layout { get; } = new TimeSearch(table, options).Find();

    public IReadOnlyList<RawColumn> Columns => Layout.Columns;

    public string Text(int row) => string.Join(' ', Columns.Select(column => column.Text(row))).Trim();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasTime(int row) => Columns.Count == 0 || !Columns[0].IsEmpty(row);

    /// <summary>The columns that are neither values nor keys.</summary>
    public IEnumerable<RawColumn> AllColumns => Columns.Concat(Layout.Unused);

    /// <summary>The clock time and stated offset of each of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClockTime[] Read(int[] rows, bool? dayFirst)
    {
        var times = new ClockTime[rows.Length];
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

    private Refusal NotATime(int row)
    {
        var finding = $"{table.Place(row)}: '{Text(row)}' is not a time.";
        var hasOddYear = Layout.Read(row) is null && TextCells.IsDate(FourDigits.Replace(Text(row), "2000", count: 1));
        if (hasOddYear)
            return new(finding, "Mend its year, which is mistyped, or delete the row.", []);

        var isFirst = row == 0 || Layout.Read(0) is null;
        var hasNumber =
            Text(row).Any(char.IsDigit) || table.Columns.Any(column => column.Number(row) is not (null or double.NaN));
        if (!isFirst && !hasNumber)
        {
            var advice = "If another table starts there, save each as a file of its own. If not, delete the row.";
            return new(finding, advice, []);
        }

        var remedies = isFirst ? new TimeSearch(table, options).Remedies() : [];
        if (options.DayFirst is { } order)
        {
            remedies = remedies.Prepend(
                new($"Set DayFirst = {(order ? "false" : "true")}.", given => given with { DayFirst = !order })
            );
        }

        return new(finding, "Write it as 2024-01-31 13:00, or delete the row.", remedies);
    }
}
