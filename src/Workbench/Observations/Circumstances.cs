namespace Workbench;

/// <summary>What is known of a series' hours beside its values: the calendar, frost and storms.</summary>
internal sealed class Circumstances
{
    public const int HoursInDay = 24;

    // For some days after one that is colder, in °C, modules may lie under snow and blades carry ice.
    private const double ThawTemperature = 3;
    private const int DaysOfThaw = 5;
    private const double TrustInSnow = 0.05;
    private const double TrustInIce = 0.3;

    // Turbines stop at about 25 m/s in gusts. An hour's mean is lower, and a region's lower still.
    private const double StormAtPoint = 18;
    private const double StormInRegion = 15;

    private readonly Weather _weather;
    private readonly Lazy<bool[]> _frozen;

    public Circumstances(SeriesKind kind, TimeAxis hours, Weather weather, LocalCalendar? calendar)
    {
        Kind = kind;
        Hours = hours;
        Calendar = calendar;
        _weather = weather;
        _frozen = new(FrozenDays);
    }

    public SeriesKind Kind { get; }

    public TimeAxis Hours { get; }

    public LocalCalendar? Calendar { get; }

    public int Days => (Hours.Count + HoursInDay - 1) / HoursInDay;

    public double Longitude => _weather.Sites.Average(site => site.Longitude);

    /// <summary>How much a day says of the series' level, from 0 to 1.</summary>
    public double TrustIn(int day) =>
        Kind switch
        {
            SeriesKind.Load => IsAroundNewYear(Hours[HoursInDay * day]) ? 0 : 1,
            _ when !_frozen.Value[day] => 1,
            SeriesKind.Pv => TrustInSnow,
            _ => TrustInIce,
        };

    public bool IsMostlyFrozen(Stretch hours) =>
        2 * hours.Indices.Count(hour => _frozen.Value[hour / HoursInDay]) > hours.Count;

    /// <summary>Whether a storm may have stopped turbines: it blew at some site in a good part of these hours.</summary>
    public bool HasStorm(Stretch hours)
    {
        const int HubHeight = 100;
        const int HoursAround = 3;
        const double LeastShare = 0.2;
        if (Kind != SeriesKind.Wind)
            return false;

        var around = _weather.Between(Hours[hours.First - HoursAround], Hours[hours.End + HoursAround]);
        var height = around.NearestWindHeight(HubHeight);
        var storm = _weather.Sites.Layout == SiteLayout.Regions ? StormInRegion : StormAtPoint;
        double StormyHours(float[] speeds) =>
            speeds.Count(speed => WindProfile.PowerLaw(speed, height, HubHeight) >= storm)
            * around.Axis.Step.TotalHours;

        return around.Field(WeatherVariable.WindSpeed(height)).Max(StormyHours) >= LeastShare * hours.Count;
    }

    /// <summary>Whether some hours start and end at midnight, by the local clock or in UTC.</summary>
    public bool AreWholeDays(Stretch hours)
    {
        DateTime[] ends = [Hours[hours.First], Hours[hours.End]];
        return ends.All(time => time.Hour == 0) || ends.All(time => Local(time).Hour == 0);
    }

    /// <summary>The hour at which a local year starts, if this one lies in the weeks of Christmas.</summary>
    public int? NewYearNear(int hour)
    {
        const int DaysOfSlack = 3;
        var time = Hours[hour];
        if (!IsAroundNewYear(time.AddDays(-DaysOfSlack)) && !IsAroundNewYear(time.AddDays(DaysOfSlack)))
            return null;

        var inUtc = TimeAxis.NewYear(time.AddMonths(1).Year);
        var newYear = (int)(inUtc - (Local(inUtc) - inUtc) - Hours.Start).TotalHours;
        return newYear > 0 && newYear < Hours.Count ? newYear : null;
    }

    public DateTime Local(DateTime time) => Calendar?.ToLocal(time) ?? time;

    private static bool IsAroundNewYear(DateTime day) => day is { Month: 12, Day: >= 22 } or { Month: 1, Day: <= 6 };

    private bool[] FrozenDays()
    {
        if (!_weather.Has(WeatherVariable.Temperature))
            return new bool[Days];

        var temperature = _weather.Between(Hours.Start, Hours.End).Mean(WeatherVariable.Temperature);
        var daily = temperature.Resample(TimeSpan.FromDays(1), minimumCoverage: 0.1);
        bool IsCold(int day) => daily[Hours[HoursInDay * day]] < ThawTemperature;
        bool MayBeFrozen(int day) => Enumerable.Range(day - DaysOfThaw, DaysOfThaw + 1).Any(IsCold);

        return [.. Enumerable.Range(0, Days).Select(MayBeFrozen)];
    }
}
