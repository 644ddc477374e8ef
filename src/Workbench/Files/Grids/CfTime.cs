using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// Times after the CF conventions: counts of a unit since an origin, in the real calendar or a climate model's.
/// </summary>
internal sealed class CfTime
{
    private const int SecondsPerDay = 86_400;
    private const int CommonYear = 2001;

    private static readonly Regex UnitsPattern = new(
        @"^\s*(?<unit>[a-z]+)\s+since\s+"
            + "(?<year>[0-9]{1,4})-(?<month>[0-9]{1,2})-(?<day>[0-9]{1,2})"
            + @"(?:[T ]+(?<hour>[0-9]{1,2})(?::(?<minute>[0-9]{1,2})(?::(?<second>[0-9]{1,2})(?:\.[0-9]*)?)?)?)?"
            + @"\s*(?:Z|UTC|GMT)?\s*"
            + @"(?:(?<zoneSign>[+-]?)(?<zoneHours>[0-9]{1,2})(?::?(?<zoneMinutes>[0-9]{2}))?)?\s*$",
        Patterns.AnyCase
    );

    private readonly string _subject;
    private readonly double _secondsPerCount;
    private readonly int _year;
    private readonly int _month;
    private readonly int _day;
    private readonly int _originSeconds;
    private readonly Func<long, DateTime> _dateAfterDays;

    private CfTime(string path, ArrayVariable time)
    {
        var units = time.Text("units")!;
        var calendar = time.Text("calendar")?.ToLowerInvariant() ?? "standard";
        _subject = $"{path}: the times in '{time.Name}' ({units}, calendar {calendar})";

        var match = UnitsPattern.Match(units);
        if (!match.Success)
            throw Refuse("have a unit that is not understood");
        _secondsPerCount = SecondsIn(match.Groups["unit"].Value);
        _year = Number(match, "year");
        _month = Number(match, "month");
        _day = Number(match, "day");
        _originSeconds = SecondsAfterUtcMidnight(match);
        _dateAfterDays = CalendarNamed(calendar);
    }

    // The standard calendar is the Julian one before October 1582, which matters for origins in the year 1.
    private bool OriginIsJulian => _year < 1582 || (_year == 1582 && _month < 10);

    public static bool IsTime(ArrayVariable variable) => IsCount(variable) || IsDateAxis(variable);

    /// <summary>Whether the variable is an axis of dates written as numbers, such as 20210301.</summary>
    public static bool IsDateAxis(ArrayVariable variable) =>
        variable is { Name: "date", Dimensions: ["date"] } && !IsCount(variable);

    /// <summary>The UTC time of each count, to the second.</summary>
    /// <remarks>
    /// A year without leap days keeps its dates, so 29 February is missing. A year of 360 days is spread evenly over
    /// the real one, which leaves five or six single days missing. No day is invented or dropped.
    /// </remarks>
    public static DateTime[] Decode(string path, ArrayVariable time, double[] counts)
    {
        if (IsDateAxis(time))
            return Array.ConvertAll(counts, number => DateSpelledBy(path, number));

        var scale = new CfTime(path, time);
        try
        {
            return Array.ConvertAll(counts, scale.TimeOf);
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            throw scale.Refuse("are missing or impossible");
        }
    }

    private static bool IsCount(ArrayVariable variable) =>
        variable.Text("units")?.Contains(" since ", StringComparison.OrdinalIgnoreCase) == true;

    private static DateTime DateSpelledBy(string path, double number)
    {
        var digits = number.ToString(CultureInfo.InvariantCulture);
        var date = digits.Length == 8 ? TimeSpelling.Parse(digits)?.Resolve(dayFirst: true) : null;
        Require.That(date is not null, $"{path}: {digits} in 'date' is not a date such as 20210301.");
        return TimeAxis.Utc(date.Value);
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : 0;

    private static int SecondsAfterUtcMidnight(Match match)
    {
        var local = 3600 * Number(match, "hour") + 60 * Number(match, "minute") + Number(match, "second");
        var zone = 3600 * Number(match, "zoneHours") + 60 * Number(match, "zoneMinutes");
        return match.Groups["zoneSign"].Value == "-" ? local + zone : local - zone;
    }

    private double SecondsIn(string unit) =>
        unit.ToLowerInvariant().TrimEnd('s') switch
        {
            "day" or "d" => SecondsPerDay,
            "hour" or "hr" or "h" => 3600,
            "minute" or "min" => 60,
            "second" or "sec" or "" => 1,
            "millisecond" => 1e-3,
            "microsecond" => 1e-6,
            "nanosecond" => 1e-9,
            _ => throw Refuse("are not counted in days, hours, minutes or seconds"),
        };

    private Func<long, DateTime> CalendarNamed(string calendar) =>
        calendar switch
        {
            "standard" or "gregorian" when OriginIsJulian => FromJulianOrigin,
            "standard" or "gregorian" or "proleptic_gregorian" => FromGregorianOrigin,
            "noleap" or "365_day" => WithoutLeapDays,
            "360_day" => InYearsOf360Days,
            _ => throw Refuse("use a calendar that is not read. The standard, noleap and 360_day calendars are"),
        };

    private DateTime TimeOf(double count)
    {
        var seconds = checked((long)Math.Round(count * _secondsPerCount + _originSeconds));
        var days = (long)Math.Floor(seconds / (double)SecondsPerDay);
        var secondOfDay = seconds - SecondsPerDay * days;
        var time = TimeAxis.Utc(_dateAfterDays(days).AddSeconds(secondOfDay));
        return time.Year is >= 1600 and <= 2600 ? time : throw Refuse($"reach the year {time.Year}");
    }

    private DateTime FromGregorianOrigin(long days) => new DateTime(_year, _month, _day).AddDays(days);

    private DateTime FromJulianOrigin(long days)
    {
        var yearOfLastFebruary = _month > 2 ? _year : _year - 1;
        var julianLag = yearOfLastFebruary / 100 - yearOfLastFebruary / 400 - 2;
        return FromGregorianOrigin(days + julianLag);
    }

    private DateTime WithoutLeapDays(long days)
    {
        var origin = 365L * _year + new DateTime(CommonYear, _month, _day).DayOfYear - 1;
        var (year, dayOfYear) = Math.DivRem(origin + days, 365);
        var inCommonYear = new DateTime(CommonYear, 1, 1).AddDays(dayOfYear);
        return inCommonYear.AddYears(checked((int)year) - CommonYear);
    }

    private DateTime InYearsOf360Days(long days)
    {
        var origin = 360L * _year + 30 * (_month - 1) + _day - 1;
        var (year, modelDay) = Math.DivRem(origin + days, 360);
        var newYear = new DateTime(checked((int)year), 1, 1);
        var realDays = DateTime.IsLeapYear(newYear.Year) ? 366 : 365;
        return newYear.AddDays(Math.Floor((modelDay + 0.5) * realDays / 360));
    }

    private WorkbenchException Refuse(string what) => new($"{_subject} {what}.");
}
