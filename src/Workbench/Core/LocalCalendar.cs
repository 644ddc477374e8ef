using System.Collections.Concurrent;
using System.Globalization;
using NodaTime;
using PublicHoliday;

namespace Workbench;

/// <summary>The clock and the public holidays by which a country lives.</summary>
public sealed class LocalCalendar
{
    private readonly DateTimeZone _zone;
    private readonly PublicHolidayCountryCode? _national;
    private readonly ConcurrentDictionary<int, HashSet<DateOnly>> _holidays = new();

    /// <summary>A calendar for a time zone and, optionally, a country's holidays and your own.</summary>
    /// <param name="timeZone">
    /// An IANA name such as <c>Europe/Budapest</c>, <c>UTC</c>, or a fixed offset such as <c>UTC+01</c>.
    /// </param>
    /// <param name="country">The two-letter ISO code whose national holidays count.</param>
    /// <param name="extraHolidays">Further days off.</param>
    public LocalCalendar(string timeZone, string? country = null, IEnumerable<DateOnly>? extraHolidays = null)
    {
        TimeZone = timeZone;
        Country = country;
        ExtraHolidays = [.. extraHolidays ?? []];
        _zone = Zones.Find(timeZone);
        _national = country is null ? null : CodeOf(country);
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
    public bool IsHoliday(DateOnly date) => _holidays.GetOrAdd(date.Year, HolidaysIn).Contains(date);

    /// <inheritdoc/>
    public override string ToString() => Country is null ? TimeZone : $"{TimeZone}, holidays of {Country}";

    private static PublicHolidayCountryCode CodeOf(string country)
    {
        var known = Enum.GetNames<PublicHolidayCountryCode>();
        var code = known.FirstOrDefault(name => name.Equals(country, StringComparison.OrdinalIgnoreCase));
        if (code is null)
        {
            var codes = Names.List(known.Select(name => name.ToUpperInvariant()), most: 60);
            throw new WorkbenchException(
                $"No holidays are known for the country '{country}'. "
                    + $"Use one of {codes}, or leave the country out and list its holidays yourself."
            );
        }

        return Enum.Parse<PublicHolidayCountryCode>(code);
    }

    private HashSet<DateOnly> HolidaysIn(int year)
    {
        lock (_holidays)
        {
            var national = _national is { } code ? NationalHolidays(code, year) : [];
            return [.. ExtraHolidays, .. national.Select(DateOnly.FromDateTime)];
        }
    }

    private IList<DateTime> NationalHolidays(PublicHolidayCountryCode code, int year)
    {
        try
        {
            return PublicHolidayFactory.GetPublicHolidayForCountry(code).PublicHolidays(year);
        }
        catch (Exception error) when (error.GetBaseException() is CultureNotFoundException)
        {
            throw new WorkbenchException(
                $"The holidays of '{Country}' need named cultures, which InvariantGlobalization forbids. "
                    + "Set PredefinedCulturesOnly to false in the project, or "
                    + "DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY=0 in the environment. "
                    + "Or leave the country out and list its holidays yourself.",
                error
            );
        }
    }
}
