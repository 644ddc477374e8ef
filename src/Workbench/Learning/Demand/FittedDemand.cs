namespace Workbench;

/// <summary>A demand model that has learned.</summary>
public sealed class FittedDemand : ITabular
{
    internal FittedDemand(
        LocalCalendar calendar,
        Thresholds thresholds,
        IReadOnlyList<ZoneDemand> zones,
        Provenance provenance
    )
    {
        Calendar = calendar;
        Thresholds = thresholds;
        Zones = zones;
        Provenance = provenance;
    }

    /// <summary>The temperature in °C below which demand rises for heating.</summary>
    public double HeatingThreshold => Thresholds.Heating;

    /// <summary>The temperature in °C above which demand rises for cooling.</summary>
    public double CoolingThreshold => Thresholds.Cooling;

    /// <summary>The sources that it learned from.</summary>
    public Provenance Provenance { get; }

    internal LocalCalendar Calendar { get; }

    internal Thresholds Thresholds { get; }

    internal IReadOnlyList<ZoneDemand> Zones { get; }

    /// <summary>The expected hourly MW of each zone, from its temperature, in the order of the fit.</summary>
    public IReadOnlyList<TimeSeries> Simulate(IReadOnlyList<TimeSeries> temperatures) => Run(temperatures, seed: null);

    /// <summary>
    /// Hourly MW drawn from the posterior, independently for each hour and zone, which restores the unexplained
    /// variance.
    /// </summary>
    public IReadOnlyList<TimeSeries> Sample(IReadOnlyList<TimeSeries> temperatures, int seed) =>
        Run(temperatures, seed);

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
        return new(zone.Name, axis, values, Unit.Megawatt, Provenance.Of(Provenance, temperature.Provenance));
    }
}
