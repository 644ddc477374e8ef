namespace Workbench.Tests;

public class NetCdfTests
{
    internal static string Sample(string name) =>
        Path.Combine(Machine.Root, "tests", "Workbench.Tests", "Files", "Samples", name);

    [Theory]
    [InlineData("classic.nc")]
    [InlineData("offset64.nc")]
    [InlineData("data64.nc")]
    [InlineData("hdf5.nc")]
    public void Packed_values_fills_axes_and_stamps_come_out_right(string name)
    {
        var weather = DataFile.ReadWeather(Sample(name));
        Assert.Equal(new TimeAxis(Utc(2021), TimeAxis.Hour, 6), weather.Axis);
        Assert.Equal(["47, -1", "47, 0", "47, 1", "48, -1", "48, 0", "48, 1"], weather.Sites.Select(site => site.Name));
        // Instants become the mean of an hour's two ends, and radiation moves to the hour before its stamp.
        Close(
            [7.47, 8.47, 9.47, 10.47, 11.47, 11.97],
            weather.At(weather.Sites[2], WeatherVariable.Temperature).Values,
            1e-4
        );
        Close(
            [7.35, 8.35, 9.35, 10.35, 10.85, Gap],
            weather.At(weather.Sites[3], WeatherVariable.Temperature).Values,
            1e-4
        );
        Close([11, 21, 31, 41, 51, Gap], weather.At(weather.Sites[1], WeatherVariable.Irradiance).Values, 1e-4);
        Close(
            [9.47, 10.47],
            weather
                .Between(Utc(2021, hour: 2), Utc(2021, hour: 4))
                .At(weather.Sites[2], WeatherVariable.Temperature)
                .Values,
            1e-4
        );
    }

    [Fact]
    public void A_cut_off_file_is_refused_when_it_is_opened() =>
        Refused(
            () => DataFile.ReadWeather(Machine.Write("cut.nc", File.ReadAllBytes(Sample("classic.nc"))[..^9])),
            "cut.nc",
            "cut-off"
        );

    [Theory]
    [InlineData("days since 2019-12-31 12:00", "standard", 60.5, "2020-03-01 00:00")]
    [InlineData("days since 2020-1-1", "noleap", 59, "2020-03-01 00:00")]
    [InlineData("days since 0001-01-01 00:00:00", "noleap", 729635, "2000-01-01 00:00")]
    [InlineData("days since 2021-01-01", "360_day", 359.5, "2021-12-31 12:00")]
    [InlineData("minutes since 2020-01-01 00:30:00", "standard", 60, "2020-01-01 01:30")]
    [InlineData("seconds since 2020-01-01T00:00:00+01:00", "proleptic_gregorian", 0, "2019-12-31 23:00")]
    [InlineData("hours since 1-1-1 00:00:0.0", "standard", 17067072, "1948-01-01 00:00")]
    public void Times_follow_their_calendar(string units, string calendar, double count, string expected)
    {
        var time = new ArrayVariable(
            "time",
            ["time"],
            [1],
            new Dictionary<string, AttributeValue> { ["units"] = new(units, []), ["calendar"] = new(calendar, []) },
            (_, _) => []
        );
        Assert.Equal(expected, Names.Time(CfTime.Decode("a.nc", time, [count])[0]));
    }
}
