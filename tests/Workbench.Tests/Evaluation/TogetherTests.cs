namespace Workbench.Tests;

public class TogetherTests
{
    [Fact]
    public void Coincidence_is_a_share_of_the_rows_own_steps()
    {
        TimeSeries[] calms =
        [
            Hourly(Unit.Ratio, 1, 1, 1, 1, 0, 1).Named("a"),
            Hourly(Unit.Ratio, 1, 0, 0, 0, 1, Gap).Named("b"),
        ];
        var table = calms.Coincidence();
        Assert.Equal([1, 0.25, 0.5], [table["a", "a"], table["a", "b"], table["b", "a"]]);
        Assert.Equal(0.5, table.Only("b").Median("a"));
    }

    [Fact]
    public void A_weighted_mean_is_missing_where_any_series_is()
    {
        TimeSeries[] series = [Hourly(Unit.Ratio, 4, 4).Named("a"), Hourly(Unit.Ratio, 8, Gap).Named("b")];
        var mean = series.WeightedMean(one => one.Name == "a" ? 3 : 1);
        Assert.Equal([5, Gap], mean.Values);
        Assert.Equal([5], mean.Trimmed().Values);
    }

    [Fact]
    public void The_errors_of_a_difference_add_in_squares()
    {
        var difference = new Estimate(10, 7, 13, "one").Less(new(2, 2, 6, "other"));
        Assert.Equal((8, 3, 11), (difference.Value, difference.Low, difference.High));
    }
}
