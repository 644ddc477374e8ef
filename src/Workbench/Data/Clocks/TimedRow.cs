namespace Workbench;

/// <summary>A row of a table at its time.</summary>
/// <param name="Index">The row in the table.</param>
/// <param name="Time">Its stamp in UTC, or null if it has none.</param>
/// <param name="Share">The part of its value that belongs to this time, if the row stands for several steps.</param>
internal readonly record struct TimedRow(int Index, DateTime? Time, double Share = 1)
{
    /// <summary>How long its interval is on the clock, if the row says.</summary>
    public TimeSpan? Length { get; init; }
}

/// <summary>The rows of a table at their times, and what was found out about those on the way.</summary>
internal sealed class TimedRows
{
    public List<TimedRow> Rows { get; } = [];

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
