using System.Text.RegularExpressions;
using NodaTime;

namespace Workbench;

/// <summary>What the name of a column of times says about them.</summary>
internal static class TimeNames
{
    private const string TimeWord = "time|hour|date|stamp";
    private const RegexOptions Style = Patterns.AnyCase;

    private static readonly Regex Time = new("time|date|datum|stamp|^hour$|^year$|^data$|fecha|zeit", Style);

    // "Time (UTC+1)", "utc_timestamp" and "HourUTC", but not "outcome".
    private static readonly Regex Utc = new(
        $"(?:(?<![a-z])|(?<={TimeWord})|(?-i:(?<=[a-z])(?=[UG])))(?:utc|gmt)(?:(?![a-z])|(?={TimeWord}))"
            + "(?: ?[+-][0-9]{1,2}(?::?[0-9]{2})?)?",
        Style
    );

    private static readonly Regex ZoneId = new("[A-Z][a-z]+/[A-Z][A-Za-z_]+");
    private static readonly Regex Prevailing = new("(?<![a-z])[ECMP]PT(?![a-z])", Style);

    private static readonly Regex End = new(
        $"ending|(?<![a-z])(?:end|ende|bis|until|fin|he)(?![a-z])|(?:{TimeWord}|period|interval)end|^end(?:{TimeWord})"
            + "|(?<![a-z])to$",
        Style
    );

    private static readonly Regex Start = new("start|begin|^hb$", Style);
    private static readonly Regex Bookkeeping = new("publish|update|created|issued|modified", Style);

    public static bool IsOfTimes(string name) => Time.IsMatch(name) || IsInUtc(name);

    public static bool IsInUtc(string name) => Utc.IsMatch(name);

    /// <summary>Whether the times say when a row was written, and not what it is about.</summary>
    public static bool IsBookkeeping(string name) => Bookkeeping.IsMatch(name);

    public static bool SaysEnd(string name) => End.IsMatch(name) && !Start.IsMatch(name);

    public static bool SaysStart(string name) => Start.IsMatch(name);

    /// <summary>A bare "CET" or "EST" states no zone: it is used both with and without summer time.</summary>
    public static string? Zone(string name)
    {
        if (Utc.Match(name) is { Success: true } utc)
            return utc.Value;
        if (ZoneId.Match(name) is { Success: true } id && DateTimeZoneProviders.Tzdb.Ids.Contains(id.Value))
            return id.Value;
        if (Prevailing.Match(name) is { Success: true } prevailing)
            return ZoneAbbreviations.ZoneOf(prevailing.Value.ToUpperInvariant());

        var key = Names.Key(name);
        return BothSeasons.FirstOrDefault(pair => key.Contains(pair.Key, StringComparison.Ordinal)).Value;
    }

    private static Dictionary<string, string> BothSeasons { get; } =
        new()
        {
            ["cetcest"] = "Europe/Brussels",
            ["mezmesz"] = "Europe/Brussels",
            ["eeteest"] = "Europe/Helsinki",
            ["wetwest"] = "Europe/Lisbon",
            ["estedt"] = "America/New_York",
            ["cstcdt"] = "America/Chicago",
            ["mstmdt"] = "America/Denver",
            ["pstpdt"] = "America/Los_Angeles",
        };
}
