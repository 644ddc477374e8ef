using static Workbench.Tests.Downloads;
using static Workbench.WeatherVariable;

namespace Workbench.Tests;

/// <summary>Every way from a point to weather refuses one that is far off.</summary>
public class PlaceTests
{
    [Theory]
    [InlineData(new[] { 0.0, 1, 20, 21 }, 10)]
    [InlineData(new[] { -5.0, 25 }, 10)]
    [InlineData(new[] { 178.0, 179, 180, 181 }, 10)]
    [InlineData(new[] { 0.0, 1, 2 }, 100)]
    public void A_point_over_a_hole_or_beyond_the_edge_is_refused(double[] longitudes, double longitude)
    {
        var weather = Windy(SiteSet.Grid([50, 51], longitudes));
        var chain = Farm(50.5, longitude);
        Refused(() => chain.Simulate(weather), "outside");
        Refused(() => chain.Fleet.NearestSites(weather.Sites, 4), "outside");
        Refused(() => chain.Fleet.SitesAboveCapacityQuantile(weather.Sites, 0.5), "outside");
        Refused(() => weather.In(new Zone(new Site("zone", 50.5, longitude))), "outside");
    }

    [Fact]
    public void A_global_grid_is_interpolated_across_the_date_line()
    {
        var sites = SiteSet.Grid([50, 55], Enumerable.Range(0, 72).Select(line => 5.0 * line));
        var weather = Weather.From(sites, [WindSpeed(100)], (_, site) =>
            Hourly(Unit.MetresPerSecond, site.Longitude < 0 ? 9 : 4)
        );
        Assert.Equal(0.3 * (6 - 3), Farm(52, -178).Simulate(weather)[0], 1e-5);
        Assert.Equal("50, 180", weather.In(new Zone(new Site("zone", 52, -178))).Sites.Single().Name);
    }

    [Fact]
    public void A_site_without_values_does_not_blank_the_mean()
    {
        var sites = SiteSet.Points(new Site("land", 54, 9), new Site("sea", 54, 8));
        var weather = Weather.From(sites, [Temperature], (_, site) =>
            Hourly(Unit.Celsius, site.Name == "sea" ? Gap : 15)
        );
        Assert.Equal([15], weather.Mean(Temperature).Values);
    }

    [Fact]
    public void Components_in_tables_give_their_speed_before_the_mean()
    {
        const string Turning =
            "valid_time,u100,v100,latitude,longitude\n2021-01-01 00:00,10,0,50,10\n2021-01-01 01:00,0,10,50,10";
        var path = Machine.Write("wind.csv", Turning);
        var area = Path.ChangeExtension(path, "json");
        File.WriteAllText(
            area,
            """
            { "version": 1, "name": "a", "timeZone": "UTC", "weather": {
              "sites": [{ "name": "a", "latitude": 50, "longitude": 10 }],
              "variables": {
                "wind-u-100": { "file": "wind.csv", "column": "u100", "read": { "stamp": "instant" } },
                "wind-v-100": { "file": "wind.csv", "column": "v100", "read": { "stamp": "instant" } } } } }
            """
        );
        Assert.All([DataFile.ReadWeather(path), Catalog.Open(area).Weather], weather =>
            Assert.Equal([10, 10], weather.Mean(WindSpeed(100)).Values)
        );
    }

    private static Weather Windy(SiteSet sites) =>
        Weather.From(sites, [WindSpeed(100)], (_, _) => Hourly(Unit.MetresPerSecond, 8));
}
