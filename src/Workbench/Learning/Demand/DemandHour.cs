namespace Workbench;

/// <summary>An hour as the demand model sees it.</summary>
/// <param name="Year">Its UTC year.</param>
/// <param name="Day">Its local date.</param>
/// <param name="Type">0 for a working day, 1 for a Saturday, 2 for a Sunday or holiday.</param>
/// <param name="Hour">Its local hour.</param>
/// <param name="Temperature">The mean temperature of that date.</param>
internal readonly record struct DemandHour(int Year, DateTime Day, int Type, int Hour, double Temperature)
{
    public const int HoursInDay = 24;
    public const int TypeCount = 3;
    public const int SlotCount = TypeCount * HoursInDay;

    private const int WorkingDay = 0;
    private const int Saturday = 1;
    private const int SundayOrHoliday = 2;

    public static readonly string[] TypeNames = ["working days", "Saturdays", "Sundays and holidays"];

    /// <summary>Its place in the daily cycles of the three types, laid end to end.</summary>
    public int Slot => HoursInDay * Type + Hour;

    /// <summary>
    /// The hours of an axis. Those in the local day before or after the temperatures take the nearest day's.
    /// </summary>
    public static DemandHour[] Along(TimeAxis axis, TimeSeries temperature, LocalCalendar calendar)
    {
        var daily = temperature.Expect(Unit.Celsius).Resample(TimeSpan.FromDays(1), minimumCoverage: 0.75);
        var hours = new DemandHour[axis.Count];
        for (var step = 0; step < hours.Length; step++)
        {
            var utc = axis[step];
            var local = calendar.ToLocal(utc);
            var celsius = daily[local];
            if (double.IsNaN(celsius))
                celsius = daily[utc];
            hours[step] = new(utc.Year, local.Date, TypeOf(local, calendar), local.Hour, celsius);
        }

        return hours;
    }

    private static int TypeOf(DateTime local, LocalCalendar calendar)
    {
        if (local.DayOfWeek == DayOfWeek.Sunday || calendar.IsHoliday(DateOnly.FromDateTime(local)))
            return SundayOrHoliday;
        return local.DayOfWeek == DayOfWeek.Saturday ? Saturday : WorkingDay;
    }
}

/// <summary>An hour with its demand in MW.</summary>
internal readonly record struct ObservedDemand(DemandHour When, double Demand);
