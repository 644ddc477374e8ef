using System.Runtime.InteropServices;
using Workbench;
using Workbench.Benchmarks;

if (args is [ChildProcess.Flag, .. var task])
{
    ChildProcess.Measure(task).Print();
    return 0;
}

Dictionary<string, Action> parts = new()
{
    ["trees"] = LearningRaces.Trees,
    ["mlp"] = LearningRaces.Networks,
    ["svr"] = LearningRaces.SupportVectors,
    ["lstm"] = LearningRaces.Lstm,
    ["solar"] = PhysicsRaces.Solar,
    ["dispatch"] = PhysicsRaces.Dispatch,
    ["risk"] = RiskRaces.Measure,
    ["csv"] = ReadingRaces.Csv,
    ["netcdf"] = ReadingRaces.NetCdf,
    ["recommended"] = Loads.Recommended,
    ["cores"] = Loads.SecondCore,
    ["growth"] = Loads.TenTimes,
    ["check"] = CommandLoads.Check,
    ["faults"] = FaultRates.Measure,
    ["extremes"] = ProfileQuality.Extremes,
    ["five-cells"] = ProfileQuality.FiveCells,
};
if (args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine($"Name some of these, or none for all: {string.Join(", ", parts.Keys)}.");
    return 1;
}

var runtime = RuntimeInformation.FrameworkDescription;
Console.WriteLine($"{runtime}, {Environment.ProcessorCount} cores, vectors of {Simd.Width} floats.");
Console.WriteLine("Inputs are synthetic unless a line says otherwise. Peers follow our time, the fastest first.");
foreach (var name in args.Length > 0 ? args : [.. parts.Keys])
    parts[name]();
return 0;
