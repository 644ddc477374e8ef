using System.Text.Json;

namespace Workbench;

internal enum CalendarPart
{
    DayOfYear,
    HourOfDay,
    DayOfWeek,
    Holiday,
    DateDummies,
    DaysOff,
    Cycles,
}

/// <summary>Something that the local clock or calendar says at the start of each step.</summary>
internal sealed record CalendarFeature(
    CalendarPart Part,
    string TimeZone,
    string? Country,
    IReadOnlyList<DateOnly> Holidays
) : Feature
{
    public static CalendarFeature Of(CalendarPart part, LocalCalendar calendar) =>
        new(part, calendar.TimeZone, calendar.Country, calendar.ExtraHolidays);

    public LocalCalendar ToCalendar() => new(TimeZone, Country, Holidays);

    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var columns = new CalendarColumns(ToCalendar(), weather.Axis);
        return Part switch
        {
            CalendarPart.DayOfYear => [columns.DayOfYear(ToString())],
            CalendarPart.HourOfDay => [columns.HourOfDay(ToString())],
            CalendarPart.DayOfWeek => [columns.Weekday(ToString())],
            CalendarPart.DateDummies => columns.DateDummies(),
            CalendarPart.DaysOff => columns.DaysOff(),
            CalendarPart.Cycles => columns.Cycles(),
            _ => [columns.Holiday(ToString())],
        };
    }

    public override string Settings() =>
        Holidays.Count == 0 ? $"{ToCalendar()}" : $"{ToCalendar()}, {Holidays.Count} more days off";

    public override string ToString() => JsonNamingPolicy.KebabCaseLower.ConvertName(Part.ToString()).Replace('-', ' ');
}
