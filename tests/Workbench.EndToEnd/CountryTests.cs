using System.Text.Json.Nodes;

namespace Workbench.Tests;

/// <summary>The built-in countries, as a researcher uses them.</summary>
public class CountryTests
{
    [SkippableFact]
    public async Task Check_names_belgiums_faults_and_draws_them()
    {
        Machine.NeedsSampleData();
        var folder = Machine.NewFolder();

        var printed = (await Tool.RunAsync(Tool.Describe(["check", "belgium", "--json", "--out", folder]))).Succeeded();

        var faults = JsonNode.Parse(printed.Output)!["series"]![0]!["faults"]!.AsArray();
        Assert.Equal(3, faults.Count(fault => (string?)fault!["kind"] == "level-shift"));
        Assert.Contains("wind,level shift,2016-03-31", File.ReadAllText(Path.Combine(folder, "faults.csv")));
        Assert.Contains("3 × level shift", (await Tool.RunAsync(Tool.Describe(["check", "BE"]))).Succeeded().Output);
        if (Browser.Installed)
            await Browser.CheckReportAsync(Path.Combine(folder, "check.html"));
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Across_three_countries()
    {
        var run = await Tool.OnSampleAsync("08", "-p", "countries=BE FR PT");
        Assert.InRange(run["BE.wind.r"], 0.88, 1);
        Assert.InRange(run["FR.wind.r"], 0.945, 1);
        Assert.InRange(run["PT.wind.r"], 0.905, 1);
        Assert.InRange(run["drought.alone"], 7, 11);
        Assert.InRange(run["drought.pooled"], 7, 10);
        Assert.NotNull(run.Claim("mayer.hungary-worse").Low);
        Assert.InRange(run["FR.wind.over-ninja"], run["FR.wind.over-ninja-scaled"], 1.4);
        Assert.InRange(run["FR.pv.over-pecd"], 0.5, 1);
        Assert.All(["BE", "FR"], code => Assert.InRange(run[$"{code}.wind.combined-over-ninja"], 0.5, 1));
        Assert.Equal(
            ["BE", "FR"],
            run.Claims.Where(claim => claim.SharedId == "baumgartner.as-good").Select(claim => claim.Area)
        );

        var coverages = run
            .Results.Where(result => result.Id.EndsWith(".coverage-90", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(6, coverages.Count);
        Assert.InRange(coverages.Count(result => result.Value is >= 0.87 and <= 0.93), 5, 6);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task A_country_without_pv_runs_in_every_notebook_that_asks_for_pv()
    {
        Machine.NeedsSampleData();

        var run = (await Tool.ReproduceAsync(["01", "05", "06", "-p", "area=estonia", "--data", "sample"])).Succeeded();

        var own = Path.Combine(run.Folder, "06-your-own-country");
        Assert.Contains("lacks two years of pv", File.ReadAllText(Path.Combine(own, "report.html")));
        var saved = DataFile.ReadSeries(Path.Combine(own, "profiles.csv"), "wind");
        var simulated = FittedModel.Load(Path.Combine(own, "wind.model")).Simulate(Machine.Sample("EE").Weather);
        Assert.Equal([2015, 2016, 2017, 2018], saved.Years(0.99));
        Assert.InRange(new Comparison(saved, simulated).Score().R, 0.98, 1);
        Assert.True(File.Exists(Path.Combine(own, "pypsa", "generators.csv")));
    }
}
