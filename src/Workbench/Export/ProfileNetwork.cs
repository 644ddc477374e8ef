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
        network.Carriers.AddRange(
            generators.Select(Carrier).Prepend("AC").Distinct().Select(name => new PyPsaComponent(name))
        );
        network.Buses.AddRange(profiles.Select(Bus).Distinct().Select(name => new PyPsaComponent(name)));
        network.Loads.AddRange(loads.Select(Load));
        network.Generators.AddRange(generators.Select(generator => Generator(generator, capacities)));
        return network;
    }

    private static string Carrier(TimeSeries profile) => profile.Name.Split('/')[0];

    private static string Bus(TimeSeries profile) => profile.Name.Split('/', 2) is [_, var bus] ? bus : "bus";

    private static PyPsaComponent Load(TimeSeries load) =>
        new(load.Name) { Fixed = { ["bus"] = Bus(load) }, Varying = { ["p_set"] = load } };

    private static PyPsaComponent Generator(TimeSeries profile, IReadOnlyDictionary<string, double> capacities)
    {
        var isSized = capacities.TryGetValue(profile.Name, out var capacity);
        return new(profile.Name)
        {
            Fixed =
            {
                ["bus"] = Bus(profile),
                ["carrier"] = Carrier(profile),
                ["p_nom"] = capacity,
                ["p_nom_extendable"] = PyPsaNetwork.Flag(!isSized),
            },
            Varying = { ["p_max_pu"] = profile },
        };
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
