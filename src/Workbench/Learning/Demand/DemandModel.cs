namespace Workbench;

/// <summary>Hourly demand from the day's mean temperature, by zone: Tantet et al. 2019, Appendix A.3.4.</summary>
/// <remarks>
/// A composite daily cycle for each of three types of day is scaled by a line in the heating and the cooling degrees.
/// The nine weights of each zone come from Bayesian ridge regression, and all zones share the two thresholds.
/// </remarks>
/// <param name="Calendar">The local clock and holidays.</param>
public sealed record DemandModel(LocalCalendar Calendar)
{
    private const int FewestHoursInYear = 28 * DemandHour.HoursInDay;

    /// <summary>
    /// The heating thresholds in °C to choose from, by leaving out one training year at a time. By default 6 to 18.
    /// </summary>
    public IReadOnlyList<double> HeatingThresholds { get; init; } = WholeDegrees(6, 18);

    /// <summary>
    /// The cooling thresholds in °C to choose from. Those below the heating threshold are not tried. By default 12 to
    /// 24.
    /// </summary>
    public IReadOnlyList<double> CoolingThresholds { get; init; } = WholeDegrees(12, 24);

    /// <summary>
    /// Learns from each zone's temperature, daily or finer, and its hourly demand in MW. A zone goes by the name of its
    /// demand.
    /// </summary>
    public FittedDemand Fit(
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones,
        CancellationToken cancellationToken = default
    )
    {
        var observed = Observe(zones);
        return Fit(observed, SharedYears(observed), cancellationToken);
    }

    /// <summary>
    /// Predicts each year from the others, thresholds included, and compares the sum of the zones with the observed
    /// one.
    /// </summary>
    public Comparison CrossValidateByYear(
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones,
        CancellationToken cancellationToken = default
    )
    {
        var observed = Observe(zones);
        var years = SharedYears(observed);
        Require.That(
            years.Count > 1,
            $"Validation needs two years with both demand and temperature, and there is only {Names.Years(years)}."
        );

        TimeSeries PredictFromOthers(int year, CancellationToken token)
        {
            var model = Fit(observed, [.. years.Except([year])], token);
            var temperatures = zones.Select(zone => zone.Temperature.InYears(year));
            return model.Simulate([.. temperatures]).Sum();
        }

        var predictedYears = Work.Map("Validating the demand model", years, PredictFromOthers, cancellationToken);
        var demand = zones.Select(zone => zone.Demand).Sum().Named("demand");
        var modelled = predictedYears.Aggregate(Resampling.FillFrom).Named("modelled demand");
        return new(demand, modelled.ScoredAgainst(demand));
    }

    /// <inheritdoc/>
    public override string ToString() => $"Demand from temperature, for {Calendar}";

    private static IReadOnlyList<double> WholeDegrees(int lowest, int highest) =>
        [.. Enumerable.Range(lowest, highest - lowest + 1).Select(celsius => (double)celsius)];

    private static List<int> SharedYears(List<ObservedZone> zones)
    {
        var years = zones.Select(YearsWithEnoughHours).Aggregate((shared, own) => shared.Intersect(own)).ToList();
        Require.That(years.Count > 0, "No year has four weeks of both temperature and demand in every zone.");
        return years;
    }

    private static IEnumerable<int> YearsWithEnoughHours(ObservedZone zone)
    {
        var hoursPerYear = zone.Hours.CountBy(hour => hour.When.Year);
        return hoursPerYear.Where(year => year.Value >= FewestHoursInYear).Select(year => year.Key);
    }

    private List<ObservedZone> Observe(IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones)
    {
        Require.That(zones.Count > 0, "The demand model needs at least one zone.");
        return [.. zones.Select(zone => Observe(zone.Temperature, zone.Demand))];
    }

    private ObservedZone Observe(TimeSeries temperature, TimeSeries demand)
    {
        var axis = demand.Expect(Unit.Megawatt).Axis;
        Require.That(axis.Step == TimeAxis.Hour, $"'{demand.Name}' must be hourly. Resample it.");
        var hours = DemandHour
            .Along(axis, temperature, Calendar)
            .Zip(demand.Data, (when, megawatts) => new ObservedDemand(when, megawatts))
            .Where(hour => !double.IsNaN(hour.When.Temperature + hour.Demand));
        return new(temperature, demand, [.. hours]);
    }

    private FittedDemand Fit(List<ObservedZone> zones, List<int> years, CancellationToken cancellationToken)
    {
        var ranking = RankThresholds(zones, years, cancellationToken);
        var fits = new List<ZoneDemand>();
        foreach (var zone in zones)
        {
            var days = new DemandDays(zone.Hours, years);
            var fit = days.Fit(ranking[0].Thresholds, years);
            fits.Add(new(zone.Demand.InYears(years), zone.Temperature, days.Cycle, fit));
        }
        return new(Calendar, ranking, fits);
    }

    /// <summary>The candidates with their errors in held-out years, the best first.</summary>
    private List<ScoredThresholds> RankThresholds(
        List<ObservedZone> zones,
        List<int> years,
        CancellationToken cancellationToken
    )
    {
        var candidates = CandidateThresholds();
        var trials = candidates.Count == 1 ? [] : Trials(zones, years);
        var errorsByTrial = Work.Map(
            "Searching the thresholds",
            trials,
            (trial, _) => SquaredErrors(trial, candidates),
            cancellationToken
        );

        ScoredThresholds Scored(Thresholds candidate, int index) =>
            new(candidate, errorsByTrial.Sum(errors => errors[index]));
        return [.. candidates.Select(Scored).OrderBy(scored => scored.SquaredError)];
    }

    private List<Thresholds> CandidateThresholds()
    {
        var pairs =
            from heating in HeatingThresholds
            from cooling in CoolingThresholds
            where cooling >= heating
            select new Thresholds(heating, cooling);
        var candidates = pairs.ToList();
        Require.That(candidates.Count > 0, "No cooling threshold is at or above a heating threshold.");
        return candidates;
    }

    private static List<Trial> Trials(List<ObservedZone> zones, List<int> years)
    {
        var trials = new List<Trial>();
        foreach (var zone in zones)
        {
            foreach (var testYear in years)
            {
                // A single year has to judge the thresholds itself.
                var trainingYears = years.Count == 1 ? years : years.FindAll(year => year != testYear);
                trials.Add(new(zone, trainingYears, testYear));
            }
        }

        return trials;
    }

    private static List<double> SquaredErrors(Trial trial, List<Thresholds> candidates)
    {
        var days = new DemandDays(trial.Zone.Hours, trial.TrainingYears);
        return candidates.ConvertAll(thresholds =>
        {
            var fit = days.Fit(thresholds, trial.TrainingYears);
            return days.SquaredError(fit, thresholds, trial.TestYear);
        });
    }

    /// <summary>A zone's hours that have both temperature and demand.</summary>
    private sealed record ObservedZone(TimeSeries Temperature, TimeSeries Demand, List<ObservedDemand> Hours);

    private sealed record Trial(ObservedZone Zone, List<int> TrainingYears, int TestYear);
}
