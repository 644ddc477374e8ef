using System.Diagnostics;

namespace Workbench.Benchmarks;

/// <summary>Runs a task in a process of its own with an empty cache, so that cores can be set and peak memory read.</summary>
internal static class ChildProcess
{
    public const string Flag = "--child";

    public static double PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;

    public static Measurement Run(int cores, params string[] task)
    {
        using var folder = new ScratchFolder();
        var start = new ProcessStartInfo(Environment.ProcessPath!, [Flag, .. task]);
        start.Environment["DOTNET_PROCESSOR_COUNT"] = $"{cores}";

        // Told of one core, the runtime would put off optimising ten times as long, which would flatter two.
        start.Environment["DOTNET_TC_DelaySingleProcMultiplier"] = "1";
        start.Environment["WORKBENCH_CACHE"] = folder.PathOf("cache");
        return Measurement.PrintedBy(start) ?? throw new InvalidOperationException($"Our '{task[0]}' failed.");
    }

    /// <summary>What the child does.</summary>
    public static Measurement Measure(string[] task) =>
        task switch
        {
            ["read-csv", var path] => ReadingRaces.ReadCsv(path),
            ["read-netcdf", var path] => ReadingRaces.ReadNetCdf(path),
            ["risk", var path, var zones] => RiskRaces.Simulate(path, int.Parse(zones, null)),
            ["recommended"] => Loads.ValidateRecommended(),
            _ => Loads.Measure(task[0], sites: int.Parse(task[1], null), years: int.Parse(task[2], null)),
        };
}
