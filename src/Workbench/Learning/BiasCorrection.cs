namespace Workbench;

/// <summary>A factor for each zone that brings modelled capacity factors to observed yearly means: Tantet et al. 2019, Appendix A.3.3.</summary>
/// <remarks>
/// It is ridge regression through the origin, which pulls each zone's factor towards the one that fits all zones together. The
/// strength of that pull is chosen by leaving out one year at a time.
/// </remarks>
public sealed class BiasCorrection : ITabular
{
    private static readonly double[] Penalties = [0, 0.01, 0.1, 1, 10, 100];

    private readonly IReadOnlyList<string> _names;
    private readonly Provenance _observed;

    private BiasCorrection(IReadOnlyList<string> names, double[] factors, double r2, Provenance observed) =>
        (_names, Factors, R2, _observed) = (names, factors, r2, observed);

    /// <summary>The factor of each zone.</summary>
    public IReadOnlyList<double> Factors { get; }

    /// <summary>R² over the yearly means of all zones, each year predicted from the others. NaN if there is only one year.</summary>
    public double R2 { get; }

    /// <summary>Fits on the UTC years that both series of a zone have almost whole. The two may differ in their time step.</summary>
    public static BiasCorrection Fit(IReadOnlyList<(TimeSeries Modelled, TimeSeries Observed)> zones)
    {
        Require.That(zones.Count > 0, "A bias correction needs at least one zone.");
        var means = zones
            .SelectMany(
                (zone, index) =>
                    zone
                        .Modelled.Expect(Unit.CapacityFactor)
                        .Years(0.95)
                        .Intersect(zone.Observed.Expect(Unit.CapacityFactor).Years(0.95))
                        .ToList()
                        is { Count: > 0 } years
                        ? years.Select(year => new YearMean(
                            index,
                            year,
                            zone.Modelled.InYears(year).Mean(),
                            zone.Observed.InYears(year).Mean()
                        ))
                        : throw new WorkbenchException(
                            $"'{zone.Modelled.Name}' and '{zone.Observed.Name}' share no whole year."
                        )
            )
            .ToList();
        Require.That(
            means.Exists(mean => mean.Modelled > 0),
            "The modelled series are zero throughout, so no factor can correct them."
        );

        double[] Tuned(List<YearMean> some) =>
            Solve(
                some,
                zones.Count,
                Penalties.MinBy(penalty => LeftOut(some, rest => Solve(rest, zones.Count, penalty)))
            );
        var r2 = 1 - LeftOut(means, Tuned) / Stats.Variance([.. means.Select(mean => mean.Observed)]);
        return new(
            [.. zones.Select(zone => zone.Modelled.Name)],
            Tuned(means),
            r2,
            Provenance.Of(zones.Select(zone => zone.Observed.Provenance))
        );
    }

    /// <summary>The zones' series, in the order of the fit, each times its factor and at most 1.</summary>
    public IReadOnlyList<TimeSeries> Apply(IReadOnlyList<TimeSeries> modelled)
    {
        Require.That(
            modelled.Count == Factors.Count,
            $"The correction has {Factors.Count} zones, and {modelled.Count} series were given."
        );
        return
        [
            .. modelled.Zip(Factors, (series, factor) =>
                new TimeSeries(
                    series.Name,
                    series.Axis,
                    series.Expect(Unit.CapacityFactor).Data.Select(value => Math.Min(1, value * factor)),
                    series.Unit,
                    Provenance.Of(series.Provenance, _observed)
                )
            ),
        ];
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"Factors from {Factors.Min():0.00} to {Factors.Max():0.00}; R² {R2:0.00} on years left out";

    Table ITabular.ToTable() =>
        new(
            "Bias correction",
            ["Zone", "Factor"],
            _names.Zip(Factors, (name, factor) => new object[] { name, factor }),
            _observed
        )
        {
            Note = $"{this}.",
        };

    private static double[] Solve(List<YearMean> means, int zones, double penalty)
    {
        var common =
            means.Sum(mean => mean.Modelled * mean.Observed) / means.Sum(mean => mean.Modelled * mean.Modelled);
        var (weight, byZone) = (
            (penalty + 1e-12) * means.Average(mean => mean.Modelled * mean.Modelled),
            means.ToLookup(mean => mean.Zone)
        );
        return
        [
            .. Enumerable
                .Range(0, zones)
                .Select(zone =>
                    (byZone[zone].Sum(mean => mean.Modelled * mean.Observed) + weight * common)
                    / (byZone[zone].Sum(mean => mean.Modelled * mean.Modelled) + weight)
                ),
        ];
    }

    private static double LeftOut(List<YearMean> means, Func<List<YearMean>, double[]> fit) =>
        means.TrueForAll(mean => mean.Year == means[0].Year)
            ? double.NaN
            : means
                .GroupBy(mean => mean.Year)
                .SelectMany(year =>
                    year.Zip(Enumerable.Repeat(fit(means.FindAll(mean => mean.Year != year.Key)), year.Count()))
                )
                .Average(test => Math.Pow(test.Second[test.First.Zone] * test.First.Modelled - test.First.Observed, 2));

    private sealed record YearMean(int Zone, int Year, double Modelled, double Observed);
}
