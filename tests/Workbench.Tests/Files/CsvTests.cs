using System.Text;

namespace Workbench.Tests;

public class CsvTests
{
    private const string Clean = "time,load [MW]\n2021-01-13T22:00Z,1234.5\n2021-01-13T23:00Z,\n2021-01-14T00:00Z,-7\n";
    private static readonly ReadOptions InUtc = new() { TimeZone = "UTC" },
        InBerlin = new() { TimeZone = "Europe/Berlin" };

    [Theory]
    [InlineData(Clean)]
    [InlineData("sep=;\r\nTIME;Load (MW)\r\n13.01.2021 22:00;1.234,5\r\n13.01.2021 23:00;-\r\n14.01.2021 00:00;−7\r\n")]
    [InlineData("time\tload_GW\r1/13/2021 10:00 PM\t1.2345\r1/13/2021 11:00 PM\tN/A\r1/14/2021 12:00 AM\t-0.007")]
    [InlineData(
        "Export of load,,\nMade on,2024-05-01,\n,,\ntime,load [MW],\n13/01/2021 22:00,\"1,234.5\",\n\n14/01/2021 00:00,-7,\n13/01/2021 23:00,,\nTotal,1227.5,\nSource: an operator\n"
    )]
    [InlineData(
        "# a comment, with \"a quote\ntime, load [MW]\n2021-01-14 01:00+01:00, -7\n2021-01-14 00:00+01:00, NaN\n2021-01-13 23:00+01:00, \"1234.5\"\n"
    )]
    [InlineData("Date;Time;Load\n;;kW\n13-Jan-2021;22:00;1 234 500\n13-Jan-2021;23:00;\n13-Jan-2021;24:00;-7000\n")]
    [InlineData("YEAR,MO,DY,HR,load [MWh]\n2021,1,13,22,1234.5\n2021,1,13,23,\n2021,1,14,0,-7\n")]
    [InlineData("timestamp,load [MW]\n1610575200,1234.5\n1610578800,\n1610582400,-7\n")]
    [InlineData("time,load [MW]\n44209.9166667,1234.5\n44209.9583333,\n44210,-7\n")]
    [InlineData(
        "MTU (UTC),load [MW]\n\"13.01.2021 22:00 - 13.01.2021 23:00\",1234.5\n\"13.01.2021 23:00 - 14.01.2021 00:00\",n/e\n\"14.01.2021 00:00 - 14.01.2021 01:00\",-7\n"
    )]
    [InlineData("time,2021-01-13 22:00,2021-01-13 23:00,2021-01-14 00:00\nload [MW],1234.5,,-7\n")]
    [InlineData(
        "time,load [MW]\n2021-01-13 22:00,1234.5\ntime,load [MW]\n2021-01-13 23:00,\n2021-01-14 00:00,-7\n2021-01-14 00:00,-7\n"
    )]
    public void A_table_as_people_save_it_reads_like_a_clean_one(string text) => AssertClean(Read(text, InUtc));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_usual_encoding_is_read(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("load", "générée"))];
        AssertClean(DataFile.ReadSeries(Machine.Write("load.csv", bytes), "Générée"));
    }

    [Theory]
    [InlineData("time,load [MW]\n2021-01-13 22:00,1\n2021-01-13 23:00,2", "line 2", "TimeZone")]
    [InlineData("time,load\n2021-01-13T22:00Z,1\n2021-01-13T23:00Z,2", "'load'", "Unit")]
    [InlineData("time,load [MW]\n01/02/2021,1\n02/02/2021,2", "line 2", "01/02/2021", "DayFirst")]
    [InlineData("time;load [MW]\n2021-01-13;1.234\n2021-01-14;2.500", "line 2", "1.234", "DecimalComma")]
    [InlineData("time,load [MW]\n2021-01-13,1\n\n2021-01-14,1O\n2021-01-15,3", "line 4", "'1O'")]
    [InlineData("time,load [MW]\n2021-01-13,1\n2021-13-14,2\n2021-01-15,3", "line 3", "not a time")]
    [InlineData("time,load [MW]\n2021-01-1x,1\n2021-01-14,2\n2021-01-15,3\n2021-01-16,3", "line 2", "not a time")]
    [InlineData("time,load [MW]\n2021-01-13,1,5\n2021-01-14,2,5", "line 2", "3 fields")]
    [InlineData("time,load [MW],wind [MW]\n2021-01-13,10,1\n2021-01-14,20,2\n2021-01-15,3", "line 4", "cut off")]
    [InlineData("time,load [MW]\n2021-01-13,1\n2021-01-14,\"2", "line 3", "quotation mark")]
    [InlineData("time,load [MW]\n2021-01-13,1\n2021-01-14,-999", "line 3", "Missing = [-999]")]
    [InlineData("time,load [°C]\n2021-01-13,280\n2021-01-14,281", "line 2", "not plausible")]
    [InlineData(
        "time,load [MW]\n2021-01-13T00:00Z,1\n2021-01-13T01:00Z,1\n2021-01-13T01:00Z,2",
        "line 4",
        "line 3",
        "Repeats"
    )]
    [InlineData("time,zone,load [MW]\n2021-01-13,north,1\n2021-01-13,south,2\n2021-01-14,north,1", "'zone'", "Where")]
    [InlineData("time,load [MW]\n2021-01-13T00:00Z,1\n2021-01-13T01:00Z,1\n2201-01-13T02:00Z,1", "mistyped year")]
    [InlineData("time,wind [MW]\n2021-01-13,1\n2021-01-14,2", "no column 'load'", "'wind [MW]'")]
    [InlineData("<!DOCTYPE html><html>Sign in</html>", "web page")]
    [InlineData("time,load [MW]\n", "no rows")]
    [InlineData("", "empty")]
    public void What_cannot_be_read_safely_is_refused_with_the_place_and_the_remedy(
        string text,
        params string[] words
    ) => Refused(() => Read(text, new()), [.. words, "load.csv"]);

    [Theory]
    [InlineData("2021-10-31 01:00,1\n2021-10-31 02:00,2\n2021-10-31 02:00,3\n2021-10-31 03:00,4", 10, 30, 23)]
    [InlineData("2021-10-31 03:00,4\n2021-10-31 02:00,3\n2021-10-31 02:00,2\n2021-10-31 01:00,1", 10, 30, 23)]
    [InlineData(
        "2021-03-28 00:00,1\n2021-03-28 01:00,2\n2021-03-28 02:00,\n2021-03-28 03:00,3\n2021-03-28 04:00,4",
        3,
        27,
        23
    )]
    public void Local_times_run_through_both_clock_changes(string rows, int month, int day, int hour)
    {
        var series = Read("time,load [MW]\n" + rows, InBerlin);
        Assert.Equal(new TimeAxis(Utc(2021, month, day, hour), TimeAxis.Hour, 4), series.Axis);
        Assert.Equal([1, 2, 3, 4], series.Values);
    }

    [Fact]
    public void A_value_in_the_skipped_hour_shows_that_the_zone_is_wrong() =>
        Refused(
            () => Read("time,load [MW]\n2021-03-28 01:00,1\n2021-03-28 02:00,2\n2021-03-28 03:00,3", InBerlin),
            "line 3",
            "UTC+01"
        );

    [Fact]
    public void A_summed_autumn_hour_is_shared_between_both_hours() =>
        Assert.Equal(
            [1, 3, 3, 4],
            Read(
                "time,load [MW]\n2021-10-31 01:00,1\n2021-10-31 02:00,6\n2021-10-31 03:00,4",
                InBerlin with
                {
                    AutumnHourSummed = true,
                }
            ).Values
        );

    [Theory]
    [InlineData(Stamp.Start, 60, new[] { 2.0, 4, 8 })]
    [InlineData(Stamp.End, 0, new[] { 2.0, 4, 8 })]
    [InlineData(Stamp.Middle, 30, new[] { 2.0, 4, 8 })]
    [InlineData(Stamp.Instant, 60, new[] { 3.0, 6, 8 })]
    public void Stamps_are_moved_to_the_start_of_their_interval(Stamp stamp, int startMinute, double[] values)
    {
        var series = Read(
            "time,load [MW]\n2021-01-01 01:00,2\n2021-01-01 02:00,4\n2021-01-01 03:00,8",
            InUtc with
            {
                Stamp = stamp,
            }
        );
        Assert.Equal(Utc(2021).AddMinutes(startMinute), series.Axis.Start);
        Assert.Equal(values, series.Values);
    }

    [Fact]
    public void Energy_for_each_quarter_hour_becomes_power() =>
        Assert.Equal([40, 80], Read("time,load [MWh]\n2021-01-01 00:00,10\n2021-01-01 00:15,20", InUtc).Values);

    [Theory]
    [InlineData(new[] { 3600.0, 10_800, 14_400, 1800 }, new[] { Gap, 2, 1, 0.5 })]
    [InlineData(new[] { 3600.0, 10_800, 0, 1800 }, new[] { Gap, 2, Gap, 0.5 })]
    [InlineData(new[] { 3600.0, 3600, 0, 0 }, new[] { Gap, 0, 0, 0 })]
    public void Running_sums_are_differenced_across_midnight(double[] sums, double[] expected)
    {
        var text =
            "time,load [J m**-2]\n"
            + string.Concat(sums.Select((sum, i) => $"{Utc(2021, hour: 22).AddHours(i):s},{sum}\n"));
        var series = Read(text, InUtc with { RunningSum = true });
        Assert.Equal(Utc(2021, hour: 21), series.Axis.Start);
        Close(expected, series.Values);
    }

    [Fact]
    public void A_long_table_is_read_one_key_at_a_time() =>
        Assert.Equal(
            [2, 4],
            Read(
                "time,zone,load [MW]\n2021-01-13,north,1\n2021-01-13,south,2\n2021-01-14,north,3\n2021-01-14,south,4",
                new() { Where = new Dictionary<string, string> { ["Zone"] = "SOUTH" } }
            ).Values
        );

    private static TimeSeries Read(string text, ReadOptions options) =>
        DataFile.ReadSeries(Machine.Write("load.csv", text), "load", options);

    private static void AssertClean(TimeSeries series)
    {
        Assert.Equal((new TimeAxis(Utc(2021, 1, 13, 22), TimeAxis.Hour, 3), Unit.Megawatt), (series.Axis, series.Unit));
        Close([1234.5, Gap, -7], series.Values);
    }

    [Theory]
    [InlineData("1547006400", "1547010000", "1547013600")]
    [InlineData("2019010904", "2019010905", "2019010906")]
    public void Ten_digits_are_seconds_or_a_date_for_the_whole_column(params string[] stamps) =>
        Assert.Equal(
            new TimeAxis(Utc(2019, 1, 9, 4), TimeAxis.Hour, 3),
            DataFile
                .ReadSeries(
                    Machine.Write(
                        "load.csv",
                        "time (UTC),load [MW]\n" + string.Concat(stamps.Select(stamp => $"{stamp},5\n"))
                    )
                )
                .Axis
        );

    [Theory]
    [InlineData(",-")]
    [InlineData("----,---")]
    public void A_line_of_dashes_below_the_header_is_no_header(string dashes) =>
        Assert.Equal(
            [5, 6],
            DataFile
                .ReadSeries(
                    Machine.Write(
                        "load.csv",
                        $"time (UTC),load [MW]\n{dashes}\n2021-01-01 00:00,5\n2021-01-01 01:00,6\n"
                    ),
                    "load"
                )
                .Values
        );

    [Fact]
    public void An_era5_time_series_brings_its_place_units_and_stamps()
    {
        var weather = DataFile.ReadWeather(
            Machine.Write(
                "point.csv",
                "valid_time,u100,v100,t2m,ssrd,latitude,longitude\n"
                    + string.Concat(
                        Enumerable
                            .Range(10, 3)
                            .Select(hour => $"2021-06-01 {hour}:00:00,3,-4,{273 + hour}.15,{36000 * hour},47.5,19.0\n")
                    )
            )
        );
        Assert.Equal("47.5, 19", weather.Sites.Single().Name);
        Close(
            [5, 10.5, 110],
            new[] { WeatherVariable.WindSpeed(100), WeatherVariable.Temperature, WeatherVariable.Irradiance }.Select(
                variable => weather.Mean(variable)[Utc(2021, 6, 1, 10)]
            ),
            1e-4
        );
    }
}
