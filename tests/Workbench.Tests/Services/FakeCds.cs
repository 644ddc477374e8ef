using System.Text.Json.Nodes;
using static Workbench.Tests.FakeServices;

namespace Workbench.Tests;

/// <summary>The Climate Data Store on loopback: a key, a cost limit, a queue, and results on another host.</summary>
internal sealed class FakeCds : IDisposable
{
    public const string Key = "s3cret+key";

    private static readonly string[] CostFactors = ["variable", "year", "month", "day", "time"];

    public FakeCds()
    {
        Api = new(request => Mishap(request) ?? Answer(request));
        Files = new(request => Mishap(request) ?? Result(request));
    }

    public LoopbackServer Api { get; }

    public LoopbackServer Files { get; }

    /// <summary>The inputs of the jobs that were accepted.</summary>
    public List<JsonNode> Jobs { get; } = [];

    public int CostLimit { get; init; } = 121_000;

    /// <summary>Makes a job's result. Tests that never read one use a short stand-in.</summary>
    public Func<JsonNode, byte[]> Content { get; init; } = _ => [.. Enumerable.Range(0, 200).Select(i => (byte)i)];

    /// <summary>An answer that replaces the usual one.</summary>
    public Func<Request, Reply?> Mishap { get; set; } = _ => null;

    public static byte[] Era5(JsonNode inputs) =>
        inputs["location"] is null ? FakeEra5.Grid(inputs) : FakeEra5.Point(inputs);

    public static bool IsPoll(Request request) => request.Target.Split('/') is [.., "jobs", _];

    public static bool IsForResults(Request request) => request.Target.EndsWith("/results", StringComparison.Ordinal);

    public static bool IsForFile(Request request) => request.Target.StartsWith("/files/", StringComparison.Ordinal);

    public void Dispose()
    {
        Api.Dispose();
        Files.Dispose();
    }

    private Reply Answer(Request request)
    {
        if (request.Headers.GetValueOrDefault("PRIVATE-TOKEN") != Key)
            return Json(new { title = "Authentication failed" }, 401);
        return request.Target.Split('/') switch
        {
            [.., "verification", "pat"] => Json(new { id = 1 }),
            [.., "processes", var dataset, "execution"] => Submit(dataset, JsonNode.Parse(request.Body)!["inputs"]!),
            [.., "jobs", var id, "results"] => Json(new { asset = new { value = Asset(id) } }),
            _ => Json(new { status = "successful" }),
        };
    }

    private Reply Submit(string dataset, JsonNode inputs)
    {
        var isTimeSeries = inputs["location"] is not null;
        if (dataset != (isTimeSeries ? "reanalysis-era5-single-levels-timeseries" : "reanalysis-era5-single-levels"))
            return Json(new { title = "invalid request" }, 400);

        var costOfField = (string?)inputs["data_format"] == "netcdf" ? 6 : 1;
        var cost = CostFactors.Aggregate(costOfField, (product, name) =>
            product * (inputs[name]?.AsArray().Count ?? 1)
        );
        if (cost > CostLimit)
            return Json(new { title = "cost limits exceeded", detail = "Your request is too large" }, 403);
        Jobs.Add(inputs);
        return Json(new { jobID = $"{Jobs.Count - 1}", status = "accepted" }, 201);
    }

    private byte[] ContentOf(string id) => Content(Jobs[int.Parse(id, null)]);

    private JsonObject Asset(string id) =>
        new() { ["href"] = $"{Files.Url}/files/{id}", ["file:size"] = ContentOf(id).Length };

    private Reply Result(Request request)
    {
        var content = ContentOf(request.Target.Split('/')[^1]);
        if (!request.Headers.TryGetValue("Range", out var range))
            return new(200, content);
        var from = int.Parse(range["bytes=".Length..^1], null);
        return new(206, content[from..], $"Content-Range: bytes {from}-{content.Length - 1}/{content.Length}\r\n");
    }
}
