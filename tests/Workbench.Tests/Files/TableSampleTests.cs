using static Workbench.Tests.Downloads;
using static Workbench.WeatherVariable;

namespace Workbench.Tests;

/// <summary>Tables as operators and weather services lay them out.</summary>
public class TableSampleTests
{
    private static readonly ReadOptions InParis = new() { Unit = "MW", TimeZone = "Europe/Paris" };

    [Theory]
    [InlineData(Stamp.End)]
    [InlineData(null)]
    public void Hours_ending_run_through_the_spring(Stamp? stamp)
    {
        var load = Read(
            "hour-ending-summer-time.csv",
            "LOAD",
            new()
            {
                Unit = "MW",
                TimeZone = "America/Chicago",
                Stamp = stamp,
            }
        );
        Assert.Equal(Utc(2021, 3, 13, 6), load.Axis.Start);
        Assert.Equal(Rising(1000, 72), load.Values);
    }

    [Fact]
    public void A_filler_row_for_the_skipped_hour_is_left_out()
    {
        var load = Read("spring-hour-filled.csv", "Consommation", InParis);
        Assert.Equal(new TimeAxis(Utc(2019, 3, 30, 23), TimeAxis.Hour, 47), load.Axis);
        Assert.Equal(60_000, load[Utc(2019, 3, 31, 22)]);
        Assert.Contains("clocks skipped", Heard.During(() => Read("spring-hour-filled.csv", "Consommation", InParis)));
    }

    [Fact]
    public void Each_column_has_the_step_of_its_own_values()
    {
        var load = Read("half-hours-on-quarter-rows.csv", "Consommation", InParis);
        Assert.Equal((48, 30), (load.Axis.Count, load.Axis.Step.TotalMinutes));
        Close([50_100, 54_700], [load.Resample(TimeAxis.Hour)[0], load.Resample(TimeAxis.Hour).Mean()]);
        Assert.Equal(96, Read("half-hours-on-quarter-rows.csv", "Prevision", InParis).Axis.Count);
    }

    [Theory]
    [InlineData("tmy3-layout.csv", "36, -80", "2021-03-20 05:00", 233.2)]
    [InlineData("nsrdb-layout.csv", "35, -105", "2021-03-20 07:00", 236.8)]
    [InlineData("epw-layout.epw", "50, 10", "2021-03-19 23:00", 185.5)]
    public void Solar_files_bring_their_place_zone_and_stamps(string name, string site, string start, double mean)
    {
        var weather = DataFile.ReadWeather(Sample(name));
        Assert.Equal((site, start), (weather.Sites.Single().Name, Names.Time(weather.Axis.Start)));
        Assert.Equal(48, weather.Axis.Count);
        Close([mean, 10], [weather.Mean(Irradiance).Mean(), weather.Mean(Temperature).Mean()], 0.05);
        Assert.Equal(weather.Axis, Read(name, "GHI").Axis);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("Europe/Copenhagen")]
    public void A_zone_in_the_header_is_heeded(string? zone) =>
        Assert.Equal(
            1000.5,
            Read("hourutc-header.csv", "TotalLoad", new() { Unit = "MW", TimeZone = zone })[Utc(2024, 7, 1)]
        );

    [Fact]
    public void Settlement_periods_are_counted_from_local_midnight()
    {
        var solar = Read("settlement-periods.csv", "EMBEDDED_SOLAR_GENERATION");
        Assert.Equal(new TimeAxis(Utc(2023, 3, 25), TimeSpan.FromMinutes(30), 142), solar.Axis);
        Assert.Equal(338.03, solar.Mean(), 0.01);
        Assert.All(Inspection.Of(Sample("settlement-periods.csv"), new()).Variables, one =>
            Assert.Equal((142, Utc(2023, 3, 25), Utc(2023, 3, 27, 22, 30)), (one.Steps, one.First, one.Last))
        );
    }

    [Theory]
    [InlineData("us-zone-suffix.csv", "Demand", "2022-04-19 06:00", 24, 1000, 1)]
    [InlineData("cams-layout.csv", "GHI", "2021-06-01 10:00", 4, 400, 1)]
    [InlineData("open-meteo-unixtime.csv", "shortwave_radiation", "2021-06-01 09:00", 4, 400, 10)]
    [InlineData("two-header-rows.csv", "wind_speed 10", "2020-12-31 23:00", 4, 5, 0)]
    [InlineData("two-header-rows.csv", "wind_speed 80", "2020-12-31 23:00", 4, 8, 0)]
    [InlineData("unit-is-the-header.csv", "mw", "2021-01-01 00:00", 4, 100, 1)]
    [InlineData("zone-with-a-bar.csv", "Actual Total Load", "2025-01-12 23:00", 12, 3000.5, 10)]
    [InlineData("entsoe-per-unit.xml", "Farm two", "2021-01-01 00:00", 3, 300, 10)]
    public void These_need_no_setting(string name, string column, string start, int hours, double first, double rise)
    {
        var series = Read(name, column);
        Assert.Equal((start, TimeAxis.Hour), (Names.Time(series.Axis.Start), series.Axis.Step));
        Close(Rising(first, hours, rise), series.Values);
    }

    [Fact]
    public void Cams_is_known_after_a_spreadsheet_has_split_its_comments()
    {
        var path = Machine.Write("cams.csv", File.ReadAllText(Sample("cams-layout.csv")).Replace(';', ','));
        Assert.Equal("50, 10", DataFile.ReadWeather(path).Sites.Single().Name);
    }

    [Fact]
    public void A_name_that_fits_two_heights_is_refused() =>
        Refused(() => Read("two-header-rows.csv", "wind_speed"), "'wind_speed, 10'", "'wind_speed, 80'");

    [Fact]
    public void An_srw_file_is_a_year_without_stamps()
    {
        var weather = DataFile.ReadWeather(Sample("srw-layout.srw"));
        Assert.Equal((TimeAxis.Hourly(2021, 2021), "50, 10"), (weather.Axis, weather.Sites.Single().Name));
        Assert.Equal([WindSpeed(100)], weather.Variables);
        Assert.Equal(6.5, weather.Mean(WindSpeed(100)).Mean(), 1e-6);
    }

    [Fact]
    public void Open_meteo_may_have_several_places()
    {
        var weather = DataFile.ReadWeather(Sample("open-meteo-two-places.csv"));
        Assert.Equal(["50, 10", "52, 13"], weather.Sites.Select(site => site.Name));
        Assert.Equal(100, weather.At(weather.Sites[0], Irradiance)[Utc(2021, 1, 15, 7)]);
        Assert.Equal(20.5, weather.At(weather.Sites[1], Temperature)[Utc(2021, 1, 15, 8)]);

        Refused(() => Read("open-meteo-two-places.csv", "temperature_2m"), "location_id", "Where");
        var first = new ReadOptions { TimeZone = "Europe/Berlin", Where = Where("location_id", "0") };
        Assert.Equal(Utc(2021, 1, 15, 7), Read("open-meteo-two-places.csv", "shortwave_radiation", first).Axis.Start);
    }

    [Theory]
    [InlineData(80, 7)]
    [InlineData(100, 7.534)]
    [InlineData(20, 4.820)]
    [InlineData(200, 8.126)]
    public void The_hub_gets_its_wind_from_the_two_heights_around_it(double hubHeight, double speed)
    {
        var weather = DataFile.ReadWeather(Sample("open-meteo-four-heights.csv"));
        Assert.Equal(0.3 * (speed - 3), Farm(50, 10, hubHeight).Simulate(weather).Mean(), 1e-3);
    }

    [Fact]
    public void Weather_of_ones_own_must_be_plausible()
    {
        var cells = DataFile.ReadTable(Sample("own-weather-hpa.csv")).Rows[0].Cast<double>().ToList();
        List<WeatherVariable> variables = [WindSpeed(100), Temperature, Pressure];
        Weather Own(double pascalsPerUnit) =>
            Weather.From(SiteSet.Points(new Site("a", 50, 10)), variables, (variable, _) =>
                Hourly(variable.Unit, cells[variables.IndexOf(variable)] * (variable == Pressure ? pascalsPerUnit : 1))
            );

        Refused(() => Own(1), "1013.25 Pa", "hPa");
        var chain = Farm(50, 10) with { DensityCorrection = DensityCorrection.CubeRoot };
        Assert.Equal(2.1, chain.Simulate(Own(100))[0], 1e-3);
    }

    [Theory]
    [InlineData("fleet-number-is-an-id.csv", 3, 9)]
    [InlineData("fleet-register-headers.csv", 2, 5)]
    public void A_register_has_one_turbine_in_each_row(string name, int turbines, double megawatts)
    {
        var fleet = Fleet.From(DataFile.ReadTable(Sample(name)), cutOut: 25);
        Close([turbines, megawatts], [fleet.Farms.Sum(farm => farm.Count), fleet.Megawatts], 1e-6);
    }

    [Theory]
    [InlineData("t_cap,t_hh,t_rd,p_year,ylat,xlong", 3000)]
    [InlineData("Nettonennleistung,Nabenhoehe,Rotordurchmesser,Inbetriebnahmedatum,Breitengrad,Laengengrad", 3000)]
    [InlineData("electrical_capacity,hub_height,diameter,commissioning_date,lat,lon", 3)]
    [InlineData("Rated power (MW),Hub height (m),Rotor diameter (m),Commissioning year,Lat,Long", 3)]
    public void Registers_usual_headers_are_known(string header, int rating)
    {
        var table = DataFile.ReadTable(Machine.Write("register.csv", $"{header}\n{rating},100,110,2015,50,10"));
        var farm = Fleet.From(table, cutOut: 25).Farms.Single();
        Close([3, 100, 50, 10], [farm.Megawatts, farm.HubHeight, farm.Site.Latitude, farm.Site.Longitude], 1e-6);
        Assert.Equal(Utc(2015, 7), farm.Commissioned);
    }

    [Fact]
    public void Several_plants_are_never_taken_for_one()
    {
        Refused(() => Read("entsoe-per-unit.xml", "Wind Offshore"), "'Farm one'", "'Farm two'");
        Assert.Equal(2, Inspection.Of(Sample("entsoe-per-unit.xml"), new()).Variables.Count);

        var folder = Machine.NewFolder();
        foreach (var megawatts in (int[])[10, 30])
        {
            File.WriteAllText(
                Path.Combine(folder, $"{megawatts}.csv"),
                $"time,mw\n2021-01-01,{megawatts}\n2021-01-02,{megawatts}\n"
            );
        }
        Refused(() => DataFile.ReadSeries(folder), "10.csv", "30.csv", "two plants");
    }

    [Fact]
    public void Entsoes_storage_is_known() => Assert.Equal("B25", EntsoeDocument.CodeOf("Energy storage"));

    private static TimeSeries Read(string name, string column, ReadOptions? options = null) =>
        DataFile.ReadSeries(Sample(name), column, options);
}
