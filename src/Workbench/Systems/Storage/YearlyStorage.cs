using System.Numerics.Tensors;

namespace Workbench;

/// <summary>
/// The storage of Parrado-Hernando et al. 2024, which knows no order of the steps and balances over the year.
/// </summary>
internal sealed class YearlyStorage(PumpedStorage storage, Balance balance)
{
    private readonly double[] _bought = Flows.Constant(0, balance.Steps);
    private readonly double[] _takenSurplus = Flows.Constant(0, balance.Steps);

    public PumpedStorage Storage => storage;

    public double[] Sold { get; } = Flows.Constant(0, balance.Steps);

    public double[] Pumped => Flows.Add(_bought, _takenSurplus);

    /// <summary>How much more it has sold than its pumping gives back, as a sum of MW.</summary>
    private double Owed => Sum(Sold) - storage.Efficiency * (Sum(_bought) + Sum(_takenSurplus));

    /// <summary>Takes some MW off the load. They have yet to be backed by pumping.</summary>
    public void Sell(double[] megawatts)
    {
        Elementwise.Add(Sold, megawatts, Sold);
        Elementwise.Excess(balance.Load, megawatts, balance.Load);
    }

    /// <summary>
    /// Pumps for what it has sold (equation 3), and returns the surplus that it can store (equation 4).
    /// </summary>
    public void Pump()
    {
        Elementwise.Min(balance.Surplus, Flows.Constant(storage.Capacity, balance.Steps), _takenSurplus);
        Elementwise.Subtract(balance.Surplus, _takenSurplus, balance.Surplus);

        var wanted = Sum(Sold) / storage.Efficiency;
        var profile = storage.PumpingProfile?.Data ?? PlantRoom();
        var roomToBuy = storage.UnlimitedPumping ? Flows.Constant(double.MaxValue, balance.Steps) : RoomToBuy();
        Buy(Flows.Spread(wanted, profile, roomToBuy));
        WithdrawWherePlantsHaveRoom(Sum(Sold) - storage.Efficiency * Sum(_bought));

        // The paper does not say when the stored surplus comes back. Here it does so in proportion to the load.
        var load = Flows.Excess(balance.Load, over: _bought);
        var room = Flows.Least(Unused(Sold), load);
        Sell(Flows.Spread(-Owed, load, room));
        Settle();
    }

    /// <summary>Covers as much as it can of the load that plants and other storages leave unserved.</summary>
    public void CoverShortfall()
    {
        if (storage.UnlimitedPumping)
            return;
        var lack = Flows.Excess(balance.Load, over: balance.Offered);
        Sell(Flows.Least(Unused(Sold), lack));
        Settle();
    }

    private static double Sum(double[] values) => TensorPrimitives.Sum<double>(values);

    /// <summary>Pays what it owes by the mildest means first. Only the last leaves load unserved.</summary>
    private void Settle()
    {
        var rounding = 1e-11 * Sum(Sold);
        Action[] means = [() => WithdrawWherePlantsHaveRoom(Owed), NetOut, BuyOutsideTheProfile, WithdrawAnywhere];
        foreach (var remedy in means)
        {
            if (Owed <= rounding)
                return;
            remedy();
        }
    }

    private void WithdrawWherePlantsHaveRoom(double total)
    {
        if (total > 1e-11 * Sum(Sold))
            Withdraw(Flows.Spread(total, Sold, Flows.Least(Sold, PlantRoom())));
    }

    /// <summary>Selling and buying in one step cancel but for their losses, which are saved by doing neither.</summary>
    private void NetOut()
    {
        var both = Flows.Least(Sold, _bought);
        var losses = (1 - storage.Efficiency) * Sum(both);
        var share = losses > Owed ? Owed / losses : 1;
        Elementwise.MultiplyAdd(both, -share, Sold, Sold);
        Elementwise.MultiplyAdd(both, -share, _bought, _bought);
    }

    private void BuyOutsideTheProfile()
    {
        var room = RoomToBuy();
        Buy(Flows.Spread(Owed / storage.Efficiency, room, room));
    }

    private void WithdrawAnywhere()
    {
        var share = Math.Min(1, Owed / Sum(Sold));
        Withdraw(Array.ConvertAll(Sold, megawatts => share * megawatts));
    }

    private double[] PlantRoom() => Flows.Excess(balance.Offered, over: balance.Load);

    private double[] RoomToBuy() => Flows.Least(Unused(Pumped), PlantRoom());

    /// <summary>What a flow leaves of the storage's capacity.</summary>
    private double[] Unused(double[] flow) => Flows.Excess(Flows.Constant(storage.Capacity, flow.Length), over: flow);

    private void Buy(double[] megawatts)
    {
        Elementwise.Add(_bought, megawatts, _bought);
        Elementwise.Add(balance.Load, megawatts, balance.Load);
    }

    private void Withdraw(double[] megawatts)
    {
        Elementwise.Subtract(Sold, megawatts, Sold);
        Elementwise.Add(balance.Load, megawatts, balance.Load);
    }
}
