namespace Workbench;

/// <summary>What is still to be settled in each step of a dispatch, in MW. Storage moves energy within it.</summary>
/// <param name="Load">The positive residual load, which plants have to cover.</param>
/// <param name="Surplus">The negative residual load, which is curtailed unless it is stored.</param>
/// <param name="Offered">What storage can count on from all plants together.</param>
/// <param name="StepHours">The length of a step.</param>
internal sealed record Balance(double[] Load, double[] Surplus, double[] Offered, double StepHours)
{
    public int Steps => Load.Length;

    /// <summary>The load that the plants cannot cover.</summary>
    public double Lack(int step) => Math.Max(0, Load[step] - Offered[step]);

    /// <summary>What the plants could give beyond the load.</summary>
    public double PlantRoom(int step) => Math.Max(0, Offered[step] - Load[step]);

    /// <summary>All that a storage could charge from.</summary>
    public double Spare(int step) => Surplus[step] + PlantRoom(step);
}
