namespace Workbench;

/// <summary>A demand model that has learned.</summary>
public sealed class FittedDemand : ITabular
{
    private readonly IReadOnlyList<ScoredThresholds> _ranking;

    internal FittedDemand(
        LocalCalendar calendar,
        IReadOnlyList<ScoredThresholds> ranking,
        IReadOnlyList<ZoneDemand> zones
    )
    {
        Calendar = calendar;
        _ranking = ranking;
        Zones = zones;
        Provenance = Provenance.Of(
            zones.Select(zone => Provenance.Of(zone.Temperature.Provenance, zone.Observed.Provenance))
        );
    }

    /// <summary>The temperature in °C below which demand rises for heating.</summary>
    public double HeatingThreshold => Thresholds.Heating;

    /// <summary>The temperature in °C above which demand rises for cooling.</summary>
    public double CoolingThreshold => Thresholds.Cooling;

    /// <summary>The sources that it learned from.</summary>
    public Provenance Provenance { get; }

    internal LocalCalendar Calendar { get; }

    internal Thresholds Thresholds => _ranking[0].Thresholds;

    internal IReadOnlyList<ZoneDemand> Zones { get; }

    /// <summary>The expected hourly MW of each zone, from its temperature, in the order of the fit.</summary>
    public IReadOnlyList<TimeSeries> Simulate(IReadOnlyList<TimeSeries> temperatures) => Run(temperatures, seed: null);

    /// <summary>Hourly MW drawn from the posterior, independently for each hour and zone, as in the paper.</summary>
    /// <remarks>
    /// That gives each zone's hours their unexplained variance. But real errors last for days and are shared by the
    /// zones, so daily means and the total vary too little. <see cref="SampleBlocks"/> keeps both.
    /// </remarks>
    public IReadOnlyList<TimeSeries> Sample(IReadOnlyList<TimeSeries> temperatures, int seed) =>
        Run(temperatures, seed);

    /// <summary>The expected hourly MW plus real errors, drawn a week at a time for all zones together.</summary>
    /// <remarks>
    /// Each week's errors come from the same weekdays at the same time of a training year, holidays included.
    /// </remarks>
    public IReadOnlyList<TimeSeries> SampleBlocks(IReadOnlyList<TimeSeries> temperatures, int seed)
    {
        var fitted = Simulate([.. Zones.Select(zone => zone.Temperature.InYears(zone.Observed.Years()))]);
        var errors = Zones.Zip(fitted, (zone, expected) => zone.Observed - expected);
        return new ErrorBlocks([.. errors]).AddTo(Simulate(temperatures), new Rng(seed));
    }

    /// <summary>
    /// The pairs of thresholds whose squared error in held-out years is within a share of the best one's.
    /// </summary>
    public Table ThresholdsWithin(double share)
    {
        Require.NotNegative(share);
        var least = _ranking[0].SquaredError;
        var close = _ranking.Where(scored => scored.SquaredError <= (1 + share) * least).ToList();
        var rows = close.Select(scored =>
            new object[]
            {
                scored.Thresholds.Heating,
                scored.Thresholds.Cooling,
                100 * (scored.SquaredError / least - 1),
            }
        );
        string[] columns = ["Heating below (°C)", "Cooling above (°C)", "Squared error above the best (%)"];
        return new("Thresholds that fit about as well", columns, rows, Provenance)
        {
            Note = $"{close.Count} of {_ranking.Count} pairs.",
        };
    }

    /// <inheritdoc/>
    public override string ToString() => $"Heating below {HeatingThreshold} °C and cooling above {CoolingThreshold} °C";

    Table ITabular.ToTable()
    {
        string[] columns = ["Zone", "In mild weather (MW)", "Heating (MW/K)", "Cooling (MW/K)", "Unexplained (MW)"];
        return new("Demand on working days", columns, Zones.Select(WorkingDayRow), Provenance) { Note = $"{this}." };
    }

    // Working days come first in both the cycle and the weights.
    private static object[] WorkingDayRow(ZoneDemand zone)
    {
        var meanShape = zone.Cycle[..DemandHour.HoursInDay].Average();
        var weights = zone.Fit.Weights;
        return
        [
            zone.Name,
            meanShape * weights[Thresholds.BaseTerm],
            meanShape * weights[Thresholds.HeatingTerm],
            meanShape * weights[Thresholds.CoolingTerm],
            Math.Sqrt(zone.Fit.NoiseVariance),
        ];
    }

    private TimeSeries[] Run(IReadOnlyList<TimeSeries> temperatures, int? seed)
    {
        Require.That(
            temperatures.Count == Zones.Count,
            $"The model has {Zones.Count} zones, and {temperatures.Count} temperature series were given."
        );
        return Work.Map(
            "Simulating demand",
            [.. Enumerable.Range(0, Zones.Count)],
            (index, _) =>
            {
                var random = seed is null ? null : new Rng(seed.Value, index);
                return RunZone(Zones[index], temperatures[index], random);
            },
            CancellationToken.None
        );
    }

    /// <summary>Draws from the posterior, or its mean if there is no <paramref name="random"/>.</summary>
    private TimeSeries RunZone(ZoneDemand zone, TimeSeries temperature, Rng? random)
    {
        double Megawatts(DemandHour hour)
        {
            var (mean, deviation) = zone.At(hour.Type, zone.Cycle[hour.Slot], Thresholds, hour.Temperature);
            var demand = random is null ? mean : mean + deviation * random.Normal();
            return Math.Max(0, demand);
        }

        var duration = temperature.Axis.End - temperature.Axis.Start;
        var axis = new TimeAxis(temperature.Axis.Start, TimeAxis.Hour, (int)duration.TotalHours);
        var values = DemandHour.Along(axis, temperature, Calendar).Select(Megawatts);
        var sources = Provenance.Of(Provenance, temperature.Provenance).With(new Unscored("the demand model"));

        // The temperature only sets each day's level, and the hours come from the observed cycle.
        return new(zone.Name, axis, values, Unit.Megawatt, sources.AsLevel());
    }
}
