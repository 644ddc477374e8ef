namespace Workbench.Tests;

/// <summary>What goes to a frame comes back with its axis, its unit and its sources.</summary>
public class FrameTripTests
{
    [Fact]
    public void Series_come_back_with_their_gaps()
    {
        var wind = Demo.Wind.Between(Utc(2019), Utc(2019, 4)).InMonths(1, 3);
        TimeSeries[] both = [wind, Demo.Load.On(wind.Axis)];

        foreach (var back in new[] { both.ToDataFrame().ToSeries(both), both.ToDeedle().ToSeries(both) })
        {
            Assert.Equal(
                both.Select(one => (one.Name, one.Axis, one.Unit, true)),
                back.Select(one => (one.Name, one.Axis, one.Unit, one.Provenance.IsSynthetic))
            );
            Close(wind.Values, back[0].Values);
        }

        Refused(() => wind.Resample(TimeSpan.FromDays(1)).ToDataFrame().ToSeries(wind), "steps of");
    }

    [Fact]
    public void Weather_comes_back_with_its_sites_and_with_what_was_changed()
    {
        var weather = Demo.Weather.Between(Utc(2019), Utc(2019, 2)).Select(Demo.Weather.Sites.Take(2));
        var frame = weather.ToDataFrame();
        frame[$"temperature at {weather.Sites[0].Name}"].Add(2.0, inPlace: true);

        var warmer = frame.ToWeather(like: weather);
        var same = weather.ToDeedle().ToWeather(like: weather);

        Assert.Equal((weather.Axis, true), (same.Axis, same.Provenance.IsSynthetic));
        Assert.Equal(weather.Sites, same.Sites);
        Close(weather.Mean(WeatherVariable.WindSpeed(100)).Values, same.Mean(WeatherVariable.WindSpeed(100)).Values);
        Assert.Equal(
            1,
            (warmer.Mean(WeatherVariable.Temperature) - weather.Mean(WeatherVariable.Temperature)).Mean(),
            1e-4
        );
    }

    [Fact]
    public void Tables_come_back_cell_by_cell()
    {
        object?[][] rows =
        [
            ["a", 1.5, Utc(2020)],
            ["b", null, Utc(2021)],
        ];
        var table = new Table("Mine", ["Name", "MW", "Since"], rows, Demo.Provenance);

        foreach (
            var back in new[]
            {
                table.ToDataFrame().ToTable("Mine", table.Provenance),
                table.ToDeedle().ToTable("Mine", table.Provenance),
            }
        )
        {
            Assert.Equal($"{table}", $"{back}");
        }
    }
}
