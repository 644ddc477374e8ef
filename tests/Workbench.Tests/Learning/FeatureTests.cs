namespace Workbench.Tests;

public class FeatureTests
{
    private static readonly Weather Month = Demo.Weather.Between(Utc(2019), Utc(2019, 2));

    [Fact]
    public void Neighbours_and_inertia_worked_by_hand()
    {
        var weather = Weather.From(SiteSet.Points(new Site("a", 47, 19)), [WeatherVariable.Temperature], (_, _) =>
            Hourly(Unit.Celsius, 0, 3, Gap, 11)
        );
        var columns = Features
            .Of(weather)
            .Neighbours(those => those.MeanTemperature(), -1, 1)
            .Inertia(those => those.MeanTemperature(), 1)
            .ToSeries();
        Close(
            [
                0,
                0,
                3,
                11, /**/
                3,
                3,
                11,
                11, /**/
                0,
                2,
                2,
                11.75 / 1.375,
            ],
            columns.SelectMany(column => column.Values),
            1e-5
        );
    }

    [Fact]
    public void Days_off_know_bridge_days_and_christmas()
    {
        var columns = Features
            .Of(Demo.Weather.Years(2018, 2018))
            .DaysOff(new LocalCalendar("Europe/Berlin", "DE"))
            .ToSeries()
            .ToDictionary(column => column.Name);
        // 10 May 2018 was a holiday and a Thursday.
        Close([0, 0, 1, 0], Enumerable.Range(9, 4).Select(day => columns["bridge day"][Utc(2018, 5, day, 12)]));
        Close([0, 0.5, 1], new[] { 10, 21, 27 }.Select(day => columns["Christmas weeks"][Utc(2018, 12, day, 12)]));
    }

    [Fact]
    public void Quantile_mapping_gives_the_observed_distribution()
    {
        var model = Features.Of(Month).MeanWindSpeed(100).ScaleStandard().Learn(new Svr { Kernel = SvrKernel.Linear });
        var (observed, path) = (Demo.Wind.On(Month.Axis), Machine.NewPath("model"));
        model.MapQuantiles().Fit(observed).Save(path);
        double Off(FittedModel fitted) =>
            new[] { 0.05, 0.5, 0.95 }.Max(share =>
                Math.Abs(fitted.Simulate(Month).Quantile(share) - observed.Quantile(share))
            );
        Assert.InRange(Off(FittedModel.Load(path)), 0, 0.002);
        Assert.InRange(Off(model.CorrectVariance().Fit(observed)), 0.01, 1);
    }

    [Fact]
    public void Importance_finds_the_site_that_matters()
    {
        var weather = Demo.Weather.Years(2019, 2020).Select(Demo.Weather.Sites[0], Demo.Weather.Sites[^1]);
        var target = weather.At(weather.Sites[1], WeatherVariable.WindSpeed(100));
        var importance = Features
            .Of(weather)
            .WindSpeed(100)
            .MeanTemperature()
            .ScaleStandard()
            .Learn(
                new Mlp
                {
                    Layers = [8],
                    LearningRate = 0.02,
                    MaxEpochs = 10,
                }
            )
            .ScaleTarget()
            .Importance(target);
        Assert.InRange(importance.BySite[weather.Sites[1]], 1, 10);
        Assert.All([importance.BySite[weather.Sites[0]], importance.ByFeature["mean temperature"]], rise =>
            Assert.InRange(rise, -0.1, 0.1)
        );
    }

    [Fact]
    public void A_thinned_pipeline_learns_from_every_so_many_steps_and_predicts_all()
    {
        var pipeline = Features.Of(Month).MeanWindSpeed(100).Learn(new BoostedTrees { Trees = 5 });
        var wind = Demo.Wind.On(Month.Axis);
        var everyFifth = wind.With([.. wind.Values.Select((value, step) => step % 5 == 0 ? value : Gap)]);
        Assert.Equal(
            pipeline.Fit(everyFifth).Simulate(Month).Values,
            pipeline.Thinned(5).Fit(wind).Simulate(Month).Values
        );
    }

    [Fact]
    public void Changes_and_shear_are_differences_and_ratios_of_the_weather()
    {
        var weather = Month.Select(Month.Sites[0]);
        var columns = Features.Of(weather).Changes(those => those.WindSpeed(100), -3).WindShear().ToSeries();
        var high = weather.Mean(WeatherVariable.WindSpeed(100));
        var low = weather.Mean(WeatherVariable.WindSpeed(10));
        Close(
            [0, high[7] - high[10], high[10] / (low[10] + 0.1)],
            [columns[0][1], columns[0][10], columns[1][10]],
            1e-5
        );
    }

    [Fact]
    public void Recommended_models_are_saved_whole_and_miss_no_hour() =>
        Assert.All(
            [
                (Recommended.Wind(Month), Demo.Wind),
                (Recommended.Pv(Month), Demo.Pv),
                (Recommended.Load(Month, Demo.Calendar), Demo.Load),
            ],
            one =>
            {
                var (fitted, path) = (one.Item1.Fit(one.Item2), Machine.NewPath("model"));
                fitted.Save(path);
                Assert.Equal(fitted.Simulate(Month).Values, FittedModel.Load(path).Simulate(Month).Values);
                Assert.Equal(1, fitted.Simulate(Month).Coverage);
            }
        );
}
