namespace Workbench.Tests;

/// <summary>Samples on made-up errors, whose truth is known.</summary>
public class ErrorSamplerTests
{
    private static readonly TimeAxis Observed = TimeAxis.Hourly(2015, 2018);
    private static readonly TimeAxis Decades = TimeAxis.Hourly(2000, 2018);

    [Fact]
    public void A_sample_of_an_observed_year_knows_nothing_of_that_years_errors()
    {
        var errors = Drifting(seed: 1);
        var spoilt = errors.Combine(Of(Observed, Unit.Ratio, time => time.Year == 2016 ? 0.5 : 0), (a, b) => a + b);

        Assert.Equal(SampleOf(errors).InYears(2016).Values, SampleOf(spoilt).InYears(2016).Values);
        Assert.InRange(SampleOf(spoilt).InYears(2017).Mean(), 0.05, 0.4);
    }

    [Fact]
    public void Errors_keep_their_spread_and_persistence_and_do_not_jump_between_fortnights()
    {
        var errors = Drifting(seed: 1);
        var sampled = SampleOf(errors);
        double Persistence(TimeSeries series) => new Comparison(series, series.Shift(TimeSpan.FromHours(12))).Score().R;

        Assert.Equal(1, sampled.StandardDeviation() / errors.StandardDeviation(), 0.07);
        Assert.Equal(Persistence(errors), Persistence(sampled), 0.05);

        // A jump between independent errors would be six times an ordinary ramp.
        var atSeams = Of(Decades, Unit.Ratio, time => time.DayOfYear % 14 == 1 && time.Hour == 0 ? 1 : 0);
        Assert.Equal(1, sampled.Ramps().Abs().Where(atSeams).Mean() / errors.Ramps().Abs().Mean(), 0.2);
    }

    [Fact]
    public void Series_that_are_sampled_apart_keep_the_correlation_of_their_errors()
    {
        var shared = Drifting(seed: 1);
        var one = shared + 0.5 * Drifting(seed: 2);
        var other = shared + 0.5 * Drifting(seed: 3);
        double Correlation(TimeSeries a, TimeSeries b) => new Comparison(a, b).Score().R;

        Assert.Equal(Correlation(one, other), Correlation(SampleOf(one), SampleOf(other)), 0.04);
        Assert.InRange(Correlation(SampleOf(one), SampleOf(other, number: 2)), -0.15, 0.15);

        // With a year less, about a quarter of the fortnights differ.
        Assert.InRange(Correlation(SampleOf(one), SampleOf(other.InYearRange(2016, 2018))), 0.5, 0.8);
    }

    [Fact]
    public void Errors_stay_in_their_season_and_on_their_weekday()
    {
        double Pattern(DateTime time) =>
            (time.Month is >= 5 and <= 9 ? 0.1 : 0) + (time.DayOfWeek == DayOfWeek.Sunday ? 0.3 : 0);
        var sampled = SampleOf(Of(Observed, Unit.Ratio, Pattern) + 0.05 * Drifting(seed: 1));

        var wrong = sampled.Combine(Of(Decades, Unit.Ratio, Pattern), (got, wanted) => Math.Abs(got - wanted));
        Assert.InRange(wrong.InMonths(1, 2, 7).Mean(), 0, 0.02);
    }

    [Fact]
    public void A_season_that_was_never_observed_takes_the_errors_of_another() =>
        Assert.Equal(1, SampleOf(Drifting(seed: 1).InMonths(1, 2, 3, 4, 5, 6)).Coverage);

    private static TimeSeries Drifting(int seed)
    {
        var random = new Rng(seed);
        var error = 0.0;
        return Of(Observed, Unit.Ratio, _ => error = 0.97 * error + 0.01 * random.Normal());
    }

    /// <summary>The errors that a sample adds to a model with these held-out errors.</summary>
    private static TimeSeries SampleOf(TimeSeries errors, int number = 1)
    {
        var modelled = Of(Decades, Unit.Ratio, time => 1 + 0.2 * Math.Sin(time.Ticks / 3e12)).Named("modelled");
        var sun = TimeSeries.Of("sun", Decades, Unit.Ratio, 0);
        var sampler = new ErrorSampler(new Comparison((modelled + errors).Named("observed"), modelled), sun);
        return sampler.Sample(modelled, new(seed: 0, number)) - modelled;
    }
}
