namespace Workbench;

/// <summary>How several reservoirs share a lack of power, and the spare power that refills them.</summary>
internal enum Sharing
{
    /// <summary>They plan nothing, and give what they have as soon as there is load.</summary>
    None,

    /// <summary>The one that would last longest at full power gives first, and the shortest is filled first.</summary>
    ByEndurance,

    /// <summary>The most efficient one gives first, and is filled first.</summary>
    ByEfficiency,
}

/// <summary>
/// What one reservoir must give in each step, and hold after it, so that the least load goes unserved.
/// </summary>
/// <remarks>
/// A run forwards, in which reservoirs take all spare power and give only to cover a lack, finds what they can cover.
/// For one reservoir no schedule covers more. A run backwards then finds the least that they must hold for it.
/// </remarks>
internal sealed class ReservePlan
{
    private readonly double[] _allotted;

    private ReservePlan(int steps)
    {
        Duty = new double[steps];
        Least = new double[steps];
        Kept = new double[steps];
        _allotted = new double[steps];
    }

    /// <summary>The MW that it must give.</summary>
    public double[] Duty { get; }

    /// <summary>The MWh that it must hold after each step, even if plants have to charge it.</summary>
    public double[] Least { get; }

    /// <summary>
    /// The MWh that it keeps after each step if it has them, so that plants need not charge it later.
    /// </summary>
    public double[] Kept { get; }

    /// <summary>A plan for each storage.</summary>
    public static ReservePlan[] For(IReadOnlyList<PumpedStorage> storages, Balance balance, Sharing sharing)
    {
        var plans = storages.ToDictionary(storage => storage.Name, _ => new ReservePlan(balance.Steps));
        if (sharing != Sharing.None)
        {
            // Priorities have no say here, so that none of them adds to the unserved energy.
            var ordered = storages.ByEfficiency().ToList();
            RunForwards(ordered, [.. ordered.Select(storage => plans[storage.Name])], balance, sharing);
            foreach (var storage in storages)
                plans[storage.Name].RunBackwards(storage, balance);
        }
        return [.. storages.Select(storage => plans[storage.Name])];
    }

    private static void RunForwards(List<PumpedStorage> storages, ReservePlan[] plans, Balance balance, Sharing sharing)
    {
        var reservoirs = storages.ConvertAll(storage => new StorageLevel(storage, balance.StepHours));
        var shares = new ReservoirShares(reservoirs, sharing);
        for (var step = 0; step < balance.Steps; step++)
        {
            var outflows = shares.OfLack(balance.Lack(step));
            var inflows = shares.OfSpare(balance.Spare(step));

            // A reservoir that is full in this run may be charging just then in the real one.
            var unused = Math.Max(0, balance.Spare(step) - inflows.Sum());
            for (var i = 0; i < plans.Length; i++)
            {
                var extra = Math.Min(unused, storages[i].Capacity - inflows[i]);
                unused -= extra;
                plans[i].Duty[step] = outflows[i];
                plans[i]._allotted[step] = inflows[i] + extra;
                reservoirs[i].Pass(inflows[i], outflows[i]);
            }
        }
    }

    private void RunBackwards(PumpedStorage storage, Balance balance)
    {
        double LevelBefore(double after, int step, double inflow)
        {
            var drawn = (Duty[step] - storage.Efficiency * inflow) * balance.StepHours;
            return Math.Clamp(after + drawn, 0, storage.EnergyLimit!.Value);
        }

        for (var step = balance.Steps - 1; step > 0; step--)
        {
            Least[step - 1] = LevelBefore(Least[step], step, _allotted[step]);
            Kept[step - 1] = LevelBefore(Kept[step], step, Math.Min(_allotted[step], balance.Surplus[step]));
        }
    }
}
