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
        Assert.InRange(run["wind.r"], 0.87, 1);
        Assert.InRange(run["wind.variance-ratio"], 0.93, 1.07);
        Assert.InRange(run["dunkelflaute.observed.2019.5"], 1200, 1235);
        Assert.InRange(run["dunkelflaute.observed.2020.5"], 1470, 1505);

        var area = Machine.Sample("hungary");
        Assert.Equal(run["wind.r"], new Comparison(area.Wind, run.Series("wind", "capacity factor")).Score().R, 1e-9);
        Assert.Equal(run["load.rmse"], new Comparison(area.Load.OverYearlyMean(), run.Series("load", "ratio")).Score().Rmse, 1e-9);
    }

    [SkippableFact]
    public async Task Hungarys_notebook_on_germany()
    {
        var run = await Tool.OnSampleAsync("01", "-p", "area=germany");
        Assert.InRange(run["wind.r"], 0.98, 1);
        Assert.InRange(run["pv.r"], 0.985, 1);
        Assert.InRange(run["load.r"], 0.955, 1);
        Assert.Equal(3, run["ensemble.years"]);
        Assert.Equal([2019, 2020, 2021], run.Series("pv", "capacity factor").Years());
    }

    [SkippableFact]
    public async Task Hungarys_notebook_on_forty_years_of_berlin() => Assert.Equal(40, (await Tool.OnSampleAsync("01", "-p", "area=berlin"))["ensemble.years"]);
}
