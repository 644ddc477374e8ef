namespace Workbench;

/// <summary>A lossless link between two zones.</summary>
/// <param name="From">One zone's name.</param>
/// <param name="To">The other's.</param>
/// <param name="Capacity">The most MW that go from the first to the second.</param>
/// <param name="CapacityBack">The most MW that go back; by default as many.</param>
public sealed record Interconnector(string From, string To, double Capacity, double? CapacityBack = null);
