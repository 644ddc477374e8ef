using static Workbench.Tests.Downloads;

namespace Workbench.Tests;

/// <summary>Operators' clocks one by one, and the advice that errors give about them.</summary>
public class ClockTests
{
    private static readonly ReadOptions InBerlin = new() { TimeZone = "Europe/Berlin" };
    private static readonly ReadOptions InChicago = new() { TimeZone = "America/Chicago" };

    [Theory]
    [InlineData("Hour Ending", "01:00,1|02:00 DST,3|02:00,2|03:00,4")]
    [InlineData("Time", "00:00,1|01:00*,3|01:00,2|02:00,4")]
    [InlineData("Time", "00:00 DST,1|01:00,3|01:00 DST,2|02:00,4")]
    [InlineData("Time", "00:00,1|1B:00,3|1A:00,2|02:00,4")]
    [InlineData("Time", "00:00 CDT,1|01:00 CST,3|01:00 CDT,2|02:00 CST,4")]
    public void A_mark_tells_the_autumn_hours_apart_whatever_their_order(string header, string rows)
    {
        var load = Read($"{header},mw\n{Dated("2021-11-07 ", rows)}", InChicago);
        Assert.Equal(Utc(2021, 11, 7, 5), load.Axis.Start);
        Assert.Equal([1, 2, 3, 4], load.Values);
    }

    [Theory]
    [InlineData("1,1|2,2|25,3|3,4")]
    [InlineData("1,1|2,2|02X,3|3,4")]
    [InlineData("1,1|2,2|3,3|4,4")]
    public void The_extra_hour_may_have_any_of_its_usual_numbers(string rows) =>
        Assert.Equal([1, 2, 3, 4], Read($"Date,HE,mw\n{Dated("2021-11-07,", rows)}", InChicago).Values);

    [Fact]
    public void Days_from_one_to_24_are_stamped_at_their_ends()
    {
        var text = Lines(
            "Date,Time,mw",
            Enumerable.Range(1, 24).Select(hour => (FormattableString)$"2021-01-13,{hour:00}:00,{hour}")
        );
        Assert.Equal(Utc(2021, 1, 12, 23), Read(text, InBerlin).Axis.Start);
    }

    [Fact]
    public void A_spring_that_runs_to_the_change_shows_stamped_ends()
    {
        var load = Read($"Time,mw\n{Dated("2021-03-28 ", "01:00,1|02:00,2|04:00,3|05:00,4")}", InBerlin);
        Assert.Equal(new TimeAxis(Utc(2021, 3, 27, 23), TimeAxis.Hour, 4), load.Axis);
    }

    [Fact]
    public void An_hour_with_its_quarter_is_one_number()
    {
        var rows = Enumerable.Range(0, 96).Select(i => (FormattableString)$"2021-01-13,{i / 4 + 1},{i % 4 + 1},{i}");
        var load = Read(Lines("Delivery Date,Delivery Hour,Delivery Interval,mw", rows), InChicago);
        Assert.Equal(new TimeAxis(Utc(2021, 1, 13, 6), TimeSpan.FromMinutes(15), 96), load.Axis);
        Assert.Equal(Rising(0, 96), load.Values);
    }

    [Theory]
    [InlineData("2021-01-13T10:00Z/PT30M")]
    [InlineData("2021-01-13T10:00Z/2021-01-13T10:30Z")]
    [InlineData("13.01.2021 11:00 (CET) - 13.01.2021 11:30 (CET)")]
    [InlineData("2021-01-13 05:00 EST - 05:29")]
    public void An_interval_gives_its_own_step(string interval) =>
        Assert.Equal(
            new TimeAxis(Utc(2021, 1, 13, 10), TimeSpan.FromMinutes(30), 1),
            Read($"time,mw\n{interval},5", new()).Axis
        );

    [Fact]
    public void A_time_of_publishing_is_not_the_rows_time() =>
        Assert.Equal(
            Utc(2021, 1, 13, 10),
            Read(
                "publishTime,startTime,mw\n"
                    + "2021-01-13T11:00Z,2021-01-13T10:00Z,1\n2021-01-13T12:00Z,2021-01-13T11:00Z,1",
                new()
            ).Axis.Start
        );

    [Theory]
    [InlineData("Date,Time (UTC),mw\n44209,10:00,1\n44209,11:00,2")]
    [InlineData("HourUTC,mw\n44209.4166667,1\n44209.4583333,2")]
    [InlineData("Year,Month,Day,Hour (UTC),mw\n2021,1,13,10,1\n2021,1,13,11,2")]
    [InlineData("Date,Hour UTC,mw\n20210113,1000,1\n20210113,1100,2")]
    [InlineData("time,mw\n2021-01-13 11:00 UTC+1,1\n2021-01-13 12:00 UTC+1,2")]
    [InlineData("Time (EPT),mw\n2021-01-13 05:00,1\n2021-01-13 06:00,2")]
    [InlineData("Time (Europe/Berlin),mw\n2021-01-13 11:00,1\n2021-01-13 12:00,2")]
    [InlineData("Date,Time UTC,mw\n2021-01-13,10:00-11:00,1\n2021-01-13,11:00-12:00,2")]
    [InlineData("End UTC,Start UTC,mw\n2021-01-13 11:00,2021-01-13 10:00,1\n2021-01-13 12:00,2021-01-13 11:00,2")]
    [InlineData(",mw,mw\n,north,south\ntime (UTC),,\n2021-01-13 10:00,1,5\n2021-01-13 11:00,2,6", "north")]
    public void These_spell_the_same_two_hours(string text, string column = "mw")
    {
        var load = DataFile.ReadSeries(Machine.Write("load.csv", text), column, new() { Unit = "MW" });
        Assert.Equal(new TimeAxis(Utc(2021, 1, 13, 10), TimeAxis.Hour, 2), load.Axis);
        Assert.Equal([1, 2], load.Values);
    }

    [Fact]
    public void A_few_missing_rows_stay_gaps() =>
        Close(
            [1, 2, Gap, 3, Gap, 4, 5],
            Read($"time,mw\n{Dated("2021-01-13 ", "00:00Z,1|00:15Z,2|00:45Z,3|01:15Z,4|01:30Z,5")}", new()).Values
        );

    [Theory]
    [InlineData("00:30Z,10|00:45Z,11|01:00Z,42|02:00Z,44|03:00Z,10|03:15Z,9|03:30Z,9", Stamp.Start, true)]
    [InlineData("00:30Z,10|00:45Z,11|01:00Z,12|02:00Z,44|02:15Z,10|02:30Z,9|02:45Z,9", Stamp.End, true)]
    [InlineData("00:30Z,10|00:45Z,11|01:00Z,12|02:00Z,13|03:00Z,10|03:15Z,9|03:30Z,9", Stamp.Start, false)]
    public void A_few_hourly_sums_among_quarter_hours_are_told(string rows, Stamp stamp, bool isTold)
    {
        var path = Machine.Write("load.csv", $"time,load [MWh]\n{Dated("2021-01-13 ", rows)}");

        var notices = Heard.During(() => DataFile.ReadSeries(path, "load", new() { Stamp = stamp }));

        Assert.Equal(isTold, notices.Contains("included the empty steps"));
    }

    [Fact]
    public void A_typical_year_keeps_its_dates_unless_it_is_given_a_year()
    {
        const string Text =
            "time (UTC),mw\n2007-01-31 22:00,1\n2007-01-31 23:00,2\n2006-02-01 00:00,3\n2006-02-01 01:00,4";
        Assert.Contains("typical year", Heard.During(() => Assert.Equal(3, Read(Text, new())[Utc(2006, 2, 1)])));
        Assert.Equal([1, 2, 3, 4], Read(Text, new() { Year = 2021 }).Values);
        Refused(() => Read("time,mw\n2020-01-05,1\n2021-01-05,2", new() { Year = 2021 }), "more than one year");
    }

    [Fact]
    public void Advice_on_a_made_up_spring_hour_leads_to_the_right_values()
    {
        var text = $"time,mw\n{Dated("2021-03-28 ", "01:00,1|02:00,1.5|03:00,2|04:00,3")}";
        Refused(() => Read(text, InBerlin), "SpringHourFilled = true");
        Assert.Equal([1, 2, 3], Read(text, InBerlin with { SpringHourFilled = true }).Values);
    }

    [Fact]
    public void Zeros_at_night_are_no_sign_of_a_filler_row() =>
        Refused(() => Read($"time,mw\n{Dated("2021-03-14 ", "01:00,0|02:00,0|03:00,0")}", InChicago), "\"UTC-06:00\"");

    [Fact]
    public void A_fixed_offset_is_not_advised_for_a_file_whose_autumn_follows_the_clocks()
    {
        var text =
            $"time,mw\n{Dated("2021-03-28 ", "01:00,1|02:00,2|03:00,3")}\n{Dated("2021-10-31 ", "02:00,4|02:00,5")}";
        var message = Assert.Throws<WorkbenchException>(() => Read(text, InBerlin)).Message;
        Assert.Contains("SpringHourFilled", message);
        Assert.DoesNotContain("UTC+01", message);
    }

    [Fact]
    public void Advice_on_a_repeated_autumn_hour_leads_to_the_right_values_and_never_to_dropping_one()
    {
        var text = $"time,mw\n{Dated("2021-11-07 ", "01:00,1|02:00,2|02:00,3|03:00,4")}";
        var message = Assert.Throws<WorkbenchException>(() => Read(text, new() { TimeZone = "UTC" })).Message;
        Assert.Contains("Set TimeZone", message);
        Assert.DoesNotContain("Repeats", message);
        Refused(() => Read(text, InChicago), "Stamp = Stamp.End");
        Assert.Equal([1, 2, 3, 4], Read(text, InChicago with { Stamp = Stamp.End }).Values);
    }

    [Fact]
    public void Advice_on_periods_under_an_unknown_name_leads_to_the_right_values()
    {
        var text = Lines(
            "Date,Slot,mw",
            Enumerable.Range(0, 96).Select(i => (FormattableString)$"2021-01-{13 + i / 48},{i % 48 + 1},{i}")
        );
        Refused(() => Read(text, InBerlin), "TimeColumn = \"Slot\"");
        Assert.Contains("TimeColumn = \"Slot\"", Inspection.Of(Machine.Write("load.csv", text), InBerlin).Failure());
        Assert.Equal(Rising(0, 96), Read(text, InBerlin with { TimeColumn = "Slot" }).Values);
    }

    [Fact]
    public void Advice_on_hours_that_may_start_or_end_leads_to_the_right_values()
    {
        var text = $"Date,Hour,mw\n{Dated("2021-01-13,", "7,1|8,2|9,3")}";
        Refused(() => Read(text, InBerlin), "'Hour'", "Stamp.End");
        Assert.Equal(Utc(2021, 1, 13, 5), Read(text, InBerlin with { Stamp = Stamp.End }).Axis.Start);
    }

    [Fact]
    public void Advice_on_an_abbreviation_of_several_zones_leads_to_the_right_values()
    {
        var text = $"time,mw\n{Dated("2021-01-13 ", "08:00 CST,1|09:00 CST,2")}";
        Refused(() => Read(text, new()), "CST", "TimeZone");
        Assert.Equal(Utc(2021, 1, 13), Read(text, new() { TimeZone = "Asia/Shanghai" }).Axis.Start);
    }

    [Fact]
    public void Advice_on_numbered_plants_names_their_column()
    {
        var text = $"time,nr,mw\n{Dated("2021-01-13 ", "00:00Z,7,1|00:00Z,8,5|01:00Z,7,2|01:00Z,8,6")}";
        Refused(() => Read(text, new()), "[\"nr\"] = \"7\"");
        Assert.Equal([1, 2], Read(text, new() { Where = Where("nr", "7") }).Values);
        Assert.Contains("different plants", Heard.During(() => Read(text, new() { Repeats = Repeats.Mean })));
    }

    [Fact]
    public void A_lone_autumn_hour_and_a_skipped_hour_in_a_fixed_zone_are_told()
    {
        Assert.Contains(
            "showed twice",
            Heard.During(() => Read($"time,mw\n{Dated("2021-10-31 ", "00:00,1|01:00,1|02:00,2|03:00,3")}", InBerlin))
        );
        var spring = $"time,mw\n{Dated("2021-03-28 ", "00:00,1|01:00,2|03:00,3")}";
        Assert.Contains("wrong for the summer", Heard.During(() => Read(spring, new() { TimeZone = "UTC+01" })));
    }

    [Fact]
    public void Inspect_says_what_it_assumes_and_what_stands_in_the_way()
    {
        var load = Inspection.Of(Sample("hour-ending-summer-time.csv"), InChicago).Variables.Single();
        Assert.Equal(["Times are in America/Chicago.", "A value stands for the 1 h before its stamp."], load.Assumed);
        Assert.Contains("names no unit", load.Problem);
    }

    private static string Dated(string date, string rows) =>
        string.Join('\n', rows.Split('|').Select(row => date + row));

    private static TimeSeries Read(string text, ReadOptions options) =>
        DataFile.ReadSeries(Machine.Write("load.csv", text), "mw", options);
}
