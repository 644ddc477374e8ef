namespace Workbench;

/// <summary>Runs one storage with an energy limit through the steps, and records its flows and its level.</summary>
internal sealed class ReservoirSchedule
{
    private readonly StorageLevel _reservoir;
    private readonly ReservePlan _plan;
    private readonly Balance _balance;

    private ReservoirSchedule(PumpedStorage storage, ReservePlan plan, Balance balance)
    {
        _reservoir = new(storage, balance.StepHours);
        _plan = plan;
        _balance = balance;
        Output = new double[balance.Steps];
        Pumped = new double[balance.Steps];
        Levels = new double[balance.Steps];
    }

    public PumpedStorage Storage => _reservoir.Storage;

    public double[] Output { get; }

    public double[] Pumped { get; }

    /// <summary>The MWh after each step.</summary>
    public double[] Levels { get; }

    /// <summary>
    /// Runs storages together. In each step all first follow their plans, and then take turns in their order.
    /// </summary>
    public static List<ReservoirSchedule> Run(IReadOnlyList<PumpedStorage> storages, Balance balance, Sharing sharing)
    {
        var plans = ReservePlan.For(storages, balance, sharing);
        var schedules = storages.Zip(plans, (storage, plan) => new ReservoirSchedule(storage, plan, balance)).ToList();
        for (var step = 0; step < balance.Steps && schedules.Count > 0; step++)
        {
            var bought = 0.0;
            foreach (var schedule in schedules)
                bought += schedule.FollowPlan(step);
            foreach (var schedule in schedules)
                schedule.UseWhatIsLeft(step);

            // This comes last, so that no reservoir empties itself to fill another.
            balance.Load[step] += bought;
        }
        return schedules;
    }

    /// <summary>
    /// Gives its duty, or charges up to the least that it must hold. Returns the MW that plants supply.
    /// </summary>
    private double FollowPlan(int step)
    {
        Output[step] = Math.Min(Math.Min(_plan.Duty[step], _reservoir.MostOut), _balance.Load[step]);
        _balance.Load[step] -= Output[step];
        if (_plan.Duty[step] > 0)
            return 0;

        Pumped[step] = Math.Min(_reservoir.InflowToReach(_plan.Least[step]), _balance.Spare(step));
        var fromSurplus = Math.Min(Pumped[step], _balance.Surplus[step]);
        _balance.Surplus[step] -= fromSurplus;
        return Pumped[step] - fromSurplus;
    }

    /// <summary>Stores further surplus, or relieves the plants with what it need not keep.</summary>
    private void UseWhatIsLeft(int step)
    {
        var furtherInflow = Math.Min(_reservoir.MostIn - Pumped[step], _balance.Surplus[step]);
        Pumped[step] += furtherInflow;
        _balance.Surplus[step] -= furtherInflow;

        var free = _reservoir.OutflowToReach(_plan.Kept[step]) - Output[step];
        var furtherOutflow = Math.Clamp(free, 0, _balance.Load[step]);
        Output[step] += furtherOutflow;
        _balance.Load[step] -= furtherOutflow;

        _reservoir.Pass(Pumped[step], Output[step]);
        Levels[step] = _reservoir.Level;
    }
}
