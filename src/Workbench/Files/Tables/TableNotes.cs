using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What a plain table's titles, comments, footers and attributes say about its zone, its stamps and its unit.</summary>
internal static class TableNotes
{
    private const string Interval = @"(?:[a-z0-9-]+ ){0,3}?(?:period|interval|hour|minute|time.?step|step)s?";

    private const string Stamps =
        "(?:stamp(?:s|ed)?|label(?:s|l?ed)) (?:is|are|marks?|at|by|with) (?:the |their |its )?";

    // What a date follows is about the whole file, as in "period ending 31 March".
    private const string NoDate = @"(?![a-z])(?!:? (?:on )?(?:[0-9]|(?-i:[A-Z])[a-z]+ [0-9]))";

    private static readonly Regex Ends = new(
        $"(?:(?<![a-z])ends? of {Interval}|(?:hour|period|interval)[- ]end(?:ing)?|(?:preceding|previous|past) {Interval}"
            + "|(?:intervall|perioden|stunden)ende|ende de[rs] (?:[a-z]+ )?[a-z]*(?:intervall|periode|zeitraum|stunde)[a-z]*"
            + "|fin(?:al|e)? d(?:e|e la|el|ell|o|a)[ ']?(?:l')?(?:p[ée]r[ií]od|interval|heure|hora|ora)[a-z]*"
            + $@"|{Stamps}ends?|right[- ]label[a-z]*|label\W+right){NoDate}",
        Patterns.AnyCase
    );

    private static readonly Regex Starts = new(
        $"(?:(?:start|beginning) of {Interval}|(?:hour|period|interval)[- ](?:beginning|start(?:ing)?)"
            + $"|{Stamps}(?:starts?|beginning)){NoDate}",
        Patterns.AnyCase
    );

    private static readonly Regex Middles = new(
        $"(?:middle|cent(?:re|er)|midpoint) of {Interval}{NoDate}",
        Patterns.AnyCase
    );

    // These two together are how any note on the stamps is known, even one whose wording is not understood.
    private static readonly Regex Edge = new(
        @"(?<!\p{L})(?:end(?:s|ing|e)?|einde?|fin(?:e|al)?|slut|right|middle|mitte|cent(?:re|er)e?d)(?!\p{L})",
        Patterns.AnyCase
    );
    private static readonly Regex AboutStamps = new(
        @"^(?!.*[0-9]{4}).*(?:stamp|stempel|st[äe]mpl|label|interval|horodat|(?<!\p{L})(?:time|zeit|hour|hora|heure)s?(?!\p{L}))",
        Patterns.AnyCase
    );

    private static readonly Regex AboutTimes = new(
        "time|stamp|hours|dates|zone|zeit|heure|hora|(?<![a-z])tz",
        Patterns.AnyCase
    );
    private static readonly Regex AboutOneMoment = new(
        "[0-9]{4}.*[0-9]:[0-9]{2}|(?<![a-z])(?:not|nicht)(?![a-z])|generated|export",
        Patterns.AnyCase
    );

    private static readonly Regex AboutUnit = new(
        @"(?:(?<![a-z])(?:units?|einheit|unité|unidad)\W+|(?<![a-z])(?=in ))"
            + @"(?<unit>(?:in )?(?:[0-9][0-9.,]* ?)?[^\s,;)]+?)\.?(?:[\s,;)]|$)(?!per|/)",
        Patterns.AnyCase
    );

    /// <summary>The table's dialect with what its notes say. As with a provider's habits, a setting overrules that.</summary>
    public static Dialect Heeded(RawTable table)
    {
        if (!table.Dialect.IsPlain)
            return table.Dialect;

        List<string> notes = [.. table.LeftOut?.Rows.Select(row => row.Text) ?? [], .. table.Notes];
        var zone = ZoneIn(notes);
        var unit = Agreed(notes.Select(UnitIn));
        var inNotes = notes.Select(StampIn).OfType<Stamp>().Distinct().ToList() is [var only] ? only : (Stamp?)null;

        IEnumerable<string> Overruled(ReadOptions options)
        {
            if (zone is not null && options.TimeZone is { } given && !RowZone.AreAlike(zone, given))
                yield return $"has a note that names the zone {zone}. TimeZone = \"{given}\" is used in its place.";
            if (inNotes is not null && options.Stamp is { } stamp && stamp != inNotes)
                yield return $"has a note by which the stamps are Stamp.{inNotes}. Stamp.{stamp} is used, as set.";
        }

        IEnumerable<string> NotUnderstood(ReadOptions options)
        {
            if (inNotes is null && options.Stamp is null && notes.Find(MayBeAboutStamps) is { } onStamps)
                yield return $"has the note '{onStamps}', which is not used. If the stamps are no starts, set Stamp.";

            var isUnitOpen = unit is null && options is { Unit: null, Scale: 1 };
            if (isUnitOpen && notes.Find(UnitWords.SpeaksOfScale) is { } onScale)
                yield return $"has the note '{onScale}', which is not used. If it holds for the values, set Scale.";
        }

        return table.Dialect with
        {
            UsualZone = zone ?? table.Dialect.UsualZone,
            Unit = _ => unit,
            Stamp = column => table.Dialect.Stamp(column) ?? StampIn(column) ?? inNotes,
            Notices = options => [.. Overruled(options), .. NotUnderstood(options)],
        };
    }

    /// <summary>The zone of the times, if the notes agree on one.</summary>
    public static string? ZoneIn(IEnumerable<string> notes) =>
        Agreed(notes.Where(IsAboutZone).Select(note => ZoneWords.In(note)?.Zone));

    private static string? Agreed(IEnumerable<string?> statements) =>
        statements.OfType<string>().Distinct().ToList() is [var only] ? only : null;

    private static bool IsAboutZone(string note) =>
        AboutTimes.IsMatch(note) && !AboutOneMoment.IsMatch(note) && !TimeNames.IsBookkeeping(note);

    private static bool MayBeAboutStamps(string note) =>
        StampIn(note) is not null || (Edge.IsMatch(note) && AboutStamps.IsMatch(note));

    private static string? UnitIn(string note) =>
        AboutUnit
            .Matches(note)
            .Select(match => match.Groups["unit"].Value)
            .FirstOrDefault(text => text.Length > 1 && UnitWords.IsUnit(text));

    private static Stamp? StampIn(string note) =>
        (Starts.IsMatch(note), Middles.IsMatch(note), Ends.IsMatch(note)) switch
        {
            (true, false, false) => Stamp.Start,
            (false, true, false) => Stamp.Middle,
            (false, false, true) => Stamp.End,
            _ => null,
        };
}
