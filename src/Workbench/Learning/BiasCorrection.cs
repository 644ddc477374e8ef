namespace Workbench;

/// <summary>
/// A factor for each zone that brings modelled capacity factors to observed yearly means: Tantet et al. 2019, Appendix
/// A.3.3.
/// </summary>
/// <remarks>
/// It is ridge regression through the origin, which pulls each zone's factor towards the one that fits all zones
/// together. The strength of that pull is chosen by leaving out one year at a time.
/// </remarks>
public sealed class BiasCorrection : ITabular
{
    private const double LeastCoverage = 0.95;

    // Gives a zone with no year in a fit the common factor, even with no penalty.
    private const double LeastPenalty = 1e-12;

    private static readonly double[] Penalties = [0, 0.01, 0.1, 1, 10, 100];

    private readonly IReadOnlyList<string> _names;
    private readonly Provenance _observed;

    private BiasCorrection(IReadOnlyList<string> names, double[] factors, double r2, Provenance observed)
    {
        _names = names;
        Factors = factors;
        R2 = r2;
        _observed = observed;
    }

    /// <summary>The factor of each zone.</summary>
    public IReadOnlyList<double> Factors { get; }

    /// <summary>
    /// R² over the yearly means of all zones, each year predicted from the others. NaN if there is only one year.
    /// </summary>
    public double R2 { get; }

    /// <summary>
    /// Fits on the UTC years that both series of a zone have almost whole. The two may differ in their time step.
    /// </summary>
    public static BiasCorrection Fit(IReadOnlyList<(TimeSeries Modelled, TimeSeries Observed)> zones)
    {
        Require.That(zones.Count > 0, "A bias correction needs at least one zone.");
        var means = zones.SelectMany((zone, index) => YearMeans(index, zone.Modelled, zone.Observed)).ToList();
        Require.That(
            means.Exists(mean => mean.Modelled > 0),
            "The modelled series are zero throughout, so no factor can correct them."
        );

        var leftOutError = LeftOutError(means, rest => SolveWithBestPenalty(rest, zones.Count));
        var variance = Stats.Variance([.. means.Select(mean => mean.Observed)]);
        var r2 = 1 - leftOutError / variance;

        var factors = SolveWithBestPenalty(means, zones.Count);
        var names = zones.Select(zone => zone.Modelled.Name);
        var observed = Provenance.Of(zones.Select(zone => zone.Observed.Provenance)).AsLevel();
        return new([.. names], factors, r2, observed);
    }

    /// <summary>Fits each zone's modelled series to the observed one in the same place of the other list.</summary>
    public static BiasCorrection Fit(IReadOnlyList<TimeSeries> modelled, IReadOnlyList<TimeSeries> observed)
    {
        Require.That(
            modelled.Count == observed.Count,
            $"There are {modelled.Count} modelled series and {observed.Count} observed ones. Each zone needs both."
        );
        return Fit([.. modelled.Zip(observed)]);
    }

    /// <summary>The factors that give each series a known mean, by its name. One with no mean stays as it is.</summary>
    public static BiasCorrection ToMeans(IReadOnlyList<TimeSeries> modelled, IReadOnlyDictionary<string, double> means)
    {
        Require.That(modelled.Count > 0, "A bias correction needs at least one zone.");
        double Factor(TimeSeries series)
        {
            if (!means.TryGetValue(series.Name, out var wanted))
                return 1;
            Require.Between(wanted, 0, 1, $"The wanted capacity factor of '{series.Name}'");
            return wanted / Require.Positive(series.Mean(), $"The mean of '{series.Name}'");
        }

        var names = modelled.Select(series => series.Name);
        var provenance = Provenance.Of(modelled.Select(series => series.Provenance));
        return new([.. names], [.. modelled.Select(Factor)], r2: double.NaN, provenance);
    }

    /// <summary>The zones' series, in the order of the fit, each times its factor and at most 1.</summary>
    public IReadOnlyList<TimeSeries> Apply(IReadOnlyList<TimeSeries> modelled)
    {
        Require.That(
            modelled.Count == Factors.Count,
            $"The correction has {Factors.Count} zones, and {modelled.Count} series were given."
        );
        return [.. modelled.Zip(Factors, Corrected)];
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var factors = $"Factors from {Factors.Min():0.00} to {Factors.Max():0.00}";
        return double.IsNaN(R2) ? factors : $"{factors}; R² {R2:0.00} on years left out";
    }

    /// <summary>The factor of each zone.</summary>
    public Table ToTable()
    {
        var rows = _names.Zip(Factors, (name, factor) => new object[] { name, factor });
        return new("Bias correction", ["Zone", "Factor"], rows, _observed) { Note = $"{this}." };
    }

    private TimeSeries Corrected(TimeSeries series, double factor)
    {
        var values = series.Expect(Unit.CapacityFactor).Data.Select(value => Math.Min(1, value * factor));
        return new(series.Name, series.Axis, values, series.Unit, Provenance.Of(series.Provenance, _observed));
    }

    private static List<YearMean> YearMeans(int zone, TimeSeries modelled, TimeSeries observed)
    {
        var modelledYears = modelled.Expect(Unit.CapacityFactor).Years(LeastCoverage);
        var observedYears = observed.Expect(Unit.CapacityFactor).Years(LeastCoverage);
        var years = modelledYears.Intersect(observedYears).ToList();
        Require.That(years.Count > 0, $"'{modelled.Name}' and '{observed.Name}' share no whole year.");
        return years.ConvertAll(year => new YearMean(
            zone,
            year,
            modelled.InYears(year).Mean(),
            observed.InYears(year).Mean()
        ));
    }

    private static double[] SolveWithBestPenalty(List<YearMean> means, int zones)
    {
        double ErrorWith(double penalty) => LeftOutError(means, rest => Solve(rest, zones, penalty));
        return Solve(means, zones, Penalties.MinBy(ErrorWith));
    }

    private static double[] Solve(List<YearMean> means, int zones, double penalty)
    {
        static double Product(YearMean mean) => mean.Modelled * mean.Observed;
        static double Square(YearMean mean) => mean.Modelled * mean.Modelled;

        var commonFactor = means.Sum(Product) / means.Sum(Square);
        var pull = (penalty + LeastPenalty) * means.Average(Square);
        var byZone = means.ToLookup(mean => mean.Zone);
        var factors = new double[zones];
        for (var zone = 0; zone < zones; zone++)
            factors[zone] = (byZone[zone].Sum(Product) + pull * commonFactor) / (byZone[zone].Sum(Square) + pull);
        return factors;
    }

    /// <summary>The mean squared error when each year is predicted by a fit on the others.</summary>
    private static double LeftOutError(List<YearMean> means, Func<List<YearMean>, double[]> fit)
    {
        if (means.TrueForAll(mean => mean.Year == means[0].Year))
            return double.NaN;

        var squares = 0.0;
        foreach (var year in means.GroupBy(mean => mean.Year))
        {
            var factors = fit(means.FindAll(mean => mean.Year != year.Key));
            foreach (var mean in year)
                squares += Math.Pow(factors[mean.Zone] * mean.Modelled - mean.Observed, 2);
        }

        return squares / means.Count;
    }

    private sealed record YearMean(int Zone, int Year, double Modelled, double Observed);
}
