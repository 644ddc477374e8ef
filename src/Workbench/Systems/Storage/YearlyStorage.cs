using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The storage of Parrado-Hernando et al. 2024, which knows no order of the steps and balances over the year.</summary>
internal sealed class YearlyStorage(PumpedStorage storage, Balance balance)
{
    private readonly double[] _bought = new double[balance.Steps];
    private readonly double[] _takenSurplus = new double[balance.Steps];

    public PumpedStorage Storage => storage;

    public double[] Sold { get; } = new double[balance.Steps];

    public double[] Pumped => Each(step => _bought[step] + _takenSurplus[step]);

    /// <summary>How much more it has sold than its pumping gives back, as a sum of MW.</summary>
    private double Owed => Sum(Sold) - storage.Efficiency * (Sum(_bought) + Sum(_takenSurplus));

    /// <summary>Takes some MW off the load. They have yet to be backed by pumping.</summary>
    public void Sell(double[] megawatts)
    {
        TensorPrimitives.Add(Sold, megawatts, Sold);
        TensorPrimitives.Subtract(balance.Load, megawatts, balance.Load);
        TensorPrimitives.Max(balance.Load, 0, balance.Load);
    }

    /// <summary>Pumps for what it has sold (equation 3), and returns the surplus that it can store (equation 4).</summary>
    public void Pump()
    {
        TensorPrimitives.Min(balance.Surplus, storage.Capacity, _takenSurplus);
        TensorPrimitives.Subtract(balance.Surplus, _takenSurplus, balance.Surplus);

        var wanted = Sum(Sold) / storage.Efficiency;
        var profile = storage.PumpingProfile?.Data ?? Each(balance.PlantRoom);
        Buy(Spread(wanted, profile, Each(storage.UnlimitedPumping ? _ => double.MaxValue : RoomToBuy)));
        WithdrawWherePlantsHaveRoom(Sum(Sold) - storage.Efficiency * Sum(_bought));

        // The paper does not say when the stored surplus comes back. Here it does so in proportion to the load.
        var load = Each(step => Math.Max(0, balance.Load[step] - _bought[step]));
        var room = Each(step => Math.Min(storage.Capacity - Sold[step], load[step]));
        Sell(Spread(-Owed, load, room));
        Settle();
    }

    /// <summary>Covers as much as it can of the load that plants and other storages leave unserved.</summary>
    public void CoverShortfall()
    {
        if (storage.UnlimitedPumping)
            return;
        Sell(Each(step => Math.Clamp(storage.Capacity - Sold[step], 0, balance.Lack(step))));
        Settle();
    }

    private static double Sum(double[] values) => TensorPrimitives.Sum<double>(values);

    /// <summary>Spreads a total by weights, with no step above its room. Less is placed if the room runs out.</summary>
    private static double[] Spread(double total, double[] weights, double[] room)
    {
        const int MostIterations = 100;
        var placed = new double[weights.Length];
        var scale = 0.0;

        // The placed sum is concave in the scale, so Newton's steps rise to it from below and end exactly.
        for (var iteration = 0; iteration < MostIterations && total > 0; iteration++)
        {
            var sum = 0.0;
            var openWeight = 0.0;
            for (var step = 0; step < placed.Length; step++)
            {
                var wanted = scale * weights[step];
                var fits = wanted < room[step];
                placed[step] = fits ? wanted : Math.Max(0, room[step]);
                openWeight += fits ? weights[step] : 0;
                sum += placed[step];
            }
            if (openWeight == 0 || total - sum <= 1e-12 * total)
                break;
            scale += (total - sum) / openWeight;
        }
        return placed;
    }

    /// <summary>Pays what it owes by the mildest means first. Only the last leaves load unserved.</summary>
    private void Settle()
    {
        var rounding = 1e-11 * Sum(Sold);
        Action[] means = [() => WithdrawWherePlantsHaveRoom(Owed), NetOut, BuyOutsideTheProfile, WithdrawAnywhere];
        foreach (var remedy in means)
        {
            if (Owed > rounding)
                remedy();
        }
    }

    private void WithdrawWherePlantsHaveRoom(double total)
    {
        if (total > 1e-11 * Sum(Sold))
            Withdraw(Spread(total, Sold, Each(step => Math.Min(Sold[step], balance.PlantRoom(step)))));
    }

    /// <summary>Selling and buying in one step cancel but for their losses, which are saved by doing neither.</summary>
    private void NetOut()
    {
        var both = Each(step => Math.Min(Sold[step], _bought[step]));
        var losses = (1 - storage.Efficiency) * Sum(both);
        var share = losses > Owed ? Owed / losses : 1;
        TensorPrimitives.MultiplyAdd(both, -share, Sold, Sold);
        TensorPrimitives.MultiplyAdd(both, -share, _bought, _bought);
    }

    private void BuyOutsideTheProfile()
    {
        var room = Each(RoomToBuy);
        Buy(Spread(Owed / storage.Efficiency, room, room));
    }

    private void WithdrawAnywhere()
    {
        var share = Math.Min(1, Owed / Sum(Sold));
        Withdraw(Each(step => share * Sold[step]));
    }

    private double RoomToBuy(int step) =>
        Math.Clamp(storage.Capacity - _takenSurplus[step] - _bought[step], 0, balance.PlantRoom(step));

    private void Buy(double[] megawatts)
    {
        TensorPrimitives.Add(_bought, megawatts, _bought);
        TensorPrimitives.Add(balance.Load, megawatts, balance.Load);
    }

    private void Withdraw(double[] megawatts)
    {
        TensorPrimitives.Subtract(Sold, megawatts, Sold);
        TensorPrimitives.Add(balance.Load, megawatts, balance.Load);
    }

    private double[] Each(Func<int, double> value)
    {
        var values = new double[balance.Steps];
        for (var step = 0; step < values.Length; step++)
            values[step] = value(step);
        return values;
    }
}
