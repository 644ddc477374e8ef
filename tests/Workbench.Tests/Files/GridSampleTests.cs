using static Workbench.Tests.Downloads;
using static Workbench.WeatherVariable;

namespace Workbench.Tests;

/// <summary>Grids whose values do not stand for what they seem to.</summary>
public class GridSampleTests
{
    [Theory]
    [InlineData("era5land-winter-americas.nc", 34.21)]
    [InlineData("era5land-with-temperature.nc", 36.34)]
    [InlineData("era5land-into-spring.nc", 89.37)]
    public void Running_sums_are_told_in_any_season(string name, double mean)
    {
        var irradiance = Read(name).Mean(Irradiance);
        Assert.Equal(mean, irradiance.Mean(), 0.01);
        Assert.DoesNotContain(irradiance.Values.SkipLast(1), double.IsNaN);
    }

    [Fact]
    public void Settings_for_radiation_touch_radiation_only()
    {
        ReadOptions[] settings = [new() { RunningSum = true }, new() { Unit = "J m**-2" }, new() { ValidMax = 1500 }];
        Assert.All(settings, options =>
        {
            var weather = Read("era5land-with-temperature.nc", options);
            Close([36.34, -3.15], [weather.Mean(Irradiance).Mean(), weather.Mean(Temperature).Mean()], 0.01);
        });
        Refused(() => Read("era5land-with-temperature.nc", new() { ValidMin = 0 }), "one quantity", "Unit");
        Refused(() => Read("era5land-with-temperature.nc", new() { Unit = "m/s" }), "fits none");
    }

    [Theory]
    [InlineData("era5land-winter-americas.nc")]
    [InlineData("era5land-into-spring.nc")]
    public void Running_sums_that_are_read_as_hours_are_refused_with_the_cause(string name) =>
        Refused(() => Read(name, new() { RunningSum = false }).Mean(Irradiance), "RunningSum = true");

    [Theory]
    [InlineData(null)]
    [InlineData("J m**-2")]
    public void A_sum_at_midnight_is_that_of_the_day_before(string? unit)
    {
        var irradiance = Read("era5land-midnight-only.nc", new() { Unit = unit }).Mean(Irradiance);
        Assert.Equal(new TimeAxis(Utc(2021, 6, 1), TimeSpan.FromDays(1), 4), irradiance.Axis);
        Close([100, 200, 300, 50], irradiance.Values, 1e-3);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("J m**-2")]
    public void Every_third_hour_of_era5_is_one_hours_radiation(string? unit)
    {
        var weather = Read("era5-every-third-hour.nc", new() { Unit = unit });
        Assert.Equal(Utc(2021, 6, 1, 8), weather.Axis.Start);
        Close([600, Gap, Gap, 600, Gap, Gap, 600], weather.Mean(Irradiance).Values.Take(7), 1e-3);
        Assert.Equal(20, weather.Mean(Temperature).Mean(), 1e-3);
    }

    [Fact]
    public void Sea_cells_are_left_out_with_a_notice()
    {
        Assert.Contains("1 of the weather's 4 sites", Heard.During(() => Read("era5land-coast.nc")));
        var weather = Read("era5land-coast.nc");
        Close(
            [15, 282.9, 6],
            new[] { Temperature, Irradiance, WindSpeed(10) }.Select(one => weather.Mean(one).Mean()),
            0.05
        );
        Assert.InRange(new PvArray().Simulate(weather).Mean(), 0.1, 0.4);
        Assert.Equal(0.3 * (6 * Math.Pow(10, 1.0 / 7) - 3), Farm(54.01, 8.89).Simulate(weather).Mean(), 1e-3);
        Refused(() => Farm(54.3, 8).Simulate(weather), "outside", "at sea");
    }

    [Fact]
    public void An_atlite_cutout_from_sarah_keeps_its_stamps()
    {
        var weather = Read("atlite-sarah-cutout.nc");
        var atSite = weather.Select(weather.Sites[0]);
        Assert.Equal(118.2, atSite.Mean(Irradiance)[Utc(2021, 3, 20, 6)], 0.05);
        Assert.Equal(
            0.140,
            new PvArray { Tilt = 35, Azimuth = 90 }
                .Simulate(atSite)
                .Mean(),
            0.001
        );
    }

    [Fact]
    public void Sarah_holds_instants() =>
        Assert.All([Read("sarah-sis.nc"), Catalog.Open(Sample("sarah-area.json")).Weather], weather =>
            Assert.Equal(260.6, weather.At(weather.Sites[0], Irradiance)[Utc(2021, 3, 20, 7)], 0.05)
        );

    [Fact]
    public void One_instant_a_day_is_no_daily_mean() =>
        Refused(() => Read("era5-noon-only.nc"), "12:00", "no daily mean");

    [Fact]
    public void Final_data_beats_provisional() =>
        Assert.Equal(12, Read("expver-overlap").Mean(Temperature).Mean(), 1e-3);

    [Fact]
    public void The_speed_of_a_turning_wind_is_taken_before_the_mean()
    {
        var weather = Read("wind-turning.nc");
        Assert.All(
            [
                weather,
                weather.Keep(WindU(100), WindV(100)),
                weather.Select(weather.Sites.Take(3)),
                weather.Resample(TimeAxis.Hour),
            ],
            view => Assert.All(Farm(50, 10).Simulate(view).Values, output => Assert.Equal(2.1, output, 1e-4))
        );
    }

    [Fact]
    public void A_pressure_level_is_no_height()
    {
        var weather = Read("wind-200hpa.nc");
        Assert.Equal([10], weather.WindHeights);
        Assert.Equal(0.767, Farm(50, 10).Simulate(weather).Mean(), 1e-3);
    }

    [Fact]
    public void A_grid_over_the_date_line_does_not_span_the_globe()
    {
        var weather = Read("grid-over-dateline.nc");
        Assert.All([145, -60], longitude => Refused(() => Farm(-38.1, longitude).Simulate(weather), "outside"));
        Assert.All([179.6, -179.9, 180.2], longitude =>
            Assert.Equal(1.5, Farm(-38.1, longitude).Simulate(weather).Mean(), 1e-4)
        );
    }

    [Fact]
    public void A_zone_far_from_the_weather_is_refused() =>
        Refused(() => Read("small-grid.nc").In(new Zone(new Site("zone", 10, 50))), "'zone'", " km away", "swapped");

    [Fact]
    public void An_axis_of_dates_is_time_and_monthly_means_fill_their_days()
    {
        var variable = Assert.Single(Inspection.Of(Sample("cds-monthly-date-axis.nc"), new()).Variables);
        Assert.Equal(("t2m", 3), (variable.Source, variable.Steps));
        var temperature = Read("cds-monthly-date-axis.nc").Mean(Temperature);
        Assert.Equal(new TimeAxis(Utc(2021), TimeSpan.FromDays(1), 90), temperature.Axis);
        Close(
            [0, 2, 7],
            [temperature[Utc(2021, 1, 31)], temperature[Utc(2021, 2, 1)], temperature[Utc(2021, 3, 31)]],
            1e-3
        );
    }

    [Fact]
    public void Zarr_and_grib2_are_recognised_with_the_way_to_convert_them()
    {
        Refused(() => Read("store.zarr"), "store.zarr", "Zarr", "to_netcdf");
        byte[] grib2 = [.. "GRIB"u8, 0, 0, 0, 2, .. new byte[200]];
        Refused(() => DataFile.ReadWeather(Machine.Write("forecast.grib2", grib2)), "GRIB2", "grib_to_netcdf");
    }

    [Fact]
    public void Inspect_says_what_it_assumes_of_a_grid()
    {
        var variables = Inspection.Of(Sample("era5land-with-temperature.nc"), new()).Variables;
        var radiation = variables.Single(one => one.Source == "ssrd");
        Assert.Equal(("irradiance", Utc(2021, 12, 1)), (radiation.Weather, radiation.Start));
        Assert.Contains("sums since 00:00 UTC", radiation.Assumed[0]);
        Assert.Contains("no daily mean", Inspection.Of(Sample("era5-noon-only.nc"), new()).Variables[0].Problem);
    }

    private static Weather Read(string name, ReadOptions? options = null) =>
        DataFile.ReadWeather(Sample(name), options);
}
