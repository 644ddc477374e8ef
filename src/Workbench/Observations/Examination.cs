namespace Workbench;

/// <summary>
/// Holds one series against its physical model, and takes out each kind of fault before it looks for the next.
/// </summary>
internal sealed class Examination
{
    public const int FewestDays = 60;

    private const int HoursInDay = 24;
    private const double PeakQuantile = 0.995;

    // For some days after one that is colder, in °C, modules may lie under snow and blades carry ice.
    private const double ThawTemperature = 3;
    private const int DaysOfThaw = 5;
    private const double TrustInSnow = 0.05;
    private const double TrustInIce = 0.3;

    private readonly Weather _weather;
    private readonly List<float[]> _parts;
    private readonly double[] _trust;

    // The hourly values, as far as they are mended. Level shifts stay in them.
    private readonly double[] _values;
    private double[] _modelled = [];
    private Level? _level;

    private Examination(TimeSeries hourly, SeriesKind kind, Weather weather, List<float[]> parts)
    {
        Kind = kind;
        Hours = hourly.Axis;
        _weather = weather;
        _values = (double[])hourly.Data.Clone();
        _parts = parts;
        _trust = TrustInDays();
    }

    public SeriesKind Kind { get; }

    public TimeAxis Hours { get; }

    public Level Level => _level!;

    public List<Fault> Faults { get; } = [];

    /// <summary>The correlation of the mended series with its physical model.</summary>
    public double Agreement => new Score(_modelled, Normalised(Level)).R;

    /// <summary>Examines a series, with progress. The work around it or the host can stop it.</summary>
    public static Examination Of(TimeSeries series, SeriesKind kind, Weather weather, LocalCalendar? calendar)
    {
        var hourly = HoursWithWeather(series, weather);
        var found = new Examination(hourly, kind, weather, PhysicalParts.Of(kind, weather, hourly.Axis, calendar));

        // Without the local clock, summer time would look like a fault of the load.
        var knowsClock = kind != SeriesKind.Load || calendar is not null;
        Action[] stages = knowsClock
            ? [found.TakeOutStuckValues, found.UndoClockShifts, found.FindRemainingFaults]
            : [found.TakeOutStuckValues, found.FindRemainingFaults];
        Work.InTurn($"Holding {series.Name} against the weather", stages, stage => stage(), CancellationToken.None);
        return found;
    }

    /// <summary>The steps of a series that have weather, as hourly means, without gaps at either end.</summary>
    public static TimeSeries HoursWithWeather(TimeSeries series, Weather weather)
    {
        var hourly = series.Resample(TimeAxis.Hour, minimumCoverage: 0.5);
        return hourly.On(hourly.Axis.Between(weather.Axis.Start, weather.Axis.End)).Trimmed();
    }

    /// <summary>What the weather lets one expect in each hour, on the usual level.</summary>
    public double[] OnUsualLevel() => [.. _modelled.Select((value, hour) => value * Level.Usual[hour])];

    /// <summary>A quantile of the mended series over its growth and its shifts.</summary>
    public double Peak(double probability)
    {
        var growth = Enumerable.Range(0, _trust.Length).Select(day => Level.Growth(HoursInDay * day)).ToArray();
        double[] steady = [.. _values.Select((value, hour) => value / Level.Factors[hour] / growth[hour / HoursInDay])];
        return Stats.QuantileOfUnsorted(steady, probability);
    }

    private static bool IsAroundNewYear(DateTime day) => day is { Month: 12, Day: >= 22 } or { Month: 1, Day: <= 6 };

    private double[] Expected() => [.. OnUsualLevel().Select((value, hour) => value * Level.Factors[hour])];

    private double[] Normalised(Level level) =>
        [.. _values.Select((value, hour) => value / level.Usual[hour] / level.Factors[hour])];

    private Level FitLevel(bool first = false)
    {
        _modelled = PositiveSum.Fit(_parts, first ? _values : Normalised(Level));
        return new(_values, _modelled, Kind, day => _trust[day]);
    }

    private BriefFaults Brief(double[] factors)
    {
        var peak = Peak(PeakQuantile);
        var daily = Enumerable.Range(0, _trust.Length).Select(day => peak * Level.Growth(HoursInDay * day)).ToArray();
        double[] expected = [.. OnUsualLevel().Select((value, hour) => value * factors[hour])];
        return new(_values, expected, [.. factors.Select((factor, hour) => factor * daily[hour / HoursInDay])]);
    }

    private void TakeOut(FaultKind kind, List<Stretch> runs, Func<Stretch, double> size)
    {
        Faults.AddRange(runs.Select(run => Fault.Over(kind, Hours, run, size(run))));
        runs.ForEach(run => _values.AsSpan(run.Range).Fill(double.NaN));
    }

    private void TakeOutStuckValues()
    {
        _level = FitLevel(first: true);

        // Days that are stuck at zero would pass for a level of their own.
        var unshifted = Array.ConvertAll(_values, _ => 1.0);
        TakeOut(FaultKind.Stuck, Brief(unshifted).Stuck(hasNights: Kind == SeriesKind.Pv), run => _values[run.First]);
        _level = FitLevel();
    }

    private void FindRemainingFaults()
    {
        var expected = Expected();
        double Excess(Stretch run) => run.Indices.Select(hour => _values[hour] - expected[hour]).MaxBy(Math.Abs);
        TakeOut(FaultKind.Spike, Brief(Level.Factors).Spikes(), Excess);
        if (Kind == SeriesKind.Pv)
            DarkenNights();

        foreach (var shift in Level.Shifts)
            Faults.Add(Fault.Over(FaultKind.LevelShift, Hours, shift.Hours, shift.Factor));
    }

    private void UndoClockShifts()
    {
        const double DegreesPerHour = 15;
        var longitude = _weather.Sites.Average(site => site.Longitude);
        var solarHour = Hours.Start.Hour + (int)Math.Round(longitude / DegreesPerHour);
        var firstMidnight = (2 * HoursInDay - solarHour) % HoursInDay;
        var shifts = new ClockShifts(_values, Expected(), Kind, firstMidnight).Find();
        Mending.MoveBack(_values, shifts);
        Faults.AddRange(shifts.Select(shift => Fault.Over(FaultKind.ClockShift, Hours, shift.Hours, shift.HoursLate)));
        if (shifts.Count > 0)
            _level = FitLevel();
    }

    private void DarkenNights()
    {
        var isNight = Nights.Along(Hours, _weather.Sites);
        foreach (var run in Brief(Level.Factors).AtNight(isNight))
        {
            var nights = run.Indices.Where(hour => isNight[hour] && !double.IsNaN(_values[hour])).ToList();
            Faults.Add(Fault.Over(FaultKind.NightOutput, Hours, run, nights.Max(hour => _values[hour])));
            nights.ForEach(hour => _values[hour] = 0);
        }
    }

    private double[] TrustInDays()
    {
        var days = Enumerable.Range(0, (Hours.Count + HoursInDay - 1) / HoursInDay);
        if (Kind == SeriesKind.Load)
            return [.. days.Select(day => IsAroundNewYear(Hours[HoursInDay * day]) ? 0.0 : 1)];
        if (!_weather.Has(WeatherVariable.Temperature))
            return [.. days.Select(_ => 1.0)];

        var temperature = _weather.Between(Hours.Start, Hours.End).Mean(WeatherVariable.Temperature);
        var daily = temperature.Resample(TimeSpan.FromDays(1), minimumCoverage: 0.1);
        bool MayBeFrozen(int day) =>
            Enumerable
                .Range(day - DaysOfThaw, DaysOfThaw + 1)
                .Any(earlier => daily[Hours[HoursInDay * earlier]] < ThawTemperature);
        var inFrost = Kind == SeriesKind.Pv ? TrustInSnow : TrustInIce;
        return [.. days.Select(day => MayBeFrozen(day) ? inFrost : 1)];
    }
}
