using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>The clients of Open-Meteo, ENTSO-E and Energy-Charts, against loopback servers.</summary>
public class ServiceTests
{
    private const string Key = "s3cret+key";
    private static readonly SiteSet Vienna = SiteSet.Points(new Site("Vienna", 48.25, 16.25));
    private readonly FakePacer _pacer = new();

    [Fact]
    public void Open_meteo_waits_for_a_minutes_limit_stops_at_the_days_and_resumes()
    {
        var calls = 0;
        using var server = new LoopbackServer(request =>
            calls++ switch
            {
                0 => Json(new { error = true, reason = "Minutely API request limit exceeded." }, 429),
                2 => Json(new { error = true, reason = "Daily API request limit exceeded." }, 429),
                _ => OpenMeteo(request),
            }
        );
        Refused(() => new OpenMeteoClient(server.Url, _pacer).Fetch(Vienna, 2019, 2020), "Daily", "kept");
        var light = new OpenMeteoClient(server.Url, _pacer).Fetch(Vienna, 2019, 2020).Mean(WeatherVariable.Irradiance);
        Assert.Equal(
            (4, TimeSpan.FromMinutes(1), TimeAxis.Hourly(2019, 2020)),
            (calls, _pacer.Waits.Single(), light.Axis)
        );
        Assert.Equal(Light(new DateTimeOffset(Utc(2020, 6, 1, 10)).ToUnixTimeSeconds()), light[Utc(2020, 6, 1, 9)]);
        Assert.All(server.Requests, request =>
            Assert.Equal(("era5", "ms"), (request.Query("models"), request.Query("wind_speed_unit")))
        );
    }

    [Theory]
    [InlineData(200)]
    [InlineData(400)]
    public void Entsoe_halves_a_refused_period_trims_what_overruns_and_leaves_a_gap_for_no_data(int noDataStatus)
    {
        using var server = new LoopbackServer(request =>
            (request.Time("periodStart"), request.Time("periodEnd")) switch
            {
                var (from, until) when until - from > TimeSpan.FromDays(14) => Acknowledgement(
                    "The amount of requested data exceeds allowed limit.",
                    400
                ),
                ({ Day: 15 }, _) => Acknowledgement("No matching data found for Data item", noDataStatus),
                var (from, until) => Entsoe(from, until.Month == 2 ? until.AddHours(5) : until),
            }
        );
        var load = new EntsoeClient(server.Url, Key, _pacer).Fetch("HU", "load", Utc(2021), Utc(2021, 2, 5));
        Close(
            [100, 100, 200, 200, Gap, 100],
            [load[0], load[1], load[2], load[335], load[336], load[Utc(2021, 1, 29)]]
        );
        Assert.Equal(Utc(2021, 2, 5), load.Axis.End);
        Assert.All(server.Requests, request => Assert.Equal(Key, request.Query("securityToken")));
        Assert.Equal(
            load.Values,
            new EntsoeClient(server.Url, null, _pacer).Fetch("HU", "load", Utc(2021), Utc(2021, 2, 5)).Values
        );
        Assert.All(
            Directory.GetFiles(Path.Combine(Storage.Cache, "services"), "*.xml", SearchOption.AllDirectories),
            path => Assert.DoesNotContain("s3cret", path + File.ReadAllText(path))
        );
    }

    [Theory]
    [InlineData(401)]
    [InlineData(404)]
    [InlineData(503)]
    public void A_key_that_the_service_echoes_stays_out_of_the_error(int status)
    {
        using var server = new LoopbackServer(request => Reply.Text($"Bad {request.Target} with {Key}", status));
        var error = Assert.Throws<WorkbenchException>(() =>
            new EntsoeClient(server.Url, Key, _pacer).Fetch("HU", "Solar", Utc(2021), Utc(2021, 1, 2))
        );
        Assert.Contains($"{status}", error.Message);
        Assert.DoesNotContain("s3cret", error.ToString());
        Assert.Equal(status == 503 ? 6 : 1, server.Requests.Count);
    }

    [Fact]
    public void Entsoe_is_asked_for_storage_by_its_code()
    {
        using var server = new LoopbackServer(_ => Acknowledgement("No matching data found", 200));
        Refused(() =>
            new EntsoeClient(server.Url, Key, _pacer).Fetch("HU", "Energy storage", Utc(2021), Utc(2021, 1, 2))
        );
        Assert.Equal("B25", server.Requests.First().Query("psrType"));
    }

    [Fact]
    public void Energy_charts_obeys_retry_after_and_its_rate_and_keeps_gaps()
    {
        var calls = 0;
        using var server = new LoopbackServer(request =>
            calls++ == 0 ? Reply.Text("", 429, "Retry-After: 7\r\n")
            : request.Query("start").StartsWith("2020", StringComparison.Ordinal) ? Reply.Text("no content", 404)
            : EnergyCharts(request)
        );
        var client = new EnergyChartsClient(server.Url, _pacer);
        var load = client.Fetch("AT", "load", 2019, 2021);
        Close([5100, Gap, Gap, 5100], [load[0], load[4], load[Utc(2020, 6)], load[Utc(2021)]]);
        Assert.Equal([7, 53, 7, 53], _pacer.SecondsWaited);
        Refused(() => client.Fetch("AT", "tides", 2019, 2021), "tides", "Wind onshore");
        Assert.Equal(5, calls);
    }

    [Fact]
    public void An_answer_that_is_not_data_is_never_cached()
    {
        var calls = 0;
        using var server = new LoopbackServer(request =>
            calls++ == 0 ? Reply.Text("<html>Maintenance</html>") : EnergyCharts(request)
        );
        Refused(() => new EnergyChartsClient(server.Url, _pacer).Fetch("AT", "load", 2019, 2019), "not in the form");
        Assert.Equal(5100, new EnergyChartsClient(server.Url, _pacer).Fetch("AT", "load", 2019, 2019)[0]);
    }

    [Fact]
    public void Open_meteo_gives_every_hour_of_a_year_with_both_its_ends()
    {
        using var server = new LoopbackServer(request => OpenMeteo(request));
        var weather = new OpenMeteoClient(server.Url, _pacer).Fetch(Vienna, 2019, 2020);

        Assert.DoesNotContain(double.NaN, weather.Mean(WeatherVariable.Irradiance).Values);
        var wind = weather.Mean(WeatherVariable.WindSpeed(100));
        foreach (var hour in new[] { Utc(2019, 12, 31, 23), Utc(2020, 1, 1, 23), Utc(2020, 12, 31, 23) })
            Assert.Equal((Speed(Seconds(hour)) + Speed(Seconds(hour) + 3600)) / 2, wind[hour], 1e-5);
    }

    [Fact]
    public void Open_meteo_gives_the_running_year_as_far_as_it_goes_and_more_of_it_later()
    {
        using var server = new LoopbackServer(request => OpenMeteo(request, _pacer.Now.Date));
        TimeSeries Warmth() =>
            new OpenMeteoClient(server.Url, _pacer).Fetch(Vienna, 2026, 2027).Mean(WeatherVariable.Temperature);

        Assert.False(double.IsNaN(Warmth()[Utc(2026, 5, 26)]));
        Assert.True(double.IsNaN(Warmth()[Utc(2026, 5, 28)]));
        Assert.Equal("2026-06-01", Assert.Single(server.Requests).Query("end_date"));
        _pacer.Skip(TimeSpan.FromDays(3));
        Assert.False(double.IsNaN(Warmth()[Utc(2026, 5, 28)]));
    }

    [Fact]
    public void Open_meteos_year_of_nulls_is_a_gap()
    {
        _pacer.Skip(Utc(2027, 1, 3) - _pacer.Now);
        using var server = new LoopbackServer(request => OpenMeteo(request, _pacer.Now.Date));
        var client = new OpenMeteoClient(server.Url, _pacer);

        var warmth = client.Fetch(Vienna, 2026, 2027).Mean(WeatherVariable.Temperature);

        Assert.Equal([2026], warmth.Years(minimumCoverage: 0.001));
        Refused(() => client.Fetch(Vienna, 2027, 2027), "nothing for Vienna in 2027", "cached");
    }

    [Fact]
    public void Energy_charts_joins_years_of_different_steps_up_to_the_last_utc_hour()
    {
        using var server = new LoopbackServer(request => EnergyCharts(request, hourlyBefore: 2021));
        var load = new EnergyChartsClient(server.Url, _pacer).Fetch("IT", "load", 2020, 2020);

        Assert.Equal((Utc(2020), Utc(2021)), (load.Axis.Start, load.Axis.End));
        Assert.DoesNotContain(double.NaN, load.Values);
        Close([5221, 5221, 5131, 5102], [load.Data[^8], load.Data[^5], load.Data[^4], load.Data[^1]]);
    }

    [Fact]
    public void Energy_charts_year_of_nulls_or_of_null_lists_is_a_gap()
    {
        var nullLists = Reply.Text("""{ "unix_seconds": null, "production_types": null, "deprecated": true }""");
        using var server = new LoopbackServer(request =>
            request.Query("start") == "2018-01-01" ? nullLists : EnergyCharts(request)
        );
        var client = new EnergyChartsClient(server.Url, _pacer);

        var notices = Heard.During(() =>
            Assert.Equal([2021], client.Fetch("DE", "Wind offshore", 2018, 2021).Years(0.5))
        );

        Assert.Contains("no 'Wind offshore' in 2018–2020. That answer is cached", notices);
        Assert.Contains("will close the address", notices);
    }

    [Theory]
    [InlineData("GB", "uk", "10YGB----------A")]
    [InlineData("UK", "uk", "10YGB----------A")]
    [InlineData("prt", "pt", "10YPT-REN------W")]
    [InlineData("EL", "gr", "10YGR-HTSO-----Y")]
    public void A_country_is_asked_for_by_each_services_own_code(string country, string ofCharts, string ofEntsoe)
    {
        using var charts = new LoopbackServer(request => EnergyCharts(request));
        using var entsoe = new LoopbackServer(Entsoe);
        new EnergyChartsClient(charts.Url, _pacer).Fetch(country, "load", 2021, 2021);
        new EntsoeClient(entsoe.Url, Key, _pacer).Fetch(country, "load", Utc(2021), Utc(2021, 1, 2));

        Assert.Equal(ofCharts, charts.Requests.First().Query("country"));
        Assert.Equal(ofEntsoe, entsoe.Requests.Single().Query("outBiddingZone_Domain"));
        Assert.All(charts.Requests.Concat(entsoe.Requests), request =>
            Assert.StartsWith("RenewablesWorkbench/", request.Headers["User-Agent"])
        );
    }

    // The last character of an EIC code is a weighted sum of the others, so a mistyped one shows.
    [Fact]
    public void Every_countrys_eic_code_has_the_right_check_character()
    {
        const string Alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-";
        Assert.All(EntsoeZones.Countries.Select(EntsoeZones.CodeOf), code =>
        {
            var sum = code[..15].Select((letter, place) => Alphabet.IndexOf(letter) * (16 - place)).Sum();
            Assert.Equal(Alphabet[36 - (sum - 1) % 37], code[15]);
        });
        Refused(() => EntsoeZones.CodeOf("US"), "'US'", "EIC code", "PT");
    }

    [Fact]
    public void No_data_says_that_it_is_cached_and_expires()
    {
        var isFilled = false;
        using var server = new LoopbackServer(request =>
            isFilled ? Entsoe(request) : Acknowledgement("No matching data found", 200)
        );

        Refused(() => DayOfLoad(server), "has no 'load'", "cached for up to 7 days", "services/entsoe");
        isFilled = true;
        Refused(() => DayOfLoad(server), "cached");
        _pacer.Skip(TimeSpan.FromDays(8));
        Assert.Equal(100, DayOfLoad(server)[0]);

        _pacer.Skip(TimeSpan.FromDays(1000));
        DayOfLoad(server);
        Assert.Equal(2, server.Requests.Count);
    }

    [Fact]
    public void An_answer_with_gaps_is_renewed_after_a_month_and_kept_while_that_fails()
    {
        var reply = Entsoe(Utc(2021), Utc(2021, 1, 1, 12));
        using var server = new LoopbackServer(_ => reply);
        Assert.Equal(12, DayOfLoad(server).Axis.Count);

        _pacer.Skip(TimeSpan.FromDays(31));
        reply = Reply.Text("", 503);
        Assert.Contains("Using earlier answers", Heard.During(() => Assert.Equal(12, DayOfLoad(server).Axis.Count)));
        Assert.Empty(_pacer.Waits);

        reply = Entsoe(Utc(2021), Utc(2021, 1, 2));
        Assert.Equal(24, DayOfLoad(server).Axis.Count);
    }

    [Fact]
    public void An_outage_in_the_middle_of_a_download_is_waited_out()
    {
        var end = _pacer.Now.AddHours(2);
        using var server = new LoopbackServer(request =>
            request.Time("periodStart") > Utc(2021) && _pacer.Now < end ? Reply.Text("", 503) : Entsoe(request)
        );
        var load = new EntsoeClient(server.Url, Key, _pacer).Fetch("HU", "load", Utc(2021), Utc(2021, 2));
        Assert.Equal(31 * 24, Stats.Count(load.Data));
    }

    [Fact]
    public void Two_runs_never_send_the_same_request()
    {
        using var server = new LoopbackServer(Entsoe);
        Together.Run(4, () => new EntsoeClient(server.Url, Key, _pacer).Fetch("HU", "load", Utc(2021), Utc(2022)));
        Assert.Equal(14, server.Requests.Count);
    }

    [Fact]
    public void Runs_share_a_rate_limit()
    {
        using var server = new LoopbackServer(request => EnergyCharts(request));
        new EnergyChartsClient(server.Url, _pacer).Fetch("AT", "load", 2021, 2021);
        Assert.Empty(_pacer.Waits);
        new EnergyChartsClient(server.Url, _pacer).Fetch("CZ", "load", 2021, 2021);
        Assert.Equal([60], _pacer.SecondsWaited);
    }

    [Fact]
    public void Runs_share_a_ban()
    {
        using var stop = new CancellationTokenSource();
        var isBanned = true;
        using var server = new LoopbackServer(request => isBanned ? Reply.Text("", 429) : Entsoe(request));
        var stopsAtFirstWait = new FakePacer { BeforeWait = stop.Cancel };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new EntsoeClient(server.Url, Key, stopsAtFirstWait).Fetch("ES", "load", Utc(2021), Utc(2022), stop.Token)
        );

        isBanned = false;
        DayOfLoad(server);
        Assert.Equal([600], _pacer.SecondsWaited);
    }

    [SkippableTheory]
    [InlineData("hungary", null, "42 years", ".cdsapirc")]
    [InlineData("hungary", "gerse", "2 years", ".cdsapirc")]
    [InlineData("germany", null, "MERRA-2", "downloads")]
    [InlineData("italy", null, "24 years", ".cdsapirc")]
    public void The_full_extent_says_what_it_needs_before_it_downloads(
        string area,
        string? paper,
        string what,
        string from
    )
    {
        Machine.NeedsSampleData();
        Refused(() => Catalog.Open(area, DataKind.Full, paper).Weather, what, "GB", from);
    }

    private TimeSeries DayOfLoad(LoopbackServer server) =>
        new EntsoeClient(server.Url, Key, _pacer).Fetch("HU", "load", Utc(2021), Utc(2021, 1, 2));
}
