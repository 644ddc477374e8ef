using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Times after the CF conventions: counts of a unit since an origin, in the real calendar or a climate model's.</summary>
internal static class CfTime
{
    private static readonly Regex Units = new(
        @"^\s*(?<unit>[a-z]+)\s+since\s+(?<y>[0-9]{1,4})-(?<m>[0-9]{1,2})-(?<d>[0-9]{1,2})(?:[T ]+(?<h>[0-9]{1,2})(?::(?<min>[0-9]{1,2})(?::(?<s>[0-9]{1,2})(?:\.[0-9]*)?)?)?)?"
            + @"\s*(?:Z|UTC|GMT)?\s*(?:(?<sign>[+-]?)(?<oh>[0-9]{1,2})(?::?(?<om>[0-9]{2}))?)?\s*$",
        RegexOptions.IgnoreCase
    );

    public static bool IsTime(ArrayVariable variable) =>
        variable.Text("units")?.Contains(" since ", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The UTC time of each count, to the second.</summary>
    /// <remarks>
    /// A year without leap days keeps its dates, so 29 February is missing. A year of 360 days is spread evenly over the real one,
    /// which leaves five or six single days missing. No day is invented or dropped.
    /// </remarks>
    public static DateTime[] Decode(string path, ArrayVariable time, double[] counts)
    {
        var (units, calendar) = (time.Text("units")!, time.Text("calendar")?.ToLowerInvariant() ?? "standard");
        WorkbenchException Refuse(string what) =>
            new($"{path}: the times in '{time.Name}' ({units}, calendar {calendar}) {what}.");
        var parts = Units.Match(units) is { Success: true } match
            ? match.Groups
            : throw Refuse("have a unit that is not understood");
        int Number(string name) => parts[name].Success ? int.Parse(parts[name].Value, CultureInfo.InvariantCulture) : 0;
        var seconds = parts["unit"].Value.ToLowerInvariant().TrimEnd('s') switch
        {
            "day" or "d" => 86_400,
            "hour" or "hr" or "h" => 3600,
            "minute" or "min" => 60,
            "second" or "sec" or "" => 1,
            "millisecond" => 1e-3,
            "microsecond" => 1e-6,
            "nanosecond" => 1e-9,
            _ => throw Refuse("are not counted in days, hours, minutes or seconds"),
        };
        var (year, month, day) = (Number("y"), Number("m"), Number("d"));
        var clock =
            3600 * Number("h")
            + 60 * Number("min")
            + Number("s")
            - (parts["sign"].Value == "-" ? -60 : 60) * (60 * Number("oh") + Number("om"));

        try
        {
            Func<long, DateTime> dayAt = calendar switch
            {
                // The standard calendar is the Julian one before October 1582, which matters for origins in the year 1.
                "standard" or "gregorian" when (year, month).CompareTo((1582, 10)) < 0 => days =>
                    new DateTime(year, month, day).AddDays(days + JulianLag(month > 2 ? year : year - 1)),
                "standard" or "gregorian" or "proleptic_gregorian" => days =>
                    new DateTime(year, month, day).AddDays(days),
                "noleap" or "365_day" => days =>
                    NoLeap(365L * year + new DateTime(2001, month, day).DayOfYear - 1 + days),
                "360_day" => days => Spread(360L * year + 30 * (month - 1) + day - 1 + days),
                _ => throw Refuse("use a calendar that is not read. The standard, noleap and 360_day calendars are"),
            };
            return Array.ConvertAll(counts, count =>
            {
                var total = checked((long)Math.Round(count * seconds + clock));
                var days = (long)Math.Floor(total / 86_400.0);
                var decoded = TimeAxis.Utc(dayAt(days).AddSeconds(total - 86_400 * days));
                return decoded.Year is >= 1600 and <= 2600 ? decoded : throw Refuse($"reach the year {decoded.Year}");
            });
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            throw Refuse("are missing or impossible");
        }
    }

    private static int JulianLag(int year) => year / 100 - year / 400 - 2;

    private static DateTime NoLeap(long days) =>
        new DateTime(2001, 1, 1).AddDays(days % 365).AddYears(checked((int)(days / 365)) - 2001);

    private static DateTime Spread(long days)
    {
        var year = checked((int)(days / 360));
        return new DateTime(year, 1, 1).AddDays(
            Math.Floor((days % 360 + 0.5) * (DateTime.IsLeapYear(year) ? 366 : 365) / 360)
        );
    }
}
