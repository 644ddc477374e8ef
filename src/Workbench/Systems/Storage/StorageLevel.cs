namespace Workbench;

/// <summary>A storage with an energy limit as it fills and empties. Its level is in MWh as they come back.</summary>
internal sealed class StorageLevel(PumpedStorage storage, double stepHours)
{
    public PumpedStorage Storage => storage;

    public double Limit { get; } = storage.EnergyLimit!.Value;

    public double Level { get; private set; } = storage.InitialLevel * storage.EnergyLimit!.Value;

    /// <summary>The most MW that it can take in for a step.</summary>
    public double MostIn => InflowToReach(Limit);

    /// <summary>The most MW that it can give for a step.</summary>
    public double MostOut => OutflowToReach(0);

    /// <summary>The MW that would raise the level to a mark within a step, as far as the pumps allow.</summary>
    public double InflowToReach(double mark)
    {
        var missing = Math.Min(mark, Limit) - Level;
        return Math.Clamp(missing / (storage.Efficiency * stepHours), 0, storage.Capacity);
    }

    /// <summary>The MW that would lower the level to a mark within a step, as far as the turbines allow.</summary>
    public double OutflowToReach(double mark) => Math.Clamp((Level - mark) / stepHours, 0, storage.Capacity);

    /// <summary>Moves the level on by one step.</summary>
    public void Pass(double inflow, double outflow) =>
        Level = Math.Clamp(Level + (inflow * storage.Efficiency - outflow) * stepHours, 0, Limit);
}
