namespace Workbench.Tests;

public class SiteChoiceTests
{
    private static readonly SiteSet Sites = SiteSet.Points(
        Enumerable.Range(0, 40).Select(index => new Site($"site {index}", 45 + index / 10.0, 15 + index / 7.0))
    );

    private static readonly Weather Weather = Weather.From(Sites, [WeatherVariable.WindSpeed(100)], RandomWind);

    private static readonly Pipeline OneSite = Features
        .Of(Weather)
        .WindSpeed(100)
        .Learn(new BoostedTrees { Trees = 100 })
        .ChooseSites(1, by: each => each.WindSpeed(100));

    [Fact]
    public void The_site_that_explains_the_output_is_kept_wherever_it_lies()
    {
        var model = OneSite.Fit(OutputAt("site 38"));

        Assert.Equal("site 38", Assert.Single(model.State.Sites).Name);
        Assert.InRange(new Comparison(OutputAt("site 38"), model.Simulate(Weather)).Score().R, 0.95, 1);
    }

    [Fact]
    public void The_scored_year_has_no_say_in_the_choice()
    {
        var moved = OutputAt("site 3").InYears(2020).FillFrom(OutputAt("site 38"));

        var predicted = OneSite.CrossValidateByYear(moved).Modelled.InYears(2020);

        Assert.InRange(new Comparison(OutputAt("site 38"), predicted).Score().R, 0.95, 1);
    }

    [SkippableFact]
    public void A_model_of_hungarys_six_nearest_regions_ignores_the_others()
    {
        var hungary = Machine.Sample("hungary");
        var six = hungary.Weather.Select(hungary.Weather.Sites.Where(site => site.Name[..2] is "HU" or "AT"));
        var inputs = Features.Of(six).WindSpeed(100).MeanTemperature().ScaleMinMax();
        var model = inputs.Learn(new Mlp { Layers = [4], MaxEpochs = 2 }).Fit(hungary.Wind);
        var path = Machine.NewPath("wind.model");
        model.Save(path);

        var onAll = FittedModel.Load(path).Simulate(hungary.Weather);

        Assert.Equal((6, 9), (six.Sites.Count, hungary.Weather.Sites.Count));
        Assert.Equal(model.Simulate(six).Values, onAll.Values);
    }

    private static TimeSeries RandomWind(WeatherVariable variable, Site site)
    {
        var random = new Random(Sites.IndexOf(site.Name));
        return Of(TimeAxis.Hourly(2020, 2021), variable.Unit, _ => 15 * random.NextDouble());
    }

    private static TimeSeries OutputAt(string name)
    {
        var wind = Weather.At(Sites[Sites.IndexOf(name)], WeatherVariable.WindSpeed(100));
        return wind.Map(speed => speed / 15, Unit.CapacityFactor);
    }
}
