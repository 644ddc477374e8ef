namespace Workbench.Tests;

public class UncertaintyTests
{
    [Fact]
    public void Intervals_hold_their_share_at_every_level_of_a_new_year()
    {
        var (past, fresh) = (Year(2019), Year(2020));
        var interval = new Uncertainty(fresh.Modelled, past).Interval(0.9);
        Assert.All([0, 1], high =>
            Assert.InRange(
                interval
                    .Score(fresh.Observed.Where(fresh.Modelled.Map(level => level > 100 ? high : 1 - high)))
                    .Coverage,
                0.86,
                0.94
            )
        );
    }

    [Fact]
    public void A_score_worked_by_hand()
    {
        var score = new PredictionInterval(
            Hourly(Unit.Ratio, 2, 2, 2),
            Hourly(Unit.Ratio, 1, 1, 1).Named("low"),
            Hourly(Unit.Ratio, 3, 3, 3).Named("high"),
            0.8
        ).Score(Hourly(Unit.Ratio, 2, 5, Gap));
        Close([0.5, 2, (0.1 + 0.1 + 0.4 + 1.8) / 4], [score.Coverage, score.Width, score.PinballLoss]);
    }

    [Fact]
    public void Blocks_keep_the_size_and_the_persistence_of_errors()
    {
        var (past, fresh) = (Year(2019), Year(2020));
        var uncertainty = new Uncertainty(fresh.Modelled, past);
        double Persistence(TimeSeries series) =>
            new Comparison(series - fresh.Modelled, (series - fresh.Modelled).Shift(TimeAxis.Hour).Named("before"))
                .Score()
                .R;
        Assert.Equal(Persistence(fresh.Observed), Persistence(uncertainty.Sample(1)), 0.04);
        Assert.Equal(1, new Comparison(fresh.Modelled, uncertainty.Sample(1)).Score().Rmse / fresh.Score().Rmse, 0.12);
        Assert.Equal(uncertainty.Sample(1).Values, uncertainty.Sample(1).Values);
        Assert.NotEqual(uncertainty.Sample(1).Values, uncertainty.Sample(2).Values);
    }

    [Fact]
    public void Dawn_does_not_get_the_nights_certainty()
    {
        var axis = TimeAxis.Hourly(2019, 2019);
        var observed = Of(axis, Unit.CapacityFactor, time => time.Hour < 20 ? 0 : 0.01 * (time.Hour - 19));
        var modelled = observed.Map(value => value < 0.015 ? 0 : value).Named("modelled");
        var high = new Uncertainty(
            modelled,
            new Comparison(observed, modelled),
            observed.Map(value => value > 0 ? 1 : 0)
        )
            .Interval(0.8)
            .High;
        Close([0, 0.01], [high[19], high[20]]);
    }

    [Fact]
    public void A_years_own_observations_have_no_say_in_its_interval()
    {
        var model = Features
            .Of(Demo.Weather.Years(2019, 2021))
            .MeanWindSpeed(100)
            .ScaleStandard()
            .Learn(new Mlp { Layers = [8], MaxEpochs = 3 });
        var spoiled = (Demo.Wind.InYears(2020) * 0.1).FillFrom(Demo.Wind);
        var (before, after) = (
            model.CrossValidateUncertainty(Demo.Wind).Interval().High,
            model.CrossValidateUncertainty(spoiled).Interval().High
        );
        Assert.Equal(before.InYears(2020).Values, after.InYears(2020).Values);
        Assert.NotEqual(before.InYears(2021).Values, after.InYears(2021).Values);
    }

    // Errors that persist, and grow with the level.
    private static Comparison Year(int year)
    {
        var (random, error) = (new Rng(year), 0.0);
        var modelled = Of(TimeAxis.Hourly(year, year), Unit.Megawatt, time =>
            100 + 80 * Math.Sin((time - Utc(year)).TotalHours / 17)
        );
        return new(
            modelled.Map(level => level * (1 + 0.1 * (error = 0.8 * error + 0.6 * random.Normal()))),
            modelled.Named("modelled")
        );
    }
}
