namespace Workbench;

/// <summary>Divides one step's lack or spare power among reservoirs, by a rule of <see cref="Sharing"/>.</summary>
/// <param name="reservoirs">The reservoirs, the most efficient first.</param>
/// <param name="sharing">The rule.</param>
internal sealed class ReservoirShares(IReadOnlyList<StorageLevel> reservoirs, Sharing sharing)
{
    private const int Halvings = 60;

    // No reservoir lasts longer than this at full power.
    private readonly double _longestHours = reservoirs
        .Where(reservoir => reservoir.Storage.Capacity > 0)
        .Select(reservoir => reservoir.Limit / reservoir.Storage.Capacity)
        .DefaultIfEmpty()
        .Max();

    /// <summary>The MW that each gives.</summary>
    public double[] OfLack(double lack) =>
        Divide(lack, (reservoir, reach) => reservoir.OutflowToReach(Mark(reservoir, 1 - reach)));

    /// <summary>The MW that each takes.</summary>
    public double[] OfSpare(double spare) =>
        Divide(spare, (reservoir, reach) => reservoir.InflowToReach(Mark(reservoir, reach)));

    /// <summary>The level at which a reservoir lasts for a share of the longest time.</summary>
    private double Mark(StorageLevel reservoir, double share) => share * _longestHours * reservoir.Storage.Capacity;

    /// <param name="amount">The MW to divide.</param>
    /// <param name="flow">
    /// A reservoir's MW, which rise from nothing at a reach of 0 to its most at a reach of 1.
    /// </param>
    private double[] Divide(double amount, Func<StorageLevel, double, double> flow)
    {
        var flows = new double[reservoirs.Count];
        if (amount <= 0)
            return flows;

        var levels = sharing == Sharing.ByEndurance && reservoirs.Count > 1;
        var reach = levels ? ReachFor(amount, flow) : 1;
        for (var i = 0; i < flows.Length; i++)
        {
            flows[i] = Math.Min(amount, flow(reservoirs[i], reach));
            amount -= flows[i];
        }
        return flows;
    }

    /// <summary>The lowest reach at which the flows add up to the amount, or 1 if they never do.</summary>
    private double ReachFor(double amount, Func<StorageLevel, double, double> flow)
    {
        bool Suffices(double reach) => reservoirs.Sum(reservoir => flow(reservoir, reach)) >= amount;

        var low = 0.0;
        var high = 1.0;
        if (!Suffices(high))
            return high;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (low + high) / 2;
            if (Suffices(middle))
                high = middle;
            else
                low = middle;
        }
        return high;
    }
}
