using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>A time as a cell spells it, before its column has settled the order of day and month, and the zone.</summary>
/// <param name="Year">The year.</param>
/// <param name="Month">The month; if <paramref name="MaySwap"/>, the second number.</param>
/// <param name="Day">The day; if <paramref name="MaySwap"/>, the first number.</param>
/// <param name="MaySwap">Whether the spelling, like 01/02/2024, is used both day first and month first.</param>
/// <param name="Clock">The time of day, if any.</param>
/// <param name="Offset">How far the clock is ahead of UTC, if the cell says.</param>
internal readonly record struct WrittenTime(
    int Year,
    int Month,
    int Day,
    bool MaySwap,
    TimeSpan? Clock,
    TimeSpan? Offset
)
{
    private const string ClockPattern =
        @"(?<h>[0-9]{1,2})(?:[:.h]?(?<min>[0-9]{2})(?:[:.]?(?<s>[0-9]{2})(?:[.,](?<f>[0-9]+))?)?)?\s*(?<half>[ap])?(?(half)\.?m\.?)";
    private const RegexOptions Style =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture | RegexOptions.Compiled;

    // An interval, "start - end", counts as its start.
    private static readonly Regex Pattern = new(
        @"^(?:\p{L}{2,9}\.?,?\s+)??(?:(?<y>[0-9]{4})(?:[-/.]\s?(?<m>[0-9]{1,2})[-/.]\s?(?<d>[0-9]{1,2})\.?|(?<m>[01][0-9])(?<d>[0-3][0-9])|[-/](?<m>[01][0-9])$)"
            + @"|(?<d>[0-9]{1,2})(?:\.\s?(?<m>[0-9]{1,2})\.\s?(?<y>[0-9]{4}|[0-9]{2})|(?<swap>/)(?<m>[0-9]{1,2})/(?<y>[0-9]{4}|[0-9]{2})|(?<swap>-)(?<m>[0-9]{1,2})-(?<y>[0-9]{4}))"
            + @"|(?<m>[01]?[0-9])/(?<y>[12][0-9]{3})$"
            + @"|(?<d>[0-9]{1,2})\.?[-/ ]?(?<name>\p{L}{3,10})\.?[-/ ]?(?<y>[0-9]{4}|[0-9]{2})"
            + @"|(?<name>\p{L}{3,10})\.?\s(?<d>[0-9]{1,2}),?\s(?<y>[0-9]{4}))"
            + @"(?:(?:T|:|_|,?\s+|(?<=[0-9]{8}))"
            + ClockPattern
            + @"\s*(?:\(?(?<zone>Z|UTC|GMT|CES?T|MES?Z)\)?)?(?:\s?(?<sign>[+-])(?<oh>[01][0-9])(?::?(?<om>[0-5][0-9]))?)?)?"
            + @"(?:\s+[-–]\s+[0-9].*)?$",
        Style
    );

    private static readonly Regex ClockAlone = new("^" + ClockPattern + @"(?:\s*[-–]\s*[0-9:]+)?$", Style);

    // The starts of the months' names in English, German, Spanish, French, Italian, Dutch and Portuguese.
    private static readonly string[][] Months =
    [
        .. new[]
        {
            "jan jän ene gen",
            "feb fév fev",
            "mar mär mrz mrt",
            "apr abr avr",
            "may mai mag mei",
            "jun juin giu",
            "jul juil lug",
            "aug ago aoû",
            "sep set",
            "oct okt ott out",
            "nov",
            "dec dez dic déc",
        }.Select(names => names.Split(' ')),
    ];

    public static WrittenTime Of(DateTime time) =>
        new(
            time.Year,
            time.Month,
            time.Day,
            false,
            time.TimeOfDay,
            time.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null
        );

    public static WrittenTime? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length is < 6 or > 80)
            return null;
        if (
            text is [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', _, _, ':', _, _, ':', _, _]
            && Digits(text[..4]) is >= 1000 and var y
            && Digits(text[5..7]) is >= 0 and var m
            && Digits(text[8..10]) is >= 0 and var d
            && Digits(text[11..13]) is >= 0 and < 24 and var h
            && Digits(text[14..16]) is >= 0 and < 60 and var min
            && Digits(text[17..]) is >= 0 and < 60 and var s
        )
        {
            return new(y, m, d, false, new TimeSpan(h, min, s), null);
        }

        if (Pattern.Match(text.ToString()) is not { Success: true, Groups: var parts })
            return null;
        var year = Number(parts["y"]);
        if (parts["y"].Length == 2)
            year += year < 70 ? 2000 : 1900;
        var month = !parts["name"].Success
            ? Number(parts["m"])
            : 1
                + Array.FindIndex(Months, names =>
                    names.Any(name => parts["name"].ValueSpan.StartsWith(name, StringComparison.OrdinalIgnoreCase))
                );
        var clock = parts["h"].Success ? ClockOf(parts) : null;
        if (month == 0 || year is < 1000 or > 2999 || (parts["h"].Success && clock is null))
            return null;
        TimeSpan? offset = parts["sign"].Success
            ? new TimeSpan(Number(parts["oh"]), Number(parts["om"]), 0) * (parts["sign"].Value == "-" ? -1 : 1)
            : parts["zone"].Value.ToUpperInvariant() switch
            {
                "" => null,
                "CET" or "MEZ" => TimeAxis.Hour,
                "CEST" or "MESZ" => 2 * TimeAxis.Hour,
                _ => TimeSpan.Zero,
            };
        return new(year, month, parts["d"].Success ? Number(parts["d"]) : 1, parts["swap"].Success, clock, offset);
    }

    /// <summary>A time of day in a cell of its own, such as 13:15 or 1:15 PM.</summary>
    public static TimeSpan? ParseClock(string text) =>
        text.Contains(':') && ClockAlone.Match(text) is { Success: true } match ? ClockOf(match.Groups) : null;

    /// <summary>The clock time, or null if there is no such date.</summary>
    public DateTime? Resolve(bool dayFirst)
    {
        var (month, day) = MaySwap && !dayFirst ? (Day, Month) : (Month, Day);
        return
            Year is >= 1000 and <= 2999
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(Year, month)
            ? new DateTime(Year, month, day) + (Clock ?? TimeSpan.Zero)
            : null;
    }

    private static TimeSpan? ClockOf(GroupCollection parts)
    {
        var (hour, minute, second) = (Number(parts["h"]), Number(parts["min"]), Number(parts["s"]));
        if (parts["half"].Success)
            hour = hour is < 1 or > 12 ? 99 : hour % 12 + (parts["half"].Value is "p" or "P" ? 12 : 0);
        // Spreadsheets turn 01:00:00 into 00:59:59.997.
        var clock = new TimeSpan(hour, minute, second + (parts["f"].Value is [>= '5', ..] ? 1 : 0));
        return minute < 60 && second < 60 && clock.TotalHours <= 24 ? clock : null;
    }

    private static int Number(Group group) => group.Success ? Digits(group.ValueSpan) : 0;

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
}
