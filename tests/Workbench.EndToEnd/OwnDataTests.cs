using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>A researcher's own files and services. All values here are synthetic.</summary>
public class OwnDataTests
{
    private static readonly string Python = Storage.Setting("WORKBENCH_PYTHON") ?? "/usr/bin/python3";

    [SkippableFact]
    [Trait("Category", "Slow")]
    [Trait("Size", "Large")]
    public async Task The_papers_size_fits_into_four_gigabytes_and_more_years_take_no_more()
    {
        Machine.Needs(
            OperatingSystem.IsLinux()
                && File.Exists(Python)
                && (
                    await Tool.RunAsync(Programs.Describe(Python, ["-c", "import netCDF4, scipy"], Machine.Root))
                ).ExitCode == 0,
            "Linux, and Python with netCDF4 and SciPy"
        );
        var folder = Machine.NewFolder();
        (
            await Tool.RunAsync(
                Programs.Describe(
                    Python,
                    ["tests/Workbench.EndToEnd/Inputs/era5_shaped.py", folder, "1980", "2021"],
                    Machine.Root
                )
            )
        ).Succeeded();
        File.WriteAllText(
            Path.Combine(folder, "twelve.json"),
            File.ReadAllText(Path.Combine(folder, "area.json"))
                .Replace("\"insideOutline\"", "\"from\": \"2010-01-01\", \"insideOutline\"")
        );
        var (all, few) = (await PeakAsync(folder, "area.json", 42), await PeakAsync(folder, "twelve.json", 12));
        Console.WriteLine($"Peak memory: {few / 1e6:0} MB for 12 years, {all / 1e6:0} MB for 42.");
        Assert.InRange(all, 1e8, 4e9);
        // Holding the further 30 years of the four variables in use would take 745 MB.
        Assert.InRange(all - few, -1e9, 4e8);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_example_area_fetches_once_and_runs_in_every_notebook_that_takes_one()
    {
        using var server = new LoopbackServer(request =>
            request.Target.Contains("archive") ? FakeServices.OpenMeteo(request) : FakeServices.EnergyCharts(request)
        );
        async Task Reproduce(params string[] notebooks)
        {
            var output = Machine.NewFolder();
            var start = Tool.Describe([
                "reproduce",
                .. notebooks,
                "-p",
                "area=docs/examples/austria.json",
                "--data",
                "demo",
                "--out",
                output,
            ]);
            start.Environment["OPEN_METEO_URL"] = start.Environment["ENERGY_CHARTS_URL"] = server.Url;
            (await Tool.RunAsync(start)).Succeeded();
            Assert.All(
                Directory.GetDirectories(output).Select(folder => Result.Read(Path.Combine(folder, Result.FileName))),
                results =>
                {
                    Assert.Contains(results, result => result.Area == "austria");
                    Assert.DoesNotContain(results, result => result.Verdict is Verdict.Agrees or Verdict.Differs);
                }
            );
        }

        // Two kernels start at once. They need three years at four places, and three years and a day of output.
        const int Requests = 4 * 3 + 3 + 1;
        await Reproduce("01", "02");
        Assert.Equal(Requests, server.Requests.Count);
        await Reproduce("03", "05", "06");
        Assert.Equal(Requests, server.Requests.Count);
    }

    [Fact]
    public async Task Inspect_prints_json()
    {
        var output = (
            await Tool.RunAsync(Tool.Describe(["inspect", "--json", "tests/Workbench.Tests/Files/Samples/hdf5.nc"]))
        )
            .Succeeded()
            .Output;
        var variable = JsonDocument
            .Parse(output)
            .RootElement.GetProperty("variables")
            .EnumerateArray()
            .Single(one => one.GetProperty("source").GetString() == "t2m");
        Assert.Equal(
            ["K", "6", "1", "2021-01-01T00:00:00Z", "2021-01-01T05:00:00Z"],
            new[] { "unit", "steps", "missing", "first", "last" }.Select(name => $"{variable.GetProperty(name)}")
        );
        Assert.Equal((36 * 282.56 - 285) / 35, variable.GetProperty("storedMean").GetDouble(), 1e-4);
    }

    private static async Task<double> PeakAsync(string folder, string area, int years)
    {
        var notebook = Path.Combine(folder, "01.ipynb");
        File.Copy(Workspace.Find().Open(["01"])[0].Path, notebook, overwrite: true);
        var (run, peak) = (Tool.ReproduceAsync([notebook, "-p", $"area={area}"], folder), 0.0);
        for (; !run.IsCompleted; await Task.Delay(500))
        {
            foreach (var process in Process.GetProcessesByName("dotnet"))
            {
                try
                {
                    if (File.ReadAllText($"/proc/{process.Id}/cmdline").Contains($"--working-dir\0{folder}"))
                    {
                        peak = Math.Max(
                            peak,
                            Regex.Match(File.ReadAllText($"/proc/{process.Id}/status"), @"VmHWM:\s*(\d+)")
                                is { Success: true } match
                                ? 1024.0 * long.Parse(match.Groups[1].Value, null)
                                : 0
                        );
                    }
                }
                catch (IOException)
                {
                    // The process has just ended.
                }
            }
        }

        Assert.Equal(years, (await run).Succeeded()["ensemble.years"]);
        Assert.All((await run).Results, result => Assert.Equal(Verdict.Synthetic, result.Verdict));
        return peak;
    }
}
