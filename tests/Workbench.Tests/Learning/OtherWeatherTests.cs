namespace Workbench.Tests;

/// <summary>Weather of a kind that a model was not made for gets a notice or a refusal that names it.</summary>
public class OtherWeatherTests
{
    private static readonly Site Centre = Demo.Weather.Sites[0];

    private static Weather On(SiteSet sites) =>
        Weather.From(sites, [WeatherVariable.WindSpeed(100)], (variable, site) =>
            Demo.Weather.InYearRange(2019, 2019).At(site, variable)
        );

    [Fact]
    public void A_wind_chain_on_regional_means_asks_to_be_calibrated()
    {
        var regions = On(SiteSet.Regions(Centre));
        var chain = new WindChain(Fleet.AtEachSite(regions.Sites, Turbine.FromRating("2 MW", 2000, 90, 25), 100));

        Assert.Contains("not calibrated", Heard.During(() => chain.Simulate(regions)));
        Assert.Empty(Heard.During(() => chain.Simulate(On(SiteSet.Points(Centre)))));
        Assert.Empty(Heard.During(() => chain.Calibrate(regions, Demo.Wind.ToMegawatts(2)).Simulate(regions)));
    }

    [Fact]
    public void A_saved_model_of_regions_tells_when_it_gets_points()
    {
        var regions = On(SiteSet.Regions(Centre));
        var path = Machine.NewPath("wind.model");
        Features.Of(regions).WindSpeed(100).Learn(new BoostedTrees { Trees = 2 }).Fit(Demo.Wind).Save(path);
        var model = FittedModel.Load(path);

        Assert.Contains("means over regions", Heard.During(() => model.Simulate(On(SiteSet.Points(Centre)))));
        Assert.Empty(Heard.During(() => model.Simulate(regions)));
    }

    [Fact]
    public void The_recommended_models_refuse_long_steps_in_their_own_name()
    {
        Refused(() => Recommended.Wind(Demo.Weather.Resample(TimeSpan.FromDays(1))), "recommended model of wind");
        Refused(() => Recommended.Pv(Demo.Weather.Resample(TimeSpan.FromHours(6))), "recommended model of PV");
    }
}
