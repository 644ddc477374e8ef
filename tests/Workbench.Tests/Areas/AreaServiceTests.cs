using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>Areas that name services. Their clients take addresses and keys from the environment.</summary>
[Collection(nameof(AreaServiceTests))]
[CollectionDefinition(nameof(AreaServiceTests), DisableParallelization = true)]
public sealed class AreaServiceTests : IDisposable
{
    private const string Token = "right";

    private readonly FakeCds _store = new() { Content = FakeCds.Era5 };
    private readonly LoopbackServer _entsoe = new(request =>
        request.Query("securityToken") == Token ? Entsoe(request) : Reply.Text("Unauthorized", 401)
    );
    private readonly Dictionary<string, string?> _earlierSettings = [];

    public AreaServiceTests()
    {
        Set("CDSAPI_URL", _store.Api.Url);
        Set("CDSAPI_KEY", FakeCds.Key);
        Set("ENTSOE_URL", _entsoe.Url);
        Set("ENTSOE_API_KEY", Token);
    }

    public void Dispose()
    {
        foreach (var (name, value) in _earlierSettings)
            Environment.SetEnvironmentVariable(name, value);
        _store.Dispose();
        _entsoe.Dispose();
    }

    [Fact]
    public void Every_missing_key_is_named_before_anything_is_sent()
    {
        Set("ENTSOE_API_KEY", null);
        Refused(() => Open().Weather, "Nothing was sent", "ENTSOE_API_KEY");
        Set("CDSAPI_KEY", null);
        Refused(() => Open().Load, "ENTSOE_API_KEY", ".cdsapirc");

        Assert.Empty(_store.Api.Requests);
        Assert.Empty(_entsoe.Requests);
    }

    [Theory]
    [InlineData("ENTSOE_API_KEY")]
    [InlineData("CDSAPI_KEY")]
    public void A_wrong_key_is_found_before_any_long_download(string key)
    {
        Set(key, "wrong");
        Refused(() => Open().Weather, "401", key);
        Refused(() => Open().Load, "401", key);

        Assert.Empty(_store.Jobs);
        Assert.DoesNotContain(_entsoe.Requests, request => request.Query("securityToken") == Token);
    }

    [Fact]
    public void Listed_sites_come_from_the_time_series_and_what_is_cached_needs_no_key()
    {
        var notices = Heard.During(() => Assert.Equal("Sofia", Open().Weather.Sites.Single().Name));
        Assert.Contains("1 job at the Climate Data Store, which may take 8 minutes to 3 hours", notices);
        Assert.Equal(100, Open().Load[0]);
        Assert.All(_entsoe.Requests, request =>
            Assert.Equal("10YCA-BULGARIA-R", request.Query("outBiddingZone_Domain"))
        );
        Assert.Equal(14, _entsoe.Requests.Count);

        Set("ENTSOE_API_KEY", null);
        Set("CDSAPI_KEY", null);
        Assert.Equal(Open().Load.Axis, Open().Weather.Axis);
    }

    [Fact]
    public void Variables_that_an_area_names_come_from_the_grid_for_the_asked_years_alone()
    {
        var path = Machine.Write(
            "named.json",
            """
            { "version": 1, "name": "named", "timeZone": "UTC",
              "weather": { "box": [47, 10, 47.25, 10.25], "variables": {
              "temperature": { "service": "cds", "column": "2t", "from": "2021-01-01", "until": "2022-01-01" } } } }
            """
        );
        var weather = Catalog.Open(path).Weather;
        Assert.Equal(TimeAxis.Hourly(2021, 2021), weather.Axis);
        Assert.Equal(8.1375, weather.Mean(WeatherVariable.Temperature)[0], 0.01);
    }

    [Fact]
    public void The_papers_full_extents_are_counted_before_a_run()
    {
        var jobs = Catalog.CdsJobsByPaper();
        Assert.Equal([22, 2, 13], [jobs["mayer-2023"], jobs["gerse"], jobs["tantet-2019"]]);
        Assert.Empty(_store.Api.Requests);
    }

    private static Area Open() =>
        Catalog.Open(
            Machine.Write(
                "bulgaria.json",
                """
                { "version": 1, "name": "bulgaria", "timeZone": "Europe/Sofia", "country": "BG",
                  "weather": { "grid": { "service": "cds" }, "from": "2021-01-01", "until": "2022-01-01",
                               "sites": [{ "name": "Sofia", "latitude": 42.7, "longitude": 23.3 }] },
                  "series": { "load": { "parts": [{ "service": "entsoe", "column": "load" }] } } }
                """
            )
        );

    private void Set(string name, string? value)
    {
        _earlierSettings.TryAdd(name, Environment.GetEnvironmentVariable(name));
        Environment.SetEnvironmentVariable(name, value);
    }
}
