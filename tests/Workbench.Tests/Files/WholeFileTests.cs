using MiniExcelLibs;

namespace Workbench.Tests;

/// <summary>Every row, column of times and word about zone, stamp or unit is used, or agrees, or is reported.</summary>
public class WholeFileTests
{
    private static readonly ReadOptions InBerlin = new() { TimeZone = "Europe/Berlin" };

    // In a row's pattern, {0} is its hour, {1} the next hour, and {2} its value. The hours run from 05:00 to 10:00.
    [Theory]
    [InlineData("Time (UTC+0530),mw", "2022-06-14 {0}:00,{2}", "2022-06-13 23:30")]
    [InlineData("Time (GMT +01:00),mw", "2022-06-14 {0}:00,{2}", "2022-06-14 04:00")]
    [InlineData("time_utc_minus_3,mw", "2022-06-14 {0}:00,{2}", "2022-06-14 08:00")]
    [InlineData("Time (UTC+5.75),mw", "2022-06-14 {0}:00,{2}", "2022-06-13 23:15")]
    [InlineData("Time (Etc/GMT+1),mw", "2022-06-14 {0}:00,{2}", "2022-06-14 06:00")]
    [InlineData("Time (GMT/BST),mw", "2022-06-14 {0}:00,{2}", "2022-06-14 04:00")]
    [InlineData("time,UTC offset,mw", "2022-06-14 {0}:00,2,{2}", "2022-06-14 03:00")]
    [InlineData("time,Fuseau,mw", "2022-06-14 {0}:00,Europe/Paris,{2}", "2022-06-14 03:00")]
    [InlineData("time,x,mw", "2022-06-14 {0}:00,MESZ,{2}", "2022-06-14 03:00")]
    [InlineData("time_utc,timezone,mw", "2022-06-14 {0}:00,Asia/Tokyo,{2}", "2022-06-14 05:00")]
    [InlineData("# All times are in UTC+2\ntime,mw", "2022-06-14 {0}:00,{2}", "2022-06-14 03:00")]
    [InlineData("Zeitstempel am Ende des Intervalls\ntime,mw", "2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Hourly means, labelled by their end\ntime,mw", "2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("La hora indica el final del intervalo\ntime,mw", "2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Convention: right-labelled\ntime,mw", "2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("time,mw", "2022-06-14T{0}:59:59Z,{2}", "2022-06-14 05:00")]
    [InlineData("Year,DOY,HHMM (UTC),mw", "2022,165,{0}00,{2}", "2022-06-14 05:00")]
    [InlineData("时间 (UTC),mw", "2022年6月14日 {0}:00,{2}", "2022-06-14 05:00")]
    [InlineData("Mean of the preceding hour\ntime,mw", "2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Report for the period ending 30 June 2022\ntime,mw", "2022-06-14T{0}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("time,Load hour ending (MW)", "2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Timestamp,Period end,mw", "2022-06-14T{1}:00Z,2022-06-14T{1}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("to,from,mw", "2022-06-14T{1}:00Z,2022-06-14T{0}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Date,Time (UTC),Start,mw", "2022-06-14,{1}:00,{0}:00,{2}", "2022-06-14 05:00")]
    [InlineData("forecast_run,valid,mw", "2022-06-13T{0}:00Z,2022-06-14T{0}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Gas day,Stamp,mw", "2022-06-14,2022-06-14T{0}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("Jahr,Monat,Tag,Zeit (UTC),mw", "2022,6,14,{0}:00,{2}", "2022-06-14 05:00")]
    [InlineData("stamp (UTC),mw", "2022 06 14 {0}:00,{2}", "2022-06-14 05:00")]
    [InlineData("MESS (UTC),mw", "20220614{0},{2}", "2022-06-14 05:00")]
    [InlineData("Time (UTC)          Load (MW)", "2022-06-14 {0}:00     {2}", "2022-06-14 05:00")]
    [InlineData("date time(UTC) mw", "2022-06-14 {0}:00 {2}", "2022-06-14 05:00")]
    [InlineData(
        "Station 7\n\nTime (UTC)        Wind power (MW)\n----------------  ---------------",
        "2022-06-14 {0}:00  {2}",
        "2022-06-14 05:00"
    )]
    [InlineData("time,Wind\n,100", "2022-06-14T{0}:00Z,{2}", null)]
    [InlineData("Values in MW\ntime,Wind", "2022-06-14T{0}:00Z,{2}", "2022-06-14 05:00")]
    [InlineData("TOA5,mast,CR1000\nTIMESTAMP,P\nTS,MW\n,Avg", "2022-06-14T{0}:00Z,{2}", "2022-06-14 05:00")]
    public void The_words_of_a_file_settle_its_times(string header, string row, string? start)
    {
        var series = Read(header, row, start is null ? new() { Unit = "MW" } : null);

        Assert.Equal(start ?? "2022-06-14 05:00", Names.Time(series.Axis.Start));
        Assert.Equal([101, 102, 103, 104, 105, 106], series.Values);
    }

    [Theory]
    [InlineData("Load [1000 MWh]", 101_000)]
    [InlineData("Load ('000 kW)", 101)]
    [InlineData("Load (in kW)", 0.101)]
    [InlineData("负荷（kW）", 0.101)]
    [InlineData("Leistung / kW", 0.101)]
    [InlineData("Turbine 10 kW", 0.101)]
    [InlineData("Output (kW) (100 MW)", 0.101)]
    [InlineData("Gas (GWh/day)", 101_000 / 24.0)]
    [InlineData("Yield (Wh/kWp)", 0.101)]
    [InlineData("pv_kW_per_MW", 0.101)]
    [InlineData("Speed (0.1 m/s)", 10.1)]
    [InlineData("Light (J cm-2)", 101 / 0.36)]
    [InlineData("Light (kJ m-2)", 101 / 3.6)]
    public void A_unit_is_taken_whole(string name, double first) =>
        Assert.Equal(first, Read($"time,{name}", "2022-06-14T{0}:00Z,{2}")[0], tolerance: 1e-9);

    [Theory]
    [InlineData("Price EUR/MWh")]
    [InlineData("price_eur_mwh")]
    [InlineData("Cost per MWh")]
    [InlineData("Intensity gCO2/kWh")]
    [InlineData("Load (MW) x1000")]
    [InlineData("Load in thousands (kW)")]
    [InlineData("PV 1000 kW")]
    [InlineData("Solar (100 MW)")]
    public void A_unit_that_is_understood_in_part_is_asked_for(string name) =>
        Refused(() => Read($"time,{name}", "2022-06-14T{0}:00Z,{2}"), "Set Unit");

    [Fact]
    public void A_scale_that_stood_in_for_the_headers_is_not_applied_twice() =>
        Assert.Equal(101, Read("time,Load in 1000 kW", "2022-06-14T{0}:00Z,{2}", new() { Scale = 1000 })[0]);

    [Theory]
    [InlineData("Time (UTC+1/+2),mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("Time (UTC+1 with DST),mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("Exported 2022-07-01 10:00 (time in UTC)\ntime,mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("Time (UTC-offset 2),mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("Time (UTC＋2),mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("Time (not UTC),mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("Time zone offset from UTC (minutes),120\n\ntime,mw", "2022-06-14 {0}:00,{2}", "Set TimeZone")]
    [InlineData("time,Load (MW x 10)", "2022-06-14T{0}:00Z,{2}", "'MW x 10' is no unit")]
    [InlineData("time,Meter reading (kWh)", "2022-06-14T{0}:00Z,{2}", "running total")]
    [InlineData("a,b,mw", "2022-06-14T{1}:00Z,2022-06-14T{0}:00Z,{2}", "Set Stamp")]
    [InlineData("made,valid,mw", "2022-06-13T00:00Z,2022-06-20T{0}:00Z,{2}", "TimeColumn = \"valid\"")]
    [InlineData("Date/Time,mw", "06/14 {0}:00,{2}", "Set Year")]
    [InlineData("when,mw", "hour {0},{2}", "Write times as")]
    public void Where_two_readings_remain_the_setting_is_named(string header, string row, string advice) =>
        Refused(() => Read(header, row), advice);

    [Fact]
    public void A_setting_that_would_not_help_is_not_advised()
    {
        var local = "Time (UTC),mw\n2021-10-31 01:00,1\n2021-10-31 02:00,2\n2021-10-31 02:00,3\n2021-10-31 03:00,4";
        var message = Assert
            .Throws<WorkbenchException>(() => DataFile.ReadSeries(Machine.Write("a.csv", local)))
            .Message;
        Assert.DoesNotContain("TimeZone", message);
        Assert.DoesNotContain(
            "TimeColumn",
            Assert.Throws<WorkbenchException>(() => Read("when,mw", "hour {0},{2}")).Message
        );
    }

    [Theory]
    [InlineData("Time (JST),mw", "2022-06-14 {0}:00,{2}", "does not match")]
    [InlineData("Times are UTC\ntime,mw", "2022-06-14 {0}:00,{2}", "names the zone UTC")]
    [InlineData("a,b,mw", "2022-06-14 {0}:00,2022-06-17 {0}:00,{2}", "TimeColumn = \"b\"")]
    [InlineData("Tijd: einde van het interval\ntime,mw", "2022-06-14 {0}:00,{2}", "set Stamp")]
    [InlineData("All values in thousands\ntime,kW", "2022-06-14 {0}:00,{2}", "set Scale")]
    [InlineData("Load in GW\ntime,mw", "2022-06-14 {0}:00,{2}", "a note says 'in GW'")]
    [InlineData("Times are Europe/Berlin\ntime (UTC),mw", "2022-06-14 {0}:00,{2}", "a note that names Europe/Berlin")]
    [InlineData("time,mw\n,7", "2022-06-14 {0}:00,{2}", "line 2")]
    public void What_is_not_used_is_reported(string header, string row, string notice) =>
        Assert.Contains(notice, Heard.During(() => Read(header, row, InBerlin)));

    [Fact]
    public void Rows_read_and_rows_reported_add_up()
    {
        var path = Machine.Write(
            "a.csv",
            "A title\ntime,mw\n2022-06-14T00:00Z,1\n#2022-06-14T01:00Z,2\n2022-06-14T02:00Z,3\n2022-06-14T03:00Z,3\n,9\nTotal,9\nSource: us"
        );

        var assumed = Assert.Single(Inspection.Of(path, new()).Variables).Assumed;

        Assert.Contains(
            "Of 9 rows, 3 are data and 1 the header. Left out: line 1, line 4, line 7, line 8, line 9.",
            assumed
        );
        Assert.Contains("line 4, line 7, line 8.", Heard.During(() => DataFile.ReadSeries(path)));
    }

    [Theory]
    [InlineData("name,mw,built\n#1,2,2010-01-01\n#2,3,2011-01-01\n#3,3,unknown", 3)]
    [InlineData("built,name,mw\n,a,2\n,b,3\n2011-01-01,c,4\n2012-01-01,d,4\n2013-01-01,e,4", 5)]
    [InlineData("name,mw,built\na,2,unknown\nb,3,2011-01-01\nc,4,2012-01-01", 3)]
    [InlineData("name,,,mw\na,1,2,3\nb,4,5,6\nc,7,8,9", 3)]
    [InlineData("a,50.1,10.2\nb,50.3,10.4\nc,50.5,10.6", 3)]
    [InlineData("name,2019,2020\na,1,2\nb,3,4", 2)]
    [InlineData("name,due\nwind 2020-01-01,1\nwind 2020-01-02,2\ngas,3", 3)]
    public void No_row_of_a_list_is_taken_for_a_header_or_a_footer(string text, int rows) =>
        Assert.Equal(rows, DataFile.ReadTable(Machine.Write("a.csv", text)).Rows.Count);

    [Theory]
    [InlineData("2021Q1,2160|2021Q2,2184|2021Q3,2208", 273)]
    [InlineData("2021-01-31,744|2021-02-28,672|2021-03-31,744", 90)]
    [InlineData("2021-01-01,4344|2021-07-01,4416|2022-01-01,4344", 546)]
    public void An_energy_is_shared_among_the_days_of_its_period(string rows, int days)
    {
        var series = DataFile.ReadSeries(Machine.Write("a.csv", $"date,MWh\n{rows.Replace('|', '\n')}"));
        Assert.Equal(Utc(2021), series.Axis.Start);
        Close(Enumerable.Repeat(1.0, days), series.Values);
    }

    [Fact]
    public void Stamps_that_are_seconds_off_are_put_on_the_step()
    {
        var rows = Enumerable
            .Range(0, 20)
            .Select(step => $"{Utc(2021).AddMinutes(10 * step).AddSeconds(step % 5 - 1):s}Z,{step}");
        var series = DataFile.ReadSeries(Machine.Write("a.csv", string.Join('\n', rows.Prepend("time,mw"))));
        Assert.Equal(new(Utc(2021), TimeSpan.FromMinutes(10), 20), series.Axis);
    }

    [Theory]
    [InlineData("2061", "looks mistyped")]
    [InlineData("2006", "looks mistyped")]
    [InlineData("0201", "Mend its year")]
    [InlineData("9999", "Mend its year")]
    public void A_mistyped_year_is_named(string year, string advice)
    {
        var rows = Enumerable
            .Range(0, 35_064)
            .Select(hour => $"{Utc(2016).AddHours(hour):s}Z,1")
            .Prepend("time,mw")
            .ToArray();
        rows[500] = year + rows[500][4..];
        var path = Machine.Write("a.csv", string.Join('\n', rows));

        Refused(() => DataFile.ReadSeries(path), "line 501", advice);
        Assert.Contains(advice, Inspection.Of(path, new()).Variables[0].Problem);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var nested = $"<GL_MarketDocument>{string.Concat(Enumerable.Repeat("<a>", 100_000))}";
        var endless = """
            <GL_MarketDocument><TimeSeries><quantity_Measure_Unit.name>MAW</quantity_Measure_Unit.name><curveType>A03</curveType>
            <Period><start>2021-01-01T00:00Z</start><end>2201-01-02T00:00Z</end><resolution>PT60M</resolution>
            <Point><position>1</position><quantity>5</quantity></Point></Period></TimeSeries></GL_MarketDocument>
            """;

        Refused(() => DataFile.ReadSeries(Machine.Write("a.xml", nested)), "nested more than");
        Refused(() => DataFile.ReadSeries(Machine.Write("a.xml", endless)), "2201", "mistyped");
        Refused(() => Ensemble.MonteCarlo("a", 2_000_000_000, [1], (_, _) => 0), "runs");
    }

    [Fact]
    public void A_stray_cell_in_a_sheets_last_column_is_named()
    {
        var path = Machine.NewPath("a.xlsx");
        MiniExcel.SaveAs(
            path,
            Enumerable.Range(0, 6105).Select(hour => new { Time = Utc(2021).AddHours(hour), MW = hour })
        );
        using (var zip = System.IO.Compression.ZipFile.Open(path, System.IO.Compression.ZipArchiveMode.Update))
        {
            using var sheet = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var xml = new StreamReader(sheet).ReadToEnd().Replace("r=\"B9\"", "r=\"XFD9\"");
            sheet.SetLength(0);
            sheet.Write(System.Text.Encoding.UTF8.GetBytes(xml));
        }

        Refused(() => DataFile.ReadSeries(path), "16,384 columns", "stray cell");
    }

    [Fact]
    public void One_bad_column_does_not_fail_the_rest_and_a_list_shows_its_columns()
    {
        var variables = Inspection
            .Of(
                Machine.Write(
                    "a.csv",
                    "time,a (MW),b (MW)\n2022-06-14T00:00Z,1,1\n2022-06-14T01:00Z,2,oops\n2022-06-14T02:00Z,2,3"
                ),
                new()
            )
            .Variables;
        var list = Inspection.Of(Machine.Write("a.csv", "name,mw\na,1\nb,3"), new());

        Assert.Equal([false, true], variables.Select(variable => variable.Problem is not null));
        Assert.Equal((2, 2.0), (list.Variables[1].Steps, list.Variables[1].StoredMean));
        Assert.Contains("DataFile.ReadTable", list.Failure());
    }

    [Fact]
    public void A_default_is_chosen_and_its_megawatts_are_told()
    {
        var table = DataFile.ReadTable(
            Machine.Write("a.csv", "lat,lon,rating kW,rotor diameter,hub height\n50,10,2000,90,\n51,10,3000,110,120")
        );

        Refused(() => Fleet.From(table, cutOut: 25), "Fleet.FromRegister(table, hubHeight: 100)");
        Assert.Contains(
            "have no hub height, and get 95 m: 1, with 2 MW",
            Heard.During(() => Fleet.FromRegister(table, hubHeight: 95, cutOut: 25))
        );
    }

    [Fact]
    public void A_list_of_all_plants_gives_its_wind_farms_for_as_long_as_they_run()
    {
        var text =
            "Name,Fueltype,Capacity,DateIn,DateOut,lat,lon\na,Wind,30,2010,2020,47,19\nb,Solar,5,2015,,47,19\nc,Wind,12,,,47,19";
        var table = DataFile.ReadTable(Machine.Write("a.csv", text));
        Refused(() => Fleet.From(table, cutOut: 25), "Fleet.FromFarms");

        var fleet = Fleet.FromFarms(
            table,
            Turbine.FromRating("3 MW", 3000, rotorDiameter: 110, cutOut: 25),
            hubHeight: 100
        );
        var output = new WindChain(fleet).Simulate(Demo.Weather.InYearRange(2020, 2020));

        Assert.Equal((42, 12), (fleet.Megawatts, fleet.RunningCapacity.At(Utc(2021))));
        Assert.InRange(output.Between(Utc(2020), Utc(2020, 7)).Values.Max(), 30, 42);
        Assert.InRange(output.Between(Utc(2020, 7), Utc(2021)).Values.Max(), 8, 12);
    }

    private static TimeSeries Read(string header, string row, ReadOptions? options = null)
    {
        var rows = Enumerable
            .Range(5, 6)
            .Select(hour => string.Format(null, row, $"{hour:00}", $"{hour + 1:00}", 96 + hour));
        return DataFile.ReadSeries(
            Machine.Write("load.csv", string.Join('\n', rows.Prepend(header))),
            options: options
        );
    }

    [Fact]
    public void A_market_day_that_is_shown_in_another_zone_is_read_by_its_starts()
    {
        var hours = Enumerable.Range(0, 24).Select(hour => new DateTime(2022, 1, 10, 1, 0, 0).AddHours(hour));
        var path = Machine.Write(
            "sofia.csv",
            string.Concat(hours.Select(hour => $"{hour:s}+02:00,5\n").Prepend("time,mw\n"))
        );

        var notices = Heard.During(() =>
            Assert.Equal("2022-01-09 23:00", Names.Time(DataFile.ReadSeries(path).Axis.Start))
        );

        Assert.Contains("whole days in Europe/Brussels", notices);
    }

    [Fact]
    public void The_wet_bulb_temperature_is_not_in_terawatts() => Assert.Null(UnitWords.In("tw"));
}
