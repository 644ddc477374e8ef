namespace Workbench.Tests;

public class CatalogTests
{
    private static readonly FileStore Offline = new(Machine.NewFolder(), Machine.EmptyMirror);

    public static TheoryData<string> Areas => [.. Catalog.Areas];

    [Theory]
    [MemberData(nameof(Areas))]
    public void Without_data_an_area_is_demo_and_says_why(string name)
    {
        var area = Catalog.Open(name, DataKind.Auto, Offline, null, CancellationToken.None);
        Assert.Equal((DataKind.Demo, true), (area.Data, area.Load.Provenance.IsSynthetic));
        Assert.Contains(area.Notes, note => note.Contains("neither in the cache nor in the mirror"));
        Refused(() => Catalog.Open(name, DataKind.Sample, Offline, null, CancellationToken.None), "mirror");
    }

    [SkippableTheory]
    [MemberData(nameof(Areas))]
    public void Every_series_of_the_sample_reads_and_is_credited(string name)
    {
        var area = Machine.Sample(name);
        Assert.All(area.SeriesNames.Select(area.Series), series =>
        {
            Assert.NotEmpty(series.Years(minimumCoverage: 0.9));
            Assert.Contains(series.Provenance.Sources, source => source.Credit.Contains("GitHub"));
        });
    }

    // A wrong time zone or stamp moves the sun: the irradiance-weighted mean time of day must be solar noon.
    [SkippableTheory]
    [InlineData("hungary", 19.3)]
    [InlineData("germany", 10.8)]
    [InlineData("berlin", 10.8)]
    public void Sunshine_and_pv_output_peak_at_solar_noon(string name, double pvLongitude)
    {
        static double Noon(TimeSeries series) =>
            series
                .Values.Index()
                .Where(step => step.Item > 0)
                .Sum(step => step.Item * series.Axis.Middle(step.Index).TimeOfDay.TotalHours)
            / series.Values.Where(value => value > 0).Sum();
        var area = Machine.Sample(name);
        Assert.Equal(
            12 - area.Weather.Sites.Average(site => site.Longitude) / 15,
            Noon(area.Weather.Mean(WeatherVariable.Irradiance)),
            0.2
        );
        Assert.Equal(12 - pvLongitude / 15, Noon(area.Pv), 0.25);
    }

    [Fact]
    public void Demo_data_is_seeded_and_has_seasons_days_and_neighbours()
    {
        var (weather, again) = (Demo.Weather, Catalog.Open("hungary", DataKind.Demo));
        Assert.Equal(Demo.Wind.Values, again.Wind.Values);
        Assert.Equal(42, weather.Axis.Years.Count);
        Assert.InRange(Demo.Wind.Mean(), 0.15, 0.35);
        Assert.InRange(Demo.Pv.Mean(), 0.1, 0.2);
        Assert.Equal(0, Demo.Pv[Utc(2020, 6, 21, 23)]);
        Assert.True(
            Demo.Pv.Between(Utc(2020, 6), Utc(2020, 7)).Mean() > 2 * Demo.Pv.Between(Utc(2020, 12), Utc(2021)).Mean()
        );
        double Likeness(int site) =>
            new Comparison(
                weather.At(weather.Sites[0], WeatherVariable.WindSpeed(100)),
                weather.At(weather.Sites[site], WeatherVariable.WindSpeed(100))
            )
                .Score()
                .R;
        Assert.InRange(Likeness(11), 0.05, Likeness(1) - 0.2);
    }

    [Fact]
    public void An_area_file_reads_the_files_beside_it()
    {
        var path = Machine.Write(
            "mine.json",
            """
            { "version": 1, "name": "mine", "timeZone": "Europe/Vienna",
              "series": { "wind": { "parts": [{ "file": "wind-*.csv", "column": "a", "plus": ["b"], "read": { "unit": "kW" } }], "capacity": { "megawatts": 10 } } } }
            """
        );
        File.WriteAllText(
            Path.Combine(Path.GetDirectoryName(path)!, "wind-1.csv"),
            "time,a,b\n2021-01-01T00:00Z,1000,0\n2021-01-01T00:30Z,2000,1000\n"
        );
        File.WriteAllText(
            Path.Combine(Path.GetDirectoryName(path)!, "wind-2.csv"),
            "time,a,b\n2021-01-01T02:00Z,5000,0\n2021-01-01T03:00Z,0,0\n"
        );
        Close([0.2, Gap, 0.5, 0], Catalog.Open(path).Wind.Values);
    }

    [Theory]
    [InlineData("""{ "version": 1, "name": "a", "timeZone": "UTC", "serie": {} }""", "serie is not a known setting")]
    [InlineData("""{ "version": 2, "name": "a", "timeZone": "UTC" }""", "version 2")]
    [InlineData("""{ "name": "a", "timeZone": "UTC" }""", "no format version")]
    public void A_faulty_area_file_is_refused(string json, string cause) =>
        Refused(() => Catalog.Open(Machine.Write("mine.json", json)), "mine.json", cause);

    [Theory]
    [InlineData("""{ "wind": 1 }""", "{}", "two zones named 'north'")]
    [InlineData("null", """{ "load/{zone}": { "parts": [{ "file": "a.csv" }] } }""", "'load/north' twice")]
    public void Two_zones_of_one_name_are_refused(string capacities, string series, string cause)
    {
        var zone = $$"""{ "name": "north", "latitude": 50, "longitude": 10, "capacities": {{capacities}} }""";
        var json = $$"""
            { "version": 1, "name": "a", "timeZone": "UTC", "zones": [{{zone}}, {{zone}}], "series": {{series}} }
            """;

        Refused(() => Catalog.Open(Machine.Write("mine.json", json)), cause);
    }

    [Fact]
    public void A_demo_series_that_is_like_an_unknown_one_is_refused()
    {
        const string Json = """
            { "version": 1, "name": "a", "timeZone": "UTC",
              "demo": { "south": 46, "west": 16, "north": 48, "east": 22, "load": 5000, "wind": 300, "pv": 900,
                        "others": { "tidal": { "mean": 10, "like": "moon" } } } }
            """;

        Refused(() => Catalog.Open(Machine.Write("mine.json", Json), DataKind.Demo), "'tidal'", "'moon'", "wind");
    }

    [Fact]
    public void An_unknown_area_is_refused_with_the_known_ones() =>
        Refused(() => Catalog.Open("hungry"), "'hungry'", "hungary");
}
