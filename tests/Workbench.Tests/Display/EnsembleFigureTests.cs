namespace Workbench.Tests;

public class EnsembleFigureTests
{
    [Fact]
    public void Four_years_are_drawn_as_lines_and_promise_no_95_per_cent()
    {
        var html = YearlyMeans(years: 4).PlotFan().ToHtml();

        Assert.DoesNotContain("95 % interval", html);
        Assert.DoesNotContain("modelled", html);
        Assert.Contains("modelled years", YearlyMeans(years: 4).PlotFan(YearlyMeans(years: 2)).ToHtml());
        Assert.Contains("60 % chance", html);
    }

    [Fact]
    public void Twenty_years_get_bands() => Assert.Contains("95 % interval", YearlyMeans(years: 20).PlotFan().ToHtml());

    private static Ensemble YearlyMeans(int years)
    {
        var series = Of(TimeAxis.Hourly(2001, 2000 + years), Unit.Megawatt, time => time.Year);
        return Ensemble.Of(series, [1, 2], (year, factor) => factor * year.Mean());
    }
}
