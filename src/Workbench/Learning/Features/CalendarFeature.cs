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

    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var calendar = new LocalCalendar(TimeZone, Country, Holidays);
        var times = Enumerable
            .Range(0, weather.Axis.Count)
            .Select(step => calendar.ToLocal(weather.Axis[step]))
            .ToArray();
        FeatureColumn Column(string name, Func<DateTime, double> value) =>
            new(name, Array.ConvertAll(times, time => (float)value(time)));
        bool Holiday(DateTime time, int days = 0) => calendar.IsHoliday(DateOnly.FromDateTime(time).AddDays(days));
        bool Off(DateTime time, int days = 0) => Weekday(time.AddDays(days)) >= 5 || Holiday(time, days);
        FeatureColumn[] Wave(string name, Func<DateTime, double> turns) =>
            [
                Column($"sine of {name}", time => double.SinPi(2 * turns(time))),
                Column($"cosine of {name}", time => double.CosPi(2 * turns(time))),
            ];
        IEnumerable<FeatureColumn> Weekdays() =>
            Enumerable.Range(0, 7).Select(day => Column($"weekday {day}", time => Weekday(time) == day ? 1 : 0));
        return Part switch
        {
            CalendarPart.DayOfYear => [Column(ToString(), time => time.DayOfYear)],
            CalendarPart.HourOfDay => [Column(ToString(), time => time.TimeOfDay.TotalHours)],
            CalendarPart.DayOfWeek => [Column(ToString(), time => Weekday(time))],
            CalendarPart.DateDummies =>
            [
                .. Enumerable.Range(0, 24).Select(hour => Column($"hour {hour}", time => time.Hour == hour ? 1 : 0)),
                .. Weekdays(),
                .. Enumerable
                    .Range(1, 12)
                    .Select(month => Column($"month {month}", time => time.Month == month ? 1 : 0)),
            ],
            CalendarPart.DaysOff =>
            [
                Column("day off", time => Off(time) ? 1 : 0),
                Column("bridge day", time => !Off(time) && Off(time, -1) && Off(time, 1) ? 1 : 0),
                Column("day after a day off", time => Off(time, -1) ? 1 : 0),
                Column("day before a day off", time => Off(time, 1) ? 1 : 0),
                Column("Christmas to New Year", time =>
                    time is { Month: 12, Day: >= 24 } or { Month: 1, Day: 1 } ? 1 : 0
                ),
                Column("Christmas weeks", time =>
                    Math.Clamp(
                        (
                            10
                            - Math.Abs(
                                (time.Date - new DateTime(time.Month > 6 ? time.Year : time.Year - 1, 12, 28)).TotalDays
                            )
                        ) / 6,
                        0,
                        1
                    )
                ),
            ],
            CalendarPart.Cycles =>
            [
                .. Enumerable
                    .Range(1, 4)
                    .SelectMany(waves => Wave($"1/{waves} day", time => waves * time.TimeOfDay.TotalDays)),
                .. Wave("the year", time => time.DayOfYear / 365.25),
                .. Weekdays(),
            ],
            _ => [Column(ToString(), time => Holiday(time) ? 1 : 0)],
        };
    }

    public override string ToString() =>
        System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(Part.ToString()).Replace('-', ' ');

    private static int Weekday(DateTime time) => ((int)time.DayOfWeek + 6) % 7;
}
