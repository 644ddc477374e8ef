using static Workbench.WeatherVariable;

namespace Workbench.Tests;

/// <summary>What a NetCDF file's coordinates and attributes say about its values.</summary>
public class CfMetadataTests
{
    private static readonly ArrayVariable[] Place = [Axis("lat", "", 50), Axis("lon", "", 10)];
    private static readonly ArrayVariable Hours = Axis("time", "hours since 2021-06-01", 0, 1);

    [Theory]
    [InlineData(1, 5, 10)]
    [InlineData(5, 1, 20)]
    public void The_final_version_counts_wherever_it_stands(double first, double second, double expected)
    {
        var weather = Read(Hours, Axis("expver", "", first, second), Data("t2m", "degC", [10, 20, 10, 20], "expver"));
        Assert.Equal([expected, expected], weather.Mean(Temperature).Values);
    }

    [Fact]
    public void A_single_pressure_level_is_not_the_surface() =>
        Refused(
            () => Read(Hours, Axis("level", "hPa", 850), Data("temperature", "degC", [1, 2], "level")),
            "pressure level"
        );

    [Fact]
    public void A_great_height_must_be_stated_in_metres() =>
        Assert.Equal(
            [WindSpeed(150)],
            Read(Hours, Data("ws150m", "m/s", [9, 9]), Data("U250", "m/s", [30, 30])).Variables
        );

    [Theory]
    [InlineData("days since 2021-06-01 12:00")]
    [InlineData("days since 2021-06-01")]
    public void Instants_that_are_counted_in_days_are_no_daily_means(string units) =>
        Refused(() => Read(Axis("time", units, 0, 1), Data("t2m", "degC", [30, 30])), "no daily mean");

    [Fact]
    public void Instants_at_three_and_nine_are_not_the_middles_of_their_steps()
    {
        var weather = Read(Axis("time", "hours since 2021-06-01", 3, 9), Data("t2m", "degC", [10, 20]));
        Assert.Equal(15, weather.Mean(Temperature)[Utc(2021, 6, 1, 3)]);
    }

    private static Weather Read(params ArrayVariable[] variables)
    {
        var fields = new CfConventions("a.nc", [.. Place, .. variables]).Fields();
        return GridWeather.Create(GridWeather.Recognise(fields, new()), Provenance.None);
    }

    private static ArrayVariable Axis(string name, string units, params double[] values) =>
        new(name, [name], [values.Length], Units(units), (_, _) => [.. values]);

    // Two times at one place, and a further dimension if one is named.
    private static ArrayVariable Data(string name, string units, double[] values, string further = "none")
    {
        var perStep = values.Length / 2;
        double[] Box(int[] start, int[] count) => values[(perStep * start[0])..(perStep * (start[0] + count[0]))];
        return new(name, ["time", further, "lat", "lon"], [2, perStep, 1, 1], Units(units), Box);
    }

    private static Dictionary<string, AttributeValue> Units(string units) => new() { ["units"] = new(units, []) };
}
