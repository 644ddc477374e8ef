namespace Workbench.Tests;

public class ModelSetTests
{
    private static readonly Weather Weather = Demo.Weather.Years(2019, 2021);

    private static readonly Pipeline Small = Features
        .Of(Weather)
        .MeanWindSpeed(100)
        .ScaleMinMax()
        .Learn(new Mlp { Layers = [4], MaxEpochs = 5 });

    private static readonly WindChain Chain = new(
        Fleet.AtEachSite(Weather.Sites, Turbine.FromRating("t", 2000, 90, cutOut: 25), hubHeight: 100)
    );

    private static IModel Model(string kind) =>
        kind switch
        {
            "chain" => Chain.AsModel(Weather, WindObjective.Mean),
            "scaled" => Chain.SimulateCapacityFactor(Weather).AsScaledModel(),
            "demand" => new DemandModel(Demo.Calendar).AsModel(Weather.Mean(WeatherVariable.Temperature)),
            _ => Small,
        };

    [Theory]
    [InlineData("chain")]
    [InlineData("scaled")]
    [InlineData("demand")]
    [InlineData("pipeline")]
    public void A_scored_year_has_no_say_in_its_own_prediction(string kind)
    {
        var target = kind == "demand" ? Demo.Load.OverYearlyMean() : Demo.Wind;
        var spoilt = (target.InYears(2021) * 0.5).FillFrom(target);
        var models = new ModelSet { ["model"] = Model(kind) };

        var honest = models.CrossValidateByYear(target).Modelled;
        var changed = models.CrossValidateByYear(spoilt).Modelled;

        Close(honest.InYears(2021).Values, changed.InYears(2021).Values);
        Assert.NotEqual(honest.InYears(2020).Mean(), changed.InYears(2020).Mean(), 1e-3);
        Close(honest.InYears(2021).Values, models.ValidateOnLastYear(spoilt).Modelled.InYears(2021).Values, 1e-6);
    }

    [Fact]
    public void A_scaled_series_gets_the_mean_of_the_other_years()
    {
        var axis = TimeAxis.Hourly(2021, 2023);
        var observed = Of(axis, Unit.Megawatt, time => time.Year - 2020);

        var predicted = TimeSeries.Of("level", axis, Unit.Megawatt, 7).AsScaledModel().CrossValidateByYear(observed);

        Close([2.5, 2, 1.5], predicted.Modelled.YearlyMeans().Values);
    }

    [Fact]
    public void All_models_learn_from_the_years_that_all_have()
    {
        var shorter = Small.On(Weather.Years(2020, 2021));

        var comparison = new ModelSet { ["long"] = Small, ["short"] = shorter }.CrossValidateByYear(Demo.Wind);

        Assert.Equal(["long", "short"], comparison.ScoreEach().Keys);
        Close(comparison["long"].Values, comparison["short"].Values);
        Assert.Equal(comparison.Score("short").Rmse, comparison.ScoresByModel()["short", "RMSE"]);
    }

    [Fact]
    public void A_hindcast_is_out_of_sample_where_there_are_observations()
    {
        var longer = Small.On(Demo.Weather.Years(2018, 2021));

        var hindcast = longer.Hindcast(Demo.Wind);

        Assert.Equal([2018, 2019, 2020, 2021], hindcast.Years(minimumCoverage: 1));
        Close(Small.CrossValidateByYear(Demo.Wind).Modelled.Values, hindcast.InYears(2019, 2020, 2021).Values);
    }

    [Fact]
    public void A_grid_holds_every_combination_and_keeps_the_other_settings()
    {
        var grid = new SearchGrid<Mlp>(new Mlp { Seed = 7 })
            .Vary(mlp => mlp.Layers, [10], [5, 5])
            .Vary(mlp => mlp.LearningRate, 0.01, 0.1);

        Assert.Equal(
            ["1 0.01", "1 0.1", "2 0.01", "2 0.1"],
            grid.Select(mlp => FormattableString.Invariant($"{mlp.Layers.Count} {mlp.LearningRate}"))
        );
        Assert.All(grid, mlp => Assert.Equal(7, mlp.Seed));
        Assert.Equal("10; 5-5", grid.ToTable().Rows[0][1]);
        Refused(() => grid.Vary(mlp => mlp.LearningRate, 1), "varied twice");
        Refused(() => grid.Vary(mlp => mlp.Seed + 1, 1), "names no setting");
    }

    [Fact]
    public void A_draw_starts_with_the_known_settings_and_repeats_none()
    {
        var start = new Svr { C = 2 };
        var drawn = new SearchGrid<Svr>(start).Vary(svr => svr.C, 1, 2, 3).Draw(10, seed: 0);

        Assert.Equal(start, drawn[0]);
        Assert.Equal([1, 2, 3], drawn.Select(svr => svr.C).Order());
    }
}
