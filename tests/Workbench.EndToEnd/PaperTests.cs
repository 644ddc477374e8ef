namespace Workbench.Tests;

/// <summary>Each notebook on real data, against the accuracy that the project promises.</summary>
public class PaperTests
{
    [SkippableFact]
    public async Task Hungary()
    {
        var run = await Tool.OnSampleAsync("01");
        Assert.InRange(run["load.r"], 0.96, 1);
        Assert.InRange(run["load.rmse"], 0, 0.04);
        Assert.InRange(run["wind.r"], 0.895, 1);
        Assert.InRange(run["wind.variance-ratio"], 0.93, 1.07);
        Assert.InRange(run["dunkelflaute.observed.2019.1"], 320, 345);
        Assert.InRange(run["dunkelflaute.observed.2020.1"], 500, 525);
        Assert.InRange(run["dunkelflaute.observed.2021.5"], 1150, 1250);
        Assert.Equal("Table 6", run.Results.Single(result => result.Id == "load.2018.rmse").Source);
        run.AssertClaims("mayer-2023");

        var area = Machine.Sample("hungary");
        Assert.Equal(run["wind.r"], new Comparison(area.Wind, run.Series("wind", "capacity factor")).Score().R, 1e-9);
        Assert.Equal(
            run["load.rmse"],
            new Comparison(area.Load.OverYearlyMean(), run.Series("load", "ratio")).Score().Rmse,
            1e-9
        );
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Hungarys_notebook_on_germany()
    {
        var run = await Tool.OnSampleAsync("01", "-p", "area=germany");
        Assert.InRange(run["wind.r"], 0.98, 1);
        Assert.InRange(run["pv.r"], 0.985, 1);
        Assert.InRange(run["load.r"], 0.955, 1);
        Assert.Equal(3, run["ensemble.years"]);
        run.AssertClaims("mayer-2023");
        Assert.Equal([2019, 2020, 2021], run.Series("pv", "capacity factor").Years());
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Hungarys_notebook_on_forty_years_of_france() =>
        Assert.Equal(40, (await Tool.OnSampleAsync("01", "-p", "area=FR", "-p", "years=1980..2019"))["ensemble.years"]);

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Physical_against_learned_wind_models()
    {
        var run = await Tool.OnSampleAsync("02");
        Assert.InRange(run["physical.r2"], 0.65, run["physical-rmse.r2"]);
        Assert.InRange(run["physical.r"], run["physical-rmse.r"] - 0.002, 1);
        Assert.InRange(run["spread.gain"], 0.01, 1);
        Assert.Equal(run["svr.rmse"] / run["physical-rmse.rmse"], run.Claim("gerse.svr-as-good").Estimate!.Value, 1e-9);
        run.AssertClaims("gerse");
        Assert.All(["svr", "rnn", "lstm"], model => Assert.InRange(run[$"{model}.r2"], 0.72, 1));
        Assert.All(["physical", "svr", "rnn", "lstm", "trees"], model =>
            Assert.Equal(
                run[$"{model}.r2"],
                new Comparison(Machine.Sample("hungary").Series("wind"), run.Series(model, "MW")).Score().R2,
                1e-9
            )
        );
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task The_physical_model_on_every_german_turbine() =>
        Assert.InRange((await Tool.OnSampleAsync("02", "-p", "area=germany"))["physical.r"], 0.95, 1);

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Networks_against_renewables_ninja()
    {
        var run = await Tool.OnSampleAsync("03");
        Assert.All(["mlm1.r", "mlm2.r"], id => Assert.InRange(run[id], 0.96, 1));
        Assert.InRange(run["mlm2.nrmse"], 0, 0.2);
        run.AssertClaims("baumgartner-2020", untested: ["baumgartner.nearest-helps", "baumgartner.largest-helps"]);
        Assert.All(["Tables 2 and A1", "Tables 4 and A3", "Tables 5 and A4"], table =>
            Assert.Contains(run.Results, result => result.Source == table)
        );
        Assert.All(["ninja.r", "ninja.nmae", "ninja.nrmse"], id =>
            Assert.Equal("Table 3", run.Results.Single(result => result.Id == id).Source)
        );
        Assert.All(["mlm1", "mlm2", "mlm3"], name =>
            Assert.Equal([2019, 2020, 2021], run.Series(name, "capacity factor").Years())
        );
    }

    [SkippableFact]
    public async Task Spain()
    {
        var run = await Tool.OnSampleAsync("04", "-p", "runs=100");
        Assert.InRange(run["calibration.max-error"], 0, 0.01);
        Assert.InRange(run["necp.renewable-share.max"], 0.5, run["proposal.renewable-share.max"]);
        Assert.InRange(run["growth.curtailment"], 0.07, 0.09);
        Assert.InRange(run["reservoir.unserved"], 0, 60);
        Assert.InRange(run["sensitivity.renewable-share.min"], 0, run["sensitivity.real-pumps.renewable-share"]);
        Assert.All(["necp.renewable-share.max", "necp.curtailment.max", "proposal.curtailment.max"], id =>
            Assert.Contains("Stand-ins", run.Results.Single(result => result.Id == id).Reason)
        );
        run.AssertClaims("parrado-hernando-2024");
        Assert.StartsWith("range", run.Claim("hpss.plan-misses").Interval);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Italy()
    {
        var run = await Tool.OnSampleAsync("05");
        Assert.InRange(run["demand.r2"], 0.8, 1);
        Assert.All(["ratio.technology", "ratio.base", "actual.ratio"], id =>
            Assert.InRange(run[id], 1, run["ratio.global"])
        );
        Assert.InRange(run["max-ratio.pv-share"], 0.1, run["min-variance.pv-share"]);
        run.AssertClaims("tantet-2019");
        Assert.Equal("germany", run.Claim("tantet.source-matters").Area);
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Italys_notebook_from_frances_daily_weather()
    {
        var run = await Tool.OnSampleAsync("05", "-p", "area=france");
        Assert.InRange(run["demand.r2"], 0.8, 1);
        Assert.InRange(run["bias.pv.r2"], 0.4, 1);
        Assert.InRange(run["bias.wind.r2"], 0.55, 1);
    }
}
