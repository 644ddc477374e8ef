using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>Files as each format version wrote them, from synthetic values. They are never written again.</summary>
public class StoredTests
{
    internal static readonly Weather Weather = Weather.From(
        SiteSet.Points(new Site("a", 47, 19), new Site("b", 48, 18)),
        [WeatherVariable.WindSpeed(100), WeatherVariable.Temperature, WeatherVariable.Irradiance],
        (variable, site) =>
            TimeSeries.Of("", new(new(2021, 3, 10), TimeAxis.Hour, 240), variable.Unit, time =>
                variable == WeatherVariable.Irradiance
                    ? Math.Max(0, -400 * double.CosPi(time.Hour / 12.0))
                    : 8 + 5 * Math.Sin(site.Latitude + time.Day + time.Hour / 24.0)
            )
    );

    [Theory]
    [InlineData("series.parquet")]
    [InlineData("series.csv")]
    public void A_model_with_every_feature_and_regressor_still_gives_its_series(string series)
    {
        var stored = DataFile.ReadSeries(File(series));
        Assert.Equal(
            (Weather.Axis, Unit.CapacityFactor, true),
            (stored.Axis, stored.Unit, stored.Provenance.IsSynthetic)
        );
        Close(stored.Values, FittedModel.Load(File("wind.model")).Simulate(Weather).Values, 1e-4);
    }

    [Fact]
    public void Trees_of_version_2_still_give_their_series()
    {
        var stored = DataFile.ReadSeries(File("../2/series.csv"));
        Close(stored.Values, FittedModel.Load(File("../2/trees.model")).Simulate(Weather).Values, 1e-6);
    }

    [Fact]
    public void A_run_and_its_results_open()
    {
        Assert.Equal(
            ("wind.r", 0.5, Verdict.Synthetic),
            Result.Read(File("results.json")).Select(result => (result.Id, result.Value, result.Verdict)).Single()
        );
        Assert.Equal("demo", RunRecord.Read(File("")).Parameters["area"]);
    }

    [Fact]
    public void A_run_without_claims_opens_in_the_first_page_and_in_compare()
    {
        var reports = Machine.NewFolder();
        CopyRun("", Path.Combine(reports, "study"));

        Assert.Contains("wind.r", System.IO.File.ReadAllText(IndexPage.Write(reports)));
        Assert.True(CompareTests.Compare(reports, File("")).AreSame);
        Assert.Contains("inputs: not recorded", CompareTests.Compare(File(""), File("with-claims")).Lines);
    }

    [Fact]
    public void A_run_with_claims_and_its_trace_opens()
    {
        var stored = StoredRun.Read(File("with-claims"));

        Assert.Equal(("0.1.0", "load.csv"), (stored.Run.Library!.Version, stored.Run.Inputs![0].Name));
        Assert.Equal("synthetic Small: 0.500 (0.400 to 0.600); needs < 1", Assert.Single(stored.Claims).ToLine());
        Assert.Equal("A made-up paper", Assert.Single(stored.Summary.References).Fields["title"]);
    }

    [Fact]
    public void A_sweep_gathers_runs_with_and_without_claims_and_counts_seeds_together()
    {
        var notebook = Workspace.Find().Open(["01"])[0].Path;
        var grid = Parameters.Parse(["area=hungary,germany", "seed=1..2"]);
        var plan = SweepPlan.Create(notebook, Machine.NewFolder(), DataKind.Demo, null, grid, Parameters.Parse([]));
        foreach (var (index, run) in plan.Runs.Index())
            CopyRun(index == 3 ? "" : "with-claims", plan.FolderOf(run));

        var page = System.IO.File.ReadAllText(SweepPage.Write(plan));

        Assert.Empty(plan.Missing());
        Assert.Contains("4 of 4 runs are done", page);
        var eachRun = Rows(Path.Combine(plan.Folder, "claims.csv"));
        Assert.Equal(["hungary", "hungary", "germany"], eachRun.Select(row => row["area"]));
        var claims = new SweepClaims([.. plan.Runs.Select(run => (run, ClaimEntry.ReadFrom(plan.FolderOf(run))))]);
        Assert.Equal(["small (area=hungary): 2 synthetic", "small (area=germany): 1 synthetic"], claims.Lines());
    }

    private static void CopyRun(string stored, string target)
    {
        Directory.CreateDirectory(target);
        foreach (var path in Directory.GetFiles(File(stored), "*.json"))
            System.IO.File.Copy(path, Path.Combine(target, Path.GetFileName(path)));
    }

    private static string File(string name) =>
        Path.Combine(Machine.Root, "tests", "Workbench.Tests", "Stored", "1", name);
}
