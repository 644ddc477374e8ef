namespace Workbench;

/// <summary>How a plant's units fail. Each fails and is repaired on its own, after exponential times.</summary>
/// <param name="Units">How many equal units share the plant's capacity.</param>
/// <param name="Rate">The forced outage rate: the share of the time that each unit is out, from 0 to 1.</param>
/// <param name="RepairHours">The mean time to repair.</param>
/// <remarks>A unit that is out takes its share of what the plant would offer after its flexibility and its limit.</remarks>
public sealed record Outages(int Units, double Rate, double RepairHours)
{
    private const int MostUnits = 10_000;
    private const double ShortestRepairHours = 0.1;

    internal void Check(string plant)
    {
        Require.Between(Units, 1, MostUnits, $"The number of units of '{plant}'");
        Require.Between(Rate, 0, 1, $"The outage rate of '{plant}', a share such as 0.05,");
        Require.Between(RepairHours, ShortestRepairHours, 1e6, $"The repair time of '{plant}' in hours");
    }
}
