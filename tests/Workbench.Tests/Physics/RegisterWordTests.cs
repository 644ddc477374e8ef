namespace Workbench.Tests;

/// <summary>Each register has a turbine of 2 MW that runs, and a second row that is in question.</summary>
public class RegisterWordTests
{
    [Theory]
    [InlineData("status", "Operational", "Not operational")]
    [InlineData("status", "active", "inactive")]
    [InlineData("status", "in service", "out of service")]
    [InlineData("status", "In Betrieb", "außer Betrieb")]
    [InlineData("status", "In Betrieb", "Vor Inbetriebnahme")]
    [InlineData("decommissioned", "no", "yes")]
    [InlineData("commissioned", "2001", "planned")]
    public void A_word_that_says_a_turbine_does_not_run_leaves_it_out(string column, string runs, string doesNot)
    {
        var notices = Heard.During(() => Assert.Equal(2, Read(column, runs, doesNot).Megawatts));

        Assert.Contains("left out: 1, with 3 MW", notices);
    }

    [Fact]
    public void A_status_that_only_holds_the_word_for_running_is_reported() =>
        Assert.Contains("'formerly active'", Heard.During(() => Read("status", "active", "formerly active")));

    [Theory]
    [InlineData("decommissioned", "9999-12-31", "2015-06-30")]
    [InlineData("end of operation", "9999", "2015")]
    [InlineData("commissioned", "20010315", "20210101")]
    public void Dates_are_read_as_registers_write_them(string column, string runs, string doesNot) =>
        Assert.Equal(2, Read(column, runs, doesNot).RunningCapacity.At(Utc(2020)));

    [Fact]
    public void A_rating_that_looks_like_its_whole_rows_is_reported()
    {
        var path = Machine.Write("a.csv", "lat,lon,hub height,rotor diameter,Power (MW),count\n50,10,100,90,6,3");

        Assert.Contains("whole row's", Heard.During(() => Fleet.From(DataFile.ReadTable(path), cutOut: 25)));
    }

    private static Fleet Read(string column, string first, string second)
    {
        var text = $"""
            lat,lon,hub height,rotor diameter,rating kW,{column}
            50,10,100,90,2000,{first}
            50,10,100,90,3000,{second}
            """;
        return Fleet.From(DataFile.ReadTable(Machine.Write("a.csv", text)), cutOut: 25);
    }
}
