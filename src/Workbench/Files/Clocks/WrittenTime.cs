using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>How a row says which of the two autumn hours of the same name it belongs to.</summary>
internal enum HourMark
{
    None,

    /// <summary>As in "2A".</summary>
    First,

    /// <summary>As in "2B" or "2*".</summary>
    Second,

    /// <summary>"DST" or a flag, which some files give the repeated hour, and others all of summer time.</summary>
    Flagged,
}

/// <summary>
/// A time as a cell spells it, before its column has settled the order of day and month, and the zone.
/// </summary>
/// <param name="Year">The year.</param>
/// <param name="Month">The month; if <paramref name="MaySwap"/>, the second number.</param>
/// <param name="Day">The day; if <paramref name="MaySwap"/>, the first number.</param>
/// <param name="MaySwap">Whether the spelling, like 01/02/2024, is used both day first and month first.</param>
/// <param name="Clock">The time of day, if any.</param>
/// <param name="Offset">How far the clock is ahead of UTC, if the cell says.</param>
internal readonly record struct WrittenTime(
    int Year,
    int Month,
    int Day,
    bool MaySwap,
    TimeSpan? Clock,
    TimeSpan? Offset
)
{
    /// <summary>A zone's abbreviation, such as PDT.</summary>
    public string? Abbreviation { get; init; }

    public HourMark Mark { get; init; }

    /// <summary>How long the interval is on the clock, if the cell names its end as well.</summary>
    public TimeSpan? Length { get; init; }

    public static WrittenTime Of(DateTime time)
    {
        TimeSpan? offset = time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null;
        return new(time.Year, time.Month, time.Day, MaySwap: false, time.TimeOfDay, offset);
    }

    public static WrittenTime OfYear(int year) =>
        new(year, Month: 1, Day: 1, MaySwap: false, Clock: null, Offset: null);

    /// <summary>The clock time, or null if there is no such date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DateTime? Resolve(bool dayFirst)
    {
        var (month, day) = MaySwap && !dayFirst ? (Day, Month) : (Month, Day);
        if (Year is < 1000 or > 2999 || month is < 1 or > 12)
            return null;
        if (day < 1 || day > DateTime.DaysInMonth(Year, month))
            return null;
        return new DateTime(Year, month, day) + (Clock ?? TimeSpan.Zero);
    }
}
