namespace Workbench;

/// <summary>Turbines of one type and height whose places are still open.</summary>
/// <param name="Turbine">The type.</param>
/// <param name="HubHeight">Metres above ground.</param>
/// <param name="Count">How many there are in all.</param>
public sealed record TurbineBatch(Turbine Turbine, double HubHeight, double Count)
{
    /// <summary>A farm at each place, all of the same size.</summary>
    /// <remarks>To a claim, these are not the real farms. Those have sizes too: give them as weights.</remarks>
    public IReadOnlyList<WindFarm> SpreadOver(IReadOnlyList<Site> places)
    {
        Require.That(places.Count > 0, "There is no place to spread the turbines over.");
        return
        [
            .. places.Select(place => new WindFarm(place, Turbine, HubHeight, Count / places.Count)
            {
                IsAssumed = true,
            }),
        ];
    }

    /// <summary>A farm at each place, with a size in proportion to the place's weight, such as its MW today.</summary>
    public IReadOnlyList<WindFarm> SpreadOver(IReadOnlyDictionary<Site, double> weights)
    {
        foreach (var (place, weight) in weights)
            Require.NotNegative(weight, $"The weight of '{place.Name}'");
        var total = Require.Positive(weights.Values.Sum(), "The sum of the places' weights");
        return [.. weights.Select(place => new WindFarm(place.Key, Turbine, HubHeight, Count * (place.Value / total)))];
    }
}

/// <summary>Gives places to a list of turbines by type, such as a national statistic.</summary>
public static class TurbineBatches
{
    /// <summary>Every batch spread evenly over the same places.</summary>
    public static IReadOnlyList<WindFarm> SpreadOver(
        this IEnumerable<TurbineBatch> batches,
        IReadOnlyList<Site> places
    ) => [.. batches.SelectMany(batch => batch.SpreadOver(places))];

    /// <summary>Every batch spread over the same places, in proportion to their weights.</summary>
    public static IReadOnlyList<WindFarm> SpreadOver(
        this IEnumerable<TurbineBatch> batches,
        IReadOnlyDictionary<Site, double> weights
    ) => [.. batches.SelectMany(batch => batch.SpreadOver(weights))];
}
