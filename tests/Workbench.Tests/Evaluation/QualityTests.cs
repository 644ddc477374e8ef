namespace Workbench.Tests;

public class QualityTests
{
    [Fact]
    public void Each_fault_is_counted()
    {
        var output = Hourly(Unit.Megawatt, 9, 0, 0, 0, 0, 0, 0, Gap, Gap, 5, 5, 5, 5, 5, 5, 11, -1, Gap);
        var table = output.CheckQuality(
            Capacity.Constant(10),
            Of(output.Axis, Unit.Ratio, time => time.Hour > 3 ? 1 : 0)
        );
        Assert.Equal([3, 6, 0, 1, 1, 1], table.Rows.Select(row => table[$"{row[0]}", "Steps"]));
        Assert.Equal((2, 2), (table["Missing", "Stretches"], table["Missing", "Longest (h)"]));
    }

    [Fact]
    public void A_copied_day_is_found() =>
        Assert.Equal(
            24,
            Of(new(Utc(2021), TimeAxis.Hour, 96), Unit.Megawatt, time => time.Hour + Math.Min(time.Day, 3))
                .CheckQuality()["A repeat of the day before", "Steps"]
        );
}
