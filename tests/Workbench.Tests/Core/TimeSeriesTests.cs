using CsCheck;

namespace Workbench.Tests;

public class TimeSeriesTests
{
    [Fact]
    public void Leap_days_are_kept() =>
        Assert.Equal(
            [8760, 8784],
            Of(TimeAxis.Hourly(2019, 2020), Unit.Ratio, _ => 1).ByYear().Values.Select(year => year.Axis.Count)
        );

    [Fact]
    public void Alignment_keeps_the_common_steps_and_spreads_gaps()
    {
        var aligned = TimeSeries.Align(
            Hourly(Unit.Ratio, 1, 2, Gap, 4),
            Hourly(Unit.Ratio, 5, 6, 7, 8).Shift(TimeAxis.Hour)
        );
        Assert.Equal(Utc(2021, hour: 1), aligned[0].Axis.Start);
        Assert.Equal([2, Gap, 4], aligned[0].Values);
        Assert.Equal([5, Gap, 7], aligned[1].Values);
    }

    [Fact]
    public void Series_that_do_not_fit_together_are_refused()
    {
        var series = Hourly(Unit.Megawatt, 1, 2);
        Refused(() => series + Hourly(Unit.CapacityFactor, 1, 1), "capacity factor", "MW");
        Refused(() => series + series.Shift(TimeSpan.FromMinutes(30)), "fall between");
        Refused(() => series + series.Shift(TimeSpan.FromDays(1)), "share no time");
        Refused(() => series + series.Resample(TimeSpan.FromMinutes(15)), "15 min", "Resample");
    }

    [Fact]
    public void A_longer_step_is_missing_unless_enough_of_it_is_there()
    {
        var series = Hourly(Unit.Megawatt, 1, 2, 4, Gap, 6).Shift(TimeAxis.Hour);
        Assert.Equal([Gap, 3, Gap], series.Resample(2 * TimeAxis.Hour).Values);
        Assert.Equal([1, 3, 6], series.Resample(2 * TimeAxis.Hour, minimumCoverage: 0.5).Values);
    }

    [Fact]
    public void Resampling_down_and_up_again_changes_nothing() =>
        Gen.Double[-10, 10]
            .Array[1, 50]
            .Sample(values =>
                Close(
                    values,
                    Hourly(Unit.Ratio, values).Resample(TimeSpan.FromMinutes(15)).Resample(TimeAxis.Hour).Values
                )
            );

    [Fact]
    public void Only_short_inner_gaps_are_filled() =>
        Assert.Equal(
            [Gap, 1, 2, 3, Gap, Gap, 9, Gap],
            Hourly(Unit.Ratio, Gap, 1, Gap, 3, Gap, Gap, 9, Gap).FillGaps(1).Values
        );

    [Fact]
    public void Years_that_are_not_chosen_become_missing()
    {
        var chosen = Of(TimeAxis.Hourly(2018, 2022), Unit.Ratio, time => time.Year).InYears(2019, 2021);
        Assert.Equal([2019, 2021], chosen.Years());
        Assert.Equal(2020, chosen.Mean());
    }

    [Fact]
    public void Capacity_is_interpolated_to_the_middle_of_each_step()
    {
        var capacity = new Capacity([(Utc(2021), 100), (Utc(2021, hour: 2), 300)]);
        Close([0.5, 0.3, 0.25, Gap], Hourly(Unit.Megawatt, 75, 75, 75, Gap).ToCapacityFactor(capacity).Values);
        Close([0.75, 0.75, 0.25], Hourly(Unit.Megawatt, 75, 75, 75).ToCapacityFactor(capacity.Stepped()).Values);
    }

    [Fact]
    public void A_yearly_capacity_forgets_the_months()
    {
        var monthly = new Capacity([(Utc(2021), 100), (Utc(2021, 2), 465), (Utc(2022), 465)]);
        Assert.Equal(131, monthly.EveryMonths(12).At(Utc(2021, 2)), 1e-6);
    }

    [Fact]
    public void A_rare_outlier_becomes_missing_and_a_wrong_capacity_is_refused()
    {
        double[] values = [.. Enumerable.Repeat(50.0, 200), -1, 102, 500];
        Close([0, 1, Gap], Hourly(Unit.Megawatt, values).ToCapacityFactor(Capacity.Constant(100)).Values.TakeLast(3));
        Refused(
            () => Hourly(Unit.Megawatt, values).ToCapacityFactor(Capacity.Constant(0.1)),
            "50 MW of 0.1 MW",
            "units"
        );
    }

    [Fact]
    public void Load_is_divided_by_its_own_year_and_a_stub_of_a_year_is_dropped()
    {
        var shape = Of(new(Utc(2019), TimeAxis.Hour, 8760 + 8784 + 100), Unit.Megawatt, time =>
                (time.Year - 2018) * (time.Hour < 12 ? 1 : 3)
            )
            .OverYearlyMean();
        Assert.Equal([2019, 2020], shape.Years());
        Assert.Equal([0.5, 1.5], shape.Values.Distinct());
    }

    [Fact]
    public void The_calendar_knows_summer_time_and_moving_holidays()
    {
        var calendar = new LocalCalendar("Europe/Budapest", "HU", [new DateOnly(2021, 12, 24)]);
        Assert.Equal([1, 2], new[] { Utc(2021, 1), Utc(2021, 7) }.Select(time => calendar.ToLocal(time).Hour));
        Assert.Equal(
            [true, false, true],
            new DateOnly[] { new(2021, 4, 5), new(2021, 4, 6), new(2021, 12, 24) }.Select(calendar.IsHoliday)
        );
        Refused(() => new LocalCalendar("Europe/Budapst"), "Europe/Budapest");
        Refused(() => new LocalCalendar("UTC", "XX"), "'XX'", "HU");
    }
}
