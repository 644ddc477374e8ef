namespace Workbench.Tests;

public class DiagnosticsTests
{
    [Fact]
    public void Extremes_are_counted_in_bands_and_a_gap_in_any_series_ends_an_event()
    {
        var table = new Comparison(
            Hourly(Unit.CapacityFactor, 0, 0.004, 0, 0, 0.005, 0.77, 0.9, 0.8, 0.85),
            Hourly(Unit.CapacityFactor, -0.01, 0.5, Gap, 0.5, 0.5, 0.5, 0.5, 0.5, 0.9).Named("model")
        ).Extremes();
        double[] Band(string band, string series) =>
            [.. new[] { "hours", "events", "mean duration", "longest" }.Select(row => table[$"{band}: {row}", series])];
        Assert.Equal([3, 2, 1.5, 2], Band("below 0.005", "observed"));
        Assert.Equal([1, 1, 1, 1], Band("0.005 to 0.01", "observed"));
        Assert.Equal([3, 1, 3, 3], Band("from 0.8", "observed"));
        Assert.Equal([0, 0, Gap, 0], Band("0.75 to 0.8", "model"));
        Assert.Contains("On 8 common hours", table.Note);
    }

    // Within one hour the changes are +0.1, +0.3, 0 and −0.5; within two, +0.4, +0.3 across the gap, and −0.5.
    [Theory]
    [InlineData(1, false, new[] { -0.5, -0.5, 1, 0.2, 2, 0.3, 1, 1 })]
    [InlineData(2, false, new[] { -0.5, -0.5, 1, 0.35, 2, 0.4, 1, 2 })]
    [InlineData(2, true, new[] { -0.5, -0.5, 2, 0.275, 4, 0.4, 2, 3 })]
    public void Ramps_need_both_ends(int hours, bool pooled, double[] expected)
    {
        var series = Hourly(Unit.CapacityFactor, 0.1, 0.2, 0.5, Gap, 0.8, 0.8, 0.3);
        Close(
            expected,
            new Comparison(series, series).Ramps([hours], pooled).Rows.Select(row => Table.Number(row[1])!.Value)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(-1)]
    public void A_time_shift_is_found(int late) =>
        Assert.Equal(
            late,
            new Comparison(Demo.Wind, Demo.Wind.Shift(late * TimeAxis.Hour).Named("model")).TimeShift()[
                "model",
                "Late by (h)"
            ]
        );

    [Fact]
    public void Deviations_fall_into_their_groups()
    {
        var observed = Of(TimeAxis.Hourly(2021, 2021), Unit.CapacityFactor, time => time.Hour < 12 ? 0.3 : 0.95);
        var comparison = new Comparison(
            observed,
            (
                observed + Of(observed.Axis, Unit.CapacityFactor, time => time.Month is >= 3 and <= 8 ? 0.01 : -0.5)
            ).Named("m")
        );
        Assert.Equal(12 * 365, comparison.Deviations(DeviationGroup.Level)["0.3 to 0.4, m", "Steps"]);
        Assert.Equal(365, comparison.Deviations(DeviationGroup.Hour)["23, m", "Steps"]);
        Assert.Equal(-0.5, comparison.Deviations(DeviationGroup.HalfYear)["Sep–Feb from 0.8, m", "Highest"], 1e-12);
        Assert.Equal(12 * 181, comparison.Summary()["Negative values", "m"]);
    }

    [Fact]
    public void One_call_reports_on_series_in_any_unit()
    {
        var load = Demo.Load.InYears(2019);
        var report = new Comparison(load, (load * 1.1).Named("high"), (load * 0.9).Named("low")).Report();
        Assert.Equal(0.1, report.Tables[0]["NMAE", "low"], 1e-9);
        Assert.Equal(report.Figures.Count, Views.Render(report).Split("class=\"wb-figure\"").Length - 1);
    }
}
