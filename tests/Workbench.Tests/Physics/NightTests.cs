namespace Workbench.Tests;

public class NightTests
{
    [Fact]
    public void Only_hours_with_the_sun_down_everywhere_become_zero()
    {
        // At the equinox the sun is up from about 06:05 to 18:10 UTC on the prime meridian, and an hour earlier at 15° E.
        var day = new TimeAxis(Utc(2021, 3, 20), TimeAxis.Hour, 24);
        var meter = Of(day, Unit.CapacityFactor, time => time.Hour == 2 ? Gap : 0.02);

        var cleaned = meter.ZeroAtNight([new Site("west", 0, 0), new Site("east", 0, 15)]);

        Assert.Equal(Enumerable.Range(5, 14), Enumerable.Range(0, 24).Where(hour => cleaned[hour] > 0));
        Assert.Equal([0, 0, Gap, 0], cleaned.Values.Take(4));
    }

    [Fact]
    public void Daily_values_are_refused()
    {
        var daily = Of(new TimeAxis(Utc(2021), TimeSpan.FromDays(1), 3), Unit.CapacityFactor, _ => 0.1);
        Refused(() => daily.ZeroAtNight([new Site("here", 47, 19)]), "too long");
    }
}
