namespace Workbench;

/// <summary>A power system and its costs as a network of PyPSA with one bus.</summary>
internal sealed class SystemNetwork
{
    private const string Bus = "bus";
    private const string Unserved = "unserved";
    private const string Spilled = "spilled";
    private const double HoursInYear = 8766;

    private readonly PowerSystem _system;
    private readonly IReadOnlyDictionary<string, Cost> _costs;
    private readonly TimeAxis _axis;

    public SystemNetwork(PowerSystem system, IReadOnlyDictionary<string, Cost> costs)
    {
        SystemChecks.Check(system);
        _system = system;
        _costs = costs;
        _axis = system.Demand.Axis;
        CheckCosts();

        var demand = system.Demand * system.DemandCorrection;
        Network = new($"A power system from {system.Provenance}{Saving.MarkFor(system.Provenance)}", _axis);
        Network.Buses.Add(new(Bus) { Fixed = { ["carrier"] = "AC" } });
        Network.Loads.Add(new(Dispatch.DemandName) { Fixed = { ["bus"] = Bus }, Varying = { ["p_set"] = demand } });
        AddCarrier("AC");
        foreach (var technology in system.Technologies)
            Add(technology);
        AddSpill();
        AddShedding(demand);
    }

    public PyPsaNetwork Network { get; }

    private double Hours => (_axis.End - _axis.Start).TotalHours;

    /// <summary>The profiles that PyPSA may not curtail.</summary>
    private IEnumerable<Profiled> Inflexible =>
        _system.Technologies.OfType<Profiled>().Where(profiled => profiled.Kind != ProfileKind.VariableRenewable);

    private Cost CostOf(string name) => _costs.GetValueOrDefault(name) ?? new(0);

    private void CheckCosts()
    {
        var names = _system.Technologies.Select(technology => technology.Name).ToList();
        if (names.Intersect([Unserved, Spilled, "AC"]).FirstOrDefault() is { } taken)
            throw new WorkbenchException($"The export needs the name '{taken}' itself. Rename that technology.");
        if (_costs.Keys.Except(names.Append(Unserved)).FirstOrDefault() is { } unknown)
            throw new WorkbenchException($"There is a cost for '{unknown}', but the system has: {Names.List(names)}.");

        var unpriced = _system.Technologies.OfType<Plant>().Select(plant => plant.Name).Except(_costs.Keys).ToList();
        Require.That(
            unpriced.Count == 0,
            $"These plants need a cost: {Names.List(unpriced)}. Use new Cost(0) for a free one."
        );
        foreach (var (name, cost) in _costs)
        {
            Require.That(
                double.IsFinite(cost.PerMegawattHour + cost.Emissions),
                $"The cost of '{name}' is not a number."
            );
            Require.NotNegative(cost.PerMegawattYear ?? 0, $"The cost of one MW of '{name}'");
        }
    }

    private void AddCarrier(string name) =>
        Network.Carriers.Add(new(name) { Fixed = { ["co2_emissions"] = CostOf(name).Emissions } });

    private void Add(Technology technology)
    {
        AddCarrier(technology.Name);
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
        }
    }

    private PyPsaComponent Component(string name, string carrier, double capacity)
    {
        var cost = CostOf(carrier);
        return new(name)
        {
            Fixed =
            {
                ["bus"] = Bus,
                ["carrier"] = carrier,
                ["p_nom"] = capacity,
                ["p_nom_extendable"] = PyPsaNetwork.Flag(cost.PerMegawattYear is not null),
                ["p_nom_min"] = capacity,
                ["marginal_cost"] = cost.PerMegawattHour,
                ["capital_cost"] = (cost.PerMegawattYear ?? 0) * Hours / HoursInYear,
            },
        };
    }

    private PyPsaComponent AddGenerator(string name, string carrier, double capacity)
    {
        var generator = Component(name, carrier, capacity);
        generator.Fixed["p_min_pu"] = 0.0;
        generator.Fixed["p_max_pu"] = 1.0;
        generator.Fixed["e_sum_max"] = "inf";
        Network.Generators.Add(generator);
        return generator;
    }

    private void AddProfile(Profiled profiled)
    {
        var generator = AddGenerator(profiled.Name, profiled.Name, profiled.Capacity);
        var perUnit = profiled.Profile.Map(value => Math.Clamp(value * profiled.Correction, -1, 1));
        generator.Varying["p_max_pu"] = perUnit;
        if (profiled.Kind != ProfileKind.VariableRenewable)
            generator.Varying["p_min_pu"] = perUnit;
    }

    // PyPSA limits a generator's energy over all snapshots only, so a plant becomes one for each of its periods.
    private void AddPlant(Plant plant)
    {
        var periods = plant.Budget?.On(_axis) ?? [];
        var isSplit = periods.Count > 1;
        Require.That(
            CostOf(plant.Name).PerMegawattYear is null || (!isSplit && plant.Limit is null),
            $"PyPSA cannot size '{plant.Name}', since it has a limit in MW or a budget of several periods. "
                + "Leave out its PerMegawattYear, or add the new capacity as a plant of its own."
        );

        var available = plant.Limit?.Map(limit => limit >= plant.Capacity ? 1 : limit / plant.Capacity);
        if (!isSplit)
        {
            var generator = AddGenerator(plant.Name, plant.Name, plant.Capacity);
            if (available is not null)
                generator.Varying["p_max_pu"] = available;
            if (periods.Count == 1)
                generator.Fixed["e_sum_max"] = periods[0].Energy;
            return;
        }

        available ??= TimeSeries.Of(plant.Name, _axis, Unit.Ratio, 1);
        foreach (var period in periods)
        {
            var inPeriod = new double[_axis.Count];
            Array.Copy(available.Data, period.First, inPeriod, period.First, period.Count);
            var name = $"{plant.Name} {_axis[period.First]:yyyy-MM}";
            var generator = AddGenerator(name, plant.Name, plant.Capacity);
            generator.Varying["p_max_pu"] = available.With(inPeriod);
            generator.Fixed["e_sum_max"] = period.Energy;
        }
    }

    // Our levels count the energy that comes back, so all losses fall on storing.
    private void AddStorage(PumpedStorage storage)
    {
        Require.That(
            storage.Capacity > 0 || storage.EnergyLimit is null || CostOf(storage.Name).PerMegawattYear is null,
            $"'{storage.Name}' has no capacity, so its hours of storage are not known. Give it 1 MW, and use Holding."
        );
        var unit = Component(storage.Name, storage.Name, storage.Capacity);
        var limitedHours = storage.Capacity > 0 ? storage.EnergyLimit / storage.Capacity : null;
        unit.Fixed["max_hours"] = limitedHours ?? Hours;
        unit.Fixed["efficiency_store"] = storage.Efficiency;
        unit.Fixed["efficiency_dispatch"] = 1.0;
        unit.Fixed["state_of_charge_initial"] = storage.InitialLevel * (storage.EnergyLimit ?? 0);
        unit.Fixed["cyclic_state_of_charge"] = PyPsaNetwork.Flag(storage.EnergyLimit is null);
        Network.StorageUnits.Add(unit);
    }

    /// <summary>
    /// A free sink, without which must-run output and imports above the demand would have no solution.
    /// </summary>
    private void AddSpill()
    {
        if (!Inflexible.Any())
            return;
        AddCarrier(Spilled);
        var sink = AddGenerator(Spilled, Spilled, Inflexible.Sum(profiled => profiled.Capacity));
        sink.Fixed["p_min_pu"] = -1.0;
        sink.Fixed["p_max_pu"] = 0.0;
    }

    private void AddShedding(TimeSeries demand)
    {
        if (!_costs.ContainsKey(Unserved))
            return;
        AddCarrier(Unserved);
        var exports = Inflexible.Where(profiled => profiled.Kind == ProfileKind.Exchange).Sum(link => link.Capacity);
        AddGenerator(Unserved, Unserved, demand.Quantile(1) + exports);
    }
}
