namespace Workbench.Tests;

/// <summary><c>workbench profiles</c>, as a planner uses it.</summary>
public class ProfilesCommandTests
{
    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task France_gets_forty_whole_years_and_a_second_run_leaves_none_of_its_files_behind()
    {
        Machine.NeedsSampleData();
        var folder = Machine.NewFolder();
        string In(string file) => Path.Combine(folder, file);
        File.WriteAllText(In("notes.txt"), "mine");

        (await RunAsync("FR", "--years", "1980..2019", "--samples", "2", "--out", folder)).Succeeded();

        foreach (var name in (string[])["wind", "pv", "load"])
        {
            var sample = DataFile.ReadSeries(In("samples/2.csv"), name);
            Assert.Equal((TimeAxis.Hourly(1980, 2019), 1.0), (sample.Axis, sample.Coverage));
            Assert.Equal(1, sample.Mean() / DataFile.ReadSeries(In("expected.csv"), name).Mean(), 0.02);
            Assert.Equal([2015, 2016, 2017, 2018], DataFile.ReadSeries(In("observed.csv"), name).Years());
            Assert.Equal([2015, 2016, 2017, 2018], FittedModel.Load(In($"{name}.model")).TrainingYears);
        }

        var scores = Result.Read(In(Result.FileName)).ToDictionary(result => result.Id, result => result.Value);
        Assert.InRange(scores["wind.r"], 0.955, 1);
        Assert.InRange(scores["pv.r"], 0.975, 1);
        Assert.InRange(scores["load.r"], 0.985, 1);
        Assert.Contains($"{scores["load.level"]:N0} MW", File.ReadAllText(In("index.html")));
        if (Browser.Installed)
            await Browser.CheckReportAsync(In("index.html"));

        var before = DataFile.ReadSeries(In("samples/1.csv"), "wind").InYears(1987);
        (await RunAsync("FR", "--years", "1987", "--out", folder)).Succeeded();

        Assert.Equal(before.Values, DataFile.ReadSeries(In("samples/1.csv"), "wind").Values);
        Assert.False(File.Exists(In("samples/2.csv")));
        Assert.True(File.Exists(In("notes.txt")));
    }

    [SkippableTheory]
    [InlineData("PT", "1980..2019", "--data full")]
    [InlineData("FR", "1900..1910", "1940")]
    [InlineData("FR", "2019..1980", "backwards")]
    public async Task Years_that_cannot_be_had_are_an_error_and_nothing_is_written(
        string area,
        string years,
        string advice
    )
    {
        Machine.NeedsSampleData();
        var folder = Machine.NewPath("profiles");

        var outcome = await RunAsync(area, "--years", years, "--out", folder);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(advice, outcome.Errors);
        Assert.DoesNotContain("Finish", outcome.Errors);
        Assert.False(Directory.Exists(folder));
    }

    private static Task<Outcome> RunAsync(params string[] arguments) =>
        Tool.RunAsync(Tool.Describe(["profiles", .. arguments, "--data", "sample"]));
}
