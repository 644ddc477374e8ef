using System.Collections.Concurrent;

namespace Workbench;

/// <summary>
/// The data of one country or region: weather, observed series, capacities, calendar and outline. Parts are read on
/// first use.
/// </summary>
public sealed class Area
{
    private readonly AreaFile _entry;
    private readonly Dictionary<string, double> _zoneCapacities = [];
    private readonly ConcurrentDictionary<string, Capacity> _estimates = new();

    internal Area(AreaFile entry, DataKind data, Provenance provenance)
    {
        _entry = entry;
        Name = entry.Name;
        Title = entry.Title ?? entry.Name;
        Notes = entry.Notes;
        Prepared = entry.Prepared;
        Data = data;
        Provenance = provenance;
        foreach (var zone in entry.Zones)
        {
            foreach (var (technology, megawatts) in zone.Capacities ?? new Dictionary<string, double>())
            {
                var isNew = _zoneCapacities.TryAdd($"{technology}/{zone.Name}", megawatts);
                Require.That(isNew, $"The area '{Name}' has two zones named '{zone.Name}'. Rename one.");
            }
        }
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

    /// <summary>
    /// The weather inside the border, without the neighbours'. With no border, it is all the weather.
    /// </summary>
    /// <remarks>Long weather may have no site inside it. Then this is the site nearest to the usual weather's.</remarks>
    public Weather HomeWeather => AtHome(Weather);

    /// <summary>The years that the weather covers, but for at most a day at either end.</summary>
    public YearRange WeatherYears =>
        Weather.Axis.WholeYears()
        ?? throw new WorkbenchException(
            $"The weather of the area '{Name}' has no whole year: it runs from {Weather.Axis}."
        );

    /// <summary>The border, if the area has one.</summary>
    public Outline? Outline => LazyOutline?.Value;

    /// <summary>
    /// The zones, whose series are named like <c>load/NORD</c>. An area that lists none is one zone that holds all its
    /// weather.
    /// </summary>
    public IReadOnlyList<Zone> Zones => LazyZones.Value.Count > 0 ? LazyZones.Value : [AsOneZone()];

    /// <summary>The load, the temperature and the capacity factors of each zone.</summary>
    public ZonalData ByZone => new(this);

    /// <summary>Whether the area has weather.</summary>
    public bool HasWeather => LazyWeather is not null;

    /// <summary>The observed capacity factor of all wind turbines.</summary>
    public TimeSeries Wind => CapacityFactor("wind");

    /// <summary>The observed capacity factor of PV.</summary>
    public TimeSeries Pv => CapacityFactor("pv");

    /// <summary>The observed load in MW.</summary>
    public TimeSeries Load => Series("load").Expect(Unit.Megawatt);

    /// <summary>The names that <see cref="Series"/> knows.</summary>
    public IReadOnlyList<string> SeriesNames => [.. LazySeries.Keys.Where(Has)];

    /// <summary>Tells apart the areas of one title, such as <c>france</c> and <c>FR</c>, whose data differ.</summary>
    private string TitleAndName => Title.Equals(Name, StringComparison.OrdinalIgnoreCase) ? Title : $"{Title} ({Name})";

    /// <summary>How some of the series are made from the others.</summary>
    internal IReadOnlyList<PreparedEntry> Prepared { get; }

    internal Lazy<Weather>? LazyWeather { get; init; }

    /// <summary>The weather that checks and capacities go by, where the models' weather is longer but coarser.</summary>
    internal Lazy<Weather>? LazyFinerWeather { get; init; }

    /// <summary>Where it was opened from. Demo data has no such place.</summary>
    internal AreaOrigin? Origin { get; init; }

    internal Lazy<IReadOnlyList<Zone>> LazyZones { get; init; } = new([]);

    internal Lazy<Outline>? LazyOutline { get; init; }

    internal Dictionary<string, Lazy<TimeSeries>> LazySeries { get; init; } = [];

    /// <summary>For a series that a service may lack, whether it has it.</summary>
    internal Dictionary<string, Lazy<bool>> LazyPresence { get; init; } = [];

    internal Dictionary<string, Lazy<Capacity>> LazyCapacities { get; init; } = [];

    /// <summary>Capacities that count only as far as the output agrees with them.</summary>
    internal Dictionary<string, Lazy<List<PublishedCapacity>>> LazyPublished { get; init; } = [];

    /// <summary>The capacities that have been found from the output so far.</summary>
    internal IReadOnlyDictionary<string, Capacity> FoundCapacities => _estimates;

    internal IReadOnlyList<Lazy<Area>> Neighbours { get; init; } = [];

    /// <summary>Its checks as a neighbour of another area.</summary>
    internal ConcurrentDictionary<string, Witness?> Testimonies { get; } = new();

    internal Dictionary<string, Lazy<Table>> LazyTables { get; init; } = [];

    /// <summary>Whether the area has a series or a table of this name.</summary>
    public bool Has(string name) =>
        LazyPresence.GetValueOrDefault(Meant(name))?.Value
        ?? (LazySeries.ContainsKey(Meant(name)) || LazyTables.ContainsKey(name));

    /// <summary>A table, such as <c>turbines</c>.</summary>
    public Table Table(string name) => Part(LazyTables, name, "table");

    /// <summary>A series in the unit of its source, which for output and load is MW.</summary>
    public TimeSeries Series(string name) => Part(LazySeries, Meant(name), "series");

    /// <summary>The series that are named like <c>group/wind</c>, each under the name after the slash.</summary>
    public IReadOnlyDictionary<string, TimeSeries> SeriesIn(string group)
    {
        var prefix = $"{group}/";
        var members = new OrderedDictionary<string, TimeSeries>();
        foreach (var name in SeriesNames.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            var shortName = name[prefix.Length..];
            members[shortName] = Series(name).Named(shortName);
        }
        Require.That(
            members.Count > 0,
            $"The area '{Name}' has no series named like '{prefix}…'. It has: {Names.List(SeriesNames)}."
        );
        return members;
    }

    /// <summary>Whether the area states an installed capacity of this name outright.</summary>
    /// <remarks>A country's is found from its output. <see cref="Workbench.Capacity.IsEstimate"/> says how.</remarks>
    public bool HasCapacity(string name) =>
        _zoneCapacities.ContainsKey(name) || LazyCapacities.ContainsKey(Meant(name));

    /// <summary>The installed capacity behind a series.</summary>
    /// <remarks>
    /// Where the area states none for wind or PV output, it is found once from output and weather. It passes through
    /// published figures if the output agrees with them, and is otherwise labelled as an estimate.
    /// </remarks>
    public Capacity Capacity(string name)
    {
        name = Meant(name);
        if (_zoneCapacities.TryGetValue(name, out var megawatts))
            return Workbench.Capacity.Constant(megawatts);
        if (EstimatesCapacity(name))
            return _estimates.GetOrAdd(name, FindCapacity);
        return Part(LazyCapacities, name, "capacity");
    }

    /// <summary>The installed MW at a UTC time, of everything that has a capacity, by its name.</summary>
    public IReadOnlyDictionary<string, double> CapacitiesAt(DateTime time) =>
        _zoneCapacities.Keys.Union(LazyCapacities.Keys).ToDictionary(name => name, name => Capacity(name).At(time));

    /// <summary>A series over its installed capacity, or as it is if its source gives capacity factors.</summary>
    public TimeSeries CapacityFactor(string name)
    {
        var series = Series(name);
        return series.Unit == Unit.CapacityFactor ? series : series.ToCapacityFactor(Capacity(name));
    }

    /// <summary>The area with weather that covers some years, and the observed ones too.</summary>
    /// <param name="years">The years. With null, or with years that its usual weather has, the area stays as it is.</param>
    /// <param name="cancellationToken">Stops a download.</param>
    /// <remarks>The longer weather may have other sites, so train the models on it.</remarks>
    public Area WithWeatherFor(YearRange? years, CancellationToken cancellationToken = default) =>
        years is null ? this : LongWeather.For(this, years, cancellationToken);

    /// <summary>Holds the wind, PV and load against the weather, and finds their faults. It changes nothing.</summary>
    public AreaCheck Check() => Check(CancellationToken.None);

    /// <summary>The same check, which can be stopped.</summary>
    public AreaCheck Check(CancellationToken cancellationToken) => AreaCheck.Of(this, cancellationToken);

    /// <summary>Estimates, from the weather, each capacity of wind or PV that the area does not know.</summary>
    /// <remarks>That takes seconds. Without this call, it happens when a capacity factor is first asked for.</remarks>
    /// <returns>This area, which keeps the estimates.</returns>
    public Area EstimateMissingCapacities(CancellationToken cancellationToken = default)
    {
        var missing = SeriesNames.Where(EstimatesCapacity).ToList();
        Work.InTurn($"Estimating the capacities of {Title}", missing, Capacity, cancellationToken);
        return this;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{TitleAndName}, {Data.Word()} data";

    internal bool EstimatesCapacity(string name) =>
        HasWeather && !HasCapacity(name) && IsObserved(name) && SeriesKinds.Named(name) != SeriesKind.Load;

    /// <summary>Whether a series is wind, PV or load in MW, for the whole area.</summary>
    internal bool IsObserved(string name) =>
        SeriesKinds.Named(name) is not null
        && !name.Contains('/')
        && LazySeries.ContainsKey(name)
        && Has(name)
        && Series(name).Unit == Unit.Megawatt;

    /// <summary>The same area with some other series, and notes on them. Prepared series follow them.</summary>
    internal Area With(IReadOnlyList<TimeSeries> replacements, IEnumerable<string> notes)
    {
        var provenance = Provenance.Of([Provenance, .. replacements.Select(series => series.Provenance)]);
        var changed = Copy(notes, provenance, LazyWeather, LazyFinerWeather);
        foreach (var series in replacements)
            changed.LazySeries[series.Name] = new(series);
        return changed;
    }

    /// <summary>The same area with the weather of another, and the notes on that.</summary>
    internal Area WithWeatherOf(Area longer, IEnumerable<string> notes, bool isCoarser)
    {
        var finer = isCoarser ? LazyFinerWeather ?? LazyWeather : null;
        return Copy(notes, Provenance.Of(Provenance, longer.Provenance), longer.LazyWeather, finer);
    }

    /// <summary>Some weather inside the border.</summary>
    internal Weather AtHome(Weather weather)
    {
        if (Outline is not { } border)
            return weather;
        if (LazyFinerWeather is null || weather.Sites.Any(site => border.Contains(site.Latitude, site.Longitude)))
            return weather.Inside(border);

        var usual = LazyFinerWeather.Value.Inside(border).Sites;
        double Distance(Site site) => usual.Sum(home => site.KilometresTo(home.Latitude, home.Longitude));
        return weather.Select(weather.Sites.MinBy(Distance)!);
    }

    private Area Copy(IEnumerable<string> notes, Provenance provenance, Lazy<Weather>? weather, Lazy<Weather>? finer)
    {
        var prepared = Prepared.SelectMany(entry => entry.Expand()).Select(entry => entry.Name).ToHashSet();
        var copy = new Area(_entry with { Notes = [.. Notes, .. notes] }, Data, provenance)
        {
            Origin = Origin,
            LazyWeather = weather,
            LazyFinerWeather = finer,
            LazyZones = LazyZones,
            LazyOutline = LazyOutline,
            LazySeries = LazySeries.Where(series => !prepared.Contains(series.Key)).ToDictionary(),
            LazyPresence = LazyPresence,
            LazyCapacities = new(LazyCapacities),
            LazyPublished = LazyPublished,
            LazyTables = LazyTables,
            Neighbours = Neighbours,
        };
        return Preparation.Apply(copy);
    }

    private string Meant(string name) => _entry.Aliases.GetValueOrDefault(name, name);

    private Capacity FindCapacity(string name)
    {
        using var subject = new NoticeSubject(Title);
        var published = LazyPublished.GetValueOrDefault(name)?.Value ?? [];
        return Series(name).EstimateCapacity(AreaCheck.EvidenceFor(this, name) with { Published = published });
    }

    private Zone AsOneZone()
    {
        var inside = Weather.Sites.Where(site => Outline?.Contains(site.Latitude, site.Longitude) != false).ToList();
        var sites = inside.Count > 0 ? Weather.Select(inside).Sites : Weather.Sites;
        var centre = new Site(Title, sites.Average(site => site.Latitude), sites.Average(site => site.Longitude));
        return new(centre, Outline ?? BoxAround(sites));
    }

    private Outline BoxAround(SiteSet sites)
    {
        const double MarginDegrees = 0.5;
        var south = sites.Latitudes[0] - MarginDegrees;
        var west = sites.Longitudes[0] - MarginDegrees;
        var north = sites.Latitudes[^1] + MarginDegrees;
        var east = sites.Longitudes[^1] + MarginDegrees;
        return Outline.Box(Title, south, west, north, east);
    }

    private T Part<T>(Dictionary<string, Lazy<T>> parts, string name, string what)
    {
        if (parts.TryGetValue(name, out var part))
            return part.Value;

        var remedy = Data == DataKind.Demo ? " This is demo data, which has less than the sample data." : "";
        throw new WorkbenchException(
            $"The area '{Name}' has no {what} '{name}'. It has: {Names.List(parts.Keys)}.{remedy}"
        );
    }
}
