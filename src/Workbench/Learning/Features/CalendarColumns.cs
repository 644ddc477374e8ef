namespace Workbench;

/// <summary>The columns that a calendar gives for the local times at which the steps of an axis start.</summary>
internal sealed class CalendarColumns(LocalCalendar calendar, TimeAxis axis)
{
    private const int DailyHarmonics = 4;
    private const double DaysInYear = 365.25;

    private readonly DateTime[] _times =
    [
        .. Enumerable.Range(0, axis.Count).Select(step => calendar.ToLocal(axis[step])),
    ];

    public FeatureColumn DayOfYear(string name) => Column(name, time => time.DayOfYear);

    public FeatureColumn HourOfDay(string name) => Column(name, time => time.TimeOfDay.TotalHours);

    public FeatureColumn Weekday(string name) => Column(name, time => DaysSinceMonday(time));

    public FeatureColumn Holiday(string name) => Flag(name, IsHoliday);

    public List<FeatureColumn> DateDummies()
    {
        var hours = Enumerable.Range(0, 24).Select(hour => Dummy("hour", hour, time => time.Hour));
        var months = Enumerable.Range(1, 12).Select(month => Dummy("month", month, time => time.Month));
        return [.. hours, .. WeekdayDummies(), .. months];
    }

    public List<FeatureColumn> DaysOff() =>
        [
            Flag("day off", IsDayOff),
            Flag("bridge day", time => !IsDayOff(time) && FollowsDayOff(time) && PrecedesDayOff(time)),
            Flag("day after a day off", FollowsDayOff),
            Flag("day before a day off", PrecedesDayOff),
            Flag("Christmas to New Year", time => time is { Month: 12, Day: >= 24 } or { Month: 1, Day: 1 }),
            Column("Christmas weeks", DepthInChristmasWeeks),
        ];

    public List<FeatureColumn> Cycles()
    {
        var daily = Enumerable.Range(1, DailyHarmonics).SelectMany(DailyWave);
        var yearly = Wave("the year", time => time.DayOfYear / DaysInYear);
        return [.. daily, .. yearly, .. WeekdayDummies()];
    }

    private static int DaysSinceMonday(DateTime time) => ((int)time.DayOfWeek + 6) % 7;

    /// <summary>1 within four days of 28 December, falling to 0 at ten days from it.</summary>
    private static double DepthInChristmasWeeks(DateTime time)
    {
        var year = time.Month > 6 ? time.Year : time.Year - 1;
        var middle = new DateTime(year, 12, 28);
        var daysAway = Math.Abs((time.Date - middle).TotalDays);
        return Math.Clamp((10 - daysAway) / 6, 0, 1);
    }

    private bool IsHoliday(DateTime time) => calendar.IsHoliday(DateOnly.FromDateTime(time));

    private bool IsDayOff(DateTime time) => time.DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday || IsHoliday(time);

    private bool FollowsDayOff(DateTime time) => IsDayOff(time.AddDays(-1));

    private bool PrecedesDayOff(DateTime time) => IsDayOff(time.AddDays(1));

    private IEnumerable<FeatureColumn> WeekdayDummies() =>
        Enumerable.Range(0, 7).Select(day => Dummy("weekday", day, DaysSinceMonday));

    private FeatureColumn[] DailyWave(int harmonic) =>
        Wave($"1/{harmonic} day", time => harmonic * time.TimeOfDay.TotalDays);

    private FeatureColumn[] Wave(string name, Func<DateTime, double> turns) =>
        [
            Column($"sine of {name}", time => double.SinPi(2 * turns(time))),
            Column($"cosine of {name}", time => double.CosPi(2 * turns(time))),
        ];

    private FeatureColumn Dummy(string name, int value, Func<DateTime, int> part) =>
        Flag($"{name} {value}", time => part(time) == value);

    private FeatureColumn Flag(string name, Func<DateTime, bool> holds) =>
        new(name, Array.ConvertAll(_times, time => holds(time) ? 1f : 0f));

    private FeatureColumn Column(string name, Func<DateTime, double> value) =>
        new(name, Array.ConvertAll(_times, time => (float)value(time)));
}
