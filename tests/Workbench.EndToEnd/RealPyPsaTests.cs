using System.Text.Json;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>Our exports and our dispatch against the real PyPSA and HiGHS.</summary>
[Trait("Category", "Slow")]
public class RealPyPsaTests
{
    private static readonly TimeAxis TwoMonths = TimeAxis.Hourly(2017, 2017).Between(new(2017, 1, 1), new(2017, 3, 1));

    [SkippableFact]
    public async Task No_dispatch_lacks_less_than_ours()
    {
        Area[] areas = [Machine.Sample("PT"), Machine.Sample("ES"), Machine.Sample("FR")];
        var year = TimeAxis.Hourly(2017, 2017);
        TimeAxis Month(int seed) => year.Between(year.Start.AddDays(25 * seed), year.Start.AddDays(25 * seed + 31));

        var months = Enumerable
            .Range(0, 9)
            .Select(seed => SeededSystems.Lacking(0.0002, areas[..(1 + seed % 3)], Month(seed), seed));
        var cases = months.Append(SeededSystems.Lacking(0.0002, areas[..1], year, seed: 12)).ToList();
        var folders = cases.ConvertAll(systems =>
            Exported(folder => PyPsa.Export(folder, systems, SeededSystems.CostOfLackAlone(systems)))
        );

        foreach (var (systems, report) in cases.Zip(await OptimiseAsync(folders)))
        {
            var ours = systems.Zones is [var only] ? only.System.Run().Unserved : systems.Run().Unserved;
            Assert.InRange(report.Objective, 1, double.MaxValue);
            Assert.Equal(1, ours.Energy() / report.Objective, 1e-5);
        }
    }

    [SkippableFact]
    public async Task Every_kind_of_export_is_optimised_as_it_stands_and_can_be_read_back()
    {
        var portugal = Machine.Sample("PT");
        var load = portugal.Load.FillGaps(longest: 48).On(TwoMonths);
        var wind = portugal.Wind.FillGaps(longest: 48).On(TwoMonths);
        var level = TimeSeries.Of("level", TwoMonths, Unit.CapacityFactor, 1);

        var mustRun = new PowerSystem(load, [new Profiled("nuclear", 1, level, ProfileKind.MustRun)]);
        var monthly = new PowerSystem(
            load.Named("load/NA"),
            [new Plant("hydro", 8000) { Budget = EnergyBudget.PerMonth(1e6) }, new Plant("gas", 100)]
        );
        var growing = new PowerSystem(load, [new Profiled("wind", 0, wind), new Plant("backup", 0)]);

        List<string> folders =
        [
            Exported(folder => PyPsa.Export(folder, [load, wind])),
            Exported(folder =>
                PyPsa.Export(
                    folder,
                    mustRun,
                    new Dictionary<string, Cost> { ["nuclear"] = new(1) { PerMegawattYear = 1000 } }
                )
            ),
            Exported(folder =>
                PyPsa.Export(folder, monthly, new Dictionary<string, Cost> { ["hydro"] = new(0), ["gas"] = new(0) })
            ),
        ];
        var reports = await OptimiseAsync(folders);
        string Solved(int index) => Path.Combine(folders[index], "solved");

        Assert.Contains("technology-data", File.ReadAllText(Path.Combine(folders[0], "default-costs.md")));
        var planned = PyPsa.ReadCapacities(Solved(0), growing);
        Assert.InRange(planned.Get<Profiled>("wind").Capacity, 1000, 50_000);
        Assert.Equal(0, planned.Run().Unserved.Energy(), 0.01);

        Assert.Equal(load.Quantile(1), PyPsa.ReadCapacities(Solved(1), mustRun).Technologies[0].Capacity, 0.01);

        Assert.Equal(8000, reports[2].Installed["hydro"]);
        Assert.Equal(["NA_"], reports[2].Buses);
        Assert.Equal(1, monthly.Run().Unserved.Energy() * DefaultCosts.OfLostLoad / reports[2].Objective, 1e-6);
        Assert.Contains(
            "not been optimised",
            Assert.Throws<WorkbenchException>(() => PyPsa.ReadCapacities(folders[0], growing)).Message
        );
    }

    private static string Exported(Action<string> export)
    {
        var folder = Machine.NewFolder();
        export(folder);
        return folder;
    }

    private static async Task<List<Report>> OptimiseAsync(List<string> folders)
    {
        Machine.Needs(File.Exists(RealPyPsa.Python), "PyPSA and HiGHS, in the Python that WORKBENCH_PYPSA names");
        (
            await Tool.RunAsync(Programs.Describe(RealPyPsa.Python, [RealPyPsa.Script, .. folders], Machine.Root))
        ).Succeeded();

        Report ReportOf(string folder) =>
            JsonSerializer.Deserialize<Report>(
                File.ReadAllText(Path.Combine(folder, "report.json")),
                JsonSerializerOptions.Web
            )!;

        var reports = folders.ConvertAll(ReportOf);
        Assert.All(reports, report =>
            Assert.Equal("optimal", string.Join(' ', [report.Condition, .. report.Warnings]))
        );
        return reports;
    }

    private sealed record Report(
        string Condition,
        double Objective,
        string[] Warnings,
        string[] Buses,
        Dictionary<string, double> Installed
    );
}
