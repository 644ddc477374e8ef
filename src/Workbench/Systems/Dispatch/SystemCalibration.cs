namespace Workbench;

/// <summary>
/// Fits a power system to yearly energies, by the sum of the squared relative errors (Parrado-Hernando et al. 2024,
/// equation 6).
/// </summary>
internal static class SystemCalibration
{
    /// <summary>About how many dispatches a fit takes, for showing progress.</summary>
    public const int ExpectedDispatches = 100;

    private const double MaxCorrection = 4;
    private const double MinEfficiency = 0.2;

    // As shares of the wanted energy. The paper accepts errors of up to 5 %.
    private const double NegligibleMiss = 0.001;
    private const double NotableMiss = 0.01;
    private const double LargestMiss = 0.05;

    public static PowerSystem Fit(PowerSystem system, IReadOnlyDictionary<string, double> energies, Work work)
    {
        var unfitted = system.Run();
        foreach (var (name, energy) in energies)
        {
            Require.That(
                double.IsFinite(energy + unfitted.Energy(name)) && energy != 0,
                $"The energy of '{name}' is {energy}. Leave out what has none, and set its capacity to zero."
            );
        }

        if (energies.TryGetValue(Dispatch.DemandName, out var demand))
        {
            var correction = system.DemandCorrection * demand / unfitted.Energy(Dispatch.DemandName);
            system = system with { DemandCorrection = correction };
        }

        var stepHours = system.Demand.Axis.Step.TotalHours;
        foreach (var profiled in system.Technologies.OfType<Profiled>().ToList())
        {
            if (!energies.TryGetValue(profiled.Name, out var energy))
                continue;
            var correction = FitCorrection(profiled, energy, stepHours);
            system = system.With<Profiled>(profiled.Name, old => old with { Correction = correction });
        }

        var fitted = FitMarketWithinBudgets(system, energies, work);
        CheckFit(fitted, energies);
        return fitted;
    }

    // At its budget a plant gives the same energy whatever its priority, so the first fit sets the budgets aside.
    private static PowerSystem FitMarketWithinBudgets(
        PowerSystem system,
        IReadOnlyDictionary<string, double> energies,
        Work work
    )
    {
        var budgeted = system.Technologies.OfType<Plant>().Where(plant => plant.Budget is not null).ToList();
        foreach (var plant in budgeted)
            system = system.With(plant with { Budget = null });

        var fitted = FitMarket(system, energies, work);
        foreach (var plant in budgeted)
            fitted = fitted.With<Plant>(plant.Name, free => free with { Budget = plant.Budget });

        var budgetsMatter = budgeted.Count > 0 && Misses(fitted, energies).Any(miss => miss.Size > NegligibleMiss);
        return budgetsMatter ? FitMarket(fitted, energies, work) : fitted;
    }

    private static void CheckFit(PowerSystem fitted, IReadOnlyDictionary<string, double> energies)
    {
        var misses = Misses(fitted, energies).FindAll(miss => miss.Size > NotableMiss);
        if (misses.Count == 0)
            return;

        var list = string.Join("; ", misses);
        Require.That(
            misses[0].Size <= LargestMiss,
            $"The system cannot be calibrated to these energies: {list}. "
                + "Check their units, the capacities and limits, and that supply and demand add up."
        );
        Work.Notify($"The calibrated system misses some energies: {list}.");
    }

    /// <summary>Every energy beside what the system gives, the largest miss first.</summary>
    private static List<Miss> Misses(PowerSystem system, IReadOnlyDictionary<string, double> energies)
    {
        var dispatch = system.Run();
        var misses = energies.Select(wanted => new Miss(wanted.Key, wanted.Value, dispatch.Energy(wanted.Key)));
        return [.. misses.OrderByDescending(miss => miss.Size)];
    }

    // A profile's energy depends on its own correction alone.
    private static double FitCorrection(Profiled profiled, double energy, double stepHours)
    {
        double Cost(double[] point)
        {
            var output = Market.Output(profiled with { Correction = point[0] });
            return SquaredRelativeError(output.Sum() * stepHours, energy);
        }

        var search = new Powell(Cost, [0], [MaxCorrection]) { GoodEnough = 1e-14, Precision = 1e-8 };
        return search.Minimise([profiled.Correction]).Point[0];
    }

    // A point of the search holds the priorities that are free, and then the storages' efficiencies.
    private static PowerSystem FitMarket(PowerSystem system, IReadOnlyDictionary<string, double> energies, Work work)
    {
        var competitors = system.Technologies.OfType<Competitor>().ToList();
        var known = competitors.FindAll(competitor => energies.ContainsKey(competitor.Name));
        // Only differences matter, so one priority at least stays as it is.
        var free = known.Count == competitors.Count ? known.Skip(1).ToList() : known;
        var storages = competitors
            .OfType<PumpedStorage>()
            .Where(storage => energies.ContainsKey(Dispatch.PumpingName(storage)))
            .ToList();
        string[] flows = [.. known.Select(competitor => competitor.Name), .. storages.Select(Dispatch.PumpingName)];

        PowerSystem SystemAt(double[] point)
        {
            var changed = system;
            foreach (var (competitor, priority) in free.Zip(point))
                changed = changed.With<Competitor>(competitor.Name, old => old with { Priority = priority });
            foreach (var (storage, efficiency) in storages.Zip(point[free.Count..]))
                changed = changed.With<PumpedStorage>(storage.Name, old => old with { Efficiency = efficiency });
            return changed;
        }

        double[] ErrorsAt(double[] point)
        {
            work.Advance(1);
            var dispatch = Dispatcher.Run(SystemAt(point));
            return Array.ConvertAll(flows, name => dispatch.Energy(name) / energies[name] - 1);
        }

        double[] start = [.. free.Select(one => one.Priority), .. storages.Select(one => one.Efficiency)];
        double[] low = [.. free.Select(_ => 0.0), .. storages.Select(_ => MinEfficiency)];
        double[] high = [.. free.Select(_ => Competitor.MaxPriority), .. storages.Select(_ => 1.0)];

        // Errors of a hundredth of a per cent are far below what the statistics themselves know.
        var goodEnough = 1e-8 * energies.Count;

        // Powell's method copes with bounds and kinks, but from afar it takes thirty times as many dispatches.
        var near = new GaussNewton(ErrorsAt, low, high).Minimise(start, goodEnough);
        var search = new Powell(point => ErrorsAt(point).Sum(error => error * error), low, high)
        {
            Tolerance = 1e-3,
            Precision = 1e-5,
            GoodEnough = goodEnough,
            MaxSweeps = 60,
        };
        return SystemAt(search.Minimise(near).Point);
    }

    private static double SquaredRelativeError(double energy, double target) => Math.Pow(energy / target - 1, 2);

    private sealed record Miss(string Flow, double Wanted, double Reached)
    {
        public double Size => Math.Abs(Reached / Wanted - 1);

        public override string ToString() => $"'{Flow}' reaches {Reached:N0} MWh in place of {Wanted:N0}";
    }
}
