namespace Workbench;

/// <summary>Turbines of one type and height at one place.</summary>
/// <param name="Site">The place, and the farm's name.</param>
/// <param name="Turbine">The type.</param>
/// <param name="HubHeight">Metres above ground.</param>
/// <param name="Count">How many there are. It may be a fraction, to spread a type over several places.</param>
public sealed record WindFarm(Site Site, Turbine Turbine, double HubHeight, double Count = 1)
{
    /// <summary>The UTC time from which the farm runs; by default always.</summary>
    public DateTime? Commissioned { get; init; }

    /// <summary>The UTC time from which the farm no longer runs; by default never.</summary>
    public DateTime? Decommissioned { get; init; }

    /// <summary>
    /// The site of the weather that the farm takes its wind from, such as its region; by default that follows from its
    /// place.
    /// </summary>
    public string? WeatherSite { get; init; }

    /// <summary>The installed capacity in MW.</summary>
    public double Megawatts => Count * Turbine.Curve.RatedPower / 1000;

    /// <summary>Whether it only stands in for farms whose places are not known.</summary>
    internal bool IsAssumed { get; init; }

    internal bool RunsAt(DateTime time) => !(Commissioned > time) && !(Decommissioned <= time);
}

/// <summary>A country's wind farms. Every step returns a new fleet.</summary>
public sealed class Fleet : ITabular
{
    private const double RoundingError = 1e-9;

    /// <summary>A fleet of the given farms.</summary>
    public Fleet(IEnumerable<WindFarm> farms, Provenance? provenance = null)
    {
        Farms = [.. farms.Select(Checked)];
        var sources = provenance ?? Provenance.None;
        Provenance = Farms.Any(farm => farm.IsAssumed)
            ? sources.With(new AssumedFarms())
            : sources.Without(trait => trait is AssumedFarms);
        Require.That(Megawatts > 0, "A fleet needs at least one turbine.");
    }

    /// <summary>The farms.</summary>
    public IReadOnlyList<WindFarm> Farms { get; }

    /// <summary>The sources behind the farms and their curves.</summary>
    public Provenance Provenance { get; }

    /// <summary>
    /// The installed capacity in MW: that of all farms, or if some retire, the most that runs at once.
    /// </summary>
    public double Megawatts =>
        Farms.Any(farm => farm.Decommissioned is not null) ? RunningFrom().Values.Max() : CapacityOf(Farms);

    /// <summary>The MW that run at each time: a step whenever a farm is commissioned or retires.</summary>
    public Capacity RunningCapacity =>
        new Capacity(RunningFrom().Select(point => (point.Key, point.Value)), Provenance).Stepped();

    /// <summary>The types of turbine, each once.</summary>
    public IReadOnlyList<Turbine> Types => [.. Farms.Select(farm => farm.Turbine).Distinct()];

    /// <summary>The installed MW at each place that has a farm.</summary>
    public IReadOnlyDictionary<Site, double> MegawattsBySite =>
        Farms.GroupBy(farm => farm.Site).ToDictionary(site => site.Key, site => site.Sum(farm => farm.Megawatts));

    /// <summary>
    /// Reads a table with one row for each farm or turbine; <c>docs/physics.md</c> lists its columns.
    /// </summary>
    /// <param name="table">The table, for instance from <c>DataFile.ReadTable</c>.</param>
    /// <param name="library">The types that its column <c>type</c> names.</param>
    /// <param name="cutOut">
    /// The cut-out in m/s of turbines that are given by rating and rotor diameter, unless their row states one.
    /// </param>
    public static Fleet From(Table table, TurbineLibrary? library = null, double? cutOut = null) =>
        FleetTable.Read(table, library ?? new TurbineLibrary([]), new(cutOut, HubHeight: null, RotorDiameter: null));

    /// <summary>
    /// Reads turbines that lack some heights or rotors. A notice says for how many MW yours stood in.
    /// </summary>
    /// <param name="table">The table, for instance from <c>DataFile.ReadTable</c>.</param>
    /// <param name="hubHeight">The height in metres of the rows that have none.</param>
    /// <param name="rotorDiameter">The diameter in metres of the rows that have none.</param>
    /// <param name="library">The types that its column <c>type</c> names.</param>
    /// <param name="cutOut">The cut-out in m/s of turbines that are given by rating, unless their row states one.</param>
    public static Fleet FromRegister(
        Table table,
        double? hubHeight = null,
        double? rotorDiameter = null,
        TurbineLibrary? library = null,
        double? cutOut = null
    ) => FleetTable.Read(table, library ?? new TurbineLibrary([]), new(cutOut, hubHeight, rotorDiameter));

    /// <summary>Reads a list of farms that gives their places and capacities, and nothing of their turbines.</summary>
    /// <param name="farms">
    /// A row for each farm, with <c>latitude</c>, <c>longitude</c>, <c>capacity MW</c> and optionally
    /// <c>commissioned</c> and <c>decommissioned</c>. A country's table <c>farms</c> is one.
    /// </param>
    /// <param name="turbine">The type that all farms are taken to have.</param>
    /// <param name="hubHeight">Their height in metres.</param>
    public static Fleet FromFarms(Table farms, Turbine turbine, double hubHeight) =>
        FarmList.Read(farms, turbine, hubHeight);

    /// <summary>One turbine at each site of some weather, for an area whose real ones are not known.</summary>
    public static Fleet AtEachSite(SiteSet sites, Turbine turbine, double hubHeight) =>
        new(sites.Select(site => new WindFarm(site, turbine, hubHeight) { WeatherSite = site.Name, IsAssumed = true }));

    /// <summary>The fleet with more farms, such as planned ones.</summary>
    public Fleet Add(params IEnumerable<WindFarm> farms) => new(Farms.Concat(farms), Provenance);

    /// <summary>The farms that meet a condition, as in <c>Where(farm => weather.Reaches(farm.Site))</c>.</summary>
    public Fleet Where(Func<WindFarm, bool> isKept) => new(Farms.Where(isKept), Provenance);

    /// <summary>The farms that run at a UTC time, as if they had always run.</summary>
    public Fleet StandingAt(DateTime time)
    {
        var standing = Farms.Where(farm => farm.RunsAt(time)).ToList();
        Require.That(standing.Count > 0, $"No farm of the fleet runs at {Names.Time(time)}.");
        return new(standing.Select(farm => farm with { Commissioned = null, Decommissioned = null }), Provenance);
    }

    /// <summary>The fleet with every count scaled alike, to a capacity in MW.</summary>
    public Fleet ScaledTo(double megawatts)
    {
        var factor = Require.Positive(megawatts) / Megawatts;
        return new(Farms.Select(farm => farm with { Count = farm.Count * factor }), Provenance);
    }

    /// <summary>The fleet with each type's curve changed, as by <see cref="PowerCurve.Smoothed"/>.</summary>
    public Fleet WithCurves(Func<PowerCurve, PowerCurve> change)
    {
        var types = Farms.Select(farm => farm.Turbine).Distinct();
        var changed = types.ToDictionary(type => type, type => type with { Curve = change(type.Curve) });
        return new(Farms.Select(farm => farm with { Turbine = changed[farm.Turbine] }), Provenance);
    }

    /// <summary>The sites that are among the <paramref name="count"/> nearest to some farm.</summary>
    public IReadOnlyList<Site> NearestSites(SiteSet sites, int count)
    {
        Require.Positive(count);
        var near = Farms
            .DistinctBy(farm => (farm.Site.Latitude, farm.Site.Longitude, farm.WeatherSite))
            .SelectMany(farm => ByDistance(sites, farm).Take(count))
            .ToHashSet();
        return [.. sites.Where(near.Contains)];
    }

    /// <summary>
    /// The sites whose capacity is above a quantile of those that have any, with each farm counted at its nearest site.
    /// </summary>
    /// <remarks>If none is above it, as when all are equal, those with the most capacity are taken.</remarks>
    public IReadOnlyList<Site> SitesAboveCapacityQuantile(SiteSet sites, double probability)
    {
        var capacity = new Dictionary<Site, double>();
        foreach (var farm in Farms.Where(farm => farm.Count > 0))
        {
            var nearest = ByDistance(sites, farm).First();
            capacity[nearest] = capacity.GetValueOrDefault(nearest) + farm.Megawatts;
        }

        var limit = Stats.Quantile(Stats.Sorted(capacity.Values), probability);
        var most = capacity.Values.Max();
        return [.. sites.Where(IsChosen)];

        bool IsChosen(Site site) =>
            capacity.TryGetValue(site, out var megawatts) && (megawatts > limit || megawatts == most);
    }

    /// <summary>The turbines and their capacity by type and hub height, largest first.</summary>
    public Table ToTable()
    {
        var kinds = Farms.GroupBy(farm => (farm.Turbine.Name, farm.HubHeight));
        var rows = kinds
            .OrderByDescending(CapacityOf)
            .Select(kind => new object[] { kind.Key.Name, kind.Key.HubHeight, TurbinesIn(kind), CapacityOf(kind) });
        return new("Wind fleet", ["Type", "Hub height (m)", "Turbines", "Capacity (MW)"], rows, Provenance)
        {
            Note = $"In all: {this}.",
        };
    }

    /// <inheritdoc/>
    public override string ToString() => $"{TurbinesIn(Farms):N0} turbines with {Megawatts:N0} MW";

    internal static WindFarm Checked(WindFarm farm)
    {
        Require.Between(farm.HubHeight, 2, 400, $"The hub height of '{farm.Site.Name}' in metres");
        Require.NotNegative(farm.Count, $"The count of '{farm.Site.Name}'");
        Require.That(
            !(farm.Decommissioned < farm.Commissioned),
            $"'{farm.Site.Name}' is decommissioned before it is commissioned."
        );
        return farm;
    }

    private SortedDictionary<DateTime, double> RunningFrom()
    {
        var always = TimeAxis.Utc(DateTime.MinValue);
        var starts = Farms.Select(farm => (Time: farm.Commissioned ?? always, Change: farm.Megawatts));
        var ends = Farms
            .Where(farm => farm.Decommissioned is not null)
            .Select(farm => (Time: farm.Decommissioned!.Value, Change: -farm.Megawatts));

        var running = 0.0;
        var points = new SortedDictionary<DateTime, double> { [always] = 0 };
        foreach (
            var changes in starts.Concat(ends).GroupBy(change => TimeAxis.Utc(change.Time)).OrderBy(same => same.Key)
        )
        {
            running += changes.Sum(change => change.Change);
            points[changes.Key] = running > RoundingError ? running : 0;
        }

        return points;
    }

    private static double CapacityOf(IEnumerable<WindFarm> farms) => farms.Sum(farm => farm.Megawatts);

    private static double TurbinesIn(IEnumerable<WindFarm> farms) => farms.Sum(farm => farm.Count);

    // A farm that names its site belongs there, wherever it stands.
    private static IEnumerable<Site> ByDistance(SiteSet sites, WindFarm farm)
    {
        var own = sites.FirstOrDefault(site => site.Name == farm.WeatherSite);
        var first = own ?? sites.Nearest(farm.Site, StencilFinder.Subject);
        return sites.ByDistanceFrom(farm.Site).Where(site => site != first).Prepend(first);
    }
}
