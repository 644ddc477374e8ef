namespace Workbench.Tests;

/// <summary>Tables as spreadsheets and loggers lay them out for the eye.</summary>
public class SheetLayoutTests
{
    private static readonly ReadOptions InUtc = new() { TimeZone = "UTC" };

    [Theory]
    [InlineData("Date,Time,mw|2022-06-14,00:00,1|,12:00,2|2022-06-15,00:00,3|,12:00,4")]
    [InlineData("time,mw|2022-06-14 00:00,1|2022-06-14 12:00,2|Total,3|2022-06-15 00:00,3|2022-06-15 12:00,4|Total,7")]
    [InlineData("time,mw|2022-06-14 11:59:59,1|2022-06-14 23:59:59,2|2022-06-15 11:59:59,3|2022-06-15 23:59:59,4")]
    [InlineData(
        "date,hour,mw|2022-06-14,0 days 00:00:00,1|2022-06-14,0 days 12:00:00,2|2022-06-15,0 days 00:00:00,3|2022-06-15,0 days 12:00:00,4"
    )]
    public void Two_days_come_back_whole(string lines)
    {
        var series = DataFile.ReadSeries(Write(lines), options: InUtc);

        Assert.Equal(new(Utc(2022, 6, 14), TimeSpan.FromHours(12), 4), series.Axis);
        Assert.Equal([1, 2, 3, 4], series.Values);
    }

    [Theory]
    [InlineData(",mw|2022-06-13/2022-06-19,1|2022-06-20/2022-06-26,2", "2022-06-13 00:00", 168)]
    [InlineData(
        ",mw|\"(2022-06-13 05:00, 2022-06-13 06:00]\",1|\"(2022-06-13 06:00, 2022-06-13 07:00]\",2",
        "2022-06-13 05:00",
        1
    )]
    public void Periods_and_intervals_of_pandas_read_as_text_too(string lines, string start, int hours)
    {
        var axis = DataFile.ReadSeries(Write(lines), options: InUtc).Axis;

        Assert.Equal((start, hours, 2), (Names.Time(axis.Start), axis.Step.TotalHours, axis.Count));
    }

    [Fact]
    public void A_merged_name_holds_for_the_rows_below_it()
    {
        var path = Write(
            "zone,time,mw|DE,2022-06-14 00:00,1|,2022-06-14 01:00,2|FR,2022-06-14 00:00,3|,2022-06-14 01:00,4"
        );

        Assert.Equal([3, 4], DataFile.ReadSeries(path, "FR", InUtc).Values);
    }

    [Theory]
    [InlineData("time,wind|2022-06-14 00:00,12.5%|2022-06-14 01:00,50%")]
    [InlineData("time;wind (%)|2022-06-14 00:00;12,5 %|2022-06-14 01:00;50 %")]
    public void Numbers_with_a_per_cent_sign_are_shares(string lines) =>
        Close([0.125, 0.5], DataFile.ReadSeries(Write(lines), options: InUtc).Values);

    [Fact]
    public void A_day_is_stamped_by_its_last_second()
    {
        var series = DataFile.ReadSeries(Write("time,mw|2022-06-14 23:59:59,1|2022-06-15 23:59:59,2"));

        Assert.Equal(new(Utc(2022, 6, 14), TimeSpan.FromDays(1), 2), series.Axis);
    }

    [Fact]
    public void Years_that_are_sorted_by_value_are_no_typical_year()
    {
        var days = Enumerable.Range(0, 3650).Select(day => $"{Utc(2010).AddDays(day):yyyy-MM-dd},{day}").ToArray();
        new Random(0).Shuffle(days);
        var path = Write($"date,mw|{string.Join('|', days)}");

        var notices = Heard.During(() => Assert.Equal(3649, DataFile.ReadSeries(path).Values[^1]));

        Assert.Contains("They are sorted by their times", notices);
        Assert.DoesNotContain("typical", notices);
    }

    [Fact]
    public void A_subtotal_is_reported()
    {
        var path = Write("time,mw|2022-06-14 00:00,1|2022-06-14 12:00,2|Total,3|2022-06-15 00:00,3");

        Assert.Contains("line 4", Heard.During(() => DataFile.ReadSeries(path, options: InUtc)));
    }

    [Fact]
    public void One_date_is_not_spread_over_times_that_may_pass_midnight()
    {
        var path = Write("Date,Time,mw|2022-06-14,22:00,1|,23:00,2|,00:00,3|,01:00,4");

        Refused(() => DataFile.ReadSeries(path, options: InUtc), "line 3", "no time");
    }

    [Fact]
    public void A_second_table_is_not_joined_to_the_first_by_advice()
    {
        var first = Enumerable.Range(10, 6).Select(hour => $"2022-06-14 {hour}:00,1,9");
        var path = Write($"time,a (MW),b (MW)|{string.Join('|', first)}|time,b (MW),a (MW)|2022-06-14 16:00,9,1");

        Refused(() => DataFile.ReadSeries(path, "a", InUtc), "another table");
    }

    [Fact]
    public void Rows_in_several_units_are_not_given_one()
    {
        var path = Write("time,load,unit|2022-06-14 00:00,1,MW|2022-06-14 01:00,2,MW|2022-06-14 02:00,3000,kW");
        var inMegawatts = InUtc with { Where = new Dictionary<string, string> { ["unit"] = "MW" } };

        Refused(() => DataFile.ReadSeries(path, "load", InUtc with { Unit = "MW" }), "MW, kW", "Where");
        Assert.Equal([1, 2], DataFile.ReadSeries(path, "load", inMegawatts).Values);
    }

    [Theory]
    [InlineData(
        "#YY  MM DD hh mm WDIR WSPD|#yr  mo dy hr mn degT m/s|2022 06 14 00 00 210  5.0|2022 06 14 00 10 210  6.0"
    )]
    [InlineData(
        "TOA5,mast,CR1000,1|TIMESTAMP,RECORD,WSPD,Batt|TS,RN,meters/second,Volts|,,Avg,Min|2022-06-14 00:00,1,5,12|2022-06-14 00:10,2,6,12"
    )]
    public void A_row_of_units_is_known_though_most_are_no_units_of_ours(string lines)
    {
        var wind = DataFile.ReadSeries(Write(lines), "WSPD", InUtc);

        Assert.Equal(new(Utc(2022, 6, 14), TimeSpan.FromMinutes(10), 2), wind.Axis);
        Assert.Equal(Unit.MetresPerSecond, wind.Unit);
        Assert.Equal([5, 6], wind.Values);
    }

    private static string Write(string lines) => Machine.Write("sheet.csv", lines.Replace('|', '\n'));
}
