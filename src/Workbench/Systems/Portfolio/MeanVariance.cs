namespace Workbench;

/// <summary>
/// Mixes by the mean and the variance of their output over the demand: Tantet et al. 2019, equations 1 to 5.
/// <code>
/// ```csharp
/// var germany = Catalog.Open("germany");
/// Asset[] assets = [new("Germany", "wind", germany.Wind), new("Germany", "pv", germany.Pv)];
/// var mix = new MeanVariance(assets, germany.Load).Optimal(penetration: 0.5);
/// var pvShare = mix.Share("pv");
/// ```
/// </code>
/// </summary>
/// <remarks>Output is divided by the demand step by step. Steps in which any series is missing are left out.</remarks>
public sealed class MeanVariance
{
    private const double DefaultEndOfFrontier = 0.3;

    private static readonly TimeSpan ShortestYear = TimeSpan.FromDays(14);
    private static readonly TimeSpan FullYear = TimeSpan.FromDays(365);

    private readonly TimeSeries _demand;
    private readonly IReadOnlyDictionary<int, PenetrationYear> _years;

    /// <summary>The analysis of some assets against a total demand in MW.</summary>
    public MeanVariance(IEnumerable<Asset> assets, TimeSeries demand)
    {
        Assets = [.. assets];
        _demand = demand.Expect(Unit.Megawatt);
        Check(Assets);

        var capacityFactors = Assets.Select(asset => asset.CapacityFactor.Expect(Unit.CapacityFactor));
        var aligned = TimeSeries.Align([demand, .. capacityFactors]);
        var alignedDemand = aligned[0];
        var alignedFactors = aligned.Skip(1);
        Require.Positive(alignedDemand.Quantile(0), "The lowest demand in the steps that all series have");

        Years = alignedDemand.Years();
        _years = Years.ToDictionary(year => year, year => new PenetrationYear(year, alignedDemand, alignedFactors));
        Provenance = Provenance.Of(aligned.Select(series => series.Provenance));
        Moments = Moments.Sum(Years.Select(year => _years[year].Moments));
    }

    private MeanVariance(MeanVariance whole, IReadOnlyList<int> years)
    {
        Assets = whole.Assets;
        _demand = whole._demand;
        Years = years;
        _years = whole._years;
        Provenance = whole.Provenance;
        Moments = Moments.Sum(years.Select(year => _years[year].Moments));
    }

    /// <summary>The assets, in the order of a mix's capacities.</summary>
    public IReadOnlyList<Asset> Assets { get; }

    /// <summary>The UTC years that the analysis covers.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The sources behind the series.</summary>
    public Provenance Provenance { get; }

    internal Moments Moments => SourceTrace.Read(field, Provenance);

    internal double PeakDemand => Years.Max(year => _years[year].Demand.Max());

    /// <summary>The analysis of some of the years. One that is named twice counts twice.</summary>
    public MeanVariance InYears(params IReadOnlyList<int> years)
    {
        if (years.Count == 0 || !years.All(_years.ContainsKey))
        {
            throw new WorkbenchException(
                $"The analysis covers {Names.Years(_years.Keys)}, and was asked for {Names.Years(years)}."
            );
        }

        return new(this, [.. years]);
    }

    /// <summary>
    /// Each year's ratio of a mix that was chosen on the other years, and so is scored out of sample.
    /// </summary>
    /// <param name="choose">Finds the mix, as in <c>others => others.MaximumRatio(total)</c>.</param>
    /// <remarks>
    /// An analysis of one year has no others, so its ratio is NaN. A stub of less than two weeks gets no ratio.
    /// </remarks>
    public IReadOnlyDictionary<int, double> HeldOutRatios(Func<MeanVariance, Mix> choose)
    {
        double RatioIn(int year)
        {
            var others = Years.Where(other => other != year).ToList();
            if (others.Count == 0)
                return double.NaN;

            var chosen = choose(InYears(others));
            return InYears(year).Prescribe(asset => chosen[asset.Zone, asset.Technology]).Ratio;
        }

        var stubs = Years.Where(year => TimeIn(year) < ShortestYear).Distinct().ToList();
        var partial = Years.Except(stubs).Where(year => TimeIn(year) < SeriesStatistics.MostOfYear * FullYear).ToList();
        if (stubs.Count > 0)
            Work.NotifyOnce($"No ratio is held out for {Names.Years(stubs)}, with less than two weeks of values.");
        if (partial.Count > 0)
            Work.NotifyOnce($"The held-out ratio of {Names.Years(partial)} is that of only a part of the year.");

        return new YearlyFigures([.. Years.Where(year => !stubs.Contains(year))], RatioIn, Provenance);
    }

    /// <summary>The analysis on means over longer steps, such as days.</summary>
    public MeanVariance Resample(TimeSpan step)
    {
        var assets = Assets.Select(asset => asset with { CapacityFactor = asset.CapacityFactor.Resample(step) });
        var coarse = new MeanVariance(assets, _demand.Resample(step));
        return coarse.InYears([.. Years.Where(coarse.Years.Contains)]);
    }

    /// <summary>Any mix, such as the one that is built, from the MW of each asset.</summary>
    public Mix Prescribe(Func<Asset, double> megawatts)
    {
        double CapacityOf(Asset asset) =>
            Require.NotNegative(megawatts(asset), $"The capacity of {asset.Technology} in {asset.Zone}");

        return new(this, [.. Assets.Select(CapacityOf)], "prescribed");
    }

    /// <summary>
    /// The mix of least variance among those that reach a mean penetration, with a total in MW if one is given.
    /// </summary>
    public Mix Optimal(double penetration, double? total = null, MixStrategy strategy = MixStrategy.Global) =>
        new(this, Optimiser(strategy, total).Solve(penetration), "optimal");

    /// <summary>The mix of least variance among all with a total in MW.</summary>
    public Mix MinimumVariance(double total, MixStrategy strategy = MixStrategy.Global) =>
        Optimal(0, total, strategy).Named("minimum variance");

    /// <summary>
    /// The mix with the highest mean for each unit of standard deviation, among all with a total in MW.
    /// </summary>
    /// <remarks>If no asset has limits, its shares and its ratio are the same for every total.</remarks>
    public Mix MaximumRatio(double total, MixStrategy strategy = MixStrategy.Global)
    {
        var hasNoLimits = Assets.All(asset => asset.MinCapacity == 0 && double.IsInfinity(asset.MaxCapacity));
        if (!hasNoLimits)
            return new(this, Optimiser(strategy, total).SolveForMaximumRatio(), "maximum ratio");

        // Without limits or a total, the optimal mix of any penetration has the shares of the best ratio.
        var direction = Optimiser(strategy, total: null).Solve(penetration: 0.5);
        var scale = Require.Positive(total) / direction.Sum();
        return new(this, Array.ConvertAll(direction, capacity => capacity * scale), "maximum ratio");
    }

    /// <summary>
    /// The mix with the highest mean among those with a total in MW that vary by no more than a standard deviation.
    /// </summary>
    public Mix HighPenetration(double total, double standardDeviation)
    {
        var optimiser = Optimiser(MixStrategy.Global, total);
        return new(this, optimiser.SolveForDeviation(standardDeviation), "high penetration");
    }

    /// <summary>
    /// The optimal mixes at evenly spaced penetrations, by the ε-constraint method, without those that another
    /// dominates.
    /// </summary>
    /// <param name="total">The total in MW, if it is fixed.</param>
    /// <param name="strategy">Which covariances are heeded.</param>
    /// <param name="upTo">
    /// The highest penetration; by default the highest that can be reached, or 0.3 if there is no such limit.
    /// </param>
    /// <param name="points">How many penetrations are tried.</param>
    public Frontier Frontier(
        double? total = null,
        MixStrategy strategy = MixStrategy.Global,
        double? upTo = null,
        int points = 41
    )
    {
        Require.Between(points, 2, 10_000);
        var optimiser = Optimiser(strategy, total);
        var high = upTo ?? (double.IsFinite(optimiser.Highest) ? optimiser.Highest : DefaultEndOfFrontier);
        var low = Math.Min(optimiser.Lowest, high);
        var mixes = new List<Mix>();
        for (var point = 0; point < points; point++)
        {
            var penetration = double.Lerp(low, high, point / (points - 1.0));
            mixes.Add(new(this, optimiser.Solve(penetration), "optimal"));
        }

        var name = strategy.ToString().ToLowerInvariant();
        if (total is not null)
            name += $", {total / 1000:0.#} GW in all";
        return new(name, mixes, Provenance);
    }

    /// <summary>
    /// A measure along some settings, for many sets of years that are drawn from these with replacement.
    /// </summary>
    public Ensemble Bootstrap(
        string name,
        IEnumerable<double> x,
        Func<MeanVariance, double, double> measure,
        int samples = 200,
        int seed = 0,
        CancellationToken cancellationToken = default
    )
    {
        double MeasureDrawnYears(Random random, double setting)
        {
            IReadOnlyList<int> drawn = [.. Years.Select(_ => Years[random.Next(Years.Count)])];
            return measure(new MeanVariance(this, drawn), setting);
        }

        return Ensemble.MonteCarlo(name, samples, x, MeasureDrawnYears, seed, Provenance, cancellationToken);
    }

    /// <summary>How the frontier of a total in MW varies over sets of years that are drawn with replacement.</summary>
    /// <param name="total">The total in MW.</param>
    /// <param name="penetrations">The means at which the least standard deviation is sought.</param>
    /// <param name="samples">How many sets of years are drawn.</param>
    /// <param name="seed">Chooses them.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <remarks>Where a set of years cannot reach a mean, the end of its frontier stands in.</remarks>
    public Ensemble BootstrapFrontier(
        double total,
        IEnumerable<double> penetrations,
        int samples = 200,
        int seed = 0,
        CancellationToken cancellationToken = default
    )
    {
        double LeastDeviation(MeanVariance drawn, double penetration)
        {
            var reachable = drawn.Frontier(total, points: 2).Mixes[^1].Penetration;
            return drawn.Optimal(Math.Min(penetration, reachable), total).StandardDeviation;
        }

        var frontiers = Bootstrap("the frontier", penetrations, LeastDeviation, samples, seed, cancellationToken);
        return frontiers.Titled("Mean penetration", "Standard deviation");
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Assets.Count} assets on {Moments.Count:N0} steps in {Names.Years(Years)}";

    /// <summary>The share of steps that meet a condition on the penetration and the demand.</summary>
    internal double Frequency(IReadOnlyList<double> capacities, Func<double, double, bool> condition)
    {
        var hits = 0.0;
        foreach (var year in Years)
        {
            var demand = _years[year].Demand;
            var penetration = _years[year].Penetration(capacities);
            for (var step = 0; step < demand.Length; step++)
            {
                if (condition(penetration[step], demand[step]))
                    hits++;
            }
        }
        return hits / Moments.Count;
    }

    private static void Check(IReadOnlyList<Asset> assets)
    {
        Require.That(assets.Count > 0, "A mix needs at least one asset.");
        foreach (var (key, count) in assets.CountBy(asset => (asset.Zone, asset.Technology)))
        {
            if (count > 1)
                throw new WorkbenchException($"There are two assets for {key.Technology} in {key.Zone}.");
        }

        foreach (var asset in assets)
        {
            Require.NotNegative(asset.MinCapacity);
            Require.That(
                asset.MaxCapacity >= asset.MinCapacity,
                $"{asset.Technology} in {asset.Zone} has a MaxCapacity of {asset.MaxCapacity}, "
                    + $"below its MinCapacity of {asset.MinCapacity}."
            );
        }
    }

    private TimeSpan TimeIn(int year) => _years[year].Demand.Length * _demand.Axis.Step;

    private MixOptimiser Optimiser(MixStrategy strategy, double? total) => new(Assets, Moments, strategy, total);
}
