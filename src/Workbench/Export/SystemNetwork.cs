namespace Workbench;

/// <summary>Power systems with their links and costs as a network of PyPSA, with a bus for each zone.</summary>
internal static class SystemNetwork
{
    public const string Unserved = "unserved";
    public const string Spilled = "spilled";

    public static PyPsaNetwork From(LinkedSystems systems, IReadOnlyDictionary<string, Cost> costs)
    {
        systems.CheckLayout();
        foreach (var (_, system) in systems.Zones)
            SystemChecks.Check(system);
        CheckCosts([.. systems.Zones.SelectMany(zone => zone.System.Technologies)], costs);

        var sources = systems.Provenance;
        var network = new PyPsaNetwork($"A power system from {sources}{Saving.MarkFor(sources)}", systems.Axis);
        network.AddCarrier("AC");

        if (!costs.ContainsKey(Unserved) && NeedsShedding(systems, costs))
        {
            costs = new Dictionary<string, Cost>(costs) { [Unserved] = new(DefaultCosts.OfLostLoad) };
            network.AboutCosts =
                $"No cost was given for '{Unserved}', and without one there may be no solution. So load may be shed at "
                + $"{DefaultCosts.OfLostLoad:N0} for each MWh: no estimate of its value, but a price at which it is the last resort.\n";
            Work.NotifyOnce(network.AboutCosts.TrimEnd());
        }

        foreach (var (zone, system) in systems.Zones)
            new ZoneComponents(network, zone, system, costs).Add();
        network.Links.AddRange(systems.Links.Select(Link));
        return network;
    }

    // PyPSA has no solution if load lacks that nothing new can serve, and refuses a network in which all is free.
    private static bool NeedsShedding(LinkedSystems systems, IReadOnlyDictionary<string, Cost> costs)
    {
        bool CanBuildPlant(PowerSystem system) =>
            system.Technologies.Any(one =>
                one is Plant { Budget: null } && costs[one.Name].PerMegawattYear is not null
            );

        if (costs.Values.All(cost => cost.PerMegawattHour == 0 && cost.PerMegawattYear is null or 0))
            return true;
        if (systems.Zones.All(zone => CanBuildPlant(zone.System)))
            return false;
        return Foresight.Solve(new GridModel(systems).WithoutOutages).Lacks.Count > 0;
    }

    private static PyPsaComponent Link(Interconnector link, int index)
    {
        var back = link.CapacityBack ?? link.Capacity;
        var rating = Math.Max(link.Capacity, back);
        return new($"link {index + 1}, {link.From} to {link.To}")
        {
            Fixed =
            {
                ["bus0"] = link.From,
                ["bus1"] = link.To,
                ["carrier"] = "AC",
                ["p_nom"] = rating,
                ["p_max_pu"] = rating > 0 ? link.Capacity / rating : 0,
                ["p_min_pu"] = rating > 0 ? -back / rating : 0,
            },
        };
    }

    private static void CheckCosts(List<Technology> technologies, IReadOnlyDictionary<string, Cost> costs)
    {
        var names = technologies.Select(technology => technology.Name).Distinct().ToList();
        if (names.Intersect([Unserved, Spilled, "AC"]).FirstOrDefault() is { } taken)
            throw new WorkbenchException($"The export needs the name '{taken}' itself. Rename that technology.");
        if (costs.Keys.Except(names.Append(Unserved)).FirstOrDefault() is { } unknown)
            throw new WorkbenchException($"There is a cost for '{unknown}', but the system has: {Names.List(names)}.");

        var unpriced = technologies.OfType<Plant>().Select(plant => plant.Name).Except(costs.Keys).ToList();
        Require.That(
            unpriced.Count == 0,
            $"These plants need a cost: {Names.List(unpriced)}. Use new Cost(0) for a free one."
        );

        foreach (var (name, cost) in costs)
        {
            Require.That(
                double.IsFinite(cost.PerMegawattHour + cost.Emissions),
                $"The cost of '{name}' is not a number."
            );
            Require.NotNegative(cost.PerMegawattYear ?? 0, $"The cost of one MW of '{name}'");
        }
    }
}
