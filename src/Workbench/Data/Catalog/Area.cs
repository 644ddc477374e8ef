namespace Workbench;

/// <summary>The data of one country or region: weather, observed series, capacities, calendar and outline. Parts are read on first use.</summary>
public sealed class Area
{
    private readonly Dictionary<string, double> _zoneCapacities;

    internal Area(AreaFile entry, DataKind data, Provenance provenance)
    {
        (Name, Title, Notes, Data, Provenance) = (entry.Name, entry.Title ?? entry.Name, entry.Notes, data, provenance);
        _zoneCapacities = entry
            .Zones.SelectMany(
                zone => zone.Capacities ?? new Dictionary<string, double>(),
                (zone, built) => ($"{built.Key}/{zone.Name}", built.Value)
            )
            .ToDictionary();
        Calendar = new(entry.TimeZone, entry.Country, entry.Holidays);
    }

    /// <summary>The name in the catalog, such as <c>hungary</c>.</summary>
    public string Name { get; }

    /// <summary>The name in prose.</summary>
    public string Title { get; }

    /// <summary>The kind of data that was opened; never <see cref="DataKind.Auto"/>.</summary>
    public DataKind Data { get; }

    /// <summary>What a reader of the results should know about the data.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The sources of all parts.</summary>
    public Provenance Provenance { get; }

    /// <summary>The local clock and holidays.</summary>
    public LocalCalendar Calendar { get; }

    /// <summary>The weather.</summary>
    public Weather Weather => LazyWeather?.Value ?? throw new WorkbenchException($"The area '{Name}' has no weather.");

    /// <summary>The border, if the area has one.</summary>
    public Outline? Outline => LazyOutline?.Value;

    /// <summary>The zones, whose series are named like <c>load/NORD</c>. An area that lists none is one zone that holds all its weather.</summary>
    public IReadOnlyList<Zone> Zones =>
        LazyZones.Value is { Count: > 0 } listed
            ? listed
            :
            [
                new(
                    new(
                        Title,
                        Weather.Sites.Average(site => site.Latitude),
                        Weather.Sites.Average(site => site.Longitude)
                    ),
                    Outline
                        ?? Outline.Box(
                            Title,
                            Weather.Sites.Latitudes[0] - 0.5,
                            Weather.Sites.Longitudes[0] - 0.5,
                            Weather.Sites.Latitudes[^1] + 0.5,
                            Weather.Sites.Longitudes[^1] + 0.5
                        )
                ),
            ];

    /// <summary>Whether the area has weather.</summary>
    public bool HasWeather => LazyWeather is not null;

    /// <summary>The observed capacity factor of all wind turbines.</summary>
    public TimeSeries Wind => CapacityFactor("wind");

    /// <summary>The observed capacity factor of PV.</summary>
    public TimeSeries Pv => CapacityFactor("pv");

    /// <summary>The observed load in MW.</summary>
    public TimeSeries Load => Series("load").Expect(Unit.Megawatt);

    /// <summary>The names that <see cref="Series"/> knows.</summary>
    public IReadOnlyList<string> SeriesNames => [.. LazySeries.Keys];

    internal Lazy<Weather>? LazyWeather { get; init; }

    internal Lazy<IReadOnlyList<Zone>> LazyZones { get; init; } = new([]);

    internal Lazy<Outline>? LazyOutline { get; init; }

    internal Dictionary<string, Lazy<TimeSeries>> LazySeries { get; init; } = [];

    internal Dictionary<string, Lazy<Capacity>> LazyCapacities { get; init; } = [];

    internal Dictionary<string, Lazy<Table>> LazyTables { get; init; } = [];

    /// <summary>Whether the area has a series or a table of this name.</summary>
    public bool Has(string name) => LazySeries.ContainsKey(name) || LazyTables.ContainsKey(name);

    /// <summary>A table, such as <c>turbines</c>.</summary>
    public Table Table(string name) => Part(LazyTables, name, "table");

    /// <summary>A series in the unit of its source, which for output and load is MW.</summary>
    public TimeSeries Series(string name) => Part(LazySeries, name, "series");

    /// <summary>Whether the area knows an installed capacity of this name.</summary>
    public bool HasCapacity(string name) => _zoneCapacities.ContainsKey(name) || LazyCapacities.ContainsKey(name);

    /// <summary>The installed capacity behind a series.</summary>
    public Capacity Capacity(string name) =>
        _zoneCapacities.TryGetValue(name, out var megawatts)
            ? Workbench.Capacity.Constant(megawatts)
            : Part(LazyCapacities, name, "capacity");

    /// <summary>A series over its installed capacity, or as it is if its source gives capacity factors.</summary>
    public TimeSeries CapacityFactor(string name) =>
        Series(name) is { Unit: Unit.CapacityFactor } given ? given : Series(name).ToCapacityFactor(Capacity(name));

    /// <inheritdoc/>
    public override string ToString() => $"{Title}, {Data.Word()} data";

    private T Part<T>(Dictionary<string, Lazy<T>> parts, string name, string what) =>
        parts.TryGetValue(name, out var part)
            ? part.Value
            : throw new WorkbenchException(
                $"The area '{Name}' has no {what} '{name}'. It has: {Names.List(parts.Keys)}."
            );
}
