using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using NodaTime.Text;

namespace Workbench;

/// <summary>Reads the ways in which people and programs spell a time.</summary>
internal static class TimeSpelling
{
    private const int ShortestTime = 6;
    private const int LongestTime = 80;
    private const int LongestPeriod = 9;

    // Years of two digits run from 1970 to 2069.
    private const int FirstShortYear = 70;

    private const string Weekday = @"(?:(?<weekday>\p{L}{2,12})\.?,?\s+)??";

    // 2024-01-31, 20240131, 2024-01 or 2024Q1
    private const string YearFirst =
        "(?<y>[0-9]{4})"
        + @"(?:[-/._ 年]\s?(?<m>[0-9]{1,2})[-/._ 月]\s?(?<d>[0-9]{1,2})[.日]?"
        + "|[- ]?Q(?<quarter>[1-4])$"
        + "|(?<m>[01][0-9])(?<d>[0-3][0-9])"
        + "|[-/](?<m>[01][0-9])$)";

    // 31.01.2024, 31/01/2024, 31-01-2024 or 31 01 2024. All but the first are also written with the month first.
    private const string YearLast =
        "(?<d>[0-9]{1,2})"
        + @"(?:\.\s?(?<m>[0-9]{1,2})\.\s?(?<y>[0-9]{4}|[0-9]{2})"
        + "|(?<swap>/)(?<m>[0-9]{1,2})/(?<y>[0-9]{4}|[0-9]{2})"
        + @"|(?<swap>[- ])(?<m>[0-9]{1,2})\k<swap>(?<y>[0-9]{4}))";

    // 01/2024 or Q1 2024
    private const string MonthAndYear = "(?:(?<m>[01]?[0-9])/|Q(?<quarter>[1-4])[-/ ])(?<y>[12][0-9]{3})$";

    // 31 Jan 2024
    private const string DayThenName = @"(?<d>[0-9]{1,2})\.?[-/ ]?(?<name>\p{L}{3,10})\.?[-/ ]?(?<y>[0-9]{4}|[0-9]{2})";

    // Jan 31, 2024
    private const string NameThenDay = @"(?<name>\p{L}{3,10})\.?\s(?<d>[0-9]{1,2}),?\s(?<y>[0-9]{4})";

    private const string Date = $"(?:{YearFirst}|{YearLast}|{MonthAndYear}|{DayThenName}|{NameThenDay})";

    private const string BeforeClock = @"(?:T|:|_|,?\s+|(?<=[0-9]{8}))";

    // 13, 1315, 13:15:00.5 or 1:15 p.m.
    private const string Clock =
        "(?<h>[0-9]{1,2})(?:(?<mark>[AB])(?=:))?"
        + "(?:[:.h]?(?<min>[0-9]{2})(?:[:.]?(?<s>[0-9]{2})(?:[.,](?<f>[0-9]+))?)?)?"
        + @"\s*(?<half>[ap])?(?(half)\.?m\.?)";

    // 02:00 DST, 02:00* or 02:00 B
    private const string Mark = @"(?:\s*\(?(?<mark>DST|[ABX*])\)?)?";

    private const string Offset =
        @"(?:\s?(?<sign>[-+−])(?<oh>[01][0-9]|(?<=(?:UTC|GMT) ?[-+−])[0-9])(?::?(?<om>[0-5][0-9]))?)?";

    private const RegexOptions Style = Patterns.AnyCase | RegexOptions.ExplicitCapture;

    private static readonly string ZoneName = $@"\s*(?:\(?(?<zone>{ZoneAbbreviations.Pattern})\)?)?";

    private static readonly WarmingRegex AnyTime = new(
        $@"^{Weekday}{Date}(?:{BeforeClock}{Clock}{ZoneName}{Offset}{Mark}(?:\[[a-z_/]+\])?)?$",
        Style
    );

    private static readonly WarmingRegex ClockAlone = new($"^(?:0 days )?{Clock}{ZoneName}{Offset}{Mark}$", Style);

    // "start - end", after ISO 8601 "start/end" and "start/PT1H", or after pandas "(start, end]"
    private static readonly Regex BetweenStartAndEnd = new(
        @"\s+[-–]\s+(?=[0-9])|(?<=:[0-9]{2}[^/]*)/(?=[0-9]{4}-|[0-9]{2}:|P)"
            + @"|(?<=^[0-9]{4}-[0-9]{2}-[0-9]{2})/(?=[0-9]{4}-)|(?<=^[(\[][^,]+), ",
        Style
    );

    // The starts of the months' names in English, German, Spanish, French, Italian, Dutch and Portuguese.
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz", "mrt"],
        ["apr", "abr", "avr"],
        ["may", "mai", "mag", "mei"],
        ["jun", "juin", "giu"],
        ["jul", "juil", "lug"],
        ["aug", "ago", "aoû"],
        ["sep", "set"],
        ["oct", "okt", "ott", "out"],
        ["nov"],
        ["dec", "dez", "dic", "déc"],
    ];

    // In those languages, and in Polish, Czech, Hungarian, Swedish, Danish and Finnish. Any start of one counts.
    private static readonly string[] Weekdays = (
        "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag "
        + "sonntag lunes martes miércoles jueves viernes sábado domingo lundi mardi mercredi jeudi vendredi samedi dimanche "
        + "lunedì martedì mercoledì giovedì venerdì sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag "
        + "zondag segunda terça quarta quinta sexta poniedziałek pn wtorek środa czwartek piątek pt sobota niedziela nd "
        + "pondělí úterý středa čtvrtek pátek neděle hétfő kedd szerda csütörtök péntek szombat vasárnap måndag tisdag "
        + "onsdag torsdag fredag lördag söndag mandag tirsdag lørdag søndag maanantai tiistai keskiviikko torstai "
        + "perjantai lauantai sunnuntai"
    ).Split(' ');

    // 31.01., 01/31, 01-31, 31 Jan or Jan 31, before a time of day or nothing.
    private static readonly Regex DateWithoutYear = new(
        @"^(?:[0-9]{1,2}(?<mark>[-/.])[0-9]{1,2}\.?|[0-9]{1,2}\.?[- ]?\p{L}{3,10}|\p{L}{3,10}\.? [0-9]{1,2})"
            + @"(?=,?\s+[0-9]{1,2}:|$)"
    );

    /// <summary>A time that names no year, put into one.</summary>
    public static WrittenTime? ParseWithoutYear(string text, int year)
    {
        if (DateWithoutYear.Match(text) is not { Success: true } date)
            return null;

        var mark = date.Groups["mark"].Success ? date.Groups["mark"].Value : " ";
        return Parse($"{date.Value.TrimEnd('.')}{mark}{year}{text[date.Length..]}");
    }

    /// <summary>Null for text that is no time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WrittenTime? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is < ShortestTime or > LongestTime)
            return null;
        return UsualTimes.Parse(text) ?? ParseAny(text.ToString()) ?? ParseInterval(text.ToString());
    }

    /// <summary>A date with the time of day from a cell of its own, such as 13:15, 1:15 PM or 13:15-13:30.</summary>
    public static WrittenTime? WithClock(WrittenTime date, string text)
    {
        if (!text.Contains(':'))
            return null;
        if (ClockAlone.Match(text) is { Success: true } match && !IsRange(match.Groups))
            return WithClock(date, match.Groups);
        if (text.Split(['-', '–'], StringSplitOptions.TrimEntries) is not [var from, var until])
            return null;

        var start = WithClock(date, from);
        return start is { } known ? known with { Length = LengthUntil(known, until) } : null;
    }

    public static bool IsClock(string text) => WithClock(WrittenTime.OfYear(2000), text) is not null;

    public static HourMark MarkNamed(string mark) =>
        mark.ToUpperInvariant() switch
        {
            "" => HourMark.None,
            "A" => HourMark.First,
            "DST" => HourMark.Flagged,
            _ => HourMark.Second,
        };

    // Beside a bare time of day, "-14:00" is the end of a range and no offset, unless seconds come before it.
    private static bool IsRange(GroupCollection parts) => parts["sign"].Value == "-" && !parts["s"].Success;

    /// <summary>An interval counts as its start.</summary>
    private static WrittenTime? ParseInterval(string text)
    {
        if (BetweenStartAndEnd.Split(text, 2) is not [var from, var until])
            return null;
        if (ParseAny(from.TrimStart('(', '[')) is not { } start)
            return null;

        var isBracketed = from[0] is '(' or '[';
        return start with { Length = LengthUntil(start, isBracketed ? until.TrimEnd(')', ']') : until) };
    }

    private static TimeSpan? LengthUntil(WrittenTime start, string end)
    {
        if (end.StartsWith("PT", StringComparison.Ordinal))
        {
            var period = PeriodPattern.NormalizingIso.Parse(end);
            return period.Success && end.Length <= LongestPeriod ? period.Value.ToDuration().ToTimeSpan() : null;
        }

        // A zone in brackets may follow.
        var bare = end.Split(" (")[0];
        if (start.Clock is not { } from || (ParseAny(bare) ?? WithClock(start, bare))?.Clock is not { } until)
            return null;

        // An end that lies an hour or less before the start shows that the clocks were put back.
        var length = until - from;
        return length < -TimeAxis.Hour ? length + TimeSpan.FromDays(1) : length;
    }

    private static WrittenTime? ParseAny(string text)
    {
        var match = AnyTime.Match(text);
        if (!match.Success)
            return null;

        var parts = match.Groups;
        var year = YearOf(parts["y"]);
        var month = parts["name"].Success ? MonthNamed(parts["name"].ValueSpan) : Number(parts["m"]);
        if (parts["quarter"].Success)
            month = 3 * Number(parts["quarter"]) - 2;
        var day = parts["d"].Success ? Number(parts["d"]) : 1;
        if (month == 0 || year is < 1000 or > 2999 || !IsWeekdayOrNothing(parts["weekday"].Value))
            return null;

        var date = new WrittenTime(year, month, day, MaySwap: parts["swap"].Success, Clock: null, Offset: null);
        return parts["h"].Success ? WithClock(date, parts) : date;
    }

    private static WrittenTime? WithClock(WrittenTime date, GroupCollection parts)
    {
        if (ClockOf(parts) is not { } clock)
            return null;

        var offset = OffsetOf(parts);
        return date with
        {
            Clock = clock,
            Offset = offset,
            Abbreviation = offset is null && parts["zone"].Success ? parts["zone"].Value.ToUpperInvariant() : null,
            Mark = MarkNamed(parts["mark"].Value),
        };
    }

    private static bool IsWeekdayOrNothing(string word) =>
        Array.Exists(Weekdays, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static int YearOf(Group digits)
    {
        var year = Number(digits);
        if (digits.Length != 2)
            return year;
        return year + (year < FirstShortYear ? 2000 : 1900);
    }

    /// <summary>From 1 to 12, or 0 for a word that names no month.</summary>
    public static int MonthNamed(ReadOnlySpan<char> word)
    {
        for (var month = 1; month <= Months.Length; month++)
        {
            foreach (var start in Months[month - 1])
            {
                if (word.StartsWith(start, StringComparison.OrdinalIgnoreCase))
                    return month;
            }
        }

        return 0;
    }

    private static TimeSpan? ClockOf(GroupCollection parts)
    {
        var hour = Number(parts["h"]);
        var minute = Number(parts["min"]);
        var second = Number(parts["s"]);
        if (parts["half"].Success)
        {
            if (hour is < 1 or > 12)
                return null;
            var isAfternoon = parts["half"].Value is "p" or "P";
            hour = hour % 12 + (isAfternoon ? 12 : 0);
        }

        // Spreadsheets turn 01:00:00 into 00:59:59.997.
        var roundsUp = parts["f"].Value is [>= '5', ..];
        var clock = new TimeSpan(hour, minute, roundsUp ? second + 1 : second);
        return minute < 60 && second < 60 && clock.TotalHours <= 24 ? clock : null;
    }

    private static TimeSpan? OffsetOf(GroupCollection parts)
    {
        if (parts["sign"].Success)
        {
            var size = new TimeSpan(Number(parts["oh"]), Number(parts["om"]), 0);
            return parts["sign"].Value == "+" ? size : -size;
        }

        return parts["zone"].Value.ToUpperInvariant() is "Z" or "UTC" or "GMT" ? TimeSpan.Zero : null;
    }

    private static int Number(Group group) => group.Success ? Digits(group.ValueSpan) : 0;

    /// <summary>The number that the digits spell, or -1 if the text holds anything else.</summary>
    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
}
