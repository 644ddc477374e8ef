using System.Collections.Concurrent;
using NodaTime;

namespace Workbench;

/// <summary>The clock and the public holidays by which a country lives.</summary>
public sealed class LocalCalendar
{
    private readonly DateTimeZone _zone;
    private readonly NationalHolidays? _national;
    private readonly ConcurrentDictionary<int, HashSet<DateOnly>> _holidays = new();
    private RunContext? _lastAskedIn;

    /// <summary>A calendar for a time zone and, optionally, a country's holidays and your own.</summary>
    /// <param name="timeZone">
    /// An IANA name such as <c>Europe/Budapest</c>, <c>UTC</c>, or a fixed offset such as <c>UTC+01</c>.
    /// </param>
    /// <param name="country">
    /// The ISO code, of two letters or three, whose national holidays count. If they are not known, a notice says so
    /// when they are first needed.
    /// </param>
    /// <param name="extraHolidays">Further days off.</param>
    public LocalCalendar(string timeZone, string? country = null, IEnumerable<DateOnly>? extraHolidays = null)
    {
        TimeZone = timeZone;
        Country = country;
        ExtraHolidays = [.. extraHolidays ?? []];
        _zone = Zones.Find(timeZone);
        _national = country is null ? null : new(country);
    }

    /// <summary>The name of the time zone.</summary>
    public string TimeZone { get; }

    /// <summary>The country whose holidays count, if any.</summary>
    public string? Country { get; }

    internal IReadOnlyList<DateOnly> ExtraHolidays { get; }

    /// <summary>What the clocks show at a UTC time.</summary>
    public DateTime ToLocal(DateTime time)
    {
        var utc = TimeAxis.Utc(time);
        var offset = _zone.GetUtcOffset(Instant.FromDateTimeUtc(utc));
        return new(utc.Ticks + offset.Ticks, DateTimeKind.Unspecified);
    }

    /// <summary>Whether a local date is a public holiday. A plain Sunday is not.</summary>
    public bool IsHoliday(DateOnly date)
    {
        var run = RunContext.Current;
        if (Interlocked.Exchange(ref _lastAskedIn, run) != run)
            _national?.NotifyIfIncomplete(hasOwnDates: ExtraHolidays.Count > 0);
        return _holidays.GetOrAdd(date.Year, HolidaysIn).Contains(date);
    }

    /// <inheritdoc/>
    public override string ToString() => Country is null ? TimeZone : $"{TimeZone}, holidays of {Country}";

    private HashSet<DateOnly> HolidaysIn(int year)
    {
        lock (_holidays)
            return [.. ExtraHolidays, .. _national?.In(year) ?? []];
    }
}
