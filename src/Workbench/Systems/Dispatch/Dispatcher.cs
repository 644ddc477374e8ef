namespace Workbench;

/// <summary>Dispatches by the market's rules where those serve all load, and otherwise around the least possible lack.</summary>
internal static class Dispatcher
{
    public static Dispatch Run(PowerSystem system)
    {
        var storages = system.Technologies.OfType<PumpedStorage>().ToList();
        var hasReservoir = system.Technologies.OfType<Reservoir>().Any();
        var followsThePaper = storages.Exists(storage => storage.UnlimitedPumping);
        var steps = system.Demand.Axis.Count;
        if (!hasReservoir && (followsThePaper || !system.Technologies.Any(ZoneModel.IsStore)))
            return SpareFlows.LendTo(() => new Market(system).Clear(), steps);

        if (
            !hasReservoir
            && SpareFlows.LendTo(() => new Market(system).ClearPlainly(), steps) is { IsShort: false } served
        )
        {
            return served;
        }

        var grid = new GridModel(LinkedSystems.Alone(system));
        var foresight = Foresight.Solve(grid.WithoutOutages);

        // Only the market lets a storage with no limit trade, so its dispatch is kept if none lacks less.
        if (!hasReservoir && (foresight.Lacks.Count == 0 || storages.Exists(storage => storage.EnergyLimit is null)))
        {
            var byRules = new Market(system).Clear();
            var least = foresight.Lacks.Sum(lack => lack.Megawatts);
            if (byRules.Unserved.Data.Sum() <= least * (1 + Market.Rounding))
                return byRules;
        }

        return new PlannedDispatch(grid, foresight, zone: 0).Finish();
    }
}
