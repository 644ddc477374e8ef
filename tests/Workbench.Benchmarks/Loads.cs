using static Workbench.Benchmarks.Timing;

namespace Workbench.Benchmarks;

/// <summary>Whole tasks: how they gain from a second core, and how they grow with their input.</summary>
internal static class Loads
{
    private const int FewSites = 20;
    private const int ManySites = 150;

    public static void Recommended()
    {
        var run = ChildProcess.Run(cores: 2, "recommended");
        Measurement.Report("Recommended.Wind on the German sample, three folds, two cores", "RMSE", run);
    }

    public static void SecondCore()
    {
        foreach (var name in (string[])["folds", "search", "monte-carlo"])
        {
            var one = Run(name, FewSites, years: 3, cores: 1).Seconds;
            var two = Run(name, FewSites, years: 3, cores: 2).Seconds;
            Console.WriteLine($"{name}: {Show(one)} on one core and {Show(two)} on two, {one / two:0.00}×.");
        }
    }

    // The small cases are chosen so that the large ones take a second or more.
    public static void TenTimes()
    {
        (string Name, int Sites, int Years, bool GrowsWithSites)[] tasks =
        [
            ("fit", FewSites, 4, true),
            ("simulate", ManySites, 4, true),
            ("pv", ManySites, 4, true),
            ("check", FewSites, 4, false),
            ("dispatch", 1, 4, false),
            ("droughts", 1, 4, false),
        ];
        foreach (var (name, sites, years, growsWithSites) in tasks)
        {
            var small = Run(name, sites, years, cores: 1);
            ReportGrowth($"{name}, ten times the hours", small, Run(name, sites, 10 * years, cores: 1));
            if (growsWithSites)
                ReportGrowth($"{name}, ten times the sites", small, Run(name, 10 * sites, years, cores: 1));
        }
    }

    /// <summary>The one task on real data. Its files are read before the clock starts.</summary>
    public static Measurement ValidateRecommended()
    {
        var germany = Catalog.Open("germany", DataKind.Sample);
        var weather = germany.Weather;
        var wind = germany.Wind;
        var rmse = 0.0;
        var seconds = Once(() => rmse = Workbench.Recommended.Wind(weather).CrossValidateByYear(wind).Score().Rmse);
        return new("ours", seconds, rmse);
    }

    public static Measurement Measure(string name, int sites, int years)
    {
        // The target below is capped at 1, which each fit would report as stuck values.
        using var quiet = Workbench.Run.Start(new() { OnNotice = _ => { } });

        var weather = Inputs.Weather(sites, years);
        var system = Inputs.System(name == "monte-carlo" ? 1 : years);
        var speed = weather.Mean(WeatherVariable.WindSpeed(100));
        var target = speed.Map(value => Math.Min(1, Math.Pow(value / 12, 3)), Unit.CapacityFactor);

        // A new seed each time keeps the cache out of it.
        var seed = 0;
        Mlp Network(int epochs)
        {
            seed++;
            return new()
            {
                Layers = [50, 50],
                MaxEpochs = epochs,
                Patience = epochs,
                Seed = seed,
            };
        }
        Pipeline Model(int epochs) => Features.Of(weather).WindSpeed(100).ScaleMinMax().Learn(Network(epochs));
        double CoalByChance(Random random, double _) =>
            system.With<Plant>("coal", coal => coal with { Priority = 10 * random.NextDouble() }).Run().Energy("coal");

        var fitted = new Lazy<FittedModel>(() => Model(1).Fit(target.InYears(2021)));
        var observed = new Lazy<TimeSeries>(() => Inputs.Observed(target.Named("wind")));
        Action work = name switch
        {
            "folds" => () => Model(300).CrossValidateByYear(target),
            "search" => () => Model(1).Search(Enumerable.Range(0, 4).Select(_ => Network(100)), target),
            "monte-carlo" => () => Ensemble.MonteCarlo("coal", 4000, [0], CoalByChance),
            "fit" => () => Model(10).Fit(target),
            "simulate" => () => fitted.Value.Simulate(weather),
            "pv" => () => new PvArray().Simulate(weather),
            "check" => () => observed.Value.CheckAgainst(weather),
            "dispatch" => () => system.Run(),
            _ => () => Droughts.MovingMean(target, 0.05),
        };
        return new(name, Median(work, runs: 3, warmUp: 4), Check: 0, ChildProcess.PeakMegabytes);
    }

    private static Measurement Run(string name, int sites, int years, int cores) =>
        ChildProcess.Run(cores, name, $"{sites}", $"{years}");

    private static void ReportGrowth(string work, Measurement small, Measurement large) =>
        Console.WriteLine(
            $"{work}: {Show(small.Seconds)} to {Show(large.Seconds)}, {large.Seconds / small.Seconds:0.0}×. "
                + $"Peak {small.Megabytes:0} to {large.Megabytes:0} MB."
        );
}
