namespace Workbench;

/// <summary>One zone's daily cycles and weights.</summary>
internal sealed record ZoneDemand(string Name, double[] Cycle, BayesianRidge Fit)
{
    /// <summary>The posterior mean and standard deviation of the demand where the cycle has the value <paramref name="shape"/>.</summary>
    public (double Mean, double Deviation) At(int type, double shape, Thresholds thresholds, double temperature)
    {
        Span<double> terms = stackalloc double[3];
        (terms[0], terms[1], terms[2]) = thresholds.Terms(temperature);
        double mean = 0,
            variance = 0;
        for (int i = 0, first = 3 * type; i < 3; i++)
        {
            mean += terms[i] * Fit.Weights[first + i];
            for (var j = 0; j < 3; j++)
                variance += terms[i] * terms[j] * Fit.Covariance.At(first + i, first + j);
        }
        return (shape * mean, Math.Sqrt(Fit.NoiseVariance + shape * shape * variance));
    }
}

/// <summary>A demand model that has learned.</summary>
public sealed class FittedDemand : ITabular
{
    internal FittedDemand(
        LocalCalendar calendar,
        Thresholds thresholds,
        IReadOnlyList<ZoneDemand> zones,
        Provenance provenance
    ) => (Calendar, Thresholds, Zones, Provenance) = (calendar, thresholds, zones, provenance);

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
    public IReadOnlyList<TimeSeries> Simulate(IReadOnlyList<TimeSeries> temperatures) => Run(temperatures, null);

    /// <summary>Hourly MW drawn from the posterior, independently for each hour and zone, which restores the unexplained variance.</summary>
    public IReadOnlyList<TimeSeries> Sample(IReadOnlyList<TimeSeries> temperatures, int seed) =>
        Run(temperatures, seed);

    /// <inheritdoc/>
    public override string ToString() => $"Heating below {HeatingThreshold} °C and cooling above {CoolingThreshold} °C";

    Table ITabular.ToTable() =>
        new(
            "Demand on working days",
            ["Zone", "In mild weather (MW)", "Heating (MW/K)", "Cooling (MW/K)", "Unexplained (MW)"],
            Zones.Select(zone =>
                new object[]
                {
                    zone.Name,
                    zone.Cycle[..24].Average() * zone.Fit.Weights[2],
                    zone.Cycle[..24].Average() * zone.Fit.Weights[0],
                    zone.Cycle[..24].Average() * zone.Fit.Weights[1],
                    Math.Sqrt(zone.Fit.NoiseVariance),
                }
            ),
            Provenance
        )
        {
            Note = $"{this}.",
        };

    private TimeSeries[] Run(IReadOnlyList<TimeSeries> temperatures, int? seed)
    {
        Require.That(
            temperatures.Count == Zones.Count,
            $"The model has {Zones.Count} zones, and {temperatures.Count} temperature series were given."
        );
        return Work.Map(
            "Simulating demand",
            [.. Zones.Index()],
            (zone, _) =>
            {
                var (temperature, random) = (temperatures[zone.Index], new Rng(seed ?? 0, zone.Index));
                var axis = new TimeAxis(
                    temperature.Axis.Start,
                    TimeAxis.Hour,
                    (int)(temperature.Axis.End - temperature.Axis.Start).TotalHours
                );
                return new TimeSeries(
                    zone.Item.Name,
                    axis,
                    DemandHour
                        .Along(axis, temperature, Calendar)
                        .Select(hour =>
                        {
                            var (mean, deviation) = zone.Item.At(
                                hour.Type,
                                zone.Item.Cycle[24 * hour.Type + hour.Hour],
                                Thresholds,
                                hour.Temperature
                            );
                            return Math.Max(0, seed is null ? mean : mean + deviation * random.Normal());
                        }),
                    Unit.Megawatt,
                    Provenance.Of(Provenance, temperature.Provenance)
                );
            },
            CancellationToken.None
        );
    }
}
