using System.Numerics.Tensors;

namespace Workbench;

/// <summary>
/// The storage of Parrado-Hernando et al. 2024. It knows no order of the steps: its energy balances over the year.
/// </summary>
internal static class TradingStorage
{
    private const int MaxNewtonSteps = 100;
    private const double RelativeTolerance = 1e-12;

    /// <summary>Takes surplus, buys what it sells, and moves the residual's load and surplus accordingly.</summary>
    /// <param name="storage">The storage.</param>
    /// <param name="residual">Its load is already less what the storage sold.</param>
    /// <param name="sold">The storage's sales in the pre-dispatch. The array becomes its output.</param>
    /// <param name="offered">What all plants offer together.</param>
    public static StorageFlows Run(PumpedStorage storage, ResidualLoad residual, double[] sold, double[] offered)
    {
        var load = residual.Load;
        var pumped = TakeSurplus(storage, residual.Surplus);
        var surplusTaken = TensorPrimitives.Sum<double>(pumped);

        // It cannot sell more than the plants have room to pump for it (equation 3).
        var wanted = TensorPrimitives.Sum<double>(sold) / storage.Efficiency;
        var bought = Buy(storage, wanted, load, offered, pumped);
        var unbackedShare = wanted > 0 ? Math.Max(0, 1 - TensorPrimitives.Sum<double>(bought) / wanted) : 0;
        CancelSales(unbackedShare, sold, load);

        var returned = ReturnSurplus(storage, surplusTaken, sold, load);
        for (var t = 0; t < load.Length; t++)
        {
            load[t] = load[t] - returned[t] + bought[t];
            pumped[t] += bought[t];
            sold[t] += returned[t];
        }
        return new(Output: sold, Pumped: pumped);
    }

    private static double[] TakeSurplus(PumpedStorage storage, double[] surplus)
    {
        var pumped = new double[surplus.Length];
        for (var t = 0; t < surplus.Length; t++)
        {
            pumped[t] = Math.Min(surplus[t], storage.Capacity);
            surplus[t] -= pumped[t];
        }
        return pumped;
    }

    private static double[] Buy(PumpedStorage storage, double wanted, double[] load, double[] offered, double[] pumped)
    {
        var spare = new double[load.Length];
        var room = new double[load.Length];
        for (var t = 0; t < load.Length; t++)
        {
            spare[t] = Math.Max(0, offered[t] - load[t]);
            room[t] = Math.Min(storage.Capacity - pumped[t], spare[t]);
        }
        return Spread(wanted, weights: storage.PumpingProfile?.Data ?? spare, room);
    }

    private static void CancelSales(double share, double[] sold, double[] load)
    {
        for (var t = 0; t < load.Length; t++)
        {
            var cancelled = share * sold[t];
            load[t] += cancelled;
            sold[t] -= cancelled;
        }
    }

    // The stored surplus comes back in proportion to the load (equation 4).
    private static double[] ReturnSurplus(PumpedStorage storage, double surplusTaken, double[] sold, double[] load)
    {
        var room = new double[load.Length];
        for (var t = 0; t < load.Length; t++)
            room[t] = Math.Min(storage.Capacity - sold[t], load[t]);
        return Spread(surplusTaken * storage.Efficiency, weights: load, room);
    }

    /// <summary>
    /// Spreads a total in proportion to weights, with no step above its room. Less is placed if the room runs out.
    /// </summary>
    private static double[] Spread(double total, double[] weights, double[] room)
    {
        var placed = new double[weights.Length];
        var scale = 0.0;
        // The placed sum is concave in the scale, so Newton's steps rise to it from below and end exactly.
        for (var i = 0; i < MaxNewtonSteps; i++)
        {
            var sum = 0.0;
            var weightWithRoom = 0.0;
            for (var t = 0; t < placed.Length; t++)
            {
                var wanted = scale * weights[t];
                if (wanted < room[t])
                {
                    placed[t] = wanted;
                    weightWithRoom += weights[t];
                }
                else
                {
                    placed[t] = room[t] > 0 ? room[t] : 0;
                }
                sum += placed[t];
            }

            var missing = total - sum;
            if (weightWithRoom == 0 || missing <= RelativeTolerance * total)
                break;
            scale += missing / weightWithRoom;
        }
        return placed;
    }
}
