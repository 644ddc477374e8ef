using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>Capacities for the assets of an analysis, and how their output relates to its demand.</summary>
public sealed class Mix : ITabular
{
    private readonly double[] _capacities;

    internal Mix(MeanVariance analysis, double[] capacities, string name)
    {
        (Analysis, _capacities, Name) = (analysis, capacities, name);
        var weights = Vector<double>.Build.DenseOfArray(capacities);
        (Penetration, StandardDeviation) = (
            analysis.Moments.Mean * weights,
            Math.Sqrt(Math.Max(0, weights * (analysis.Moments.Covariance * weights)))
        );
    }

    /// <summary>The name that figures show.</summary>
    public string Name { get; }

    /// <summary>The MW of each asset, in the analysis's order.</summary>
    public IReadOnlyList<double> Capacities => _capacities.AsReadOnly();

    /// <summary>The mean of output over demand.</summary>
    public double Penetration { get; }

    /// <summary>The standard deviation of output over demand, with all covariances.</summary>
    public double StandardDeviation { get; }

    /// <summary>The mean over the standard deviation.</summary>
    public double Ratio => Penetration / StandardDeviation;

    internal MeanVariance Analysis { get; }

    /// <summary>The MW of a technology in a zone.</summary>
    public double this[string zone, string technology] =>
        Of(technology)
            .Where(entry => entry.Asset.Zone == zone)
            .Select(entry => (double?)entry.Megawatts)
            .FirstOrDefault()
        ?? throw new WorkbenchException(
            $"The mix has no {technology} in '{zone}'. Its zones are: {Names.List(Of(technology).Select(entry => entry.Asset.Zone))}."
        );

    /// <summary>The same mix under another name.</summary>
    public Mix Named(string name) => new(Analysis, _capacities, name);

    /// <summary>A technology's MW in all zones.</summary>
    public double Capacity(string technology) => Of(technology).Sum(entry => entry.Megawatts);

    /// <summary>A technology's share of the capacity.</summary>
    public double Share(string technology) => Capacity(technology) / _capacities.Sum();

    /// <summary>A technology's capacity factor over all zones, weighted by this mix, for use in a supply or dispatch model.</summary>
    public TimeSeries CapacityFactor(string technology)
    {
        var (parts, total) = (Of(technology), Capacity(technology));
        return parts
            .Select(entry => entry.Asset.CapacityFactor * (total > 0 ? entry.Megawatts / total : 1.0 / parts.Count))
            .Aggregate((a, b) => a + b)
            .Named(technology);
    }

    /// <summary>The share of steps in which the mix and other plants, which can supply a share of the peak demand, fall short.</summary>
    public double Shortage(double conventional = 0.8)
    {
        Require.NotNegative(conventional);
        return Analysis.Frequency(_capacities, (penetration, demand, peak) =>
            penetration * demand + conventional * peak < demand
        );
    }

    /// <summary>The share of steps in which the mix gives more than a share of the demand.</summary>
    public double Saturation(double limit = 0.4)
    {
        Require.NotNegative(limit);
        return Analysis.Frequency(_capacities, (penetration, _, _) => penetration > limit);
    }

    /// <summary>The MW by zone and technology.</summary>
    public Table ToTable()
    {
        var (assets, technologies) = (
            Analysis.Assets,
            Analysis.Assets.Select(asset => asset.Technology).Distinct().ToList()
        );
        var rows = assets
            .Zip(_capacities)
            .GroupBy(entry => entry.First.Zone)
            .Select(zone =>
                technologies
                    .Select(technology =>
                        (object?)
                            Math.Round(
                                zone.Where(entry => entry.First.Technology == technology).Sum(entry => entry.Second)
                            )
                    )
                    .Prepend(zone.Key)
            );
        return new(
            $"Capacities: {Name}",
            ["Zone", .. technologies.Select(technology => $"{technology} (MW)")],
            rows,
            Analysis.Provenance
        )
        {
            Note = $"{this}.",
        };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{_capacities.Sum():N0} MW, mean penetration {Penetration:0.000}, standard deviation {StandardDeviation:0.000}, ratio {Ratio:0.000}";

    private List<(Asset Asset, double Megawatts)> Of(string technology) =>
        Analysis.Assets.Zip(_capacities).Where(entry => entry.First.Technology == technology).ToList()
            is { Count: > 0 } found
            ? found
            : throw new WorkbenchException(
                $"The mix has no technology '{technology}'. It has: {Names.List(Analysis.Assets.Select(asset => asset.Technology).Distinct())}."
            );
}

/// <summary>Optimal mixes in rising order of both mean and standard deviation.</summary>
public sealed class Frontier : ITabular
{
    internal Frontier(string name, IEnumerable<Mix> mixes, Provenance provenance)
    {
        var kept = new List<Mix>();
        foreach (var mix in mixes.OrderByDescending(mix => mix.Penetration))
        {
            if (kept.Count == 0 || mix.StandardDeviation < kept[^1].StandardDeviation * (1 - 1e-9))
                kept.Add(mix);
        }

        kept.Reverse();
        (Name, Mixes, Provenance) = (name, kept, provenance);
    }

    /// <summary>The name that figures show.</summary>
    public string Name { get; }

    /// <summary>The mixes.</summary>
    public IReadOnlyList<Mix> Mixes { get; }

    internal Provenance Provenance { get; }

    /// <summary>The same frontier under another name.</summary>
    public Frontier Named(string name) => new(name, Mixes, Provenance);

    /// <summary>The mean, standard deviation, ratio and capacity of each mix.</summary>
    public Table ToTable() =>
        new(
            $"Frontier: {Name}",
            ["Point", "Mean penetration", "Standard deviation", "Ratio", "Capacity (MW)"],
            Mixes.Select(
                (mix, i) =>
                    new object[] { i + 1, mix.Penetration, mix.StandardDeviation, mix.Ratio, mix.Capacities.Sum() }
            ),
            Provenance
        );

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();
}
