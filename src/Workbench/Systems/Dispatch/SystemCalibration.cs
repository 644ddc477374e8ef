namespace Workbench;

/// <summary>Fits a power system to yearly energies, by the sum of the squared relative errors (Parrado-Hernando et al. 2024, equation 6).</summary>
internal static class SystemCalibration
{
    public static PowerSystem Fit(PowerSystem system, IReadOnlyDictionary<string, double> energies, Work work)
    {
        var first = system.Run();
        foreach (var (name, energy) in energies)
        {
            Require.That(
                double.IsFinite(energy + first.Energy(name)) && energy != 0,
                $"The energy of '{name}' is {energy}. Leave out what has none, and set its capacity to zero."
            );
        }

        double Miss(string name, double energy) => Math.Pow(energy / energies[name] - 1, 2);

        // A profile's energy depends on its own correction alone.
        if (energies.TryGetValue(Dispatch.DemandName, out var demand))
        {
            system = system with
            {
                DemandCorrection = system.DemandCorrection * demand / first.Energy(Dispatch.DemandName),
            };
        }

        foreach (
            var profiled in system.Technologies.OfType<Profiled>().Where(one => energies.ContainsKey(one.Name)).ToList()
        )
        {
            double Cost(double[] x) =>
                Miss(
                    profiled.Name,
                    Market.Output(profiled with { Correction = x[0] }).Sum() * system.Demand.Axis.Step.TotalHours
                );
            var correction = new Powell(Cost, [0], [4]) { GoodEnough = 1e-14, Precision = 1e-8 }
                .Minimise([profiled.Correction])
                .Point[0];
            system = system.With<Profiled>(profiled.Name, one => one with { Correction = correction });
        }

        var competitors = system.Technologies.OfType<Competitor>().ToList();
        var known = competitors.FindAll(one => energies.ContainsKey(one.Name));
        var free = known.Skip(known.Count == competitors.Count ? 1 : 0).ToList();
        var storages = competitors
            .OfType<PumpedStorage>()
            .Where(one => energies.ContainsKey(Dispatch.PumpingName(one)))
            .ToList();
        PowerSystem With(double[] x) =>
            storages
                .Index()
                .Aggregate(
                    free.Index()
                        .Aggregate(system, (changed, one) =>
                            changed.With<Competitor>(one.Item.Name, old => old with { Priority = x[one.Index] })
                        ),
                    (changed, one) =>
                        changed.With<PumpedStorage>(one.Item.Name, old =>
                            old with
                            {
                                Efficiency = x[free.Count + one.Index],
                            }
                        )
                );
        double Total(double[] x)
        {
            work.Advance(1);
            var dispatch = new Market(With(x)).Clear();
            return known
                .Select(one => one.Name)
                .Concat(storages.Select(Dispatch.PumpingName))
                .Sum(name => Miss(name, dispatch.Energy(name)));
        }

        // Errors of a hundredth of a per cent are far below what the statistics themselves know.
        var search = new Powell(
            Total,
            [.. free.Select(_ => 0.0), .. storages.Select(_ => 0.2)],
            [.. free.Select(_ => 10.0), .. storages.Select(_ => 1.0)]
        )
        {
            Tolerance = 1e-3,
            Precision = 1e-5,
            GoodEnough = 1e-8 * energies.Count,
            MaxSweeps = 60,
        };
        return With(
            search.Minimise([.. free.Select(one => one.Priority), .. storages.Select(one => one.Efficiency)]).Point
        );
    }
}
