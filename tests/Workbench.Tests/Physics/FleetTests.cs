namespace Workbench.Tests;

/// <summary>Where a fleet's farms take their wind from, and by which capacity their output is divided.</summary>
public class FleetTests
{
    private static readonly Turbine Turbine = Turbine.FromRating("2 MW", 2000, 90, cutOut: 25);
    private static readonly TimeAxis TwoYears = TimeAxis.Hourly(2020, 2021);

    private static readonly Zone Wide = new(new Site("wide", 47, 12), Outline.Box("wide", 46, 10, 48, 14));
    private static readonly Zone Narrow = new(new Site("narrow", 47, 14.25), Outline.Box("narrow", 46, 14, 48, 14.5));

    [Fact]
    public void A_farm_takes_the_region_that_contains_it_though_another_centre_is_nearer()
    {
        var regions = SiteSet.RegionsWithBorders(Wide, Narrow);
        var weather = Wind(regions, (site, _) => site.Name == "wide" ? 15 : 0);
        var fleet = new Fleet([new WindFarm(new Site("farm", 47, 13.9), Turbine, HubHeight: 100)]);

        Assert.Equal(2, new WindChain(fleet).Simulate(weather).Mean(), 0.01);
        Assert.Equal([Wide.Centre], fleet.NearestSites(regions, 1));
    }

    [SkippableFact]
    public void Hungarys_north_western_farms_stand_in_transdanubia()
    {
        Site[] places = [new("by the Danube", 47.675, 18.071), new("by the border", 47.899, 17.234)];
        var fleet = new Fleet(new TurbineBatch(Turbine, HubHeight: 100, Count: 2).SpreadOver(places));

        var nearest = fleet.NearestSites(Machine.Sample("hungary").Weather.Sites, 1);

        Assert.Equal("HU2", Assert.Single(nearest).Name);
    }

    [Fact]
    public void A_fleet_that_doubles_keeps_its_capacity_factor()
    {
        var site = new Site("here", 47, 12);
        var old = new WindFarm(site, Turbine, HubHeight: 100);
        var growing = new Fleet([old, old with { Commissioned = Utc(2021) }]);
        var weather = Wind(SiteSet.Points(site), (_, _) => 8);

        var factors = new WindChain(growing).SimulateCapacityFactor(weather).YearlyMeans();

        Assert.InRange(factors[2020], 0.1, 0.9);
        Assert.Equal(factors[2021], factors[2020], 1e-6);
        Assert.Equal([2, 4], new[] { Utc(2020, 12, 31), Utc(2021) }.Select(growing.RunningCapacity.At));
        Assert.Equal(2, growing.StandingAt(Utc(2020, 7)).Megawatts);
    }

    [Fact]
    public void A_growing_fleet_is_calibrated_on_its_running_capacity()
    {
        var site = new Site("here", 47, 12);
        var old = new WindFarm(site, Turbine, HubHeight: 100);
        var growing = new Fleet([old, old with { Commissioned = Utc(2021), Count = 3 }]);
        var weather = Wind(SiteSet.Points(site), (_, time) => 4 + time.Hour / 3.0);
        var truth = new WindChain(new Fleet([old])).SimulateCapacityFactor(weather);

        var folds = new WindChain(growing).AsModel(weather, WindObjective.Mean).CrossValidateByYear(truth);

        Close(truth.YearlyMeans().Values, folds.Modelled.YearlyMeans().Values, 0.005);
    }

    private static Weather Wind(SiteSet sites, Func<Site, DateTime, double> speed) =>
        Weather.From(sites, [WeatherVariable.WindSpeed(100)], (variable, site) =>
            Of(TwoYears, variable.Unit, time => speed(site, time))
        );
}
