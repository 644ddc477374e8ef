namespace Workbench;

/// <summary>Dispatches by the market's rules where those serve all load, and otherwise around the least possible lack.</summary>
internal static class Dispatcher
{
    public static Dispatch Run(PowerSystem system)
    {
        var storages = system.Technologies.OfType<PumpedStorage>().ToList();
        var market = system.Technologies.OfType<Reservoir>().Any() ? null : new Market(system);
        var followsThePaper = storages.Exists(storage => storage.UnlimitedPumping);
        if (market is not null && (followsThePaper || !system.Technologies.Any(ZoneModel.IsStore)))
            return market.Clear();
        if (market?.ClearPlainly() is { IsShort: false } served)
            return served;

        var grid = new GridModel(LinkedSystems.Alone(system));
        var foresight = Foresight.Solve(grid.WithoutOutages);

        // Only the market lets a storage with no limit trade, so its dispatch is kept if none lacks less.
        if (
            market is not null
            && (foresight.Lacks.Count == 0 || storages.Exists(storage => storage.EnergyLimit is null))
        )
        {
            var byRules = market.Clear();
            var least = foresight.Lacks.Sum(lack => lack.Megawatts);
            if (byRules.Unserved.Data.Sum() <= least * (1 + Market.Rounding))
                return byRules;
        }

        return new PlannedDispatch(grid, foresight, zone: 0).Finish();
    }
}
