using System.Diagnostics;
using System.Text.Json.Nodes;
using Workbench.Tests;
using static Workbench.Benchmarks.Measurement;

namespace Workbench.Benchmarks;

/// <summary>The exact dispatch and the risk, on France's forty years of real weather with made-up plants.</summary>
internal static class RiskRaces
{
    private const double NearThreeHours = 1;
    private const double Starved = 0.55;

    public static void Measure()
    {
        using var quiet = Run.Start(new() { OnNotice = _ => { }, Data = DataKind.Sample });
        using var folder = new ScratchFolder();
        var path = folder.PathOf("france.parquet");
        Profiles.Of(Catalog.Open("FR"), new() { Years = new(1980, 2019) }).Sample(1).Save(path);

        foreach (var zones in (string[])["1", "3"])
        {
            Report(
                $"Forty years with 100 draws, {zones} × France",
                "hours short",
                ChildProcess.Run(cores: 2, "risk", path, zones)
            );
        }

        AgainstPyPsa("A year's exact dispatch", France(path, NearThreeHours).InYear(1987), folder.PathOf("tight"));
        AgainstPyPsa("The same, starved", France(path, Starved).InYear(1987), folder.PathOf("starved"));
    }

    /// <summary>What the child process does.</summary>
    public static Measurement Simulate(string path, int zones)
    {
        // Linked zones need less to reach the same risk.
        var system = France(path, zones == 1 ? NearThreeHours : 0.99 * NearThreeHours);
        var names = Enumerable.Range(0, zones).Select(zone => $"{zone}").ToList();
        var links = names.Zip(names.Skip(1), (from, to) => new Interconnector(from, to, 4000));
        var systems = new LinkedSystems(names.Select(name => (name, system)), links);

        Adequacy? risk = null;
        var seconds = Timing.Once(() => risk = systems.Adequacy(draws: 100));
        return new("ours", seconds, risk!["0"].LossOfLoadHours.Value, ChildProcess.PeakMegabytes);
    }

    private static void AgainstPyPsa(string work, PowerSystem system, string folder)
    {
        var unserved = system.Run().Unserved;
        var ours = new Measurement("ours", Timing.Median(() => system.Run(), runs: 5), unserved.Energy());
        Report($"{work}, {unserved.HoursAbove(0):N0} hours short", "MWh unserved", ours, ByPyPsa(system, folder));
    }

    private static Measurement? ByPyPsa(PowerSystem system, string folder)
    {
        if (!File.Exists(RealPyPsa.Python))
        {
            Console.Error.WriteLine("PyPSA is not installed. Name its Python in WORKBENCH_PYPSA.");
            return null;
        }

        PyPsa.Export(folder, system, SeededSystems.CostOfLackAlone(LinkedSystems.Alone(system)));
        var start = new ProcessStartInfo(RealPyPsa.Python, [RealPyPsa.Script, folder]) { RedirectStandardError = true };
        using var python = Process.Start(start)!;
        var log = python.StandardError.ReadToEnd();
        python.WaitForExit();
        if (python.ExitCode != 0)
            throw new InvalidOperationException(log);

        var report = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "report.json")))!;
        return new("PyPSA with HiGHS", (double)report["seconds"]!, (double)report["objective"]!);
    }

    private static PowerSystem France(string path, double size)
    {
        var load = DataFile.ReadSeries(path, "load");
        var inflow = TimeSeries.Of("inflow", load.Axis, Unit.Megawatt, time =>
            1700 - 900 * Math.Cos(time.DayOfYear * Math.Tau / 365)
        );
        return new(
            load,
            [
                new Profiled("wind", 40_000, DataFile.ReadSeries(path, "wind")),
                new Profiled("pv", 40_000, DataFile.ReadSeries(path, "pv")),
                new Plant("nuclear", size * 50_000, Priority: 9)
                {
                    Outages = new(Units: 45, Rate: 0.07, RepairHours: 200),
                },
                new Plant("gas", size * 22_000, Priority: 2) { Outages = new(Units: 55, Rate: 0.05, RepairHours: 50) },
                new Plant("river", 5000) { Budget = EnergyBudget.PerMonth(1_500_000) },
                new Reservoir("lakes", 9000, inflow, EnergyLimit: 4_000_000),
                new PumpedStorage("pumps", 4000) { InitialLevel = 0.5 }.Holding(hours: 20),
                new PumpedStorage("battery", 3000) { Efficiency = 0.9, InitialLevel = 0.5 }.Holding(hours: 3),
            ]
        );
    }
}
