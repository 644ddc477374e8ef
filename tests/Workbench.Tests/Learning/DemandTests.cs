using MathNet.Numerics.LinearAlgebra;

namespace Workbench.Tests;

public class DemandTests
{
    private static readonly LocalCalendar Calendar = new("UTC", "IT");
    private static readonly TimeSeries Temperature = Demo
        .Weather.Years(2019, 2021)
        .Mean(WeatherVariable.Temperature)
        .Resample(TimeSpan.FromDays(1));

    [Fact]
    public void Bayesian_ridge_matches_scikit_learn()
    {
        var (samples, targets) = Peer.Data(60, 5);
        var (x, y) = (
            Matrix<double>.Build.DenseOfRowMajor(60, 5, samples.Values.Select(value => (double)value)),
            Vector<double>.Build.Dense(60, row => targets[row])
        );
        var fit = BayesianRidge.Fit(x.TransposeThisAndMultiply(x), x.TransposeThisAndMultiply(y), y * y, 60);
        Close(
            Reference("bayesian-ridge.csv").Select(row => row.Number("value")),
            [.. fit.Weights, .. fit.Covariance.Diagonal(), fit.NoiseVariance],
            1e-6
        );
    }

    [Fact]
    public void The_model_finds_its_thresholds_and_its_samples_have_the_unexplained_noise()
    {
        var model = new DemandModel(Calendar).Fit([(Temperature, Demand(noise: 20))]);
        Assert.Equal((11, 19), (model.HeatingThreshold, model.CoolingThreshold));
        Assert.InRange(new Comparison(Demand(noise: 0), model.Simulate([Temperature])[0]).Score().Rmse, 0, 8);
        Assert.Equal(
            20,
            new Comparison(model.Simulate([Temperature])[0], model.Sample([Temperature], seed: 1)[0]).Score().Rmse,
            1.5
        );
    }

    [Fact]
    public void Blocks_of_errors_keep_the_holiday_weeks_that_all_zones_share()
    {
        var holidays = Of(Demand(0).Axis, Unit.Megawatt, time => time is { Month: 8, Day: >= 8 and < 22 } ? -200 : 0);
        var zones = new[] { Demand(20) + holidays, 2 * (Demand(20) + holidays) };
        var model = new DemandModel(Calendar).Fit([(Temperature, zones[0]), (Temperature, zones[1])]);
        TimeSeries[] temperatures = [Temperature, Temperature];
        var expected = model.Simulate(temperatures).Sum();
        double DailySpread(IEnumerable<TimeSeries> demand) =>
            Math.Sqrt((demand.Sum() - expected).Resample(TimeSpan.FromDays(1)).Variance());

        var real = DailySpread(zones);

        Assert.InRange(DailySpread(model.SampleBlocks(temperatures, seed: 1)) / real, 0.8, 1.2);
        Assert.InRange(DailySpread(model.Sample(temperatures, seed: 1)) / real, 0, 0.3);
    }

    [Fact]
    public void A_test_years_demand_has_no_say_in_its_prediction()
    {
        TimeSeries Predict(TimeSeries demand) =>
            new DemandModel(Calendar).CrossValidateByYear([(Temperature, demand)]).Modelled.InYears(2020);
        Assert.Equal(Predict(Demand(20)).Values, Predict((Demand(20).InYears(2020) * 3).FillFrom(Demand(20))).Values);
    }

    [Fact]
    public void Bias_correction_finds_each_zones_factor_and_scores_it_on_years_left_out()
    {
        var modelled = Of(TimeAxis.Hourly(2015, 2020), Unit.CapacityFactor, time => 0.1 + 0.02 * (time.Year % 3));
        var exact = BiasCorrection.Fit([
            (modelled, (modelled * 1.5).Resample(TimeSpan.FromDays(1))),
            (modelled, modelled * 0.8),
        ]);
        Close([1.5, 0.8, 1], [.. exact.Factors, exact.R2], 1e-6);
        Assert.Equal(1.5 * modelled.Mean(), exact.Apply([modelled, modelled])[0].Mean(), 1e-6);
        Assert.True(BiasCorrection.Fit([(modelled, modelled.Map(value => 0.4 - value))]).R2 < 0);
    }

    private static TimeSeries Demand(double noise)
    {
        var random = new Rng(1);
        return Of(TimeAxis.Hourly(2019, 2021), Unit.Megawatt, time =>
        {
            var off = time.DayOfWeek == DayOfWeek.Sunday || Calendar.IsHoliday(DateOnly.FromDateTime(time));
            return (off ? 700 : 1000)
                    * (1 + 0.2 * Math.Sin(time.Hour / 4.0))
                    * (1 + 0.02 * Math.Max(0, 11 - Temperature[time]) + 0.03 * Math.Max(0, Temperature[time] - 19))
                + noise * random.Normal();
        });
    }
}
