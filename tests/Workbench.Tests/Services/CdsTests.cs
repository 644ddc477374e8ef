using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>The client of the Climate Data Store, against <see cref="FakeCds"/>.</summary>
public class CdsTests
{
    private static readonly Outline Box = Outline.Box("box", 47, -1, 48, 1);
    private static readonly Outline SmallBox = Outline.Box("small", 47, -0.25, 47.25, 0.25);
    private readonly FakePacer _pacer = new();

    [Fact]
    public void Forty_two_years_take_twenty_two_jobs_which_are_announced_with_their_duration()
    {
        using var store = new FakeCds();
        var notices = Heard.During(() => Files(store, 1980, 2021));

        Assert.Contains("42 years on 45 points", notices);
        Assert.Contains("22 jobs at the Climate Data Store, which may take 3 hours to 3 days", notices);
        Assert.Equal(22, store.Api.Requests.Count(request => request.Method == "POST"));
        Assert.All(store.Jobs, job => Assert.Equal("grib", (string?)job["data_format"]));
        Assert.Equal("[48,-1,47,1]", store.Jobs[0]["area"]!.ToJsonString());
        Assert.DoesNotContain(store.Files.Requests, request => request.Headers.ContainsKey("PRIVATE-TOKEN"));
    }

    [Fact]
    public void Grib_becomes_weather_up_to_the_last_hour_and_is_then_read_with_no_key()
    {
        using var store = new FakeCds { Content = FakeCds.Era5 };
        Client(store).Fetch(SmallBox, 2020, 2021);
        store.Api.Requests.Clear();

        var weather = new CdsClient(store.Api.Url, key: null, _pacer).Fetch(SmallBox, 2021, 2021);

        Assert.Empty(store.Api.Requests);
        Assert.Equal((6, TimeAxis.Hourly(2021, 2021)), (weather.Sites.Count, weather.Axis));
        var corner = Site.At(47.25, -0.25);
        Assert.Equal(7.225, weather.At(corner, WeatherVariable.Temperature)[0], 0.01);
        var light = weather.At(corner, WeatherVariable.Irradiance);
        Assert.Equal(FakeEra5.LightAt(Seconds(Utc(2021, 6, 1, 10)), corner), light[Utc(2021, 6, 1, 9)], 0.02);
        Assert.DoesNotContain(double.NaN, light.Values);
    }

    [Fact]
    public void Years_that_an_earlier_release_fetched_as_netcdf_are_not_fetched_again()
    {
        using var store = new FakeCds();
        const string Body2021 = """
            {"inputs":{"product_type":["reanalysis"],"variable":[VARIABLES],"year":["2021"],"month":[MONTHS],
            "day":[DAYS],"time":[HOURS],"area":[48,-1,47,1],"data_format":"netcdf","download_format":"unarchived"}}
            """;
        static string List(IEnumerable<string> items) => string.Join(',', items.Select(item => $"\"{item}\""));
        var body = Body2021
            .ReplaceLineEndings("")
            .Replace("VARIABLES", List(CdsRequest.Variables))
            .Replace("MONTHS", List(Enumerable.Range(1, 12).Select(month => $"{month:00}")))
            .Replace("DAYS", List(Enumerable.Range(1, 31).Select(day => $"{day:00}")))
            .Replace("HOURS", List(Enumerable.Range(0, 24).Select(hour => $"{hour:00}:00")));
        var path = new ServiceCache("The Climate Data Store", $"{store.Api.Url}/retrieve/v1", _pacer).PathOf(
            body,
            ".nc"
        );
        Storage.Write(path, file => file.Write(File.ReadAllBytes(NetCdfTests.Sample("hdf5.nc"))));

        var weather = Client(store).Fetch(Box, 2021, 2021);

        Assert.Equal(7.47, weather.At(new("47, 1", 47, 1), WeatherVariable.Temperature)[0], 1e-4);
        Assert.Empty(store.Api.Requests);
    }

    [Fact]
    public void A_few_sites_take_one_job_for_each_point_of_the_grid()
    {
        using var store = new FakeCds { Content = FakeCds.Era5 };
        var sites = SiteSet.Points(new("Linz", 48.3, 14.29), new("Graz", 47.07, 15.44), new("Graz East", 47.08, 15.5));

        var weather = Client(store).FetchAt(sites, 2019, 2021);

        Assert.Equal(
            ["2019-01-01/2022-01-01", "2019-01-01/2022-01-01"],
            store.Jobs.Select(job => $"{job["date"]![0]}")
        );
        Assert.Equal(TimeAxis.Hourly(2019, 2021), weather.Axis);
        Close([9.675, 8.55, 8.55], sites.Select(site => weather.At(site, WeatherVariable.Temperature)[0]), 1e-4);
        Assert.DoesNotContain(double.NaN, weather.Mean(WeatherVariable.Irradiance).Values);
        var hour = Seconds(Utc(2019));
        Assert.Equal((Speed(hour) + Speed(hour + 3600)) / 2, weather.Mean(WeatherVariable.WindSpeed(100))[0], 1e-4);
        Assert.Equal(CdsClient.Source, Assert.Single(weather.Provenance.Sources));
    }

    [Fact]
    public void Many_sites_are_picked_from_the_grid_around_them()
    {
        using var store = new FakeCds { Content = FakeCds.Era5 };
        var sites = SiteSet.Points(Enumerable.Range(0, 11).Select(i => new Site($"farm {i}", 47.01, 10 + i / 4.0)));

        var weather = Client(store).FetchAt(sites, 2021, 2021);

        Assert.Equal(2, store.Jobs.Count);
        Assert.Equal(8.25, weather.At(sites[10], WeatherVariable.Temperature)[0], 0.01);
    }

    [Theory]
    [InlineData(1980, "6 jobs")]
    [InlineData(2020, "2 jobs")]
    public void A_small_box_takes_whichever_way_needs_fewer_jobs(int firstYear, string jobs)
    {
        using var store = new FakeCds();
        Assert.Contains(jobs, Client(store).OrderFor(SmallBox, firstYear, 2021).Describe());
    }

    [Fact]
    public void The_running_year_is_fetched_again_the_next_day_and_later_years_never()
    {
        using var store = new FakeCds();
        var today = Files(store, 2025, 2027);
        Assert.Equal(today, Files(store, 2025, 2027));
        _pacer.Skip(TimeSpan.FromDays(1));
        Files(store, 2025, 2027);

        Assert.Equal(["2025", "2026", "2026"], store.Jobs.Select(job => (string?)job["year"]!.AsArray().Single()));
        Assert.All(today, path => Assert.True(File.Exists(path)));
    }

    [Fact]
    public void A_request_that_costs_too_much_is_split_and_polled_ever_more_slowly()
    {
        var polls = 0;
        using var store = new FakeCds { CostLimit = 30_000 };
        store.Mishap = request => FakeCds.IsPoll(request) && ++polls <= 3 ? Json(new { status = "running" }) : null;

        Assert.Equal(1 + 4, Files(store, 2020, 2021).Count);

        var starts = store.Jobs.Skip(1).Select(job => $"{job["year"]![0]}-{job["month"]![0]}");
        Assert.Equal(["2020-01", "2020-07", "2021-01", "2021-07"], starts);
        Assert.Equal([1, 1.5, 2.25], _pacer.SecondsWaited);
    }

    [Fact]
    public void An_outage_of_ten_hours_is_waited_out()
    {
        using var store = new FakeCds();
        var end = _pacer.Now.AddHours(10);
        store.Mishap = _ => _pacer.Now < end ? Reply.Text("<html>Maintenance</html>", 502) : null;

        Assert.Contains("answers 502. The download keeps trying", Heard.During(() => Files(store)));

        Assert.Equal(2, store.Jobs.Count);
        Assert.Equal(120, _pacer.SecondsWaited.Max());
    }

    [Fact]
    public void A_store_that_was_never_reached_is_given_up()
    {
        var store = new FakeCds();
        store.Dispose();
        Refused(() => Files(store), "cannot be reached");
        Assert.Equal(62, _pacer.SecondsWaited.Sum());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cut_transfer_goes_on_where_it_was_or_starts_again_where_the_server_insists(bool knowsRanges)
    {
        using var store = new FakeCds();
        var content = store.Content(null!);
        store.Mishap = request =>
        {
            if (!FakeCds.IsForFile(request))
                return null;
            if (store.Files.Requests.Count == 1)
                return new(200, content, CutAt: 70);
            return knowsRanges ? null : new(200, content);
        };

        Assert.All(Files(store), path => Assert.Equal(content, File.ReadAllBytes(path)));
        Assert.Equal("bytes=70-", store.Files.Requests.ElementAt(1).Headers["Range"]);
    }

    [Fact]
    public void A_failed_job_shows_its_traceback_even_after_a_stop()
    {
        using var stop = new CancellationTokenSource();
        using var store = new FakeCds();
        store.Mishap = request =>
        {
            if (FakeCds.IsPoll(request))
                stop.Cancel();
            return Ended(request, "failed", "MarsRuntimeError: No tape");
        };

        Assert.ThrowsAny<OperationCanceledException>(() => Client(store).Fetch(Box, 2021, 2021, stop.Token));
        Refused(() => Files(store), "The job has failed. MarsRuntimeError: No tape.");
        Assert.Single(store.Jobs);

        store.Mishap = _ => null;
        Assert.Equal(2, Files(store).Count);
    }

    [Fact]
    public void A_job_that_the_store_has_forgotten_since_a_stop_is_submitted_anew()
    {
        using var stop = new CancellationTokenSource();
        using var store = new FakeCds();
        store.Mishap = request =>
        {
            if (!request.Target.EndsWith("/jobs/0", StringComparison.Ordinal))
                return null;
            stop.Cancel();
            return Json(new { title = "job not found" }, 404);
        };

        Assert.ThrowsAny<OperationCanceledException>(() => Client(store).Fetch(Box, 2021, 2021, stop.Token));
        Assert.Equal(2, Files(store).Count);
        Assert.Equal(3, store.Jobs.Count);
    }

    [Fact]
    public void A_full_queue_is_waited_out()
    {
        const string Full = "Number of API queued requests for this dataset is temporarily limited.";
        using var store = new FakeCds();
        store.Mishap = request => store.Jobs.Count <= 3 ? Ended(request, "rejected", Full) : null;

        Assert.Contains("queue is full", Heard.During(() => Files(store)));
        Assert.Equal([300, 300, 300], _pacer.SecondsWaited);
    }

    [Fact]
    public void Two_runs_never_submit_the_same_job()
    {
        using var store = new FakeCds();
        Together.Run(4, () => Assert.Equal(3, Files(store, 2018, 2021).Count));
        Assert.Equal(3, store.Jobs.Count);
    }

    [Fact]
    public void A_missing_key_a_wrong_key_and_a_licence_that_is_not_accepted_are_named()
    {
        using var store = new FakeCds();
        Refused(() => new CdsClient(store.Api.Url, null, _pacer).Fetch(Box, 1980, 2021), "22 jobs", "GB", ".cdsapirc");
        Assert.Empty(store.Api.Requests);
        Refused(() => new CdsClient(store.Api.Url, "wrong", _pacer).Fetch(Box, 2021, 2021), "401", "Check the key");

        store.Mishap = _ => Json(new { title = "required licences not accepted", detail = "" }, 403);
        Refused(() => Files(store), "403", "Accept the data set's licence");
    }

    // A job that has ended badly has no detail: its cause is in the traceback.
    private static Reply? Ended(Request request, string status, string traceback)
    {
        if (FakeCds.IsPoll(request))
            return Json(new { status });
        return FakeCds.IsForResults(request) ? Json(new { title = "The job has failed", traceback }, 400) : null;
    }

    private CdsClient Client(FakeCds store) => new(store.Api.Url, FakeCds.Key, _pacer);

    private List<string> Files(FakeCds store, int firstYear = 2021, int lastYear = 2021)
    {
        var client = Client(store);
        var order = client.GridOrderFor(CdsBox.Around(Box), firstYear, lastYear);
        client.Complete(order, CancellationToken.None);
        return order.Files();
    }
}
