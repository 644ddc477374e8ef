namespace Workbench;

/// <summary>
/// An area's series for each of its zones: in the order of <see cref="Area.Zones"/>, and named after them.
/// </summary>
public sealed class ZonalData
{
    private readonly Area _area;

    internal ZonalData(Area area) => _area = area;

    /// <summary>
    /// The load in MW. An area with one load for the whole country shares it equally among its zones.
    /// </summary>
    public IReadOnlyList<TimeSeries> Loads() =>
        ForEachZone(zone =>
            _area.Has($"load/{zone}") ? _area.Series($"load/{zone}") : _area.Load * (1.0 / _area.Zones.Count)
        );

    /// <summary>
    /// The temperature: the area's series of that name if it has one, else the mean of each zone's weather.
    /// </summary>
    public IReadOnlyList<TimeSeries> Temperatures() =>
        ForEachZone(zone =>
            _area.Has("temperature")
                ? _area.Series("temperature")
                : _area.Weather.In(zone).Mean(WeatherVariable.Temperature)
        );

    /// <summary>
    /// Capacity factors that the area brings ready-made, like <c>pv/NORD</c>; null if a zone lacks them.
    /// </summary>
    public IReadOnlyList<TimeSeries>? ModelledFactors(string technology) => FactorsNamed(technology);

    /// <summary>Observed capacity factors, named like <c>observed-pv/NORD</c>; null if a zone lacks them.</summary>
    /// <remarks>For an area that is a single zone, the national series counts.</remarks>
    public IReadOnlyList<TimeSeries>? ObservedFactors(string technology)
    {
        if (FactorsNamed($"observed-{technology}") is { } byZone)
            return byZone;
        var isNational = _area.Zones.Count == 1 && _area.Has(technology);
        return isNational ? ForEachZone(_ => _area.CapacityFactor(technology)) : null;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{_area} by zone: {Names.List(_area.Zones.Select(zone => zone.Name))}";

    private List<TimeSeries>? FactorsNamed(string group) =>
        _area.Zones.All(zone => _area.Has($"{group}/{zone}"))
            ? ForEachZone(zone => _area.CapacityFactor($"{group}/{zone}"))
            : null;

    private List<TimeSeries> ForEachZone(Func<Zone, TimeSeries> series) =>
        [.. _area.Zones.Select(zone => series(zone).Named(zone.Name))];
}
