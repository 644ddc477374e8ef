namespace Workbench;

/// <summary>A time as the clock showed it, and how far that clock was ahead of UTC, if the cell says.</summary>
internal readonly record struct ClockTime
{
    private readonly PackedSpan _offset;
    private readonly PackedSpan _length;

    public ClockTime(DateTime clock, TimeSpan? offset)
    {
        Clock = clock;
        Offset = offset;
    }

    public DateTime Clock { get; init; }

    public TimeSpan? Offset
    {
        get => _offset.Value;
        init => _offset = new(value);
    }

    /// <summary>The date that is written, which is the day before that of the clock for 24:00.</summary>
    public DateTime Date { get; init; }

    /// <inheritdoc cref="WrittenTime.Abbreviation"/>
    public string? Abbreviation { get; init; }

    public HourMark Mark { get; init; }

    /// <inheritdoc cref="WrittenTime.Length"/>
    public TimeSpan? Length
    {
        get => _length.Value;
        init => _length = new(value);
    }

    /// <summary>The time of day as it is written, which may be 24 hours or more.</summary>
    public TimeSpan SinceMidnight => Clock - Date;

    public ClockTime MovedBy(TimeSpan days) => this with { Clock = Clock + days, Date = Date + days };
}
