namespace Workbench;

/// <summary>
/// Builds a zone's dispatch around the flows that give the least lack. What those leave free goes by the market's rules.
/// </summary>
internal sealed class PlannedDispatch
{
    private readonly GridModel _grid;
    private readonly Foresight _foresight;
    private readonly int _index;
    private readonly ZoneModel _zone;
    private readonly List<StoreSchedule> _stores;
    private readonly double[] _unserved;
    private readonly double[] _imports;

    // The MW that are still to be covered in each step; below zero, those that are spare.
    private readonly double[] _open;

    public PlannedDispatch(GridModel grid, Foresight foresight, int zone)
    {
        _grid = grid;
        _foresight = foresight;
        _index = zone;
        _zone = grid.Zones[zone];
        _unserved = foresight.Lacks.In(zone, Steps);

        _imports = new double[Steps];
        for (var other = 0; other < grid.Zones.Count; other++)
            Elementwise.Add(_imports, foresight.FlowBetween(other, zone), _imports);

        _open = [.. _zone.Residual];
        Elementwise.Subtract(_open, Flows.Add(_imports, _unserved), _open);

        var own = grid.WithoutOutages.Stores.Index().Where(store => store.Item.Zone == zone);
        var schedules = own.Select(store => new StoreSchedule(store.Item, foresight.PlanOf(store.Index), _open));
        _stores = [.. schedules.OrderByDescending(schedule => System.Get<Competitor>(schedule.Name).Priority)];
    }

    private PowerSystem System => _zone.System;

    private int Steps => _zone.Residual.Length;

    public Dispatch Finish()
    {
        RunStores();
        var load = Flows.Excess(_open, over: new double[Steps]);
        var curtailed = Flows.Excess(load, over: _open);
        SellWater(load);

        var flows = new Dictionary<string, double[]>(_zone.Given);
        var levels = new Dictionary<string, double[]>();
        foreach (var store in _stores)
        {
            flows[store.Name] = store.Output;
            levels[store.Name] = Array.ConvertAll(store.Levels, level => level * _grid.Axis.Step.TotalHours);
            if (System.Get<Competitor>(store.Name) is PumpedStorage storage)
                flows[Dispatch.PumpingName(storage)] = store.Pumped;
        }

        foreach (var (name, sales) in Sales(System, load))
            flows[name] = flows.TryGetValue(name, out var duty) ? Flows.Add(duty, sales) : sales;

        var system = _grid.Zones.Count > 1 ? WithImports(flows) : System;
        var arrays = new DispatchFlows(flows, levels, curtailed, _unserved);
        return new(system, arrays) { Outlook = new(() => new(_grid, _foresight, _index)) };
    }

    private void RunStores()
    {
        var storages = _stores.FindAll(store => store.HasPumps);
        for (var step = 0; step < Steps; step++)
        {
            foreach (var store in _stores)
                _open[step] += store.FollowPlan(step);
            foreach (var store in _stores)
                _open[step] += store.HoldBack(step, -_open[step]);
            foreach (var storage in storages)
                _open[step] += storage.UseWhatIsLeft(step, _open[step]);
        }
    }

    /// <summary>Reservoirs sell their inflow as a plant sells a yearly budget, as far as their levels allow.</summary>
    private void SellWater(double[] load)
    {
        static Technology AsPlant(Technology technology) =>
            technology is Reservoir water
                ? new Plant(water.Name, water.Capacity, water.Priority) { Budget = EnergyBudget.PerYear(water.Inflow) }
                : technology;

        var reservoirs = _stores.FindAll(store => System.Get<Competitor>(store.Name) is Reservoir);
        if (reservoirs.Count == 0)
            return;

        var wanted = Sales(System with { Technologies = [.. System.Technologies.Select(AsPlant)] }, load);
        foreach (var reservoir in reservoirs)
            reservoir.Release(wanted[reservoir.Name], load);
    }

    /// <summary>What each plant gives of a load, beyond the duty that it has.</summary>
    private Dictionary<string, double[]> Sales(PowerSystem system, double[] load)
    {
        var duties = _stores.ToDictionary(store => store.Name, store => store.Output);
        var market = new PlantMarket(system, _zone.Load, duties);
        return market.Plants.Select(plant => plant.Name).Zip(market.Cover(load).Megawatts).ToDictionary();
    }

    private PowerSystem WithImports(Dictionary<string, double[]> flows)
    {
        flows[LinkedSystems.ImportsName] = _imports;
        return LinkedSystems.WithImports(System, _imports);
    }
}
