namespace Workbench;

/// <summary>Loads and capacity factors as a network of PyPSA.</summary>
internal static class ProfileNetwork
{
    public static PyPsaNetwork From(IReadOnlyList<TimeSeries> series, IReadOnlyDictionary<string, double> capacities)
    {
        var given = SideBySide.Of(series).Series;
        var axis = series.Select(one => one.Axis).Aggregate((a, b) => a.Intersect(b));
        Require.That(axis.Count > 0, "The series share no time.");
        var profiles = Array.ConvertAll(given, one => one.On(axis));
        foreach (var profile in profiles)
            CheckProfile(profile);

        var loads = Array.FindAll(profiles, one => one.Unit == Unit.Megawatt);
        var generators = Array.FindAll(profiles, one => one.Unit == Unit.CapacityFactor);
        CheckCapacities(capacities, generators);

        var provenance = Provenance.Of(profiles.Select(profile => profile.Provenance));
        var network = new PyPsaNetwork($"Profiles from {provenance}{Saving.MarkFor(provenance)}", axis);
        network.AddCarrier("AC");
        foreach (var bus in profiles.Select(PyPsaNames.BusOf).Distinct())
            network.Buses.Add(new(bus) { Fixed = { ["carrier"] = "AC" } });
        network.Loads.AddRange(loads.Select(Load));

        foreach (var profile in generators)
        {
            double? capacity = capacities.TryGetValue(profile.Name, out var megawatts) ? megawatts : null;
            var generator = AddGenerator(network, profile.Name, Carrier(profile), PyPsaNames.BusOf(profile), capacity);
            generator.Varying["p_max_pu"] = profile;
        }

        // Wind and sun alone serve no load in a dark calm, so without it there would be no solution.
        foreach (var bus in loads.Select(PyPsaNames.BusOf).Distinct())
        {
            var name = bus == "bus" ? DefaultCosts.Backup : $"{DefaultCosts.Backup}/{bus}";
            while (network.Generators.Exists(generator => generator.Name == name))
                name = $"further {name}";
            AddGenerator(network, name, DefaultCosts.Backup, bus, capacity: null);
        }

        network.AboutCosts = DefaultCosts.Describe(network.Carriers.Skip(1).Select(carrier => carrier.Name));
        return network;
    }

    private static string Carrier(TimeSeries profile) => profile.Name.Split('/')[0];

    private static PyPsaComponent Load(TimeSeries load) =>
        new(load.Name) { Fixed = { ["bus"] = PyPsaNames.BusOf(load) }, Varying = { ["p_set"] = load } };

    private static PyPsaComponent AddGenerator(
        PyPsaNetwork network,
        string name,
        string carrier,
        string bus,
        double? capacity
    )
    {
        var cost = DefaultCosts.ByName[DefaultCosts.For(carrier).Name];
        var generator = new PyPsaComponent(name)
        {
            Fixed =
            {
                ["bus"] = bus,
                ["carrier"] = carrier,
                ["p_nom"] = capacity ?? 0,
                ["p_nom_extendable"] = PyPsaNetwork.Flag(capacity is null),
                ["marginal_cost"] = cost.PerMegawattHour,
                ["capital_cost"] = network.CapitalCost(cost),
            },
        };

        network.AddCarrier(carrier, cost.Emissions);
        network.Generators.Add(generator);
        return generator;
    }

    private static void CheckProfile(TimeSeries profile)
    {
        Require.That(
            profile.Unit is Unit.Megawatt or Unit.CapacityFactor,
            $"'{profile.Name}' must be a load in MW or a capacity factor, and is in {profile.Unit.Symbol()}. "
                + "Use ToMegawatts."
        );
        var gap = Array.FindIndex(profile.Data, double.IsNaN);
        if (gap >= 0)
        {
            throw new WorkbenchException(
                $"'{profile.Name}' has no value at {Names.Time(profile.Axis[gap])}, and PyPSA knows no gaps. "
                    + "Use FillGaps, FillFrom or Between."
            );
        }
    }

    private static void CheckCapacities(IReadOnlyDictionary<string, double> capacities, TimeSeries[] generators)
    {
        var names = Array.ConvertAll(generators, generator => generator.Name);
        if (capacities.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new WorkbenchException(
                $"There is a capacity for '{unknown}', but the generators are: {Names.List(names)}."
            );
        }
    }
}
