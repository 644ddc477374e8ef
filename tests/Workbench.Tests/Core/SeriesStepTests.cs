namespace Workbench.Tests;

public class SeriesStepTests
{
    private static TimeSeries Megawatts(params double[] values) => Hourly(Unit.Megawatt, values);

    private static TimeSeries Daily(params double[] values) =>
        new("daily", new(Utc(2021), TimeSpan.FromDays(1), values.Length), values, Unit.Megawatt);

    [Fact]
    public void Sums_and_means_are_missing_where_any_part_is()
    {
        TimeSeries[] parts = [Megawatts(1, 2, Gap), Megawatts(3, 6, 5)];
        Close([4, 8, Gap], parts.Sum().Values);
        Close([2, 4, Gap], parts.Mean().Values);
        Refused(() => new[] { parts[0], Hourly(Unit.Ratio, 1) }.Sum(), "MW");
        Refused(() => Array.Empty<TimeSeries>().Mean(), "no series");
    }

    [Fact]
    public void A_quotient_is_a_ratio_and_is_missing_over_zero()
    {
        var ratio = Megawatts(1, 2, 0) / Megawatts(4, 0, 0);
        Assert.Equal(Unit.Ratio, ratio.Unit);
        Close([0.25, Gap, Gap], ratio.Values);
    }

    [Fact]
    public void A_blend_weighs_by_a_fixed_or_a_changing_share()
    {
        Close([12.5, 12.5], Megawatts(10, 10).BlendWith(Megawatts(20, 20), 0.25).Values);
        Close([10, 20], Megawatts(10, 10).BlendWith(Megawatts(20, 20), Hourly(Unit.Ratio, 0, 1)).Values);
        Refused(() => Megawatts(1).BlendWith(Megawatts(2), 7), "share is 7");
    }

    [Fact]
    public void Ramps_belong_to_the_later_step_and_never_cross_a_gap()
    {
        var ramps = Megawatts(1, 4, Gap, 9, 7).Ramps();
        Assert.Equal(Utc(2021, hour: 1), ramps.Axis.Start);
        Close([3, Gap, Gap, -2], ramps.Values);
    }

    [Fact]
    public void Scaling_to_a_mean_cuts_capacity_factors_off_at_one()
    {
        Close([2, 6], Megawatts(1, 3).ScaledToMean(4).Values);
        Close([0.4, 1], Hourly(Unit.CapacityFactor, 0.2, 0.6).ScaledToMean(0.8).Values);
    }

    [Fact]
    public void Hours_get_each_days_energy_and_keep_their_shape()
    {
        var shape = Of(new(Utc(2021), TimeAxis.Hour, 48), Unit.Megawatt, time => time.Day == 1 ? time.Hour : 0);

        var scaled = shape.ScaledToDailyTotals(Daily(23, 5));

        Close([.. Enumerable.Range(0, 24).Select(hour => 2.0 * hour), .. Enumerable.Repeat(5.0, 24)], scaled.Values);
    }

    [Fact]
    public void A_moving_mean_is_centred_and_keeps_the_step()
    {
        var hourly = Daily(0, 0, 9, 0, 0).Resample(TimeAxis.Hour);

        var smooth = hourly.MovingMean(days: 3);

        Assert.Equal(hourly.Axis, smooth.Axis);
        Close([0, 3, 3, 3, 0], smooth.Resample(TimeSpan.FromDays(1)).Values);
        Refused(() => hourly.MovingMean(days: 30), "odd");
    }

    [Fact]
    public void Output_per_capacity_follows_the_capacity_and_is_not_clipped()
    {
        var capacity = new Capacity([(Utc(2021), 10), (Utc(2021, hour: 1), 20)]).Stepped();
        Close([1.5, 0.75], Megawatts(15, 15).Per(capacity).Values);
    }

    [Fact]
    public void Statistics_pass_over_gaps_and_count_hours_not_steps()
    {
        var series = Daily(1, 3, Gap);
        Assert.Equal(1, series.Variance());
        Assert.Equal(0.5, series.CoefficientOfVariation());
        Assert.Equal(96, series.Energy());
        Assert.Equal(24, series.HoursBelow(2));
        Assert.Equal(48, series.HoursAbove(0));
    }

    [Fact]
    public void Yearly_means_leave_out_broken_years()
    {
        var series = Of(TimeAxis.Hourly(2019, 2021), Unit.Megawatt, time =>
            time is { Year: 2020, Month: 3 } ? Gap : time.Year
        );
        Assert.Equal([2019, 2021], series.YearlyMeans().Keys);
        Assert.Equal([2021.0], series.YearlyMeans(2020, 2030).Values);
    }

    [Fact]
    public void Years_are_those_that_series_and_weather_share()
    {
        var weather = Demo.Weather.Years(2010, 2020);
        Assert.Equal([2019, 2020], weather.YearsWith(Demo.Wind));
        Assert.Equal([2019], Demo.Wind.FirstYears(1, weather).Years());
        Assert.Equal([2019, 2020], weather.LastYears(2).Axis.Years);
        Assert.Equal([2020], new[] { Demo.Wind.InYears(2019, 2020), Demo.Pv.InYears(2020, 2021) }.CommonYears(0.98));
        Refused(() => Demo.Wind.FirstYears(1, weather.Years(2010, 2011)), "share no year");
    }

    [Fact]
    public void A_sequence_hits_the_numbers_that_a_user_would_type()
    {
        Assert.Equal([0.1, 0.2, 0.3], Sequence.Stepped(0.1, 0.3, step: 0.1));
        Assert.Equal([1, 1.5, 2], Sequence.Spaced(1, 2, count: 3));
        Refused(() => Sequence.Stepped(0, 1, step: 0), "step is 0");
    }
}
