namespace Workbench;

/// <summary>Writes profiles into a folder.</summary>
internal static class ProfileFiles
{
    public const int MostSamples = 1000;

    // More digits would say nothing, and double the files.
    private const int DecimalsOfFactors = 6;
    private const int DecimalsOfMegawatts = 3;

    public static void Write(Profiles profiles, string folder, int samples, CancellationToken cancellationToken)
    {
        Require.Between(samples, 0, MostSamples);
        string PathOf(string file) => Path.Combine(folder, file);

        List<Action> jobs =
        [
            () => ExportToPyPsa(samples > 0 ? profiles.Sample(1) : profiles.Expected, PathOf("pypsa")),
            () => Rounded(profiles.Expected).Save(PathOf("expected.csv")),
            () => Rounded(profiles.Observed).Save(PathOf("observed.csv")),
        ];
        foreach (var number in Enumerable.Range(1, samples))
            jobs.Add(() => Rounded(profiles.Sample(number)).Save(PathOf($"samples/{number}.csv")));
        foreach (var model in profiles.Models.Where(model => model.Fitted is not null))
            jobs.Add(() => model.Fitted!.OfAllYears.Save(PathOf($"{model.Name}.model")));

        bool Do(Action job, CancellationToken _)
        {
            job();
            return true;
        }

        Work.Map("Saving the profiles", jobs, Do, cancellationToken);
        if (File.Exists(PathOf($"samples/{samples + 1}.csv")))
            Work.Notify($"The samples in {folder} from number {samples + 1} on are of an earlier call. They stay.");
    }

    private static List<TimeSeries> Rounded(ProfileSet profiles)
    {
        static TimeSeries Round(TimeSeries series)
        {
            var decimals = series.Unit == Unit.Megawatt ? DecimalsOfMegawatts : DecimalsOfFactors;
            return series.Map(value => Math.Round(value, decimals));
        }

        return [.. profiles.Select(Round)];
    }

    private static void ExportToPyPsa(ProfileSet profiles, string folder)
    {
        if (profiles.All(series => series.Coverage == 1))
            PyPsa.Export(folder, Rounded(profiles));
        else
            Work.Notify("PyPSA knows no gaps, so it gets no folder. Fill the weather's gaps, or choose other years.");
    }
}
