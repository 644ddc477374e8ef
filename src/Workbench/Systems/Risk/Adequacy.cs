namespace Workbench;

/// <summary>The risk that load goes unserved, over weather years and draws of forced outages.</summary>
/// <remarks>
/// Each year is dispatched on its own and knows its future. Storages and reservoirs start it at their initial level.
/// For linked zones, an hour is short if any zone is.
/// </remarks>
public sealed class Adequacy : ITabular
{
    private const double UsualStandardHours = 3;

    private readonly Simulation _simulation;
    private readonly SimulatedYear[][][] _all;
    private readonly List<string> _zones;
    private readonly int _zone;

    private Adequacy(Simulation simulation, SimulatedYear[][][] all, int zone)
    {
        _simulation = simulation;
        _all = all;
        _zones = [.. simulation.First.Zones.Select(one => one.Name).Order(StringComparer.Ordinal)];
        _zone = zone;

        Provenance = simulation.Provenance;
        LossOfLoadHours = MeanOf(year => year.Hours);
        UnservedEnergy = MeanOf(year => year.Energy);
        Events = MeanOf(year => year.Events.Length);
    }

    /// <summary>The loss of load expectation (LOLE), in hours a year. A lack is concentrated on few hours.</summary>
    public Estimate LossOfLoadHours { get; }

    /// <summary>The expected energy not served (EENS), in MWh a year.</summary>
    public Estimate UnservedEnergy { get; }

    /// <summary>The loss of load frequency: unbroken times of lost load a year.</summary>
    public Estimate Events { get; }

    internal Provenance Provenance { get; }

    internal string Title => _zone < _zones.Count ? $" in {_zones[_zone]}" : "";

    internal IReadOnlyList<int> Years => _simulation.Years;

    internal TimeSpan Step => _simulation.First.Axis.Step;

    /// <summary>Every simulated year, by weather year and then by draw.</summary>
    internal SimulatedYear[][] Simulated =>
        Array.ConvertAll(_all, draws => Array.ConvertAll(draws, zones => zones[_zone]));

    /// <summary>The result of one of some linked zones.</summary>
    public Adequacy this[string zone]
    {
        get
        {
            _ = _simulation.First[zone];
            return new(_simulation, _all, _zones.IndexOf(zone));
        }
    }

    /// <summary>The risk beside a reliability standard, with its 95th percentile and what it would be without foresight.</summary>
    /// <param name="standardHours">The hours of lost load a year that are accepted.</param>
    public Table ToTable(double standardHours = UsualStandardHours)
    {
        Require.NotNegative(standardHours);
        object?[] Row(string name, Func<SimulatedYear, double> figure)
        {
            var mean = MeanOf(figure);
            var percentile = Stats.QuantileOfUnsorted([.. Simulated.SelectMany(draws => draws).Select(figure)], 0.95);
            return [name, mean.Value, mean.Low, mean.High, percentile];
        }

        object?[][] rows =
        [
            Row("Loss of load (h)", year => year.Hours),
            Row("Unserved energy (MWh)", year => year.Energy),
            Row("Events", year => year.Events.Length),
            Row("Loss of load if spread evenly (h)", year => year.HoursIfSpread),
            Row("Loss of load without foresight (h)", year => year.BlindHours),
            Row("Unserved energy without foresight (MWh)", year => year.BlindEnergy),
        ];

        return new(
            $"Security of supply{Title}",
            ["In a year", "Mean", "Low", "High", "95th percentile"],
            rows,
            Provenance
        )
        {
            Note =
                $"{Against(standardHours)} Low and high: {LossOfLoadHours.Method.TrimEnd('.')}.{AboutPeriod()} "
                + "The first rows know each year's future. Without that, storage gives first and water last, and no less energy lacks.",
        };
    }

    /// <summary>The mean risk of each weather year over its draws.</summary>
    public Table ByYear()
    {
        object[] Row(int year, SimulatedYear[] draws) =>
            [
                year,
                draws.Average(one => one.Hours),
                draws.Average(one => one.Energy),
                draws.Average(one => one.Events.Length),
            ];

        string[] columns = ["Year", "Loss of load (h)", "Unserved energy (MWh)", "Events"];
        return new($"Risk by weather year{Title}", columns, Years.Zip(Simulated, Row), Provenance);
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    Table ITabular.ToTable() => ToTable();

    internal static Adequacy Of(Simulation simulation, CancellationToken cancellationToken)
    {
        static Func<OutageDraw, SimulatedYear[]> Prepare(LinkedSystems systems)
        {
            var grid = new GridModel(systems);
            var memory = new FlowNetwork();
            return outages => SimulatedYear.Of(grid.With(outages), grid.Axis, memory);
        }

        var all = simulation.Map("Drawing outages for each weather year", Prepare, cancellationToken);
        var adequacy = new Adequacy(simulation, all, zone: simulation.First.Zones.Count);
        adequacy.NotifyOfEmptyStart();
        return adequacy;
    }

    /// <summary>The event with the most unserved energy, and the dispatch, with its outages, of the zone that it hits hardest.</summary>
    internal (LossEvent Event, string Zone, Dispatch Dispatch) Worst()
    {
        var events =
            from year in Simulated.Index()
            from draw in year.Item.Index()
            from loss in draw.Item.Events
            select (Year: Years[year.Index], Draw: draw.Index, Loss: loss);
        Require.That(events.Any(), $"No load was lost{Title}, so there is no worst event.");
        var worst = events.MaxBy(one => one.Loss.Energy);

        var outages = _simulation.OutagesOf(worst.Year, worst.Draw);
        var systems = _simulation
            .SystemsOf(worst.Year, worst.Draw)
            .WithEach((zone, system) => WithOutages(zone, system, outages));
        var dispatch = LinkedDispatch.Of(systems);

        double LackIn(string zone) =>
            dispatch[zone].Unserved.Between(worst.Loss.Start, worst.Loss.Start.AddHours(worst.Loss.Hours)).Energy();
        var hardestHit = _zone < _zones.Count ? _zones[_zone] : _zones.MaxBy(LackIn)!;
        return (worst.Loss, hardestHit, dispatch[hardestHit]);
    }

    private static PowerSystem WithOutages(string zone, PowerSystem system, OutageDraw outages)
    {
        foreach (var (technology, offer) in new ZoneModel(zone, system).Offers)
        {
            if (technology is not Plant { Outages: not null } plant)
                continue;

            var available = system.Demand.With(outages.Available(zone, plant, offer, system.Demand.Axis));
            system = system.With(plant with { Limit = available, Flexibility = 0 });
        }

        return system;
    }

    private Estimate MeanOf(Func<SimulatedYear, double> figure)
    {
        var figures = Array.ConvertAll(Simulated, draws => Array.ConvertAll(draws, year => figure(year)));
        return new MeanOfDraws(figures, _simulation.IsRandom).AsRisk().Crediting(Provenance);
    }

    private string Against(double hours)
    {
        var outcome = LossOfLoadHours switch
        {
            var risk when risk.High <= hours => "is met",
            var risk when risk.Low > hours => "is missed",
            _ => "lies within the interval",
        };
        return $"A standard of {hours:0.##} hours a year {outcome}.";
    }

    private string AboutPeriod()
    {
        var axis = _simulation.First.Axis;
        var hours = (axis.End - axis.Start).TotalHours;
        return hours < 365 * 24 ? $" The system's {hours:N0} hours count as a year." : "";
    }

    private void NotifyOfEmptyStart()
    {
        const double NotableShare = 0.1;
        var storages = _simulation.First.Zones.SelectMany(zone => zone.System.Technologies).OfType<PumpedStorage>();
        if (storages.FirstOrDefault(storage => storage is { EnergyLimit: > 0, InitialLevel: 0 }) is not { } empty)
            return;

        bool IsOnFirstDay(LossEvent loss) =>
            loss.Start
            < (_simulation.IsOnePeriod ? _simulation.First.Axis.Start : TimeAxis.NewYear(loss.Start.Year)).AddDays(1);

        var onFirstDay = MeanOf(year => year.Events.Where(IsOnFirstDay).Sum(loss => loss.Energy)).Value;
        if (onFirstDay > NotableShare * UnservedEnergy.Value)
        {
            Work.Notify(
                $"{onFirstDay / UnservedEnergy.Value:P0} of the lack starts on a year's first day, on which '{empty.Name}' is empty. Set its InitialLevel."
            );
        }
    }
}
