namespace Workbench.Tests;

/// <summary>Made-up systems on a country's observed load, wind and PV, with every kind of store.</summary>
internal static class SeededSystems
{
    public static IReadOnlyDictionary<string, Cost> CostOfLackAlone(LinkedSystems systems)
    {
        var plants = systems.Zones.SelectMany(zone => zone.System.Technologies).OfType<Plant>();
        var costs = plants.Select(plant => plant.Name).Distinct().ToDictionary(name => name, _ => new Cost(0));
        costs["unserved"] = new(1);
        return costs;
    }

    /// <summary>Zones in a ring, with just so much gas that they lack a share of their load.</summary>
    public static LinkedSystems Lacking(double share, IReadOnlyList<Area> areas, TimeAxis axis, int seed)
    {
        var random = new Rng(seed);
        var zones = areas.Select(area => (area.Name, System: Zone(area, axis, random))).ToList();
        var ring = zones.Zip([.. zones.Skip(1), zones[0]]).Take(zones.Count > 2 ? zones.Count : zones.Count - 1);
        var links = ring.Select(pair => new Interconnector(
            pair.First.Name,
            pair.Second.Name,
            random.Uniform(0, 200),
            random.Uniform(0, 200)
        ));
        var systems = new LinkedSystems(zones, links);

        LinkedSystems WithGas(double factor) =>
            systems.WithEach(
                (_, system) => system.With<Plant>("gas", gas => gas with { Capacity = factor * gas.Capacity })
            );

        var wanted = share * zones.Sum(zone => zone.System.Demand.Energy());
        var (low, high) = (0.0, 2.0);
        for (var halving = 0; halving < 14; halving++)
        {
            var middle = (low + high) / 2;
            var lacks = Foresight.Solve(new GridModel(WithGas(middle)).WithoutOutages).Lacks;
            (low, high) = lacks.Sum(lack => lack.Megawatts) > wanted ? (middle, high) : (low, middle);
        }

        return WithGas(low);
    }

    private static PowerSystem Zone(Area area, TimeAxis axis, Rng random)
    {
        TimeSeries Shape(string name) =>
            area.Series(name).FillGaps(longest: 2000).On(axis).Map(value => Math.Max(0, value));

        PumpedStorage Storage(string name, double longestHours) =>
            new PumpedStorage(name, random.Uniform(30, 250), random.Uniform(0, 10))
            {
                Efficiency = random.Uniform(0.4, 0.95),
                InitialLevel = random.NextDouble(),
            }.Holding(random.Uniform(1, longestHours));

        Plant Hydro(string name, Func<double, EnergyBudget> budget, double hours)
        {
            var megawatts = random.Uniform(50, 300);
            return new(name, megawatts, random.Uniform(0, 10))
            {
                Budget = budget(megawatts * hours * random.Uniform(0.03, 0.3)),
            };
        }

        var inflow = TimeSeries.Of("inflow", axis, Unit.Megawatt, time => 10 + 8 * Math.Sin(time.DayOfYear / 9.0));
        return new(
            Shape("load").ScaledToMean(1000),
            [
                new Profiled("wind", random.Uniform(500, 2000), Shape("wind").OverPeak()),
                new Profiled("pv", random.Uniform(200, 1500), Shape("pv").OverPeak()),
                new Plant("gas", random.Uniform(800, 1200)),
                Storage("battery", longestHours: 6),
                Storage("pumps", longestHours: 30),
                Storage("hydrogen", longestHours: 200),
                Hydro("river", EnergyBudget.PerMonth, hours: 730),
                Hydro("biomass", EnergyBudget.PerYear, hours: 2000),
                new Reservoir("lake", random.Uniform(50, 200), inflow, EnergyLimit: random.Uniform(500, 20_000)),
            ]
        );
    }
}
