namespace Workbench.Tests;

public class WeatherTests
{
    private static readonly Weather Grid = Weather.From(
        SiteSet.Grid([47, 48], [16, 17, 18]),
        [WeatherVariable.WindU(100), WeatherVariable.WindV(100)],
        (variable, site) =>
            Hourly(Unit.MetresPerSecond, 1, -1)
            * ((variable == WeatherVariable.WindU(100) ? 3 : 4) * (site.Longitude - 15))
    );

    [Fact]
    public void Speed_follows_from_the_components() =>
        Assert.Equal([10, 10], Grid.Mean(WeatherVariable.WindSpeed(100)).Values);

    [Fact]
    public void Resampling_averages_speeds_and_not_the_components_behind_them() =>
        Assert.Equal([10], Grid.Resample(2 * TimeAxis.Hour).Mean(WeatherVariable.WindSpeed(100)).Values);

    [Fact]
    public void An_outline_selects_the_sites_inside_it()
    {
        var east = Grid.Inside(Outline.Box("east", 46, 17.5, 49, 19));
        Assert.Equal((SiteLayout.Grid, SiteLayout.Points, 2), (Grid.Sites.Layout, east.Sites.Layout, east.Sites.Count));
        Assert.Equal([15, 15], east.Mean(WeatherVariable.WindSpeed(100)).Values);
        Refused(() => Grid.Inside(Outline.Box("Spain", 36, -9, 44, 3)), "Spain");
    }

    [Fact]
    public void A_missing_variable_is_named_with_those_that_exist() =>
        Refused(() => Grid.Mean(WeatherVariable.Temperature), "temperature", "wind-u-100");

    [Fact]
    public void An_hour_with_unknown_irradiance_is_not_called_night()
    {
        var weather = Weather.From(
            SiteSet.Points(new Site("a", 0, 0), new Site("b", 1, 1)),
            [WeatherVariable.Irradiance],
            (_, site) =>
                site.Name == "a"
                    ? Hourly(Unit.WattsPerSquareMetre, 0, 0, 0, 50)
                    : Hourly(Unit.WattsPerSquareMetre, 0, 9, Gap, Gap)
        );
        Assert.Equal([0, 1, Gap, 1], weather.Daytime().Values);
    }
}
