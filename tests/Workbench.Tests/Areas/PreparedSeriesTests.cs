namespace Workbench.Tests;

public class PreparedSeriesTests
{
    private static Area Open(string prepared)
    {
        var axis = TimeAxis.Hourly(2021, 2021);
        var folder = Machine.NewFolder();
        TimeSeries[] columns =
        [
            TimeSeries.Of("all", axis, Unit.Megawatt, time => time is { Month: 3, Day: 5 } ? Gap : 10 + time.Hour),
            TimeSeries.Of("part", axis, Unit.Megawatt, 12),
        ];
        columns.Save(Path.Combine(folder, "data.csv"));

        var path = Path.Combine(folder, "area.json");
        File.WriteAllText(
            path,
            $$"""
            {
              "version": 1, "name": "test", "timeZone": "UTC",
              "series": {
                "all": { "parts": [{ "file": "data.csv", "column": "all" }], "capacity": { "megawatts": 50 } },
                "part": { "parts": [{ "file": "data.csv", "column": "part" }], "capacity": { "megawatts": 20 } }
              },
              "prepared": [{{prepared}}]
            }
            """
        );
        return Catalog.Open(path);
    }

    [Fact]
    public void A_difference_has_its_capacity_and_the_box_says_how_it_was_made()
    {
        var area = Open(
            """{ "name": "rest", "sum": ["all", "-part"], "capacity": ["all", "-part"], "about": "what is left." }"""
        );

        Close([-2, -1, 0, 1], area.Series("rest").Values.Take(4));
        Assert.Equal(30, area.CapacitiesAt(Utc(2021))["rest"]);
        Assert.Contains("rest: what is left.", Views.Render(area));
    }

    [Fact]
    public void A_filled_series_takes_a_lost_day_from_the_day_before()
    {
        var area = Open(
            """{ "name": "whole/{each}", "each": ["all", "part"], "sum": ["{each}"], "fillOver": "part", "about": "" }"""
        );

        var whole = area.SeriesIn("whole");

        Assert.Equal(["all", "part"], whole.Keys);
        Assert.Equal(17, whole["all"][Utc(2021, 3, 5, 7)]);
        Assert.True(double.IsNaN(area.Series("all")[Utc(2021, 3, 5, 7)]));
    }

    [Fact]
    public void A_scaled_series_has_the_daily_energy_of_another()
    {
        var scaled = Open("""{ "name": "scaled", "sum": ["all"], "dailyTotals": "part", "about": "" }""")
            .Series("scaled");
        Assert.Equal(12 * 24, scaled.Between(Utc(2021), Utc(2021, 1, 2)).Energy(), 1e-9);
    }

    [Theory]
    [InlineData("""{ "name": "a", "sum": ["a"], "about": "" }""", "needs 'a'")]
    [InlineData("""{ "name": "all", "sum": ["part"], "about": "" }""", "name of another series")]
    [InlineData("""{ "name": "a", "sum": ["all"], "capacity": ["none"], "about": "" }""", "capacity of 'none'")]
    [InlineData("""{ "name": "a", "sum": ["all"] }""", "about")]
    public void A_faulty_entry_is_named(string entry, string cause) => Refused(() => Open(entry), cause);

    [Fact]
    public void A_prepared_series_follows_the_cleaning_of_its_parts()
    {
        var area = Open("""{ "name": "rest", "sum": ["all", "-part"], "about": "" }""");
        var cleaned = area.With([area.Series("part") / 2], notes: []);
        Assert.Equal(area.Series("rest")[0] + 6, cleaned.Series("rest")[0]);
    }
}
