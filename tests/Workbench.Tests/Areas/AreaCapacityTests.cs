namespace Workbench.Tests;

public class AreaCapacityTests
{
    private static Area Open(string series, string more = "", params (string Name, string Text)[] files)
    {
        var folder = Machine.NewFolder();
        foreach (var (name, text) in files)
            File.WriteAllText(Path.Combine(folder, name), text);
        var path = Path.Combine(folder, "area.json");
        File.WriteAllText(
            path,
            $$"""{ "version": 1, "name": "test", "timeZone": "UTC", {{more}} "series": { {{series}} } }"""
        );
        return Catalog.Open(path);
    }

    [Theory]
    [InlineData("2019-12-31", "2020-12-31", "2021-01-01")]
    [InlineData("2019-01-01", "2020-01-01", "2021-01-01")]
    [InlineData("2020-01-01", "2020-04-01", "2020-07-01")]
    [InlineData("2020-01-31", "2020-02-29", "2020-03-01")]
    [InlineData("2020-01-01", "2020-02-01", "2020-03-01")]
    public void A_capacity_at_the_end_of_a_period_counts_from_then(string first, string second, string end)
    {
        var area = Open(
            """
            "wind": {
              "parts": [{ "file": "none.csv" }],
              "capacity": { "from": { "file": "mw.csv", "column": "wind", "read": { "unit": "MW", "stamp": "end" } } }
            }
            """,
            files: [("mw.csv", $"date,wind\n{first},100\n{second},200\n"), ("none.csv", "")]
        );
        Assert.Equal(end, $"{area.Capacity("wind").Points[^1].Time:yyyy-MM-dd}");
    }

    [Fact]
    public void Hours_that_start_at_half_past_are_shared_between_whole_hours()
    {
        var rows = Enumerable.Range(0, 6).Select(hour => $"2021-06-01 {6 + hour:00}:00,{100 * (hour + 1)}");
        var area = Open(
            """ "load": { "parts": [{ "file": "a.csv", "read": { "unit": "MW", "timeZone": "Asia/Kolkata" } }] } """,
            files: ("a.csv", $"time,load\n{string.Join('\n', rows)}\n")
        );
        Assert.Equal(150, area.Load[Utc(2021, 6, 1, 1)], 1e-9);
        Assert.Equal(0, area.Load.Axis.Start.Minute);
    }

    [Fact]
    public void An_area_with_nothing_to_check_says_why()
    {
        var area = Open(""" "hydro": { "parts": [{ "file": "a.csv" }] } """, files: ("a.csv", ""));
        Assert.Contains("This area has: hydro", $"{area.Check()}");
    }

    [SkippableTheory]
    [InlineData("ES", "wind", 0.23, 0.25)]
    [InlineData("FR", "wind", 0.2, 0.24)]
    [InlineData("DE", "wind", 0.18, 0.21)]
    [InlineData("DE", "pv", 0.1, 0.12)]
    [InlineData("DE", "wind-offshore", 0.35, 0.43)]
    public void A_published_capacity_gives_the_known_capacity_factor_of_2018(
        string code,
        string name,
        double low,
        double high
    )
    {
        var country = Machine.Sample(code);
        Assert.False(country.Capacity(name).IsEstimate);
        Assert.InRange(country.CapacityFactor(name).InYears(2018).Mean(), low, high);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(0.6, false)]
    [InlineData(2, false)]
    public void A_published_capacity_counts_only_if_the_output_agrees(double overTruth, bool counts)
    {
        var published = new Capacity([(Utc(2019), 325 * overTruth), (Utc(2021), 325 * overTruth)]);
        var evidence = new Evidence(Demo.Weather) { Published = [new(published, MayBeOfYearsEnd: false)] };

        var found = Demo.Series("wind").InYearRange(2019, 2020).EstimateCapacity(evidence);

        Assert.Equal(counts, !found.IsEstimate);
        Assert.Equal(325, found.At(Utc(2019)), counts ? 1e-6 : 60);
    }

    [Fact]
    public void Five_countries_have_wind_at_sea()
    {
        var withOffshore = Country.All.Where(country =>
            new CountryArea(country).Sample().Series.ContainsKey("wind-offshore")
        );
        Assert.Equal(["BE", "DE", "DK", "GB", "NL"], withOffshore.Select(country => country.Code).Order());
    }

    [SkippableFact]
    public void Belgiums_offshore_figures_count_for_the_ends_of_their_years()
    {
        var capacity = Machine.Sample("BE").Capacity("wind-offshore");

        Assert.False(capacity.IsEstimate);
        Assert.Equal(877, capacity.At(Utc(2018)), 5.0);
    }
}
