namespace Workbench;

/// <summary>
/// One year of a power system with no grid inside it: the HPSS model of Parrado-Hernando et al. 2024.
/// <code>
/// ```csharp
/// var germany = Catalog.Open("germany");
/// var load = germany.Load.InYears(2019).FillGaps(longest: 24);
/// var wind = new Profiled("wind", 100_000, germany.Wind.On(load.Axis).FillGaps(longest: 24));
/// var battery = new PumpedStorage("battery", 10_000).Holding(hours: 4);
/// var dispatch = new PowerSystem(load, [wind, battery, new Plant("gas", 80_000)]).Run();
/// var share = dispatch.RenewableShare;
/// ```
/// </code>
/// </summary>
/// <param name="Demand">MW in each step, with no gap. Every profile must have the same steps.</param>
/// <param name="Technologies">Any number of profiles, plants, storages and reservoirs.</param>
public sealed record PowerSystem(TimeSeries Demand, IReadOnlyList<Technology> Technologies) : ITabular
{
    /// <summary>A factor on the demand. Default: <c>1</c>.</summary>
    public double DemandCorrection { get; init; } = 1;

    /// <summary>How shares follow from priorities. Default: <c>PriorityProfile.Exponential</c>.</summary>
    public PriorityProfile PriorityProfile { get; init; }

    /// <summary>
    /// How far apart priorities must be to matter, on their scale of 0 to 10. The smaller it is, the closer the market
    /// comes to a strict merit order. Default: <c>1</c>.
    /// </summary>
    public double PriorityWidth { get; init; } = 1;

    /// <summary>The sources behind the demand and all profiles.</summary>
    public Provenance Provenance
    {
        get
        {
            var inflows = Technologies.OfType<Plant>().Select(plant => plant.Budget?.Inflow);
            var allSeries = Technologies.Select(SeriesOf).Concat(inflows).Prepend(Demand).OfType<TimeSeries>();
            return Provenance.Of(allSeries.Select(series => series.Provenance));
        }
    }

    /// <summary>The names of the technologies, and then those of the storages' pumping.</summary>
    internal IEnumerable<string> FlowNames
    {
        get
        {
            var outputs = Technologies.Select(technology => technology.Name);
            var pumping = Technologies.OfType<PumpedStorage>().Select(Dispatch.PumpingName);
            return outputs.Concat(pumping);
        }
    }

    /// <summary>The technology of this name.</summary>
    public T Get<T>(string name)
        where T : Technology
    {
        var candidates = Technologies.OfType<T>();
        if (candidates.FirstOrDefault(technology => technology.Name == name) is { } found)
            return found;

        var known = Names.List(candidates.Select(technology => technology.Name));
        throw new WorkbenchException($"The system has no {typeof(T).Name} named '{name}'. It has: {known}.");
    }

    /// <summary>
    /// The system with one technology changed, as in
    /// <c>With&lt;Plant&gt;("coal", coal => coal with { Capacity = 0 })</c>.
    /// </summary>
    public PowerSystem With<T>(string name, Func<T, T> change)
        where T : Technology
    {
        var old = Get<T>(name);
        var changed = Technologies.Select(technology => ReferenceEquals(technology, old) ? change(old) : technology);
        return this with { Technologies = [.. changed] };
    }

    /// <summary>
    /// The system with a technology in place of the one of its name, or with it added if the name is new.
    /// </summary>
    public PowerSystem With(Technology technology) =>
        Technologies.Any(known => known.Name == technology.Name)
            ? With<Technology>(technology.Name, _ => technology)
            : this with
            {
                Technologies = [.. Technologies, technology],
            };

    /// <summary>The system in one UTC year of its demand, with every series cut to that year.</summary>
    public PowerSystem InYear(int year)
    {
        var demand = Demand.InYears(year);
        Technology Cut(Technology technology) =>
            technology switch
            {
                Profiled profiled => profiled with { Profile = profiled.Profile.On(demand.Axis) },
                Plant plant => plant with { Limit = plant.Limit?.On(demand.Axis) },
                PumpedStorage storage => storage with { PumpingProfile = storage.PumpingProfile?.On(demand.Axis) },
                Reservoir reservoir => reservoir with { Inflow = reservoir.Inflow.On(demand.Axis) },
                _ => technology,
            };
        return this with { Demand = demand, Technologies = [.. Technologies.Select(Cut)] };
    }

    /// <summary>
    /// Dispatches every step. It needs no notebook or file, so another model can call it for each of its years.
    /// </summary>
    /// <remarks>
    /// It knows the whole period in advance, and leaves the least unserved energy that is possible. Earlier steps are
    /// served first, so a lack falls on few steps. No outages are drawn: <c>Adequacy</c> does that.
    /// </remarks>
    public Dispatch Run()
    {
        SystemChecks.Check(this);
        Provenance.NotifyOfBestEstimates();
        return Dispatcher.Run(this);
    }

    /// <summary>
    /// Dispatches each UTC year on its own, in parallel. A year in which the demand has gaps is left out, with a
    /// notice.
    /// </summary>
    public IReadOnlyDictionary<int, Dispatch> RunByYear(CancellationToken cancellationToken = default)
    {
        var years = Demand.Years(minimumCoverage: 1);
        Require.That(years.Count > 0, $"The demand has no whole year: {Demand}. Fill its gaps, or use Run.");
        if (Demand.Years().Except(years).ToList() is [_, ..] partial)
            Work.Notify($"The demand lacks some steps of {Names.Years(partial)}, so no dispatch is run for that time.");

        var dispatches = Work.Map("Dispatching each year", years, (year, _) => InYear(year).Run(), cancellationToken);
        return new SortedDictionary<int, Dispatch>(years.Zip(dispatches).ToDictionary());
    }

    /// <summary>
    /// The smallest storage with which the system serves all load, in place of any storage that it has.
    /// </summary>
    /// <param name="name">The storage's name, so that <c>With</c> can put it in the place of a present one.</param>
    /// <param name="efficiency">The share of the pumped energy that comes back.</param>
    /// <param name="capacity">Its MW; by default the least that suffice. More of them can lower the energy.</param>
    /// <remarks>
    /// The period is taken to repeat, so the storage can end as full as it starts. Plants with a budget spend it first
    /// on the hours that lack power; with them, a cleverer schedule might do with a smaller storage.
    /// </remarks>
    public PumpedStorage StorageNeeded(string name = "storage", double efficiency = 0.75, double? capacity = null)
    {
        SystemChecks.Check(this);
        Provenance.NotifyOfBestEstimates();
        var balance = new Market(WithWaterScheduled()).BalanceWithoutStorage();
        return new StorageSizing(balance, efficiency).Size(name, capacity);
    }

    /// <summary>
    /// The system with its corrections, priorities and storage efficiencies fitted to yearly energies, by least
    /// squares.
    /// </summary>
    /// <param name="energies">
    /// MWh by technology; what storage generates. <c>demand</c> names the demand, and a storage's name followed by
    /// <c> pumping</c> what it takes. Whatever has no energy here is left as it is. If every competitor has one, the
    /// first keeps its priority, since only differences matter.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <remarks>
    /// An energy that is missed by more than 1 % gives a notice, and one missed by more than 5 % an error.
    /// </remarks>
    public PowerSystem Calibrate(
        IReadOnlyDictionary<string, double> energies,
        CancellationToken cancellationToken = default
    )
    {
        SystemChecks.Check(this);
        using var work = new Work(
            "Calibrating the power system",
            SystemCalibration.ExpectedDispatches,
            cancellationToken
        );
        return SystemCalibration.Fit(this, energies, work);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.List(Technologies.Select(technology => technology.Name))}; {Demand.Axis}";

    Table ITabular.ToTable()
    {
        static object?[] Row(Technology technology) =>
            [
                technology.Name,
                technology.Capacity,
                (technology as Competitor)?.Priority,
                (technology as Profiled)?.Correction,
                (technology as PumpedStorage)?.Efficiency,
            ];

        string[] columns = ["Technology", "Capacity (MW)", "Priority", "Correction", "Efficiency"];
        return new("Power system", columns, Technologies.Select(Row), Provenance);
    }

    internal static TimeSeries? SeriesOf(Technology technology) =>
        technology switch
        {
            Profiled profiled => profiled.Profile,
            Plant plant => plant.Limit,
            PumpedStorage storage => storage.PumpingProfile,
            Reservoir reservoir => reservoir.Inflow,
            _ => null,
        };

    /// <summary>
    /// The system with each reservoir as a plant, whose limit is what it gives where there is no storage.
    /// </summary>
    private PowerSystem WithWaterScheduled()
    {
        var reservoirs = Technologies.OfType<Reservoir>().ToList();
        if (reservoirs.Count == 0)
            return this;

        var dispatch = Dispatcher.Run(
            this with
            {
                Technologies = [.. Technologies.Where(one => one is not PumpedStorage)],
            }
        );
        return reservoirs.Aggregate(this, (system, water) =>
            system.With(new Plant(water.Name, water.Capacity) { Limit = dispatch[water.Name] })
        );
    }
}
