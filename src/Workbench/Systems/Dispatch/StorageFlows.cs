namespace Workbench;

/// <summary>The MW that a storage generates, and those that it takes, in each step.</summary>
internal sealed record StorageFlows(double[] Output, double[] Pumped);
