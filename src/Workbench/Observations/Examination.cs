namespace Workbench;

/// <summary>What a series is held against.</summary>
/// <param name="Weather">The weather of the same place.</param>
/// <param name="Calendar">The local clock, if it is known.</param>
/// <param name="Capacity">The capacity behind output in MW, if it is known.</param>
internal sealed record Evidence(Weather Weather, LocalCalendar? Calendar = null, Capacity? Capacity = null)
{
    public IEnumerable<Witness> Neighbours { get; init; } = [];

    /// <summary>Capacities that were published, which may count other plants than those that report.</summary>
    public IReadOnlyList<PublishedCapacity> Published { get; init; } = [];
}

/// <summary>
/// Holds one series against its physical model, and takes out each kind of fault before it looks for the next.
/// </summary>
/// <remarks>It works on hourly values over their known growth. Its faults are in the series' own unit.</remarks>
internal sealed class Examination
{
    public const int FewestDays = 60;

    /// <summary>With a lower correlation, the model cannot tell what is a fault of the series.</summary>
    public const double LeastAgreement = 0.6;

    private const int HoursInDay = Circumstances.HoursInDay;
    private const double PeakQuantile = 0.995;

    // A capacity between two published dates is only nearly right. One that many hours pass is wrong itself.
    private const double OverCapacity = 1.02;
    private const double MostShareOverCapacity = 0.002;

    private readonly Evidence _evidence;
    private readonly Circumstances _around;
    private readonly double[] _asGiven;
    private readonly double[] _knownGrowth;

    // The values, as far as they are mended. Level shifts stay in them.
    private readonly double[] _values;
    private List<float[]> _parts = [];
    private double[] _modelled = [];
    private Level? _level;

    private Examination(TimeSeries hourly, SeriesKind kind, Evidence evidence)
    {
        _evidence = evidence;
        _around = new(kind, hourly.Axis, evidence.Weather, evidence.Calendar);
        _asGiven = hourly.Data;

        var capacity = evidence.Capacity?.On(hourly.Axis).Data ?? Array.ConvertAll(_asGiven, _ => 1.0);
        var highest = capacity.Max();
        _knownGrowth = Array.ConvertAll(capacity, megawatts => megawatts > 0 ? megawatts / highest : double.NaN);
        _values = [.. _asGiven.Select((value, hour) => value / _knownGrowth[hour])];
    }

    public SeriesKind Kind => _around.Kind;

    public TimeAxis Hours => _around.Hours;

    public Level Level => _level!;

    public List<Fault> Faults { get; } = [];

    /// <summary>What is amiss with the check as a whole.</summary>
    public List<string> Warnings { get; } = [];

    public SwappedDates? Swap { get; private set; }

    /// <summary>The shifts that are surely faults.</summary>
    public List<Shift> SureShifts { get; } = [];

    /// <summary>The correlation of the mended series with its physical model.</summary>
    public double Agreement => AgreementAfter(SureShifts);

    /// <summary>The same for the series as it was given.</summary>
    public double AgreementAsGiven =>
        new Score(_modelled, [.. _asGiven.Select((value, hour) => value / _knownGrowth[hour] / Level.Usual[hour])]).R;

    /// <summary>Examines a series, with progress. The work around it or the host can stop it.</summary>
    public static Examination Of(TimeSeries series, SeriesKind kind, Evidence evidence)
    {
        var found = new Examination(HoursWithWeather(series, evidence.Weather), kind, evidence);
        Action[] stages =
        [
            found.MakeModel,
            found.PutDatesBack,
            found.TakeOutRepeats,
            found.UndoClockShifts,
            found.TakeOutBriefFaults,
            found.JudgeLongFaults,
        ];
        Work.InTurn($"Holding {series.Name} against the weather", stages, stage => stage(), CancellationToken.None);

        // Forty years of them take over 100 MB.
        found._parts = [];
        return found;
    }

    /// <summary>The steps of a series that have weather, as hourly means, without gaps at either end.</summary>
    public static TimeSeries HoursWithWeather(TimeSeries series, Weather weather)
    {
        var hourly = series.Resample(TimeAxis.Hour, minimumCoverage: 0.5);
        return hourly.On(hourly.Axis.Between(weather.Axis.Start, weather.Axis.End)).Trimmed();
    }

    /// <summary>What the weather lets one expect in each hour, on the usual level and in the series' unit.</summary>
    public double[] ExpectedOutput() => WithKnownGrowth(OnUsualLevel());

    /// <summary>The most that each hour can have, by the series' sound hours or by its capacity, in its unit.</summary>
    public double[] HighestOutput() => WithKnownGrowth(Ceiling());

    /// <summary>The hourly output in MW without its sure faults.</summary>
    public TimeSeries Mended() =>
        new("output", Hours, WithKnownGrowth(Without(SureShifts, Level.FactorsOf([], Hours.Count))), Unit.Megawatt);

    /// <summary>A quantile of the mended series over its growth and its sure shifts.</summary>
    public double Peak(double probability) => Stats.QuantileOfUnsorted(Steady(SureShifts), probability);

    private double[] WithKnownGrowth(double[] values) =>
        [.. values.Select((value, hour) => value * _knownGrowth[hour])];

    private double[] OnUsualLevel() => [.. _modelled.Select((value, hour) => value * Level.Usual[hour])];

    private double[] Expected() => [.. OnUsualLevel().Select((value, hour) => value * Level.Factors[hour])];

    private double[] Growth() => [.. Enumerable.Range(0, Hours.Count).Select(Level.Growth)];

    private double[] Without(IEnumerable<Shift> shifts, double[] level)
    {
        var factors = Level.FactorsOf(shifts, Hours.Count);
        return [.. _values.Select((value, hour) => value / level[hour] / factors[hour])];
    }

    private double[] Steady(IEnumerable<Shift> shifts) => Without(shifts, Growth());

    private double AgreementAfter(IEnumerable<Shift> shifts) => new Score(_modelled, Without(shifts, Level.Usual)).R;

    private double[] Ceiling()
    {
        var growth = Growth();
        var unshifted = Enumerable
            .Range(0, Hours.Count)
            .Where(hour => Level.Factors[hour] == 1 && !double.IsNaN(_values[hour]))
            .ToList();
        var steadyPeak = unshifted.Select(hour => _values[hour] / growth[hour]).DefaultIfEmpty().Max();
        var highest = Math.Min(
            KnownLimit() / OverCapacity,
            unshifted.Select(hour => _values[hour]).DefaultIfEmpty().Max()
        );
        return Array.ConvertAll(growth, factor => Math.Min(highest, steadyPeak * factor));
    }

    private double KnownLimit()
    {
        var limit = OverCapacity * _evidence.Capacity?.On(Hours).Data.Max() ?? double.PositiveInfinity;
        var hoursAbove = _values.Where((value, hour) => value > limit && Level.Factors[hour] == 1).Count();
        return hoursAbove <= MostShareOverCapacity * Hours.Count ? limit : double.PositiveInfinity;
    }

    private void FitLevel()
    {
        _modelled = PositiveSum.Fit(_parts, _level is null ? _values : Without(Level.Shifts, Level.Usual));
        _level = Level.Of(_values, _modelled, _around);
    }

    private BriefFaults Brief(List<Shift> shifts)
    {
        var peak = Stats.QuantileOfUnsorted(Steady(Level.Shifts), PeakQuantile);
        var factors = Level.FactorsOf(shifts, Hours.Count);
        double[] expected = [.. OnUsualLevel().Select((value, hour) => value * factors[hour])];

        // Within a calm, a gust up to the fleet's usual peak is possible.
        double[] size = [.. Growth().Select((growth, hour) => peak * growth * Math.Max(1, factors[hour]))];
        return new(_values, expected, size, _around);
    }

    private Stretch HoursOf(Fault fault) =>
        new((int)(fault.From - Hours.Start).TotalHours, (int)(fault.Until - Hours.Start).TotalHours);

    private void Note(Fault fault) =>
        Faults.Add(fault.HasSizeInUnit ? fault with { Size = fault.Size * _knownGrowth[HoursOf(fault).First] } : fault);

    private void TakeOut(IEnumerable<Fault> faults)
    {
        foreach (var fault in faults.ToList())
        {
            Note(fault);
            if (fault.Doubt is null)
                _values.AsSpan(HoursOf(fault).Range).Fill(double.NaN);
        }
    }

    private void MakeModel()
    {
        var weather = PhysicalParts.AtFewSites(_evidence.Weather);
        if (Kind == SeriesKind.Pv && SunClock.HoursLate(weather) is not 0 and var hoursLate)
        {
            Warnings.Add(SunClock.Warning(hoursLate));
            weather = SunClock.MovedBack(weather, hoursLate);
        }
        _parts = PhysicalParts.Of(weather, _values, _around);
        FitLevel();
    }

    // Swapped days pass for short shifts, so they are held against the level without any.
    private void PutDatesBack()
    {
        Swap = SwappedDates.Find(Without([], Level.Usual), _modelled, _around);
        if (Swap is null)
            return;

        Faults.AddRange(Swap.Faults(Hours));
        _asGiven.CopyTo(_values);
        Swap.Undo(_values, Hours);
        for (var hour = 0; hour < _values.Length; hour++)
            _values[hour] /= _knownGrowth[hour];
        _level = null;
        MakeModel();
    }

    private void TakeOutRepeats()
    {
        var expected = OnUsualLevel();
        double Misfit(Stretch hours) => new Score(expected[hours.Range], _values[hours.Range]).Rmse;

        var copies = Copies.Find(_asGiven, Misfit);
        var isProfile = 2 * copies.Sum(copy => copy.Hours.Count) > Stats.Count(_asGiven);
        var doubt = isProfile ? "most of the series repeats itself, as a standard profile does" : null;
        TakeOut(
            copies.Select(copy => Fault.Over(FaultKind.Copy, Hours, copy.Hours, copy.HoursLate) with { Doubt = doubt })
        );

        // Days that are stuck at zero would pass for a level of their own.
        TakeOut(Brief([]).Stuck());
        FitLevel();
    }

    private void UndoClockShifts()
    {
        // Without the local clock, summer time would look like a fault of the load.
        if (Kind == SeriesKind.Load && _around.Calendar is null)
            return;

        const double DegreesPerHour = 15;
        var solarHour = Hours.Start.Hour + (int)Math.Round(_around.Longitude / DegreesPerHour);
        var firstMidnight = (2 * HoursInDay - solarHour) % HoursInDay;
        var shifts = new ClockShifts(_values, Expected(), Kind, firstMidnight).Find();

        // People get up later in a lockdown, and while they keep a holiday.
        bool MayBeHabit(Lateness late) =>
            Kind == SeriesKind.Load
            && Level.Shifts.Exists(shift =>
                shift.Factor < 1 && 2 * shift.Hours.Overlap(late.Hours) > Math.Max(late.Hours.Count, shift.Hours.Count)
            );

        foreach (var late in shifts)
        {
            var fault = Fault.Over(FaultKind.ClockShift, Hours, late.Hours, late.HoursLate);
            Faults.Add(
                fault with
                {
                    Doubt = MayBeHabit(late) ? "the load is low then too, so habits may have changed" : null,
                }
            );
        }

        Mending.MoveBack(_values, [.. shifts.Where(late => !MayBeHabit(late))]);
        if (shifts.Count > 0)
            FitLevel();
    }

    private void TakeOutBriefFaults()
    {
        var limit = KnownLimit();
        TakeOut(Brief(Level.Shifts).Spikes(hour => limit * Math.Max(1, Level.Factors[hour])));
        if (Kind != SeriesKind.Pv)
            return;

        var isNight = Nights.Along(Hours, _evidence.Weather.Sites);
        foreach (var fault in Brief(Level.Shifts).AtNight(isNight).ToList())
        {
            Note(fault);
            foreach (var hour in HoursOf(fault).Indices.Where(hour => isNight[hour] && !double.IsNaN(_values[hour])))
                _values[hour] = 0;
        }
    }

    private void JudgeLongFaults()
    {
        var judge = new ShiftJudge(_values, OnUsualLevel(), Ceiling(), Level, _around, _evidence.Neighbours);
        var isModelLoose = !(AgreementAfter(Level.Shifts) >= LeastAgreement);
        foreach (var shift in Level.Shifts)
        {
            var fault = isModelLoose
                ? Fault.Over(FaultKind.LevelShift, Hours, shift.Hours, shift.Factor) with
                {
                    Doubt = "the model fits too loosely to tell",
                }
                : judge.Judge(shift);
            Faults.Add(fault);
            if (fault.Doubt is null)
                SureShifts.Add(shift);
        }

        if (Kind == SeriesKind.Load && _around.Calendar is not null)
        {
            var changed = DailyShapes.Find(_values, Expected(), _around);
            var faults = changed.Select(shape => Fault.Over(FaultKind.ChangedShape, Hours, shape.Hours, shape.Factor));
            Faults.AddRange(
                faults.Select(fault => fault with { Doubt = "habits change it too, as in a lockdown or a fast" })
            );
        }

        if (!(Agreement >= LeastAgreement))
        {
            Warnings.Add(
                $"It hardly follows the weather (r = {Agreement:0.00}), so its faults stay unseen, and no model will "
                    + "learn it well. Check that the weather is of the same place, years and clock."
            );
        }
    }
}
