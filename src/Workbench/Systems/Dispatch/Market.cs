using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>The steps of one year's dispatch, in MW: Parrado-Hernando et al. 2024, equations 1 to 5.</summary>
/// <remarks>
/// With one storage or one energy budget, the first dispatch leaves the least unserved energy that is possible. Several
/// can get in each other's way, so if load goes unserved, other tactics are tried and the best is kept.
/// </remarks>
internal sealed class Market
{
    // Less than this share of the demand is the allocation's rounding, and not unserved.
    public const double Rounding = 1e-8;

    private readonly PowerSystem _system;
    private readonly Dictionary<string, double[]> _givenFlows;
    private readonly double[] _load;
    private readonly double[] _surplus;
    private readonly PlantMarket _plants;
    private readonly List<PumpedStorage> _reservoirs;
    private readonly List<PumpedStorage> _traders;

    public Market(PowerSystem system)
    {
        _system = system;
        _givenFlows = GivenFlows(system);

        var residual = Flows.Copy(_givenFlows[Dispatch.DemandName]);
        foreach (var profiled in system.Technologies.OfType<Profiled>())
            Elementwise.Subtract(residual, _givenFlows[profiled.Name], residual);

        var nothing = Flows.Constant(0, residual.Length);
        _load = Flows.Excess(residual, over: nothing);
        _surplus = Flows.Excess(nothing, over: residual);

        _plants = new(system, _load);
        var storages = system.Technologies.OfType<PumpedStorage>().OrderByDescending(storage => storage.Priority);
        _reservoirs = [.. storages.Where(storage => storage.EnergyLimit is not null)];
        _traders = [.. storages.Where(storage => storage.EnergyLimit is null)];
    }

    /// <summary>The MW of the demand and of each profile.</summary>
    public static Dictionary<string, double[]> GivenFlows(PowerSystem system)
    {
        var demand = SpareFlows.Take(system.Demand.Axis.Count);
        Elementwise.Scale(system.Demand.Data, system.DemandCorrection, demand);

        var flows = new Dictionary<string, double[]> { [Dispatch.DemandName] = demand };
        foreach (var profiled in system.Technologies.OfType<Profiled>())
            flows[profiled.Name] = Output(profiled);
        return flows;
    }

    public static double[] Output(Profiled profiled)
    {
        var output = SpareFlows.Take(profiled.Profile.Axis.Count);
        var factor = profiled.Capacity * profiled.Correction;
        Elementwise.Scale(profiled.Profile.Data, factor, output, low: -profiled.Capacity, high: profiled.Capacity);
        return output;
    }

    /// <summary>The balance that a storage would find if there were no other, with every budget kept.</summary>
    public Balance BalanceWithoutStorage() => NewBalance(_plants.OfferedWithinBudgets(_load));

    /// <summary>The dispatch by the first tactic alone.</summary>
    public Dispatch ClearPlainly() => Attempts().First().Dispatch;

    public Dispatch Clear()
    {
        Attempt? best = null;
        foreach (var attempt in Attempts())
        {
            if (best is null || attempt.Unserved < best.Unserved * (1 - Rounding))
                best = attempt;
            if (best.Unserved == 0)
                break;
        }
        return best!.Dispatch;
    }

    private IEnumerable<Attempt> Attempts()
    {
        Sharing[] sharings = _reservoirs.Count switch
        {
            0 => [Sharing.None],
            1 => [Sharing.ByEndurance],
            _ => [Sharing.None, Sharing.ByEndurance, Sharing.ByEfficiency],
        };
        var storageCount = _reservoirs.Count + _traders.Count;
        var followsThePaper = _traders.Exists(storage => storage.UnlimitedPumping);

        foreach (var sharing in sharings)
        {
            var offered = _plants.Offered(budgetedShare: 1);
            var usual = Try(sharing, offered, Trading.AsUsual);
            yield return usual;

            var budgetsMatter = usual.RanDry && storageCount > 0;
            if (followsThePaper || !(budgetsMatter || storageCount > 1))
                continue;
            foreach (var countedOn in budgetsMatter ? CautiousOffers().Prepend(offered) : [offered])
            {
                yield return Try(sharing, countedOn, Trading.AfterReservoirs);
                if (_traders.Count > 0 && _reservoirs.Count > 0)
                    yield return Try(sharing, countedOn, Trading.BeforeReservoirs);
            }
        }
    }

    /// <summary>Storage that counts on less from the plants with a budget does more of their work.</summary>
    private IEnumerable<double[]> CautiousOffers()
    {
        const int Shares = 8;
        yield return _plants.OfferedWithinBudgets(_load);
        for (var share = Shares - 1; share >= 0; share--)
            yield return _plants.Offered(budgetedShare: share / (double)Shares);
    }

    private Balance NewBalance(double[] offered) =>
        new(Flows.Copy(_load), Flows.Copy(_surplus), offered, _system.Demand.Axis.Step.TotalHours);

    private Attempt Try(Sharing sharing, double[] offered, Trading trading)
    {
        var balance = NewBalance(offered);
        var flows = new Dictionary<string, double[]>(_givenFlows);
        var levels = new Dictionary<string, double[]>();
        var earlyTraders = trading == Trading.BeforeReservoirs ? RunTraders(balance, trading) : null;
        foreach (var schedule in ReservoirSchedule.Run(_reservoirs, balance, sharing))
        {
            flows[schedule.Storage.Name] = schedule.Output;
            flows[Dispatch.PumpingName(schedule.Storage)] = schedule.Pumped;
            levels[schedule.Storage.Name] = schedule.Levels;
        }
        foreach (var trader in earlyTraders ?? RunTraders(balance, trading))
        {
            trader.CoverShortfall();
            flows[trader.Storage.Name] = trader.Sold;
            flows[Dispatch.PumpingName(trader.Storage)] = trader.Pumped;
        }

        var outputs = _plants.Cover(balance.Load);
        var unserved = balance.Load;
        foreach (var (plant, output) in _plants.Plants.Zip(outputs.Megawatts))
        {
            flows[plant.Name] = output;
            Elementwise.Subtract(unserved, output, unserved);
        }
        DropRounding(unserved);

        var dispatch = new Dispatch(_system, new(flows, levels, Curtailed: balance.Surplus, unserved));
        return new(dispatch, TensorPrimitives.Sum<double>(unserved), outputs.RanDry);
    }

    private List<YearlyStorage> RunTraders(Balance balance, Trading trading)
    {
        var competes = trading == Trading.AsUsual;
        var storages = competes ? _traders : [.. _traders.ByEfficiency()];
        var traders = storages.ConvertAll(storage => new YearlyStorage(storage, balance));
        if (competes && traders.Count > 0)
        {
            foreach (var (trader, sales) in traders.Zip(_plants.SalesOf(storages, balance.Load)))
                trader.Sell(sales);
        }
        traders.ForEach(trader => trader.Pump());
        if (!competes)
            traders.ForEach(trader => trader.CoverShortfall());
        return traders;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropRounding(double[] unserved)
    {
        var demand = _givenFlows[Dispatch.DemandName];
        var least = Rounding * TensorPrimitives.Average<double>(demand);
        for (var step = 0; step < unserved.Length; step++)
        {
            if (unserved[step] < Math.Max(least, Rounding * demand[step]))
                unserved[step] = 0;
        }
    }

    /// <summary>What the storages with no energy limit do.</summary>
    private enum Trading
    {
        /// <summary>They compete with the plants, after the reservoirs have run.</summary>
        AsUsual,

        /// <summary>They only store surplus and cover a lack, after the reservoirs have run.</summary>
        AfterReservoirs,

        /// <summary>The same, before the reservoirs run.</summary>
        BeforeReservoirs,
    }

    /// <summary>A dispatch, the sum of its unserved MW, and whether a budget ran out while it was needed.</summary>
    private sealed record Attempt(Dispatch Dispatch, double Unserved, bool RanDry);
}

internal static class StorageOrder
{
    /// <summary>The most efficient first: an order that does not depend on priorities.</summary>
    public static IEnumerable<PumpedStorage> ByEfficiency(this IEnumerable<PumpedStorage> storages) =>
        storages
            .OrderByDescending(storage => storage.Efficiency)
            .ThenBy(storage => storage.Name, StringComparer.Ordinal);
}
