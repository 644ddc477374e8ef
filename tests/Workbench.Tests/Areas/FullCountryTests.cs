using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>Countries on the services that need no key, which a loopback server stands in for.</summary>
[Collection(nameof(AreaServiceTests))]
public sealed class FullCountryTests : IDisposable
{
    private static readonly string[] Addresses = ["OPEN_METEO_URL", "ENERGY_CHARTS_URL"];

    private readonly string? _earlier = Environment.GetEnvironmentVariable(Addresses[0]);
    private readonly LoopbackServer _server = new(request =>
        request.Target.Contains("archive") ? OpenMeteo(request) : EnergyCharts(request)
    );

    public FullCountryTests() =>
        Array.ForEach(Addresses, name => Environment.SetEnvironmentVariable(name, _server.Url));

    public void Dispose()
    {
        Array.ForEach(Addresses, name => Environment.SetEnvironmentVariable(name, _earlier));
        _server.Dispose();
    }

    [SkippableFact]
    public void The_cost_up_to_last_year_is_said_before_anything_is_sent()
    {
        Machine.NeedsSampleData();
        var years = DateTime.UtcNow.Year - 2015;

        var notices = Heard.During(() => Assert.Equal(DataKind.Full, Catalog.Open("portugal", DataKind.Full).Data));

        Assert.Contains($"{(12 + 2) * years} years of single places from Open-Meteo", notices);
        Assert.Contains($"{years + 1} requests to Energy-Charts", notices);
        Assert.Empty(_server.Requests);
    }

    [SkippableFact]
    public void A_country_needs_no_key_and_no_file_and_does_without_a_series_that_the_service_lacks()
    {
        Machine.NeedsSampleData();

        // The service allows two requests a minute, so its answers are put into the cache on a clock that does not wait.
        new EnergyChartsClient(_server.Url, new FakePacer()).Fetch("BG", "Load", 2015, 2015);
        var entry = new CountryArea(Country.Find("BG")!).Full(lastYear: 2015);
        var offshore = entry.Series["pv"] with
        {
            Parts = [entry.Series["pv"].Parts[0] with { Column = "Wind offshore" }],
        };
        entry = entry with
        {
            Series = new Dictionary<string, SeriesEntry>(entry.Series) { ["wind-offshore"] = offshore },
        };
        var inputs = new AreaInputs(entry, "", FileStore.Default);
        FileStore.Default.Fetch(inputs.PinnedFiles(), "", default);

        var area = new AreaReader(entry, inputs, default).Read(DataKind.Full);

        Assert.Equal(["wind", "pv", "load"], area.SeriesNames);
        Assert.Equal((12, 15), (area.HomeWeather.Sites.Count, area.Weather.Sites.Count));
        Assert.Equal(TimeAxis.Hourly(2015, 2015), area.Weather.Axis);
        Assert.True(area.Capacity("wind").IsEstimate);
        Assert.Equal(0.85, area.Wind.Quantile(0.999), 0.02);
    }

    [SkippableFact]
    public void Every_country_reaches_from_1980_within_one_days_allowance()
    {
        var lastYear = DateTime.UtcNow.Year - 1;
        foreach (var country in Country.All)
        {
            var weather = new CountryArea(country).Full(lastYear, firstWeatherYear: 1980).Weather!;
            Assert.InRange((weather.Spread + weather.Sites.Count) * (lastYear - 1979) * 13.08, 7000, 10_000);
        }

        Machine.NeedsSampleData();
        var notices = Heard.During(() => Catalog.OpenFor("PT", DataKind.Full, new(1980, 2019), default));
        Assert.Contains($"{(12 + 2) * (lastYear - 1979)} years of single places from Open-Meteo", notices);
        Assert.Empty(_server.Requests);
    }

    [SkippableFact]
    public void Earlier_years_fetch_only_what_the_cache_lacks()
    {
        Machine.NeedsSampleData();
        var lastYear = DateTime.UtcNow.Year - 1;
        var bulgaria = Catalog.Open("BG", DataKind.Full);
        var described = new CountryArea(Country.Find("BG")!).Full(lastYear, firstWeatherYear: 2014).Weather!;
        var sites = SpreadSites
            .Over(bulgaria.Outline!, described.Spread)
            .Concat(described.Sites.Select(site => site.ToSite()))
            .ToList();

        // What an earlier download got before it was stopped.
        var earlier = new OpenMeteoClient(_server.Url, new FakePacer());
        earlier.Fetch(SiteSet.Points(sites[..^1]), 2014, lastYear);
        earlier.Fetch(SiteSet.Points(sites[^1..]), 2016, lastYear);
        var requestsBefore = _server.Requests.Count;

        var weather = bulgaria.WithWeatherFor(new(2014, 2016)).Weather;

        Assert.Equal(TimeAxis.Hourly(2014, lastYear), weather.Axis);
        Assert.Equal(2, _server.Requests.Count - requestsBefore);
    }
}
