using System.Globalization;
using System.Text.Json.Nodes;
using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>The clients, against loopback servers.</summary>
public class ServiceTests
{
    private const string Key = "s3cret+key";
    private static readonly Outline Box = Outline.Box("box", 47, -1, 48, 1);
    private static readonly SiteSet Vienna = SiteSet.Points(new Site("Vienna", 48.25, 16.25));
    private readonly FakePacer _pacer = new();

    [Fact]
    public void Cds_splits_a_large_request_polls_ever_slower_and_fetches_a_cut_download_again()
    {
        var (file, polls, downloads) = (File.ReadAllBytes(NetCdfTests.Sample("hdf5.nc")), 0, 0);
        using var storage = new LoopbackServer(_ => new(200, file, CutAt: downloads++ == 0 ? 100 : null));
        using var server = new LoopbackServer(request =>
            request switch
            {
                { Method: "POST" } => JsonNode.Parse(request.Body)!["inputs"]!["month"]!.AsArray().Count > 6
                    ? Json(new { title = "cost limits exceeded" }, 403)
                    : Json(new { jobID = "j1" }, 201),
                _ when request.Target.EndsWith("/results", StringComparison.Ordinal) => Json(
                    new
                    {
                        asset = new
                        {
                            value = new Dictionary<string, object>
                            {
                                ["href"] = $"{storage.Url}/a.nc",
                                ["file:size"] = file.Length,
                            },
                        },
                    }
                ),
                _ => Json(
                    new
                    {
                        status = polls++ switch
                        {
                            0 => "accepted",
                            < 3 => "running",
                            _ => "successful",
                        },
                    }
                ),
            }
        );
        var client = new CdsClient(server.Url, Key, _pacer);
        Assert.All(client.Files(Box, [2021], default), path => Assert.Equal(file, File.ReadAllBytes(path)));
        Assert.Equal([1, 1.5, 2.25, 2], _pacer.Waits.Select(wait => wait.TotalSeconds));
        Assert.Contains("\"area\":[48,-1,47,1]", server.Requests.First().Body);
        Assert.All(server.Requests, request => Assert.Equal(Key, request.Headers["PRIVATE-TOKEN"]));
        Assert.DoesNotContain(storage.Requests, request => request.Headers.ContainsKey("PRIVATE-TOKEN"));

        server.Requests.Clear();
        Assert.Equal(
            7.47,
            new CdsClient(server.Url, null, _pacer)
                .Fetch(Box, 2021, 2021)
                .At(new("47, 1", 47, 1), WeatherVariable.Temperature)[0],
            1e-4
        );
        Assert.Empty(server.Requests);
    }

    [Fact]
    public void Cds_goes_on_with_a_job_that_was_queued_before_a_stop()
    {
        using var stop = new CancellationTokenSource();
        using var server = new LoopbackServer(request =>
        {
            if (request.Method == "POST")
                return Json(new { jobID = "j1" }, 201);
            stop.Cancel();
            return request.Target.EndsWith("/results", StringComparison.Ordinal)
                ? Json(new { title = "The job has failed", detail = "No tape" }, 400)
                : Json(new { status = "failed" });
        });
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new CdsClient(server.Url, Key, _pacer).Fetch(Box, 2021, 2021, stop.Token)
        );
        Refused(() => new CdsClient(server.Url, Key, _pacer).Fetch(Box, 2021, 2021), "No tape");
        Assert.Single(server.Requests, request => request.Method == "POST");
    }

    [Fact]
    public void Cds_names_a_missing_key_with_the_size_and_a_licence_that_is_not_accepted()
    {
        using var server = new LoopbackServer(_ =>
            Json(new { title = "required licences not accepted", detail = "" }, 403)
        );
        Refused(
            () => new CdsClient(server.Url, null, _pacer).Fetch(Box, 1980, 2021),
            "42 years on 45 points",
            "GB",
            ".cdsapirc"
        );
        Assert.Empty(server.Requests);
        Refused(
            () => new CdsClient(server.Url, Key, _pacer).Fetch(Box, 2021, 2021),
            "403",
            "Accept the data set's licence"
        );
    }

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
        static DateTime Time(Request request, string name) =>
            TimeAxis.Utc(DateTime.ParseExact(request.Query(name), "yyyyMMddHHmm", CultureInfo.InvariantCulture));
        using var server = new LoopbackServer(request =>
            (Time(request, "periodStart"), Time(request, "periodEnd")) switch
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
        Assert.Equal([7, 53, 7], _pacer.Waits.Select(wait => wait.TotalSeconds));
        Refused(() => client.Fetch("AT", "tides", 2019, 2021), "tides", "Wind onshore");
        Assert.Equal(4, calls);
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

    private sealed class FakePacer : Pacer
    {
        public List<TimeSpan> Waits { get; } = [];

        public override DateTime Now => Utc(2026).AddTicks(Waits.Sum(wait => wait.Ticks));

        public override void Wait(TimeSpan span, CancellationToken cancellationToken) => Waits.Add(span);
    }
}
