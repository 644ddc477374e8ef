namespace Workbench;

/// <summary>Hourly demand from the day's mean temperature, by zone: Tantet et al. 2019, Appendix A.3.4.</summary>
/// <remarks>
/// A composite daily cycle for each of three types of day is scaled by a line in the heating and the cooling degrees. The nine weights
/// of each zone come from Bayesian ridge regression, and all zones share the two thresholds.
/// </remarks>
/// <param name="Calendar">The local clock and holidays.</param>
public sealed record DemandModel(LocalCalendar Calendar)
{
    /// <summary>The heating thresholds in °C to choose from, by leaving out one training year at a time.</summary>
    public IReadOnlyList<double> HeatingThresholds { get; init; } =
    [.. Enumerable.Range(6, 13).Select(celsius => (double)celsius)];

    /// <summary>The cooling thresholds in °C to choose from. Those below the heating threshold are not tried.</summary>
    public IReadOnlyList<double> CoolingThresholds { get; init; } =
    [.. Enumerable.Range(12, 13).Select(celsius => (double)celsius)];

    /// <summary>Learns from each zone's temperature, daily or finer, and its hourly demand in MW. A zone goes by the name of its demand.</summary>
    public FittedDemand Fit(
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones,
        CancellationToken cancellationToken = default
    )
    {
        var (hours, years) = Observe(zones);
        return Fit(zones, hours, years, cancellationToken);
    }

    /// <summary>Predicts each year from the others, thresholds included, and compares the sum of the zones with the observed one.</summary>
    public Comparison CrossValidateByYear(
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones,
        CancellationToken cancellationToken = default
    )
    {
        var (hours, years) = Observe(zones);
        Require.That(
            years.Count > 1,
            $"Validation needs two years with both demand and temperature, and there is only {Names.Years(years)}."
        );
        var folds = Work.Map(
            "Validating the demand model",
            years,
            (year, token) =>
                Fit(zones, hours, [.. years.Except([year])], token)
                    .Simulate([.. zones.Select(zone => zone.Temperature.InYears(year))])
                    .Aggregate((a, b) => a + b),
            cancellationToken
        );
        return new(
            zones.Select(zone => zone.Demand).Aggregate((a, b) => a + b).Named("demand"),
            folds.Aggregate(Resampling.FillFrom).Named("modelled demand")
        );
    }

    /// <inheritdoc/>
    public override string ToString() => $"Demand from temperature, for {Calendar}";

    private (List<(DemandHour When, double Demand)>[] Hours, List<int> Years) Observe(
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones
    )
    {
        Require.That(zones.Count > 0, "The demand model needs at least one zone.");
        var hours = zones
            .Select(zone =>
            {
                Require.That(
                    zone.Demand.Expect(Unit.Megawatt).Axis.Step == TimeAxis.Hour,
                    $"'{zone.Demand.Name}' must be hourly. Resample it."
                );
                return DemandHour
                    .Along(zone.Demand.Axis, zone.Temperature, Calendar)
                    .Zip(zone.Demand.Data)
                    .Where(hour => !double.IsNaN(hour.First.Temperature + hour.Second))
                    .ToList();
            })
            .ToArray();
        var years = hours
            .Select(zone =>
                zone.CountBy(hour => hour.First.Year).Where(year => year.Value >= 28 * 24).Select(year => year.Key)
            )
            .Aggregate((a, b) => a.Intersect(b))
            .ToList();
        Require.That(years.Count > 0, "No year has four weeks of both temperature and demand in every zone.");
        return (hours, years);
    }

    private FittedDemand Fit(
        IReadOnlyList<(TimeSeries Temperature, TimeSeries Demand)> zones,
        List<(DemandHour, double)>[] hours,
        List<int> years,
        CancellationToken cancellationToken
    )
    {
        var pairs = (
            from heating in HeatingThresholds
            from cooling in CoolingThresholds
            where cooling >= heating
            select new Thresholds(heating, cooling)
        ).ToList();
        Require.That(pairs.Count > 0, "No cooling threshold is at or above a heating threshold.");
        // A single year has to judge the thresholds itself.
        var trials =
            pairs.Count == 1
                ? []
                : (
                    from zone in hours
                    from year in years
                    select (
                        Zone: zone,
                        Test: year,
                        Training: years.Where(other => other != year || years.Count == 1).ToList()
                    )
                ).ToList();
        var errors = Work.Map(
            "Searching the thresholds",
            trials,
            (trial, _) =>
            {
                var days = new DemandDays(trial.Zone, trial.Training);
                return pairs.ConvertAll(pair => days.SquaredError(days.Fit(pair, trial.Training), pair, trial.Test));
            },
            cancellationToken
        );
        var best = pairs.Index().MinBy(pair => errors.Sum(trial => trial[pair.Index])).Item;
        var fits = hours
            .Select(zone => new DemandDays(zone, years))
            .Zip(zones, (days, zone) => new ZoneDemand(zone.Demand.Name, days.Cycle, days.Fit(best, years)));
        return new(
            Calendar,
            best,
            [.. fits],
            Provenance.Of(zones.SelectMany(zone => new[] { zone.Temperature.Provenance, zone.Demand.Provenance }))
        );
    }
}
