namespace Workbench;

/// <summary>A technology in a zone, in which a mix can install capacity.</summary>
/// <param name="Zone">The zone.</param>
/// <param name="Technology">The technology, such as <c>pv</c> or <c>wind</c>.</param>
/// <param name="CapacityFactor">Its output for each MW.</param>
public sealed record Asset(string Zone, string Technology, TimeSeries CapacityFactor)
{
    /// <summary>The least MW that an optimal mix has, such as what is already built. Default: <c>0</c>.</summary>
    public double MinCapacity { get; init; }

    /// <summary>
    /// The most MW that an optimal mix has, such as the zone's potential. Default: <c>double.PositiveInfinity</c>.
    /// </summary>
    public double MaxCapacity { get; init; } = double.PositiveInfinity;

    /// <summary>The technology and the zone as an area names them, such as <c>pv/NORD</c>.</summary>
    public string Name => $"{Technology}/{Zone}";

    /// <summary>
    /// An asset of one technology for each of some capacity factors, which are named after their zones.
    /// </summary>
    public static IReadOnlyList<Asset> InZones(string technology, IEnumerable<TimeSeries> capacityFactors) =>
        [.. capacityFactors.Select(series => new Asset(series.Name, technology, series))];
}
