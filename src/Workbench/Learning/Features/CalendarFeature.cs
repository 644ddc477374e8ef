namespace Workbench;

internal enum CalendarPart { DayOfYear, HourOfDay, DayOfWeek, Holiday, DateDummies }

/// <summary>Something that the local clock or calendar says at the start of each step.</summary>
internal sealed record CalendarFeature(CalendarPart Part, string TimeZone, string? Country, IReadOnlyList<DateOnly> Holidays) : Feature
{
    public static CalendarFeature Of(CalendarPart part, LocalCalendar calendar) => new(part, calendar.TimeZone, calendar.Country, calendar.ExtraHolidays);

    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var calendar = new LocalCalendar(TimeZone, Country, Holidays);
        var times = Enumerable.Range(0, weather.Axis.Count).Select(step => calendar.ToLocal(weather.Axis[step])).ToArray();
        FeatureColumn Column(string name, Func<DateTime, double> value) => new(name, Array.ConvertAll(times, time => (float)value(time)));
        return Part switch
        {
            CalendarPart.DayOfYear => [Column(ToString(), time => time.DayOfYear)],
            CalendarPart.HourOfDay => [Column(ToString(), time => time.TimeOfDay.TotalHours)],
            CalendarPart.DayOfWeek => [Column(ToString(), time => Weekday(time))],
            CalendarPart.DateDummies =>
            [
                .. Enumerable.Range(0, 24).Select(hour => Column($"hour {hour}", time => time.Hour == hour ? 1 : 0)),
                .. Enumerable.Range(0, 7).Select(day => Column($"weekday {day}", time => Weekday(time) == day ? 1 : 0)),
                .. Enumerable.Range(1, 12).Select(month => Column($"month {month}", time => time.Month == month ? 1 : 0)),
            ],
            _ => [Column(ToString(), time => calendar.IsHoliday(DateOnly.FromDateTime(time)) ? 1 : 0)],
        };
    }

    public override string ToString() => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(Part.ToString()).Replace('-', ' ');

    private static int Weekday(DateTime time) => ((int)time.DayOfWeek + 6) % 7;
}
