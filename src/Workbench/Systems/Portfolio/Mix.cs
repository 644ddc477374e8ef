using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>Capacities for the assets of an analysis, and how their output relates to its demand.</summary>
public sealed class Mix : ITabular
{
    private readonly double[] _capacities;

    internal Mix(MeanVariance analysis, double[] capacities, string name)
    {
        Analysis = analysis;
        _capacities = capacities;
        Name = name;

        var weights = Vector<double>.Build.DenseOfArray(capacities);
        var variance = weights * (analysis.Moments.Covariance * weights);
        Penetration = analysis.Moments.Mean * weights;
        StandardDeviation = Math.Sqrt(Math.Max(0, variance));
    }

    /// <summary>The name that figures show.</summary>
    public string Name { get; }

    /// <summary>The MW of each asset, in the analysis's order.</summary>
    public IReadOnlyList<double> Capacities => SourceTrace.Read(_capacities, Analysis.Provenance).AsReadOnly();

    /// <summary>The mean of output over demand.</summary>
    public double Penetration => SourceTrace.Read(field, Analysis.Provenance);

    /// <summary>The standard deviation of output over demand, with all covariances.</summary>
    public double StandardDeviation => SourceTrace.Read(field, Analysis.Provenance);

    /// <summary>The mean over the standard deviation.</summary>
    public double Ratio => Penetration / StandardDeviation;

    internal MeanVariance Analysis { get; }

    private IEnumerable<Holding> Holdings =>
        Analysis.Assets.Zip(Capacities, (asset, megawatts) => new Holding(asset, megawatts));

    private IEnumerable<string> Technologies => Analysis.Assets.Select(asset => asset.Technology).Distinct();

    /// <summary>The MW of a technology in a zone.</summary>
    public double this[string zone, string technology]
    {
        get
        {
            var holdings = HoldingsOf(technology);
            if (holdings.Find(holding => holding.Asset.Zone == zone) is { } found)
                return found.Megawatts;

            var zones = Names.List(holdings.Select(holding => holding.Asset.Zone));
            throw new WorkbenchException($"The mix has no {technology} in '{zone}'. Its zones are: {zones}.");
        }
    }

    /// <summary>The same mix under another name.</summary>
    public Mix Named(string name) => new(Analysis, _capacities, name);

    /// <summary>A technology's MW in all zones.</summary>
    public double Capacity(string technology) => HoldingsOf(technology).Sum(holding => holding.Megawatts);

    /// <summary>A technology's share of the capacity.</summary>
    public double Share(string technology) => Capacity(technology) / _capacities.Sum();

    /// <summary>
    /// A technology's capacity factor over all zones, weighted by this mix, for use in a supply or dispatch model.
    /// </summary>
    public TimeSeries CapacityFactor(string technology)
    {
        var holdings = HoldingsOf(technology);
        var total = Capacity(technology);
        double Weight(Holding holding) => total > 0 ? holding.Megawatts / total : 1.0 / holdings.Count;

        var weighted = holdings.Select(holding => holding.Asset.CapacityFactor * Weight(holding));
        return weighted.Aggregate((a, b) => a + b).Named(technology);
    }

    /// <summary>
    /// The share of steps in which the mix and other plants, which can supply a share of the peak demand, fall short.
    /// </summary>
    public double Shortage(double conventional = 0.8)
    {
        Require.NotNegative(conventional);
        var otherPlants = conventional * Analysis.PeakDemand;
        return Analysis.Frequency(_capacities, (penetration, demand) => penetration * demand + otherPlants < demand);
    }

    /// <summary>The share of steps in which the mix gives more than a share of the demand.</summary>
    public double Saturation(double limit = 0.4)
    {
        Require.NotNegative(limit);
        return Analysis.Frequency(_capacities, (penetration, _) => penetration > limit);
    }

    /// <summary>The MW by zone and technology.</summary>
    public Table ToTable()
    {
        var technologies = Technologies.ToList();
        var rows = new List<List<object>>();
        foreach (var zone in Holdings.GroupBy(holding => holding.Asset.Zone))
        {
            List<object> row = [zone.Key];
            foreach (var technology in technologies)
            {
                var holdings = zone.Where(holding => holding.Asset.Technology == technology);
                row.Add(Math.Round(holdings.Sum(holding => holding.Megawatts)));
            }
            rows.Add(row);
        }

        string[] columns = ["Zone", .. technologies.Select(technology => $"{technology} (MW)")];
        return new($"Capacities: {Name}", columns, rows, Analysis.Provenance) { Note = $"{this}." };
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{_capacities.Sum():N0} MW, mean penetration {Penetration:0.000}, "
        + $"standard deviation {StandardDeviation:0.000}, ratio {Ratio:0.000}";

    private List<Holding> HoldingsOf(string technology)
    {
        var found = Holdings.Where(holding => holding.Asset.Technology == technology).ToList();
        if (found.Count > 0)
            return found;

        var known = Names.List(Technologies);
        throw new WorkbenchException($"The mix has no technology '{technology}'. It has: {known}.");
    }

    private sealed record Holding(Asset Asset, double Megawatts);
}
