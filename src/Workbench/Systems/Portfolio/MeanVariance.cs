namespace Workbench;

/// <summary>A technology in a zone, in which a mix can install capacity.</summary>
/// <param name="Zone">The zone.</param>
/// <param name="Technology">The technology, such as <c>pv</c> or <c>wind</c>.</param>
/// <param name="CapacityFactor">Its output for each MW.</param>
public sealed record Asset(string Zone, string Technology, TimeSeries CapacityFactor)
{
    /// <summary>The least MW that an optimal mix has, such as what is already built.</summary>
    public double MinCapacity { get; init; }

    /// <summary>The most MW that an optimal mix has, such as the zone's potential.</summary>
    public double MaxCapacity { get; init; } = double.PositiveInfinity;
}

/// <summary>Which covariances an optimisation heeds. Its mixes are always scored with all of them.</summary>
public enum MixStrategy
{
    /// <summary>All: the variance of the total.</summary>
    Global,

    /// <summary>Those between the technologies of each zone, as if zones planned alone.</summary>
    Technology,

    /// <summary>None, as if every asset were planned alone.</summary>
    Base,
}

/// <summary>Mixes by the mean and the variance of their output over the demand: Tantet et al. 2019, equations 1 to 5.</summary>
/// <remarks>Output is divided by the demand step by step. Steps in which any series is missing are left out.</remarks>
public sealed class MeanVariance
{
    private readonly TimeSeries _demand;
    private readonly IReadOnlyDictionary<int, (double[] Demand, double[][] PerMegawatt, Moments Moments)> _years;

    /// <summary>The analysis of some assets against a total demand in MW.</summary>
    public MeanVariance(IEnumerable<Asset> assets, TimeSeries demand)
    {
        (Assets, _demand) = ([.. assets], demand.Expect(Unit.Megawatt));
        Require.That(Assets.Count > 0, "A mix needs at least one asset.");
        if (
            Assets.CountBy(asset => (asset.Zone, asset.Technology)).FirstOrDefault(same => same.Value > 1) is
            { Value: > 1 } twice
        )
        {
            throw new WorkbenchException($"There are two assets for {twice.Key.Technology} in {twice.Key.Zone}.");
        }

        foreach (var asset in Assets)
        {
            Require.That(
                asset.MaxCapacity >= Require.NotNegative(asset.MinCapacity),
                $"{asset.Technology} in {asset.Zone} has a MaxCapacity of {asset.MaxCapacity}, below its MinCapacity of {asset.MinCapacity}."
            );
        }

        var all = TimeSeries.Align([
            demand,
            .. Assets.Select(asset => asset.CapacityFactor.Expect(Unit.CapacityFactor)),
        ]);
        Require.Positive(all[0].Quantile(0), "The lowest demand in the steps that all series have");
        _years = all[0]
            .Years()
            .ToDictionary(
                year => year,
                year =>
                {
                    var part = all[0].Axis.Year(year);
                    int[] steps =
                    [
                        .. Enumerable
                            .Range(all[0].Axis.OffsetOf(part), part.Count)
                            .Where(step => !double.IsNaN(all[0][step])),
                    ];
                    double[][] shares =
                    [
                        .. all.Skip(1).Select(series => Array.ConvertAll(steps, step => series[step] / all[0][step])),
                    ];
                    return (Array.ConvertAll(steps, step => all[0][step]), shares, Moments.Of(shares));
                }
            );
        (Years, Provenance, Moments) = (
            all[0].Years(),
            Provenance.Of(all.Select(series => series.Provenance)),
            Moments.Sum(_years.Values.Select(year => year.Moments))
        );
    }

    private MeanVariance(MeanVariance whole, IReadOnlyList<int> years) =>
        (Assets, _demand, _years, Years, Provenance, Moments) = (
            whole.Assets,
            whole._demand,
            whole._years,
            years,
            whole.Provenance,
            Moments.Sum(years.Select(year => whole._years[year].Moments))
        );

    /// <summary>The assets, in the order of a mix's capacities.</summary>
    public IReadOnlyList<Asset> Assets { get; }

    /// <summary>The UTC years that the analysis covers.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The sources behind the series.</summary>
    public Provenance Provenance { get; }

    internal Moments Moments { get; }

    /// <summary>The analysis of some of the years. One that is named twice counts twice.</summary>
    public MeanVariance InYears(params IReadOnlyList<int> years) =>
        years.Count > 0 && years.All(_years.ContainsKey)
            ? new(this, [.. years])
            : throw new WorkbenchException(
                $"The analysis covers {Names.Years(_years.Keys)}, and was asked for {Names.Years(years)}."
            );

    /// <summary>The analysis on means over longer steps, such as days.</summary>
    public MeanVariance Resample(TimeSpan step)
    {
        var coarse = new MeanVariance(
            Assets.Select(asset => asset with { CapacityFactor = asset.CapacityFactor.Resample(step) }),
            _demand.Resample(step)
        );
        return coarse.InYears([.. Years.Where(coarse.Years.Contains)]);
    }

    /// <summary>Any mix, such as the one that is built, from the MW of each asset.</summary>
    public Mix Prescribe(Func<Asset, double> megawatts) =>
        new(
            this,
            [
                .. Assets.Select(asset =>
                    Require.NotNegative(megawatts(asset), $"The capacity of {asset.Technology} in {asset.Zone}")
                ),
            ],
            "prescribed"
        );

    /// <summary>The mix of least variance among those that reach a mean penetration, with a total in MW if one is given.</summary>
    public Mix Optimal(double penetration, double? total = null, MixStrategy strategy = MixStrategy.Global) =>
        new(this, Optimiser(strategy, total).Solve(penetration), "optimal");

    /// <summary>The mix of least variance among all with a total in MW.</summary>
    public Mix MinimumVariance(double total, MixStrategy strategy = MixStrategy.Global) =>
        Optimal(0, total, strategy).Named("minimum variance");

    /// <summary>The mix with the highest mean for each unit of standard deviation, among all with a total in MW.</summary>
    /// <remarks>If no asset has limits, its shares and its ratio are the same for every total.</remarks>
    public Mix MaximumRatio(double total, MixStrategy strategy = MixStrategy.Global)
    {
        if (Assets.All(asset => asset.MinCapacity == 0 && double.IsInfinity(asset.MaxCapacity)))
        {
            var direction = Optimiser(strategy, null).Solve(0.5);
            var scale = Require.Positive(total) / direction.Sum();
            return new(this, Array.ConvertAll(direction, capacity => capacity * scale), "maximum ratio");
        }
        var optimiser = Optimiser(strategy, total);
        var search = new Powell(
            x => optimiser.Deviation(optimiser.Solve(x[0])) / x[0],
            [Math.Min(optimiser.Lowest, optimiser.Highest)],
            [optimiser.Highest]
        )
        {
            Precision = 1e-8,
            MaxSweeps = 1,
        };
        return new(this, optimiser.Solve(search.Minimise([optimiser.Lowest]).Point[0]), "maximum ratio");
    }

    /// <summary>The mix with the highest mean among those with a total in MW that vary by no more than a standard deviation.</summary>
    public Mix HighPenetration(double total, double standardDeviation)
    {
        var optimiser = Optimiser(MixStrategy.Global, total);
        var (low, high, least) = (optimiser.Lowest, optimiser.Highest, optimiser.Deviation(optimiser.Solve(0)));
        Require.That(
            standardDeviation >= least * (1 - 1e-9),
            $"No mix of {total:N0} MW has a standard deviation as low as {standardDeviation:G4}. The least is {least:G4}."
        );
        for (var i = 0; i < 50; i++)
        {
            (low, high) =
                optimiser.Deviation(optimiser.Solve((low + high) / 2)) <= standardDeviation
                    ? ((low + high) / 2, high)
                    : (low, (low + high) / 2);
        }

        return new(this, optimiser.Solve(low), "high penetration");
    }

    /// <summary>The optimal mixes at evenly spaced penetrations, by the ε-constraint method, without those that another dominates.</summary>
    /// <param name="total">The total in MW, if it is fixed.</param>
    /// <param name="strategy">Which covariances are heeded.</param>
    /// <param name="upTo">The highest penetration; by default the highest that can be reached, or 0.3 if there is no such limit.</param>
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
        var (low, high) = (optimiser.Lowest, upTo ?? (double.IsFinite(optimiser.Highest) ? optimiser.Highest : 0.3));
        var mixes = Enumerable
            .Range(0, points)
            .Select(point => new Mix(
                this,
                optimiser.Solve(double.Lerp(Math.Min(low, high), high, point / (points - 1.0))),
                "optimal"
            ));
        return new(
            $"{strategy.ToString().ToLowerInvariant()}{(total is null ? "" : FormattableString.Invariant($", {total / 1000:0.#} GW in all"))}",
            mixes,
            Provenance
        );
    }

    /// <summary>A measure along some settings, for many sets of years that are drawn from these with replacement.</summary>
    public Ensemble Bootstrap(
        string name,
        IEnumerable<double> x,
        Func<MeanVariance, double, double> measure,
        int samples = 200,
        int seed = 0,
        CancellationToken cancellationToken = default
    ) =>
        Ensemble.MonteCarlo(
            name,
            samples,
            x,
            (random, setting) => measure(new(this, [.. Years.Select(_ => Years[random.Next(Years.Count)])]), setting),
            seed,
            Provenance,
            cancellationToken
        );

    /// <inheritdoc/>
    public override string ToString() => $"{Assets.Count} assets on {Moments.Count:N0} steps in {Names.Years(Years)}";

    /// <summary>The share of steps that meet a condition on the penetration, the demand and the highest demand.</summary>
    internal double Frequency(IReadOnlyList<double> capacities, Func<double, double, double, bool> condition)
    {
        var peak = Years.Max(year => _years[year].Demand.Max());
        return Years
                .Select(year => _years[year])
                .Sum(year =>
                {
                    var penetration = new double[year.Demand.Length];
                    foreach (var (shares, capacity) in year.PerMegawatt.Zip(capacities))
                    {
                        System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(
                            shares,
                            capacity,
                            penetration,
                            penetration
                        );
                    }

                    return (double)
                        Enumerable
                            .Range(0, penetration.Length)
                            .Count(step => condition(penetration[step], year.Demand[step], peak));
                }) / Moments.Count;
    }

    private MixOptimiser Optimiser(MixStrategy strategy, double? total) => new(Assets, Moments, strategy, total);
}
