namespace Workbench.Tests;

/// <summary>Invented files in the layouts of operators, registers and loggers, with their right values.</summary>
public class SmallFileTests
{
    private static readonly Dictionary<string, ReadOptions> Settings = new()
    {
        ["trading-day-periods.csv"] = new() { TimeZone = "UTC+08" },
        ["quarter-past-to-midnight.csv"] = new() { TimeZone = "Europe/Zurich" },
        ["zone-column-in-german.csv"] = new() { TimeZone = "Europe/Berlin" },
        ["zone-with-both-seasons.csv"] = new() { TimeZone = "Europe/Berlin" },
        ["hour-2a.csv"] = new() { TimeZone = "Europe/Warsaw" },
        ["packed-date-and-hour.txt"] = new()
        {
            TimeZone = "UTC",
            Unit = "m/s",
            Scale = 0.1,
        },
        ["date-with-blanks.csv"] = new() { TimeZone = "UTC" },
        ["month-day-hour-no-year.csv"] = new() { TimeZone = "UTC", Year = 2021 },
        ["a-row-for-each-day.csv"] = new() { TimeZone = "UTC", Unit = "MW" },
    };

    [Theory]
    [InlineData("trading-day-periods.csv", "Output", "2022-05-14 00:00", 30, 96, 100, 1)]
    [InlineData("issue-time-beside-index.parquet", "wind", "2022-06-01 00:00", 60, 48, 100, 1)]
    [InlineData("end-stamp-beside-start.csv", "Load", "2022-02-14 00:00", 60, 24, 100, 1)]
    [InlineData("quarter-past-to-midnight.csv", "Verbrauch", "2021-12-31 23:00", 15, 192, 100, 1)]
    [InlineData("title-says-end-of-period.csv", "Wind", "2022-04-14 05:00", 60, 30, 4, 0.1)]
    [InlineData("zone-with-blanks.csv", "Load", "2022-06-13 23:00", 60, 24, 100, 1)]
    [InlineData("zone-with-typeset-minus.csv", "Load", "2022-06-14 05:00", 60, 24, 100, 1)]
    [InlineData("zone-in-decimal-hours.csv", "Load", "2022-06-13 18:30", 60, 24, 100, 1)]
    [InlineData("zone-with-both-seasons.csv", "Load", "2022-06-13 22:00", 60, 24, 100, 1)]
    [InlineData("unit-in-thousands.csv", null, "2022-06-14 00:00", 60, 24, 100, 1)]
    [InlineData("unit-per-megawatt.csv", null, "2022-06-14 00:00", 60, 24, 0.1, 0.001)]
    [InlineData("zone-column-in-german.csv", "Wind", "2022-06-14 00:00", 15, 24, 100.5, 1)]
    [InlineData("period-index-days.parquet", "load", "2022-01-01 00:00", 1440, 20, 100, 1)]
    [InlineData("quarterly-energy.csv", null, "2021-01-01 00:00", 1440, 730, 100, 0)]
    [InlineData("half-converted-dates.xlsx", "Load", "2021-01-01 00:00", 1440, 365, 1, 1)]
    [InlineData("time-by-country.nc", "BB", "2021-01-01 00:00", 60, 24, 500, 1)]
    [InlineData("time-by-country.nc", "load[country=BB]", "2021-01-01 00:00", 60, 24, 500, 1)]
    [InlineData("hour-2a.csv", null, "2022-10-29 22:00", 60, 25, 100.5, 1)]
    [InlineData("few-rows-off-the-step.csv", null, "2022-02-14 00:00", 5, 288, 100, 1)]
    [InlineData("header-in-four-rows.csv", "Wind, Z2", "2022-02-14 00:00", 60, 12, 100, 1)]
    [InlineData("header-in-four-rows.csv", "Wind, output, Z2", "2022-02-14 00:00", 60, 12, 100, 1)]
    [InlineData("names-over-quantities.csv", "Solar", "2022-02-14 00:00", 60, 12, 100, 1)]
    [InlineData("packed-date-and-hour.txt", "FH", "2022-02-14 00:00", 60, 48, 4, 0.1)]
    [InlineData("date-with-blanks.csv", null, "2022-02-14 00:00", 60, 48, 1, 0.01)]
    [InlineData("month-day-hour-no-year.csv", "Output", "2021-01-01 00:00", 60, 48, 1, 0.01)]
    [InlineData("a-row-for-each-day.csv", null, "2022-02-14 00:00", 60, 72, 100, 1)]
    [InlineData("local-days.parquet", "load", "2021-03-20 00:00", 1440, 16, 100, 1)]
    [InlineData("zip-of-days.zip", "Wind", "2022-02-14 00:00", 60, 72, 100, 1)]
    [InlineData("wide-sheet-with-empty-rows.xlsx", "Load", "2022-02-14 00:00", 60, 24, 100, 1)]
    public void A_series_has_its_right_times_and_values(
        string file,
        string? column,
        string start,
        int minutes,
        int count,
        double first,
        double rise
    )
    {
        var series = DataFile.ReadSeries(Small(file), column, Settings.GetValueOrDefault(file));

        Assert.Equal((start, minutes), (Names.Time(series.Axis.Start), series.Axis.Step.TotalMinutes));
        Close(Enumerable.Range(0, count).Select(step => first + step * rise), series.Values);
    }

    [Theory]
    [InlineData("quarter-past-to-midnight.csv", "end of its interval")]
    [InlineData("zone-column-in-german.csv", null)]
    [InlineData("half-converted-dates.xlsx", "Day and month are swapped")]
    [InlineData("few-rows-off-the-step.csv", "and 1 more are off the file's step of 5 min")]
    public void What_was_changed_is_told(string file, string? notice)
    {
        var heard = Heard.During(() => DataFile.ReadSeries(Small(file), options: Settings.GetValueOrDefault(file)));
        Assert.Contains(notice ?? "", heard);
        Assert.Equal(notice is null, heard == "");
    }

    [Theory]
    [InlineData("zone-with-both-seasons.csv", "Set TimeZone")]
    [InlineData("month-day-hour-no-year.csv", "Set Year")]
    [InlineData("negative-speed.csv", "Missing = [-9.9]")]
    public void What_a_file_leaves_open_is_asked_for(string file, string setting) =>
        Refused(() => DataFile.ReadSeries(Small(file)), setting);

    [Theory]
    [InlineData("YYYYMMDD")]
    [InlineData("HH")]
    public void Either_column_of_a_packed_date_and_its_hour_may_be_named(string column)
    {
        var options = Settings["packed-date-and-hour.txt"] with { HeaderLine = 3, TimeColumn = column };
        Assert.Equal(
            new(Utc(2022, 2, 14), TimeAxis.Hour, 48),
            DataFile.ReadSeries(Small("packed-date-and-hour.txt"), "FH", options).Axis
        );
    }

    [Fact]
    public void A_mark_for_a_missing_speed_becomes_a_gap() =>
        Close(
            [8, Gap, 9, 10],
            DataFile.ReadSeries(Small("negative-speed.csv"), options: new() { Missing = [-9.9] }).Values
        );

    [Fact]
    public void Too_little_light_is_refused_until_its_unit_is_set()
    {
        double Mean(string? unit) =>
            DataFile
                .ReadWeather(Small("ssrd-divided-units-kept.nc"), new() { Unit = unit })
                .Mean(WeatherVariable.Irradiance)
                .Mean();

        Refused(() => Mean(null), "Set Unit");
        Assert.Equal(268, Mean("W/m2"), tolerance: 0.05);
    }

    [Fact]
    public void Each_point_of_a_table_of_era5_has_its_own_place()
    {
        var path = Small("era5-table-four-points.csv");
        var one = DataFile.ReadWeather(
            path,
            new()
            {
                Where = new Dictionary<string, string> { ["latitude"] = "48", ["longitude"] = "12.0" },
            }
        );

        Assert.Equal(4, DataFile.ReadWeather(path).Sites.Count);
        Assert.Equal((48, 12), (one.Sites[0].Latitude, Assert.Single(one.Sites).Longitude));
        Assert.Equal(4, one.Mean(WeatherVariable.Temperature).Mean(), precision: 4);
    }

    [Fact]
    public void Netcdf_without_weather_reads_as_a_table_does()
    {
        var power = DataFile.ReadSeries(Small("power-at-a-place.nc"));
        var inCountry = new ReadOptions { Where = new Dictionary<string, string> { ["country"] = "BB" } };

        Assert.Equal(Utc(2021), power.Axis.Start);
        Assert.Equal([100, 300, 100], power.Values.Take(3));
        Assert.Equal(500, DataFile.ReadSeries(Small("time-by-country.nc"), "load", inCountry)[0]);
        Assert.Equal(["load[country=AA]", "load[country=BB]"], Inspect("time-by-country.nc").Select(one => one.Source));
    }

    [Theory]
    [InlineData("fleet-retired-and-planned.csv", 3, "newest turbine, and are left out: 1, with 5.5 MW")]
    [InlineData("fleet-farm-capacity-and-count.csv", 6.3, "")]
    [InlineData("fleet-last-rows-undated.csv", 14, "count as always running: 2, with 4 MW")]
    [InlineData("fleet-first-row-undated.csv", 14, "count as always running: 1, with 2 MW")]
    [InlineData("fleet-german-web-export.csv", 5, "")]
    [InlineData("fleet-one-row-without-place.csv", 238, "have no place, and are left out: 1, with 2 MW")]
    public void A_register_has_its_right_capacity(string file, double megawatts, string notice)
    {
        Fleet? fleet = null;
        var heard = Heard.During(() => fleet = Fleet.From(DataFile.ReadTable(Small(file)), cutOut: 25));

        Assert.Equal(megawatts, fleet!.Megawatts, precision: 9);
        Assert.Equal(megawatts, fleet.RunningCapacity.At(Utc(2020)), precision: 9);
        Assert.Contains(notice, heard);
    }

    [Fact]
    public void Names_that_hold_a_month_are_no_dates()
    {
        var table = DataFile.ReadTable(Small("names-that-hold-a-month.csv"));
        Assert.Equal(["name", "mw"], table.Columns);
        Assert.Equal(("wind", "hydro 2017-01", 8), (table.Rows[0][0], table.Rows[2][0], table.Rows.Count));
    }

    [Fact]
    public void A_sparse_column_of_notes_is_no_series() =>
        Assert.Equal(
            [("Wind (MW)", 24, null)],
            Inspect("sparse-column-of-notes.csv").Select(one => (one.Source, one.Steps, one.Problem))
        );

    [Fact]
    public void A_geopackage_is_named_with_the_way_to_convert_it() =>
        Refused(() => DataFile.ReadOutline(Small("box.gpkg")), "a GeoPackage", "ogr2ogr");

    [Fact]
    public void Holidays_are_those_of_their_year()
    {
        foreach (var row in Rows(Small("holidays.csv")))
        {
            var date = DateOnly.ParseExact(row["date"], "yyyy-MM-dd");
            Assert.Equal(
                (row["country"], date, row["holiday"] == "yes"),
                (row["country"], date, new LocalCalendar("UTC", row["country"]).IsHoliday(date))
            );
        }
    }

    // windpowerlib differs here: it moves the cut-out with the density, like every other point of the curve.
    [Theory]
    [InlineData(DensityCorrection.CubeRoot)]
    [InlineData(DensityCorrection.Svenningsen)]
    public void A_turbine_stops_by_the_real_speed_whatever_the_density(DensityCorrection correction)
    {
        TimeSeries Read(string column) => DataFile.ReadSeries(Small("storm-in-thin-air.csv"), column);

        var site = new Site("mast", 50, 10);
        var curve = PowerCurve.FromTable([3, 8, 13], [0, 1500, 3000], cutOut: 25);
        var chain = new WindChain(new([new(site, new("3 MW", curve), 100)])) { DensityCorrection = correction };
        double Output(TimeSeries wind, TimeSeries temperature, TimeSeries pressure)
        {
            var variables = new Dictionary<WeatherVariable, TimeSeries>
            {
                [WeatherVariable.WindSpeed(100)] = wind,
                [WeatherVariable.Temperature] = temperature,
                [WeatherVariable.Pressure] = pressure,
            };
            return chain
                .Simulate(Weather.From(SiteSet.Points([site]), variables.Keys, (variable, _) => variables[variable]))
                .Mean();
        }

        Assert.Equal(0, Output(Read("wind"), Read("temperature"), Read("pressure")));
        Assert.Equal(
            3,
            Output(Read("wind").Map(_ => 24.9), Read("temperature").Map(_ => -30), Read("pressure").Map(_ => 103_000)),
            precision: 5
        );
        Assert.Equal((0, 3000), (curve.InAir(0.97).At(26), curve.InAir(1.45).At(24.9)));
    }

    private static string Small(string file) =>
        Path.Combine(Machine.Root, "tests/Workbench.Tests/Files/Samples/Small", file);

    private static IReadOnlyList<FileVariable> Inspect(string file) => Inspection.Of(Small(file), new()).Variables;
}
