using Workbench.Benchmarks;

if (args is ["--child", var load])
{
    Console.WriteLine(Loads.Measure(load));
    return 0;
}

Dictionary<string, Action> parts = new()
{
    ["mlp"] = Races.Networks,
    ["svr"] = Races.SupportVectors,
    ["solar"] = Races.Solar,
    ["dispatch"] = Races.Dispatch,
    ["cores"] = Loads.SecondCore,
    ["growth"] = Loads.TenTimes,
};
if (args.Except(parts.Keys).Any())
{
    Console.Error.WriteLine($"Name some of these, or none for all: {string.Join(", ", parts.Keys)}.");
    return 1;
}
Console.WriteLine(
    $"{System.Runtime.InteropServices.RuntimeInformation.FrameworkDescription}, {Environment.ProcessorCount} cores, vectors of {Workbench.Simd.Width} floats. All inputs are synthetic."
);
foreach (var name in args.Length > 0 ? args : [.. parts.Keys])
    parts[name]();
return 0;
