namespace Workbench.Tests;

/// <summary>The notebooks that reproduce no paper, on real data.</summary>
public class LessonTests
{
    [SkippableFact]
    public Task Start_here() => RunAsync("00");

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Your_own_country() => Assert.InRange((await RunAsync("06"))["wind.r"], 0.9, 1);

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Your_own_country_keeps_the_label_of_demo_data() =>
        Assert.Equal(
            [Verdict.Synthetic],
            (await Tool.ReproduceAsync(["06"], offline: true))
                .Succeeded()
                .Results.Select(result => result.Verdict)
                .Distinct()
        );

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Beyond_the_papers()
    {
        var run = await Tool.OnSampleAsync("07");
        foreach (
            var (name, rmse) in new[]
            {
                ("hungary-load", 0.024),
                ("hungary-wind", 0.103),
                ("germany-wind", 0.024),
                ("germany-pv", 0.025),
            }
        )
        {
            Assert.InRange(run[$"{name}.rmse"], 0, rmse);
            Assert.InRange(run[$"{name}.coverage-90"], 0.87, 0.93);
            Assert.Equal(3, run.Series(name, name == "hungary-load" ? "ratio" : "capacity factor").Years().Count);
        }
        Assert.Equal(40, run["chain.years"]);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Forty_years()
    {
        var run = await Tool.OnSampleAsync("09");
        Assert.InRange(run["hours-short.all-years-samples"], 2.4, 3.6);
        Assert.InRange(run["hours-short.all-years-best-estimate"], 4.5, 20);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Security_of_supply()
    {
        var run = await Tool.OnSampleAsync("10", "-p", "samples=2", "-p", "draws=16");
        Assert.InRange(run["risk.france.hours-short"], 0.1, run["risk.france.hours-with-no-links"]);
        Assert.InRange(run["credit.wind.credit-in-mw"], 1, run["credit.battery.credit-in-mw"]);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Your_own_tools() =>
        Assert.InRange((await Tool.OnSampleAsync("11"))["load.per-degree"], 1800, 2800);

    private static async Task<Outcome> RunAsync(string notebook)
    {
        Machine.NeedsSampleData();
        var outcome = (await Tool.ReproduceAsync([notebook, "--data", "sample"])).Succeeded();
        outcome.AssertPinnedOutcomes();
        if (Browser.Installed)
            await Browser.CheckReportAsync(outcome.Report);
        return outcome;
    }
}
