namespace Workbench.Tests;

public class RunTests
{
    private static readonly Area Here = Named("here");
    private static readonly Area There = Named("there");
    private static readonly Estimate Half = new(0.5, 0.4, 0.6, "given");

    [Fact]
    public void Several_results_add_to_one_run()
    {
        var folder = Finished(() =>
        {
            new Results(Here, "mayer-2023").Add("mean", 1).Test("mayer.ceiling", new(0.7, 0.65, 0.75, "given"));
            new Results(There).Cite("gerse").Add("mean", 2).Claim("Small", Half, "< 1");
            new Results().Add("both", 3);
            new Results(Here).Add("mean", 4);
        });

        var stored = StoredRun.Read(folder);
        Assert.Equal(
            [("mean", "here", 4.0), ("mean", "there", 2), ("both", "", 3)],
            stored.Results.Select(result => (result.Id, result.Area, result.Value))
        );
        Assert.Equal(ClaimOutcome.Fails, stored.Claims.Single(claim => claim.Id == "mayer.ceiling").Outcome);
        Assert.Equal(ClaimOutcome.Holds, stored.Claims.Single(claim => claim.Id == "small").Outcome);
        Assert.Equal(2, stored.Summary.References.Count);
    }

    [Fact]
    public async Task Two_runs_at_once_share_no_notices_results_or_folder()
    {
        using var bothStarted = new Barrier(2);
        (string Folder, List<string> Heard) Study(string name)
        {
            var heard = new List<string>();
            using var run = Run.Start(new() { Folder = Machine.NewPath(name), OnNotice = heard.Add });
            bothStarted.SignalAndWait();
            Parallel.For(0, 2, _ => Work.Notify(name));
            new Results().Add(name, 1);
            bothStarted.SignalAndWait();
            run.Finish();
            return (run.Folder!, heard);
        }

        string[] names = ["a", "b"];
        var runs = await Task.WhenAll(
            names.Select(name => Task.Factory.StartNew(() => Study(name), TaskCreationOptions.LongRunning))
        );

        foreach (var (name, (folder, heard)) in names.Zip(runs))
        {
            Assert.Equal([name, name], heard);
            Assert.Equal(name, Assert.Single(StoredRun.Read(folder).Results).Id);
        }
    }

    [Fact]
    public void A_run_records_its_parameters_and_the_files_that_it_read()
    {
        var load = Machine.Write("load.csv", "time (UTC),load [MW]\n2021-01-13 00:00,5\n2021-01-13 01:00,6\n");
        var parameters = new Dictionary<string, string> { ["x"] = "2.5" };
        using var run = Run.Start(new() { Folder = Machine.NewPath("run"), Parameters = parameters });

        DataFile.ReadSeries(load);
        run.Finish();

        var record = RunRecord.Read(run.Folder!);
        Assert.Equal([load], run.FilesRead);
        Assert.Equal("2.5", record.Parameters["x"]);
        Assert.EndsWith("load.csv", Assert.Single(record.Inputs!).Name);
        Assert.Null(Run.Current);
    }

    [Fact]
    public void The_next_run_removes_what_the_last_one_wrote_and_keeps_the_users_files()
    {
        var folder = Finished(() =>
        {
            var results = new Results().AddSeries("old", Hourly(Unit.Ratio, 1, 2));
            File.WriteAllText(results.PathOf("old.txt"), "the run's");
        });
        File.WriteAllText(Path.Combine(folder, "notes.txt"), "mine");
        File.WriteAllText(Path.Combine(folder, "new.txt"), "mine too");

        Finished(() => File.WriteAllText(new Results().Add("mean", 1).PathOf("new.txt"), "the run's"), folder);

        var files = Contents(folder);
        Assert.DoesNotContain(files.Keys, file => file.Contains("old"));
        Assert.Equal(
            ("mine", "mine too", "the run's"),
            (files["notes.txt"], files["new.yours-1.txt"], files["new.txt"])
        );
    }

    [Fact]
    public void A_folder_stays_as_it_was_if_one_file_cannot_be_replaced()
    {
        var folder = Finished(() => new Results().Add("mean", 1));
        Directory.CreateDirectory(Path.Combine(folder, "table.txt"));
        var before = Contents(folder);

        void Study() => File.WriteAllText(new Results().Add("mean", 2).PathOf("table.txt"), "");

        Refused(() => Finished(Study, folder), "could not replace", "which stay");
        Assert.Equal(before, Contents(folder));
    }

    [Fact]
    public void A_run_that_is_not_finished_writes_nothing_and_says_so()
    {
        var folder = Machine.NewPath("run");
        var heard = new List<string>();

        using (Run.Start(new() { Folder = folder, OnNotice = heard.Add }))
            new Results().Add("mean", 1);

        Assert.False(StoredRun.IsIn(folder));
        Assert.Contains("without Finish()", Assert.Single(heard));
    }

    [Fact]
    public void Each_run_hears_of_missing_holidays_once_and_only_when_they_are_needed()
    {
        LocalCalendar? swiss = null;
        void AskTwice()
        {
            swiss!.IsHoliday(new(2020, 1, 1));
            new LocalCalendar("Europe/Zurich", "CH").IsHoliday(new(2021, 1, 1));
        }

        Assert.Empty(Heard.During(() => swiss = new("Europe/Zurich", "CH")));
        Assert.Contains("cantons", Assert.Single(Heard.During(AskTwice).Split('\n')));
        Assert.Contains("cantons", Heard.During(() => swiss!.IsHoliday(new(2020, 1, 1))));
    }

    [Fact]
    public void A_fit_without_the_weather_for_a_check_does_not_use_up_the_notice_of_faults()
    {
        var halved = TimeSeries.Of("wind", Demo.Wind.Axis, Unit.CapacityFactor, time =>
            Demo.Wind[time] * (time is { Month: >= 3 and <= 6 } && time.Year == Demo.Wind.Years()[1] ? 0.5 : 1)
        );
        var temperature = WeatherVariable.Temperature;
        var windless = Weather.From(Demo.Weather.Sites, [temperature], (_, site) => Demo.Weather.At(site, temperature));
        void Fit(Weather weather) =>
            Features.Of(weather).MeanTemperature().Learn(new BoostedTrees { Trees = 1 }).Fit(halved);

        var heard = Heard.During(() => Array.ForEach([windless, Demo.Weather, Demo.Weather], Fit));

        Assert.Contains("level shift", Assert.Single(heard.Split('\n')));
    }

    private static Area Named(string name) => new(new(1, name, "UTC"), DataKind.Sample, Provenance.None);

    private static string Finished(Action study, string? folder = null)
    {
        using var run = Run.Start(new() { Folder = folder ?? Machine.NewPath("run"), OnNotice = _ => { } });
        study();
        run.Finish();
        return run.Folder!;
    }

    private static Dictionary<string, string> Contents(string folder) =>
        Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText);
}
