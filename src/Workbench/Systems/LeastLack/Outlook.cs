namespace Workbench;

/// <summary>Other views of one zone's lack than that of its dispatch.</summary>
internal sealed class Outlook(GridModel grid, Foresight foresight, int zone)
{
    public double HoursIfSpread => foresight.Shared.Count(shared => shared.Zone == zone) * grid.Axis.Step.TotalHours;

    public static Outlook Of(PowerSystem system)
    {
        var grid = new GridModel(LinkedSystems.Alone(system));
        return new(grid, Foresight.Solve(grid.WithoutOutages), zone: 0);
    }

    public double[] UnservedWithoutForesight() => NoForesight.LacksOf(grid.WithoutOutages).In(zone, grid.Axis.Count);
}

internal static class Lacks
{
    /// <summary>The MW that one zone lacks in each step.</summary>
    public static double[] In(this List<Lack> lacks, int zone, int steps)
    {
        var megawatts = new double[steps];
        foreach (var lack in lacks.Where(lack => lack.Zone == zone))
            megawatts[lack.Step] = lack.Megawatts;
        return megawatts;
    }
}
