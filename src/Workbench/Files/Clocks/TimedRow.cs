namespace Workbench;

/// <summary>A row of a table at its time.</summary>
internal readonly record struct TimedRow
{
    private readonly DateTime _time;
    private readonly PackedSpan _length;

    public TimedRow(int index, DateTime? time)
    {
        Index = index;
        _time = time ?? default;
    }

    /// <summary>The row in the table.</summary>
    public int Index { get; }

    /// <summary>Its stamp in UTC, or null if it has none.</summary>
    public DateTime? Time => _time == default ? null : _time;

    /// <summary>How long its interval is on the clock, if the row says.</summary>
    public TimeSpan? Length
    {
        get => _length.Value;
        init => _length = new(value);
    }
}

/// <summary>The rows of a table at their times, and what was found out about those on the way.</summary>
internal sealed class TimedRows
{
    public List<TimedRow> Rows { get; } = [];

    /// <summary>The indices of the rows whose value is shared between the two hours of the autumn change.</summary>
    public HashSet<int> Halved { get; } = [];

    /// <summary>What the stamps stand for, if the options, the provider or the table say.</summary>
    public Stamp? Stamp { get; set; }

    /// <summary>
    /// Whether a row is named after the interval that it ends, as "hour ending 14" and "period 3" are.
    /// </summary>
    public bool NamesIntervals { get; set; }

    /// <summary>The zone in which stamps without an offset were read.</summary>
    public string? Zone { get; set; }

    /// <summary>What was taken for granted.</summary>
    public List<string> Assumed { get; } = [];

    /// <summary>What the user should know without asking.</summary>
    public List<string> Notices { get; } = [];
}
