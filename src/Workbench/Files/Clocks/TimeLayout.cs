using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>How a table writes its times: in one column, or spread over several.</summary>
/// <param name="Columns">The columns that make up a time.</param>
/// <param name="Read">Gives the time of a row, or null if its cells are none.</param>
internal sealed record TimeLayout(IReadOnlyList<RawColumn> Columns, Func<int, WrittenTime?> Read)
{
    private const int SampleRows = 5;

    private static readonly Regex PackedClockName = new(
        "(?<![a-z])(?:hhmm|hrmn|hour[ _]?minute)(?![a-z])",
        Patterns.AnyCase
    );

    /// <summary>What the columns' names say of the zone.</summary>
    public ZoneWords? ZoneWords =>
        Columns.Select(column => ZoneWords.In(column.Name)).OfType<ZoneWords>().MinBy(words => words.Zone is null);

    /// <summary>The zone that the columns' names state.</summary>
    public string? Zone => ZoneWords?.Zone;

    /// <summary>The columns' names, for messages and for what their words say.</summary>
    public string Name => string.Join(' ', Columns.Select(column => column.Name)).Trim();

    /// <summary>What the stamps stand for, if the header or the way of writing them states it.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>How the rows of a day are numbered, if they are.</summary>
    public DayNumbering? Numbering { get; init; }

    /// <summary>Further columns about the times, which hold neither values nor keys.</summary>
    public IReadOnlyList<RawColumn> Unused { get; init; } = [];

    /// <summary>What became of the table's other times.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>What the user should know without asking.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>Times in one column, or dates in it and times of day in another.</summary>
    public static TimeLayout InColumn(RawTable table, RawColumn main)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        WrittenTime? Time(int row) => main.Time(row) ?? CountedTimes.Parse(main.Text(row));
        WrittenTime? Count(int row) => CountedTimes.Parse(main.Text(row));

        var layout = CountedTimes.AreFrom1970(table, main) ? new([main], Count) : new TimeLayout([main], Time);
        return layout.WithClocksOf(table) with { Notices = CountedTimes.Notices(table, main) };
    }

    /// <summary>If these are dates alone, with the times of day from a column of their own.</summary>
    public TimeLayout WithClocksOf(RawTable table)
    {
        var clocks = table.Columns.Where(column => TimeSpelling.IsClock(column.Text(0)) || HoldsPackedClocks(column));
        var clock = clocks
            .OrderBy(column => TimeNames.IsBookkeeping(column.Name))
            .ThenBy(column => TimeNames.SaysEnd(column.Name))
            .FirstOrDefault();
        return clock is not null && AreDates(table) ? WithClocksIn(clock) : this;
    }

    /// <summary>The same dates, with the times of day in a column.</summary>
    public TimeLayout WithClocksIn(RawColumn clock)
    {
        var arePacked = HoldsPackedClocks(clock);
        string ClockAt(int row) => arePacked ? clock.Text(row).PadLeft(4, '0').Insert(2, ":") : clock.Text(row);

        return new([.. Columns, clock], row =>
            Read(row) is { } date ? TimeSpelling.WithClock(date, ClockAt(row)) : null
        );
    }

    /// <summary>A date in binary form, or as a spreadsheet's number, has a midnight that was never written.</summary>
    public bool AreDates(RawTable table) =>
        Read(0) is { Clock: null }
        || Enumerable.Range(0, Math.Min(table.Rows, SampleRows)).All(row => Read(row)?.Clock == TimeSpan.Zero);

    // As 30 and 1345, for 00:30 and 13:45.
    private static bool HoldsPackedClocks(RawColumn column) =>
        PackedClockName.IsMatch(column.Name)
        && column.Text(0) is { Length: > 0 and <= 4 } first
        && first.All(char.IsAsciiDigit);
}
