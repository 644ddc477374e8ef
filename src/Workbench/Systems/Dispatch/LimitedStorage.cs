namespace Workbench;

/// <summary>Storage with an energy limit. It starts empty, takes surplus, and returns it to the next load.</summary>
internal static class LimitedStorage
{
    /// <summary>
    /// Lowers the residual's load and surplus, and writes the MWh held after each step to the levels.
    /// </summary>
    public static StorageFlows Run(PumpedStorage storage, ResidualLoad residual, double stepHours, double[] levels)
    {
        var load = residual.Load;
        var surplus = residual.Surplus;
        var output = new double[load.Length];
        var pumped = new double[load.Length];
        var limit = storage.EnergyLimit!.Value;
        var level = 0.0;
        for (var t = 0; t < load.Length; t++)
        {
            var powerToFill = (limit - level) / (storage.Efficiency * stepHours);
            pumped[t] = Math.Min(Math.Min(surplus[t], storage.Capacity), powerToFill);
            surplus[t] -= pumped[t];

            var powerToEmpty = level / stepHours;
            output[t] = Math.Min(Math.Min(load[t], storage.Capacity), powerToEmpty);
            load[t] -= output[t];

            var gained = (pumped[t] * storage.Efficiency - output[t]) * stepHours;
            level = Math.Clamp(level + gained, 0, limit);
            levels[t] = level;
        }
        return new(output, pumped);
    }
}
