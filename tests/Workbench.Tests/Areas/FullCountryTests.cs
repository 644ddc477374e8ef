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
}
