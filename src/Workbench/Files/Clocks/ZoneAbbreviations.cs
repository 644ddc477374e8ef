using NodaTime;

namespace Workbench;

/// <summary>The abbreviations of zones that operators write beside a time.</summary>
internal static class ZoneAbbreviations
{
    private static readonly Dictionary<string, double> HoursAhead = Table(
        "UTC 0, GMT 0, Z 0, WET 0, WEST 1, BST 1, CET 1, MEZ 1, CEST 2, MESZ 2, EET 2, EEST 3, MSK 3, SAST 2, "
            + "NST -3.5, NDT -2.5, AST -4, ADT -3, EST -5, EDT -4, CST -6, CDT -5, MST -7, MDT -6, PST -8, PDT -7, "
            + "AKST -9, AKDT -8, HST -10, BRT -3, IST 5.5, JST 9, KST 9, "
            + "AWST 8, ACST 9.5, ACDT 10.5, AEST 10, AEDT 11, NZST 12, NZDT 13"
    );

    // "Prevailing" times follow summer time.
    private static readonly Dictionary<string, string> Prevailing = new()
    {
        ["EPT"] = "America/New_York",
        ["CPT"] = "America/Chicago",
        ["MPT"] = "America/Denver",
        ["PPT"] = "America/Los_Angeles",
        ["ET"] = "America/New_York",
        ["CT"] = "America/Chicago",
        ["MT"] = "America/Denver",
        ["PT"] = "America/Los_Angeles",
    };

    /// <summary>All of them, as alternatives of a regular expression.</summary>
    public static string Pattern { get; } = string.Join('|', HoursAhead.Keys.Concat(Prevailing.Keys));

    public static bool IsKnown(string name) => HoursAhead.ContainsKey(name) || Prevailing.ContainsKey(name);

    /// <summary>CST is also China's, AST Arabia's, and IST that of India, Ireland and Israel.</summary>
    public static bool IsAmbiguous(string name) => name is "CST" or "AST" or "IST";

    /// <summary>The zone of a name that stands for summer and winter time alike, as EPT and Europe/Berlin do.</summary>
    public static string? ZoneOf(string name) => name.Contains('/') ? name : Prevailing.GetValueOrDefault(name);

    public static TimeSpan? UsualOffset(string name) =>
        HoursAhead.TryGetValue(name, out var hours) ? TimeSpan.FromHours(hours) : null;

    /// <summary>The offset that a zone knows by this name, within half a year of a time.</summary>
    public static TimeSpan? OffsetIn(DateTimeZone zone, string name, DateTime near)
    {
        foreach (var months in (int[])[0, -6, 6, -3, 3])
        {
            var interval = zone.GetZoneInterval(Instant.FromDateTimeUtc(TimeAxis.Utc(near).AddMonths(months)));
            if (interval.Name == name)
                return interval.WallOffset.ToTimeSpan();
        }

        return null;
    }

    private static Dictionary<string, double> Table(string entries) =>
        entries
            .Split(", ")
            .Select(entry => entry.Split(' '))
            .ToDictionary(entry => entry[0], entry => WrittenNumber.Parse(entry[1], decimalComma: false)!.Value);
}
