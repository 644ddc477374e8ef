namespace Workbench.Tests;

/// <summary>A few hours at the edge of a series do not pass for a year.</summary>
public class StubYearTests
{
    private static readonly TimeAxis WithStub = new(Utc(2016, 12, 31, 19), TimeAxis.Hour, 5 + 2 * 8760);

    [Fact]
    public void Whole_years_leave_a_stub_out()
    {
        var series = Of(WithStub, Unit.Ratio, _ => 1);

        Assert.Equal([2016, 2017, 2018], series.Years());
        Assert.Equal([2017, 2018], series.WholeYears());
        Assert.Equal([2016, 2017, 2018], series.InYearRange(2016, 2018).Years());
    }

    [Fact]
    public void A_stub_gets_no_held_out_ratio()
    {
        var wind = Of(WithStub, Unit.CapacityFactor, time => 0.3 + 0.01 * time.Hour);
        var analysis = new MeanVariance([new("A", "wind", wind)], Of(WithStub, Unit.Megawatt, _ => 100));

        var heard = Heard.During(() =>
            Assert.Equal([2017, 2018], analysis.HeldOutRatios(others => others.MaximumRatio(100)).Keys)
        );

        Assert.Contains("2016", heard);
    }

    [Fact]
    public void A_summer_that_stands_for_its_year_gets_a_notice()
    {
        var load = Of(WithStub, Unit.Megawatt, _ => 100);

        Assert.Empty(Heard.During(() => load.OverYearlyMean()));
        Assert.Contains(
            "only part of 2017",
            Heard.During(() => load.Between(Utc(2017, 4), Utc(2017, 11)).OverYearlyMean())
        );
    }
}
