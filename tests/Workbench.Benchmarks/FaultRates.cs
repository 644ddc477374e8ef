using Workbench.Tests;

namespace Workbench.Benchmarks;

/// <summary>How many faults the check finds when they are put into real series, how often it speaks up without, and how many real events
/// cleaning harms.</summary>
internal static class FaultRates
{
    private const int TrialsEach = 3;
    private const double Harmless = 0.02;

    private static readonly FaultKind[] Planted =
    [
        FaultKind.LevelShift,
        FaultKind.ClockShift,
        FaultKind.Spike,
        FaultKind.Stuck,
        FaultKind.Copy,
        FaultKind.NightOutput,
    ];

    // Series in which no fault is known beforehand, from the sources' notes or by eye.
    private static readonly Dictionary<string, string[]> Clean = new()
    {
        ["wind"] = ["AT", "CZ", "DE", "ES", "FI", "FR", "IE", "IT", "PL", "PT"],
        ["pv"] = ["AT", "BE", "CZ", "DE", "PT"],
        ["load"] = ["AT", "CH", "CZ", "DE", "DK", "ES", "FR", "HU", "IT", "PL"],
    };

    public static void Measure()
    {
        foreach (var (name, countries) in Clean)
        {
            var areas = countries.Select(code => Catalog.Open(code, DataKind.Sample)).ToList();
            var asGiven = areas.ConvertAll(area => Check(area, area.Series(name)));
            var years = asGiven.Sum(check => check.Expected.Axis.Count) / 8766.0;
            var alarms = asGiven.SelectMany(check => check.SureFaults).ToList();
            var byKind = alarms.CountBy(fault => fault.Kind).Select(kind => $"{kind.Value} {kind.Key}");
            Console.WriteLine(
                $"{name}: {alarms.Count} alarms in {years:0} years as given ({string.Join(", ", byKind)})"
            );

            var kinds = Planted.Where(kind => kind != FaultKind.NightOutput || name == "pv");
            foreach (var kind in kinds)
            {
                var trials = areas
                    .AsParallel()
                    .SelectMany((area, seed) => Trials(area, name, kind, new(seed)))
                    .ToList();
                var found = trials.Count(trial => trial.Found is not null);
                var dated = trials.Count(trial => trial.Found?.HasDatesOf(trial.Planted) == true);
                var mended = trials.Count(trial => trial.Found is { Doubt: null });
                Console.WriteLine(
                    $"  {kind}: of {trials.Count}, {found} found, {dated} with their dates, {mended} cleaned"
                );
            }

            foreach (var (happening, (_, make)) in RealEvents.All.Where(one => one.Value.Series.Contains(name)))
            {
                IEnumerable<double> Harms(Area area, int seed) =>
                    Enumerable
                        .Range(0, TrialsEach)
                        .Select(trial => make(area, name, new(TrialsEach * seed + trial)).Harm());

                var harms = areas.AsParallel().SelectMany(Harms).Where(double.IsFinite).ToList();
                var harmed = harms.Count(harm => harm > Harmless);
                Console.WriteLine($"  {happening}: of {harms.Count}, {harmed} harmed; at worst by {harms.Max():P1}");
            }
        }
    }

    private static SeriesCheck Check(Area area, TimeSeries series) =>
        series.CheckAgainst(series.Name == "load" ? area.HomeWeather : area.Weather, area.Calendar);

    private static IEnumerable<Trial> Trials(Area area, string name, FaultKind kind, Random random)
    {
        var series = area.Series(name);
        for (var trial = 0; trial < TrialsEach; trial++)
        {
            var planted = PlantedFaults.Draw(kind, series, random);
            var found = Check(area, series.With(planted)).Match(planted);
            yield return new(planted, found);
        }
    }

    private sealed record Trial(Fault Planted, Fault? Found);
}
