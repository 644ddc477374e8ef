namespace Workbench.Tests;

public class WeatherYearTests
{
    [Theory]
    [InlineData("1980..2019", 1980, 2019)]
    [InlineData(" 1980 - 2019 ", 1980, 2019)]
    [InlineData("2010", 2010, 2010)]
    public void Years_are_read_as_people_write_them(string text, int first, int last) =>
        Assert.Equal(new YearRange(first, last), YearRange.Parse(text));

    [Theory]
    [InlineData("80..19")]
    [InlineData("1980..")]
    [InlineData("1980,1990")]
    [InlineData("1980..1990..2000")]
    public void Other_text_is_refused(string text) => Refused(() => YearRange.Parse(text), "Write");

    [Fact]
    public void Short_gaps_are_filled_by_the_rule_and_long_ones_stay()
    {
        var given = Demo.Weather.Between(Utc(2019, hour: 7), Utc(2020, 12, 31, 23));
        var temperature = given.Mean(WeatherVariable.Temperature);
        var irradiance = given.Select(given.Sites[0]).Mean(WeatherVariable.Irradiance);
        var hasValue = Of(given.Axis, Unit.Ratio, time => time.Date == Utc(2019, 3, 5) || time.Month == 7 ? 0 : 1);
        var withGaps = Weather.From(
            SiteSet.Points([given.Sites[0]]),
            [WeatherVariable.Temperature, WeatherVariable.Irradiance],
            (variable, _) => (variable == WeatherVariable.Irradiance ? irradiance : temperature).Where(hasValue)
        );

        var completed = withGaps.Completed();
        var light = completed.Mean(WeatherVariable.Irradiance);
        var warmth = completed.Mean(WeatherVariable.Temperature);

        Assert.Equal(TimeAxis.Hourly(2019, 2020), completed.Axis);
        Assert.Equal(irradiance[Utc(2019, 1, 2, 6)], light[Utc(2019, 1, 1, 6)], 1e-3);
        Assert.Equal(irradiance[Utc(2019, 3, 4, 12)], light[Utc(2019, 3, 5, 12)], 1e-3);
        Assert.Equal(temperature[Utc(2020, 12, 31, 22)], warmth[Utc(2020, 12, 31, 23)], 1e-3);
        Assert.Equal(2 * 31 * 24, warmth.Values.Count(double.IsNaN));
    }

    [Fact]
    public void A_hindcast_has_its_last_hour_and_a_year_that_is_not_dispatched_is_named()
    {
        var weather = Demo.Weather.Between(Utc(2019), Utc(2021, 12, 31, 23));
        var model = Features.Of(weather).MeanTemperature().Learn(new BoostedTrees { Trees = 5 }).CorrectVariance();
        var system = new PowerSystem(model.Hindcast(Demo.Load), [new Plant("gas", 10_000)]);
        var cutShort = system with { Demand = system.Demand.Between(Utc(2019), Utc(2021, 6)) };

        Assert.Equal([2019, 2020, 2021], system.RunByYear().Keys);
        Assert.Contains("2021", Heard.During(() => cutShort.RunByYear()));
    }

    [Fact]
    public void The_trend_is_taken_out_towards_the_last_year()
    {
        var axis = TimeAxis.Hourly(1990, 2019);
        var rising = Of(axis, Unit.Celsius, time => 10 + 0.03 * (time - Utc(2019, 7)).TotalDays / 365.25);
        var weather = Weather.From(SiteSet.Points([new("here", 50, 10)]), [WeatherVariable.Temperature], (_, _) =>
            rising
        );

        var level = weather.WithoutWarming().Warmer(2).Mean(WeatherVariable.Temperature);

        Assert.Equal(12, level.Quantile(0), 0.001);
        Assert.Equal(12, level.Quantile(1), 0.001);
        Refused(() => weather.LastYears(5).WithoutWarming(), "20 whole years");
    }

    [Fact]
    public void A_column_for_each_year_keeps_29_february_and_lacks_the_leap_years_last_day()
    {
        var rows = Enumerable.Range(0, 8760).Select(hour => $"{hour},{hour},{hour + 10_000}");
        var path = Machine.Write("years.csv", string.Join('\n', rows.Prepend(",2020,2021")));

        var series = YearColumns.Read(path, new() { Unit = "MW" });

        Assert.Equal(59 * 24, series[Utc(2020, 2, 29)]);
        Assert.Equal(Gap, series[Utc(2020, 12, 31)]);
        Assert.Equal(10_000, series[Utc(2021)]);
    }
}
