using System.Diagnostics;
using System.Text.Json;
using static Workbench.Benchmarks.Timing;

namespace Workbench.Benchmarks;

/// <summary>The tool's commands, as a user waits for them.</summary>
internal static class CommandLoads
{
    private const int Sites = 20;

    public static void Check()
    {
        var small = CheckYears(4);
        var large = CheckYears(40);
        Console.WriteLine(
            $"'workbench check' of three sound series, from 4 years to 40: {Show(small.Seconds)} to {Show(large.Seconds)}, "
                + $"{large.Seconds / small.Seconds:0.0}×. Peak {small.Megabytes:0} to {large.Megabytes:0} MB."
        );
    }

    private static Measurement CheckYears(int years)
    {
        using var folder = new ScratchFolder();
        var tool = typeof(Cli.Workspace).Assembly.Location;
        var start = new ProcessStartInfo("dotnet", [tool, "check", WriteArea(folder, years), "--json"])
        {
            RedirectStandardOutput = true,
        };

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        _ = process.StandardOutput.ReadToEndAsync();

        // An ended process no longer tells its peak.
        var peak = 0L;
        do
        {
            process.Refresh();
            peak = Math.Max(peak, process.PeakWorkingSet64);
        } while (!process.WaitForExit(milliseconds: 50));

        Require.That(process.ExitCode == 0, "The check failed.");
        return new("ours", clock.Elapsed.TotalSeconds, Check: 0, peak / 1e6);
    }

    private static string WriteArea(ScratchFolder folder, int years)
    {
        var weather = Inputs.Weather(Sites, years);
        WeatherVariable[] variables =
        [
            WeatherVariable.WindSpeed(100),
            WeatherVariable.Temperature,
            WeatherVariable.Irradiance,
        ];
        foreach (var (index, site) in weather.Sites.Index())
        {
            foreach (var variable in variables)
                weather.At(site, variable).Save(folder.PathOf($"{variable.Name}-{index}.parquet"));
        }

        var wind = weather.Mean(variables[0]).Map(speed => 3000 * Math.Tanh(Math.Pow(speed / 11, 3)), Unit.Megawatt);
        var heating = weather.Mean(variables[1]).Map(degrees => 60 * Math.Max(0, 15 - degrees), Unit.Megawatt);
        var rhythm = TimeSeries.Of("load", weather.Axis, Unit.Megawatt, time =>
            5000 - 1000 * double.CosPi(time.Hour / 12.0)
        );
        Inputs.Observed(wind).Save(folder.PathOf("wind.parquet"));
        Inputs.Observed(new PvArray().Simulate(weather).ToMegawatts(2000)).Save(folder.PathOf("pv.parquet"));
        (rhythm + Inputs.Observed(heating)).Save(folder.PathOf("load.parquet"));

        static object Parts(string name) => new { parts = new[] { new { file = $"{name}.parquet" } } };
        var area = new
        {
            version = 1,
            name = "sound",
            timeZone = "UTC",
            synthetic = true,
            weather = new
            {
                sites = weather.Sites.Select(
                    (site, index) =>
                        new
                        {
                            name = $"{index}",
                            latitude = site.Latitude,
                            longitude = site.Longitude,
                        }
                ),
                variables = variables.ToDictionary(
                    variable => variable.Name,
                    variable => new { file = variable.Name + "-{site}.parquet" }
                ),
            },
            series = new
            {
                wind = Parts("wind"),
                pv = Parts("pv"),
                load = Parts("load"),
            },
        };
        File.WriteAllText(folder.PathOf("area.json"), JsonSerializer.Serialize(area));
        return folder.PathOf("area.json");
    }
}
