using System.Globalization;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench;

/// <summary>Fetches hourly ERA5 from the Copernicus Climate Data Store, a year at a time. A stopped download goes on where it was.</summary>
/// <remarks>The key comes from <c>CDSAPI_KEY</c> or <c>~/.cdsapirc</c>, and the address from <c>CDSAPI_URL</c> or the same file.</remarks>
public sealed class CdsClient
{
    internal static readonly Source Source = new(
        "ERA5",
        "Copernicus Climate Change Service, through the Climate Data Store"
    );

    private static readonly string[] Variables =
    [
        "100m_u_component_of_wind",
        "100m_v_component_of_wind",
        "10m_u_component_of_wind",
        "10m_v_component_of_wind",
        "2m_temperature",
        "surface_solar_radiation_downwards",
    ];

    private readonly Service _service;
    private readonly Pacer _pacer;

    /// <summary>A client with the user's key.</summary>
    public CdsClient()
        : this(Setting("url") ?? "https://cds.climate.copernicus.eu/api", Setting("key"), new()) { }

    internal CdsClient(string url, string? key, Pacer pacer) =>
        (_service, _pacer) = (
            new("The Climate Data Store", $"{url.TrimEnd('/')}/retrieve/v1", pacer)
            {
                Key = key,
                KeyHeader = "PRIVATE-TOKEN",
            },
            pacer
        );

    /// <summary>Wind at 10 and 100 m, temperature and irradiance, on the 0.25° grid around an outline. It says the size before it starts.</summary>
    public Weather Fetch(Outline area, int firstYear, int lastYear, CancellationToken cancellationToken = default)
    {
        var axis = TimeAxis.Hourly((int)Require.Between(firstYear, 1940, 2100), lastYear);
        var paths = Files(area, axis.Years, cancellationToken);
        return GridWeather
            .Create(
                GridWeather.Recognise(FileFormats.Fields(paths.Select(path => FileFormats.Open(path, new()))), new()),
                new(Source)
            )
            .Between(axis.Start, axis.End);
    }

    internal bool HasKey => _service.Key is not null;

    internal static string Size(Outline area, int years)
    {
        var box = Box(area);
        var points = (4 * (box[0] - box[2]) + 1) * (4 * (box[3] - box[1]) + 1);
        return FormattableString.Invariant(
            $"ERA5 for {years} years on {points:N0} points: about {points * years * 8766 * Variables.Length * 2 / 1e9:0.0#} GB, and as much again unpacked"
        );
    }

    internal bool IsCached(Outline area, IEnumerable<int> years) => years.All(year => Cached(area, year, 1, 12));

    internal List<string> Files(Outline area, IReadOnlyList<int> years, CancellationToken cancellationToken)
    {
        if (years.Count(year => !Cached(area, year, 1, 12)) is > 0 and var missing)
        {
            Require.That(
                HasKey,
                $"{Size(area, missing)}. That needs your key for the Climate Data Store: put it into ~/.cdsapirc, as your profile page there shows, or set CDSAPI_KEY."
            );
            Work.Notify($"Fetching {Size(area, missing)}. Requests queue at the Climate Data Store, often for hours.");
        }
        using var work = new Work("Fetching ERA5", 12 * years.Count, cancellationToken);
        return [.. years.SelectMany(year => Fetch(area, year, 1, 12, work))];
    }

    private static string? Setting(string name)
    {
        var file = Storage.Setting("CDSAPI_RC")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cdsapirc");
        return Storage.Setting($"CDSAPI_{name.ToUpperInvariant()}")
            ?? (
                File.Exists(file)
                    ? TextDecoding
                        .Read(file)
                        .Split('\n')
                        .Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries))
                        .FirstOrDefault(pair => pair.Length == 2 && pair[0] == name)
                        ?[1]
                    : null
            );
    }

    // North, west, south and east, widened to the grid's lines.
    private static double[] Box(Outline area) =>
        area.Shape.EnvelopeInternal is var box
            ?
            [
                Math.Ceiling(4 * box.MaxY) / 4,
                Math.Floor(4 * box.MinX) / 4,
                Math.Floor(4 * box.MinY) / 4,
                Math.Ceiling(4 * box.MaxX) / 4,
            ]
            : [];

    private static string Request(Outline area, int year, int firstMonth, int months)
    {
        static IEnumerable<string> Count(int first, int count, string format = "00") =>
            Enumerable.Range(first, count).Select(number => number.ToString(format, CultureInfo.InvariantCulture));
        return JsonSerializer.Serialize(
            new
            {
                inputs = new
                {
                    product_type = (string[])["reanalysis"],
                    variable = Variables,
                    year = Count(year, 1),
                    month = Count(firstMonth, months),
                    day = Count(1, 31),
                    time = Count(0, 24, "00':00'"),
                    area = Box(area),
                    data_format = "netcdf",
                    download_format = "unarchived",
                },
            }
        );
    }

    private bool Cached(Outline area, int year, int first, int months) =>
        _service.PathOf(Request(area, year, first, months), "") is var stem
        && (
            Service.IsFinal(stem + ".nc", TimeAxis.NewYear(year).AddMonths(first + months - 1))
            || (
                File.Exists(stem + ".split")
                && Cached(area, year, first, months / 2)
                && Cached(area, year, first + months / 2, months - months / 2)
            )
        );

    private List<string> Fetch(Outline area, int year, int first, int months, Work work)
    {
        var request = Request(area, year, first, months);
        var stem = _service.PathOf(request, "");
        if (
            !Service.IsFinal(stem + ".nc", TimeAxis.NewYear(year).AddMonths(first + months - 1))
            && (File.Exists(stem + ".split") || !Retrieve(request, stem, months > 1, work.Token))
        )
        {
            Storage.WriteText(stem + ".split", "");
            return
            [
                .. Fetch(area, year, first, months / 2, work),
                .. Fetch(area, year, first + months / 2, months - months / 2, work),
            ];
        }
        work.Advance(months);
        return [stem + ".nc"];
    }

    // False if the request is too large. The job's id is kept, so that a later run does not queue again.
    private bool Retrieve(string request, string stem, bool maySplit, CancellationToken cancellationToken)
    {
        var note = stem + ".job";
        Answer Job(string id) => _service.Send($"{_service.Root}/jobs/{Uri.EscapeDataString(id)}", cancellationToken);
        if (!File.Exists(note) || Job(File.ReadAllText(note)).Status == HttpStatusCode.NotFound)
        {
            var queued = _service.Send(
                $"{_service.Root}/processes/reanalysis-era5-single-levels/execution",
                cancellationToken,
                request
            );
            if (maySplit && queued.Text.Contains("cost limits exceeded", StringComparison.OrdinalIgnoreCase))
                return false;
            Storage.WriteText(note, (string?)Content(queued)["jobID"] ?? throw _service.Refusal(queued));
        }

        var job = File.ReadAllText(note);
        for (
            var seconds = 1.0;
            (string?)Content(Job(job))["status"] is "accepted" or "running";
            seconds = Math.Min(120, 1.5 * seconds)
        )
        {
            _pacer.Wait(TimeSpan.FromSeconds(seconds), cancellationToken);
        }

        var address = $"{_service.Root}/jobs/{Uri.EscapeDataString(job)}/results";
        var results = _service.Send(address, cancellationToken);
        if (!results.Succeeded)
            File.Delete(note);
        var asset = Content(results)["asset"]?["value"] ?? throw _service.Refusal(results);
        _service.Download(
            new Uri(new(address), (string?)asset["href"] ?? throw _service.Refusal(results)).AbsoluteUri,
            stem + ".nc",
            (long?)asset["file:size"],
            cancellationToken
        );
        File.Delete(note);
        return true;
    }

    private JsonObject Content(Answer answer)
    {
        JsonObject? content;
        try
        {
            content = JsonNode.Parse(answer.Text) as JsonObject;
        }
        catch (JsonException)
        {
            content = null;
        }
        var advice = answer.Status switch
        {
            HttpStatusCode.Forbidden => " Accept the data set's licence on its download page.",
            HttpStatusCode.Unauthorized => " Check the key in ~/.cdsapirc or CDSAPI_KEY.",
            _ => "",
        };
        return answer.Succeeded && content is not null
            ? content
            : throw _service.Refusal(
                answer,
                content is null ? null : $"{content["title"]}. {content["detail"]}{advice}"
            );
    }
}
