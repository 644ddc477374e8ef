using System.Text.RegularExpressions;
using NodaTime;

namespace Workbench;

/// <summary>What a header or a note says about the zone of a table's times.</summary>
/// <param name="Zone">The zone, if the words settle it.</param>
/// <param name="Offsets">The offsets that they name, which a zone from elsewhere must have too.</param>
internal sealed record ZoneWords(string? Zone, IReadOnlyList<TimeSpan> Offsets)
{
    private const string TimeWord = "time|hour|date|stamp";

    private const string NotRelative = "(?<!(?:(?:offset|difference|ahead)[ _](?:from|to|of)|behind|not|nicht)[ _])";

    // "Time (UTC)", "utc_timestamp" and "HourUTC", but not "outcome", "UTC offset" or "offset from UTC".
    private static readonly Regex Utc = new(
        $"(?:(?<![a-z])|(?<={TimeWord})|(?-i:(?<=[a-z])(?=[UG]))){NotRelative}"
            + $"(?:utc|gmt|zulu)(?:(?![a-z])|(?={TimeWord}))(?![- _]?(?:offset|diff))",
        Patterns.AnyCase
    );

    private static readonly Regex Offset = new($@"(?<=(?:utc|gmt|/)[ _]?\(?){Zones.OffsetPattern}", Patterns.AnyCase);
    private static readonly Regex AnyNumber = new(
        @"(?:utc|gmt) ?[\p{Pd}\p{Sm}]? ?[0-9]{1,2}(?![0-9])",
        Patterns.AnyCase
    );

    private static readonly Regex Seasons = new(
        "(?<!(?:no|without|ohne|keine) )(?:(?<![a-z])dst(?![a-z])|summer|winter|sommer|daylight)",
        Patterns.AnyCase
    );

    private static readonly Regex ZoneId = new("[A-Z][A-Za-z]+(?:/[A-Z][-+A-Za-z_0-9]+)+");
    private static readonly Regex Prevailing = new("(?<![a-z])[ECMP]PT(?![a-z])", Patterns.AnyCase);
    private static readonly Regex Abbreviation = new("(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z])");

    private static readonly Dictionary<string, string> BothSeasons = new()
    {
        ["cetcest"] = "Europe/Brussels",
        ["mezmesz"] = "Europe/Brussels",
        ["eeteest"] = "Europe/Helsinki",
        ["wetwest"] = "Europe/Lisbon",
        ["gmtbst"] = "Europe/London",
        ["estedt"] = "America/New_York",
        ["cstcdt"] = "America/Chicago",
        ["mstmdt"] = "America/Denver",
        ["pstpdt"] = "America/Los_Angeles",
    };

    /// <summary>Null if the text says nothing of a zone.</summary>
    public static ZoneWords? In(string text)
    {
        if (NamedZone(text) is { } zone)
            return new(zone, []);
        if (Utc.Match(text) is { Success: true } utc)
            return WithOffsets(text, utc.Value);

        // A bare "CET" or "EST" settles nothing: it is used both with and without summer time.
        var offsets = Abbreviation.Matches(text).Select(word => ZoneAbbreviations.UsualOffset(word.Value));
        return offsets.OfType<TimeSpan>().ToList() is [_, ..] named ? new(Zone: null, named) : null;
    }

    private static string? NamedZone(string text)
    {
        if (ZoneId.Matches(text).FirstOrDefault(id => DateTimeZoneProviders.Tzdb.Ids.Contains(id.Value)) is { } known)
            return known.Value;
        if (Prevailing.Match(text) is { Success: true } prevailing)
            return ZoneAbbreviations.ZoneOf(prevailing.Value.ToUpperInvariant());

        var key = Names.Key(text);
        return BothSeasons.FirstOrDefault(pair => key.Contains(pair.Key, StringComparison.Ordinal)).Value;
    }

    private static ZoneWords WithOffsets(string text, string word)
    {
        var offsets = Offset.Matches(text).Select(Zones.OffsetOf).ToList();
        var hasBareOne = Utc.Count(text) > Math.Max(offsets.Count, AnyNumber.Count(text));
        if (hasBareOne)
            offsets.Add(TimeSpan.Zero);

        if (offsets.Distinct().ToList() is not [var only] || Seasons.IsMatch(text))
            return new(Zone: null, offsets);
        if (only != TimeSpan.Zero)
            return new(Zones.NameOf(only), offsets);
        return new(word.Equals("GMT", StringComparison.OrdinalIgnoreCase) ? "GMT" : "UTC", offsets);
    }
}
