using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What the name of a column of times says about them.</summary>
internal static class TimeNames
{
    private const string TimeWord = "time|hour|date|stamp";
    private const RegexOptions Style = Patterns.AnyCase;

    private static readonly Regex Time = new("time|date|datum|stamp|^hour$|^year$|^data$|fecha|zeit|yyyymm", Style);

    private static readonly Regex End = new(
        $"ending|(?<![a-z])(?:end|ende|bis|until|fin|he)(?![a-z])|(?:{TimeWord}|period|intervall?)ende?|^end(?:{TimeWord}|zeit)"
            + "|(?<![a-z])to$",
        Style
    );

    private static readonly Regex Start = new(
        "start|begin|^hb$|(?<![a-z])(?:from|von|anfang|début|debut)(?![a-z])",
        Style
    );

    private static readonly Regex Bookkeeping = new(
        "publi[sc]|update|creat|issue|modified|extract|download|retriev|insert|revis|version|received"
            + "|(?<![a-z])(?:run|init|ref|reference|base)(?![a-z])|as.?of",
        Style
    );

    public static bool IsOfTimes(string name) => Time.IsMatch(name) || IsInUtc(name);

    /// <summary>Whether the name ties the times to UTC, perhaps with an offset.</summary>
    public static bool IsInUtc(string name) => ZoneWords.In(name) is { Zone: not null, Offsets.Count: > 0 };

    /// <summary>Whether the name speaks of a zone, so that its times may differ from others by that alone.</summary>
    public static bool SpeaksOfZone(string name) =>
        ZoneWords.In(name) is not null || Regex.IsMatch(name, "lo[ck]al|ortszeit", Style);

    /// <summary>Whether the times say when a row was written, and not what it is about.</summary>
    public static bool IsBookkeeping(string name) => Bookkeeping.IsMatch(name);

    public static bool SaysEnd(string name) => End.IsMatch(name) && !Start.IsMatch(name);

    public static bool SaysStart(string name) => Start.IsMatch(name);
}
