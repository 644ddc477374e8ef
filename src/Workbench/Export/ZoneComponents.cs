namespace Workbench;

/// <summary>Adds one power system to a network of PyPSA, on a bus of its own.</summary>
internal sealed class ZoneComponents(
    PyPsaNetwork network,
    string zone,
    PowerSystem system,
    IReadOnlyDictionary<string, Cost> costs
)
{
    private readonly TimeAxis _axis = system.Demand.Axis;
    private readonly string _bus = zone.Length > 0 ? zone : PyPsaNames.BusOf(system.Demand);

    /// <summary>The profiles that PyPSA may not curtail.</summary>
    private IEnumerable<Profiled> Inflexible =>
        system.Technologies.OfType<Profiled>().Where(profiled => profiled.Kind != ProfileKind.VariableRenewable);

    public void Add()
    {
        var demand = system.Demand * system.DemandCorrection;
        var load = PyPsaNames.InZone(zone, Dispatch.DemandName);
        network.Buses.Add(new(_bus) { Fixed = { ["carrier"] = "AC" } });
        network.Loads.Add(new(load) { Fixed = { ["bus"] = _bus }, Varying = { ["p_set"] = demand } });

        foreach (var technology in system.Technologies)
            Add(technology);
        AddSpill();
        AddShedding(demand);
    }

    private Cost CostOf(string name) => costs.GetValueOrDefault(name) ?? new(0);

    private bool MayGrow(Technology technology) => CostOf(technology.Name).PerMegawattYear is not null;

    private void Add(Technology technology)
    {
        switch (technology)
        {
            case Profiled profiled:
                AddProfile(profiled);
                break;
            case Plant plant:
                AddPlant(plant);
                break;
            case PumpedStorage storage:
                AddStorage(storage);
                break;
            case Reservoir reservoir:
                AddReservoir(reservoir);
                break;
        }
    }

    private PyPsaComponent Component(string carrier, double capacity)
    {
        var cost = CostOf(carrier);
        network.AddCarrier(carrier, cost.Emissions);
        return new(PyPsaNames.InZone(zone, carrier))
        {
            Fixed =
            {
                ["bus"] = _bus,
                ["carrier"] = carrier,
                ["p_nom"] = capacity,
                ["p_nom_extendable"] = PyPsaNetwork.Flag(cost.PerMegawattYear is not null),
                ["p_nom_min"] = capacity,
                ["marginal_cost"] = cost.PerMegawattHour,
                ["capital_cost"] = network.CapitalCost(cost),
                ["p_min_pu"] = 0.0,
            },
        };
    }

    private PyPsaComponent AddGenerator(string carrier, double capacity)
    {
        var generator = Component(carrier, capacity);
        generator.Fixed["p_max_pu"] = 1.0;
        generator.Fixed["e_sum_max"] = "inf";
        network.Generators.Add(generator);
        return generator;
    }

    /// <summary>A storage unit that only gives, and starts empty.</summary>
    private PyPsaComponent AddUnit(Technology technology, double megawattHours)
    {
        var unit = Component(technology.Name, technology.Capacity);
        unit.Fixed["max_hours"] = technology.Capacity > 0 ? megawattHours / technology.Capacity : 0;
        unit.Fixed["efficiency_store"] = 1.0;
        unit.Fixed["efficiency_dispatch"] = 1.0;
        unit.Fixed["state_of_charge_initial"] = 0.0;
        unit.Fixed["cyclic_state_of_charge"] = PyPsaNetwork.Flag(false);
        network.StorageUnits.Add(unit);
        return unit;
    }

    private void AddProfile(Profiled profiled)
    {
        var generator = AddGenerator(profiled.Name, profiled.Capacity);
        var perUnit = profiled.Profile.Map(value => Math.Clamp(value * profiled.Correction, -1, 1));
        generator.Varying["p_max_pu"] = perUnit;
        if (profiled.Kind != ProfileKind.VariableRenewable)
            generator.Varying["p_min_pu"] = perUnit;
    }

    private void AddPlant(Plant plant)
    {
        var periods = plant.Budget?.On(_axis) ?? [];
        Require.That(
            !MayGrow(plant) || (periods.Count <= 1 && plant.Limit is null),
            $"PyPSA cannot size '{plant.Name}', since it has a limit in MW or a budget of several periods. "
                + "Leave out its PerMegawattYear, or add the new capacity as a plant of its own."
        );

        var component = periods.Count > 1 ? AddBudgets(plant, periods) : AddGenerator(plant.Name, plant.Capacity);
        if (periods is [var only])
            component.Fixed["e_sum_max"] = only.Energy;
        if (plant.Limit is { } limit)
        {
            component.Varying["p_max_pu"] = limit.Map(megawatts =>
                megawatts >= plant.Capacity ? 1 : megawatts / plant.Capacity
            );
        }
    }

    // PyPSA limits a generator's energy over all snapshots only. So each period's budget flows into a storage unit in
    // its first step, in which all that is left of the one before is lost.
    private PyPsaComponent AddBudgets(Plant plant, List<BudgetPeriod> periods)
    {
        var inflow = new double[_axis.Count];
        var lost = new double[_axis.Count];
        foreach (var period in periods)
        {
            inflow[period.First] = period.Energy / _axis.Step.TotalHours;
            lost[period.First] = 1;
        }

        var unit = AddUnit(plant, periods.Max(period => period.Energy));
        unit.Varying["inflow"] = system.Demand.With(inflow);
        unit.Varying["standing_loss"] = system.Demand.With(lost, Unit.Ratio);
        return unit;
    }

    // Our levels count the energy that comes back, so all losses fall on storing.
    private void AddStorage(PumpedStorage storage)
    {
        Require.That(
            storage.Capacity > 0 || storage.EnergyLimit is null || !MayGrow(storage),
            $"'{storage.Name}' has no capacity, so its hours of storage are not known. Give it 1 MW, and use Holding."
        );

        var unit = AddUnit(storage, storage.EnergyLimit ?? 0);
        unit.Fixed["p_min_pu"] = -1.0;
        unit.Fixed["efficiency_store"] = storage.Efficiency;
        unit.Fixed["state_of_charge_initial"] =
            storage.Capacity > 0 ? storage.InitialLevel * (storage.EnergyLimit ?? 0) : 0;
        if (storage.EnergyLimit is null)
        {
            unit.Fixed["max_hours"] = (_axis.End - _axis.Start).TotalHours;
            unit.Fixed["cyclic_state_of_charge"] = PyPsaNetwork.Flag(true);
        }
    }

    private void AddReservoir(Reservoir reservoir)
    {
        Require.That(
            !MayGrow(reservoir),
            $"PyPSA cannot size '{reservoir.Name}', since its lake would grow too. Leave out its PerMegawattYear."
        );

        var unit = AddUnit(reservoir, reservoir.EnergyLimit);
        unit.Fixed["state_of_charge_initial"] =
            reservoir.Capacity > 0 ? reservoir.InitialLevel * reservoir.EnergyLimit : 0;
        unit.Varying["inflow"] = reservoir.Inflow;
    }

    /// <summary>A free sink of any size, without which must-run output and imports above the demand would have no solution.</summary>
    private void AddSpill()
    {
        if (!Inflexible.Any())
            return;

        var sink = AddGenerator(SystemNetwork.Spilled, Inflexible.Sum(profiled => profiled.Capacity));
        sink.Fixed["p_nom_extendable"] = PyPsaNetwork.Flag(Inflexible.Any(MayGrow));
        sink.Fixed["p_min_pu"] = -1.0;
        sink.Fixed["p_max_pu"] = 0.0;
    }

    private void AddShedding(TimeSeries demand)
    {
        if (!costs.ContainsKey(SystemNetwork.Unserved))
            return;

        var exports = Inflexible.Where(profiled => profiled.Kind == ProfileKind.Exchange).Sum(link => link.Capacity);
        AddGenerator(SystemNetwork.Unserved, demand.Quantile(1) + exports);
    }
}
