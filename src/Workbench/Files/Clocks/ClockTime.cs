namespace Workbench;

/// <summary>A time as the clock showed it, and how far that clock was ahead of UTC, if the cell says.</summary>
/// <remarks>Each row of a file has one, so it is packed into 24 bytes.</remarks>
internal readonly record struct ClockTime
{
    // A file names a few zones at most, out of some hundreds.
    private static readonly List<string?> KnownAbbreviations = [null];

    private readonly PackedSpan _offset;
    private readonly PackedSpan _length;
    private readonly DateOnly _date;
    private readonly short _abbreviation;
    private readonly byte _mark;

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
    public DateTime Date
    {
        get => _date.ToDateTime(TimeOnly.MinValue);
        init => _date = DateOnly.FromDateTime(value);
    }

    /// <inheritdoc cref="WrittenTime.Abbreviation"/>
    public string? Abbreviation
    {
        get => _abbreviation == 0 ? null : KnownAbbreviations[_abbreviation];
        init => _abbreviation = value is null ? default : NumberOf(value);
    }

    public HourMark Mark
    {
        get => (HourMark)_mark;
        init => _mark = (byte)value;
    }

    /// <inheritdoc cref="WrittenTime.Length"/>
    public TimeSpan? Length
    {
        get => _length.Value;
        init => _length = new(value);
    }

    /// <summary>The time of day as it is written, which may be 24 hours or more.</summary>
    public TimeSpan SinceMidnight => Clock - Date;

    public ClockTime MovedBy(TimeSpan days) => this with { Clock = Clock + days, Date = Date + days };

    private static short NumberOf(string abbreviation)
    {
        lock (KnownAbbreviations)
        {
            if (!KnownAbbreviations.Contains(abbreviation))
                KnownAbbreviations.Add(abbreviation);

            return (short)KnownAbbreviations.IndexOf(abbreviation);
        }
    }
}
