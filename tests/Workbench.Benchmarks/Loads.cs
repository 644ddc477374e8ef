using System.Diagnostics;
using static Workbench.Benchmarks.Timing;

namespace Workbench.Benchmarks;

/// <summary>Whole tasks, each in a process of its own with an empty cache, so that cores can be set and peak memory read.</summary>
internal static class Loads
{
    public static void SecondCore()
    {
        foreach (var name in (string[])["folds", "search", "monte-carlo"])
        {
            var (one, two) = (Child($"{name} 20 3", cores: 1).Seconds, Child($"{name} 20 3", cores: 2).Seconds);
            Console.WriteLine($"{name}: {Show(one)} on one core and {Show(two)} on two, {one / two:0.00}×.");
        }
    }

    public static void TenTimes()
    {
        foreach (
            var (name, sites, years) in new[]
            {
                ("fit", 20, 20),
                ("fit", 200, 2),
                ("simulate", 20, 20),
                ("simulate", 200, 2),
                ("pv", 20, 20),
                ("pv", 200, 2),
                ("dispatch", 20, 20),
                ("droughts", 20, 20),
            }
        )
        {
            var (small, large) = (Child($"{name} 20 2", cores: 1), Child($"{name} {sites} {years}", cores: 1));
            Console.WriteLine(
                $"{name}, ten times the {(sites > 20 ? "sites" : "hours")}: {Show(small.Seconds)} to {Show(large.Seconds)}, {large.Seconds / small.Seconds:0.0}×. Peak {small.Other:0} to {large.Other:0} MB."
            );
        }
    }

    /// <summary>The seconds and the peak megabytes of a task, given as its name, sites and years.</summary>
    public static string Measure(string load)
    {
        var words = load.Split(' ');
        var (sites, years) = (int.Parse(words[1], null), int.Parse(words[2], null));
        var (weather, system) = (Inputs.Weather(sites, years), Inputs.System(words[0] == "monte-carlo" ? 1 : years));
        var (target, seed) = (
            weather
                .Mean(WeatherVariable.WindSpeed(100))
                .Map(speed => Math.Min(1, Math.Pow(speed / 12, 3)), Unit.CapacityFactor),
            0
        );
        // A new seed each time keeps the cache out of it.
        Mlp Network(int epochs) =>
            new()
            {
                Layers = [50, 50],
                MaxEpochs = epochs,
                Patience = epochs,
                Seed = seed++,
            };
        Pipeline Model(int epochs) => Features.Of(weather).WindSpeed(100).ScaleMinMax().Learn(Network(epochs));
        var fitted = new Lazy<FittedModel>(() => Model(1).Fit(target.InYears(2021)));
        Action work = words[0] switch
        {
            "folds" => () => Model(300).CrossValidateByYear(target),
            "search" => () => Model(1).Search(Enumerable.Range(0, 4).Select(_ => Network(100)), target),
            "monte-carlo" => () =>
                Ensemble.MonteCarlo("share", 400, [0], (random, _) =>
                    system
                        .With<Plant>("coal", coal => coal with { Priority = 10 * random.NextDouble() })
                        .Run()
                        .Energy("coal")
                ),
            "fit" => () => Model(10).Fit(target),
            "simulate" => () => fitted.Value.Simulate(weather),
            "pv" => () => new PvArray().Simulate(weather),
            "dispatch" => () => system.Run(),
            _ => () => Droughts.MovingMean(target, 0.05),
        };
        return $"{Median(work, 3, warmUp: 4)} {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6}";
    }

    private static (double Seconds, double Other) Child(string load, int cores)
    {
        var cache = Directory.CreateTempSubdirectory("workbench-benchmarks-");
        try
        {
            return Call(
                Environment.ProcessPath!,
                ["--child", load],
                ("DOTNET_PROCESSOR_COUNT", cores),
                ("WORKBENCH_CACHE", cache.FullName)
            );
        }
        finally
        {
            cache.Delete(recursive: true);
        }
    }
}
