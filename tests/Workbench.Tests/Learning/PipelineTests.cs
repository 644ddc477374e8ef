namespace Workbench.Tests;

public class PipelineTests
{
    private static readonly Mlp Small = new()
    {
        Layers = [8],
        Activation = Activation.Tanh,
        MaxEpochs = 8,
        LearningRate = 0.01,
    };
    private static readonly Weather Recent = Demo.Weather.Years(2019, 2021);
    private static readonly Features Wind = Features.Of(Recent).WindSpeed(100).MeanTemperature().ScaleMinMax();

    [Fact]
    public void Changing_a_test_years_observations_leaves_its_prediction_as_it_was()
    {
        var model = Wind.Learn(Small).ScaleTarget().CorrectVariance();
        var changed = Demo.Wind.Combine(Of(Recent.Axis, Unit.Ratio, time => time.Year), (value, year) =>
            year == 2020 ? 1 - value : value
        );
        var (before, after) = (
            model.CrossValidateByYear(Demo.Wind).Modelled.ByYear(),
            model.CrossValidateByYear(changed).Modelled.ByYear()
        );
        Assert.Equal(before[2020].Values, after[2020].Values);
        Assert.NotEqual(before[2019].Values, after[2019].Values);
    }

    [Fact]
    public void A_fold_is_a_plain_fit_that_never_saw_the_test_years_weather()
    {
        var fold = Wind.Learn(Small).CorrectVariance().CrossValidateByYear(Demo.Wind).Modelled.InYears(2021);
        // The feature differs in name only, and the weather ends before the test year, so scalers cannot have seen it.
        var alone = Features
            .Of(Recent.Years(2019, 2020))
            .WindSpeed(100)
            .Add("t", weather => weather.Mean(WeatherVariable.Temperature))
            .ScaleMinMax()
            .Learn(new Uncached(Small))
            .CorrectVariance()
            .Fit(Demo.Wind);
        Assert.Equal(fold.Values, alone.Simulate(Recent.Years(2021, 2021)).Values);
    }

    [Fact]
    public void The_correction_restores_the_mean_and_variance_of_the_training_years()
    {
        var model = Features.Of(Recent).MeanWindSpeed(10).ScaleStandard().Learn(Small).Unclipped();
        Score InSample(Pipeline pipeline) =>
            new Comparison(Demo.Wind, pipeline.Fit(Demo.Wind).Simulate(Recent)).Score();
        Score raw = InSample(model),
            corrected = InSample(model.CorrectVariance());
        Assert.InRange(raw.VarianceRatio, 0.5, 0.95);
        Close([1, 0, raw.R], [corrected.VarianceRatio, corrected.Mbe, corrected.R], 1e-6);
    }

    [Fact]
    public void Capacity_factors_are_clipped_and_other_units_are_not()
    {
        var model = Features.Of(Recent).MeanTemperature().Learn(new FirstColumn());
        var clipped = model.Fit(Demo.Wind).Simulate(Recent);
        Assert.Equal((0, 1), (clipped.Quantile(0), clipped.Quantile(1)));
        Assert.True(model.Fit(Demo.Load).Simulate(Recent).Quantile(0) < 0);
    }

    [Fact]
    public void A_missing_feature_gives_a_missing_prediction_and_night_gives_zero()
    {
        var predicted = Features
            .Of(Recent)
            .AddFromTime("five", time => time.Hour == 11 ? Gap : 5)
            .DaytimeOnly()
            .Learn(new FirstColumn())
            .Fit(Demo.Load)
            .Simulate(Recent);
        Assert.Equal([0, 5, Gap], new[] { 0, 10, 11 }.Select(hour => predicted[Utc(2020, 6, 1, hour)]));
    }

    [Fact]
    public void Calendar_features_follow_the_local_clock()
    {
        var calendar = Demo.Calendar;
        var columns = Features
            .Of(Recent)
            .DayOfYear(calendar)
            .HourOfDay(calendar)
            .DayOfWeek(calendar)
            .Holiday(calendar)
            .ToSeries();
        // 22:00 UTC is midnight in Budapest, where Friday 20 August is a holiday.
        Assert.Equal([232, 0, 4, 1], columns.Select(column => column[Utc(2021, 8, 19, 22)]));
    }

    [Fact]
    public void Date_dummies_mark_the_hour_the_weekday_and_the_month() =>
        Assert.Equal(
            ["hour 0", "weekday 4", "month 8"],
            Features
                .Of(Recent)
                .DateDummies(Demo.Calendar)
                .ToSeries()
                .Where(column => column[Utc(2021, 8, 19, 22)] == 1)
                .Select(column => column.Name)
        );

    [Fact]
    public void Seven_years_in_pairs_make_four_folds()
    {
        var weather = Demo.Weather.Years(2010, 2016);
        var folds = Features
            .Of(weather)
            .MeanTemperature()
            .Learn(Small)
            .HeldOutYears(weather.Mean(WeatherVariable.Temperature), 2);
        Assert.Equal(
            [
                [2010, 2011],
                [2012, 2013],
                [2014, 2015],
                [2016],
            ],
            folds
        );
    }

    [Fact]
    public void Scalers_do_what_they_say_and_leave_a_constant_column_at_zero()
    {
        float[] column = [1, 2, 6, 100];
        double[] Scaled(Scaling scaling) =>
            [.. column[..3].Select(value => Line.Scaler(scaling, column, [0, 1, 2]).At(value))];
        Close([0, 0.2, 1], Scaled(Scaling.MinMax));
        Close([-0.4, -0.2, 0.6], Scaled(Scaling.MeanRange));
        Close(new[] { -2, -1, 3 }.Select(x => x / Math.Sqrt(14 / 3.0)), Scaled(Scaling.Standard));
        Assert.Equal(0, Line.Scaler(Scaling.Standard, [7, 7], [0, 1]).At(7));
    }

    [Fact]
    public void A_saved_model_predicts_the_same_and_asks_for_the_users_code()
    {
        var pipeline = Wind.Holiday(Demo.Calendar)
            .AddFromTime("month", time => time.Month)
            .Learn(Small)
            .CorrectVariance();
        var (model, path) = (pipeline.Fit(Demo.Wind), Machine.NewPath("wind.model"));
        model.Save(path);
        var loaded = FittedModel.Load(path, like: pipeline);
        Assert.Equal(model.Simulate(Recent).Values, loaded.Simulate(Recent).Values);
        Assert.True(loaded.Provenance.IsSynthetic);
        Refused(() => FittedModel.Load(path), "'month'", "like:");
        Refused(
            () => FittedModel.Load(Machine.Write("cut.model", File.ReadAllBytes(path)[..^30]), pipeline),
            "damaged"
        );
    }

    [Fact]
    public void Impossible_requests_say_what_is_missing()
    {
        Refused(() => Wind.Learn(Small).CrossValidateByYear(Demo.Wind.InYears(2020)), "two folds", "2020");
        Refused(
            () => Features.Of(Demo.Weather.Years(1990, 1991)).WindSpeed(100).Learn(Small).Fit(Demo.Wind),
            "share no time"
        );
        Refused(() => Features.Of(Recent).WindSpeed(50).Learn(Small).Fit(Demo.Wind), "wind-speed-50", "wind-u-100");
        Refused(() => Wind.Learn(Small).Fit(Demo.Wind).Simulate(Recent.Select(Recent.Sites.Skip(1))), "no site");
    }

    [Fact]
    public void Validation_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Wind.Learn(Small).CrossValidateByYear(Demo.Wind, 1, new(canceled: true))
        );

    private sealed record Uncached(IRegressor Inner) : IRegressor
    {
        public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken) =>
            Inner.Fit(samples, targets, cancellationToken);
    }

    private sealed class FirstColumn : IRegressor, IPredictor
    {
        public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken) => this;

        public float[] Predict(Samples samples) =>
            [.. Enumerable.Range(0, samples.Rows).Select(row => samples[row, 0])];
    }
}
