namespace Workbench;

/// <summary>
/// Fetches hourly ERA5 from the Copernicus Climate Data Store, a year at a time. A stopped download goes on where it
/// was.
/// </summary>
/// <remarks>
/// The key comes from <c>CDSAPI_KEY</c> or <c>~/.cdsapirc</c>, and the address from <c>CDSAPI_URL</c> or the same file.
/// </remarks>
public sealed class CdsClient
{
    internal static readonly Source Source = new(
        "ERA5",
        "Copernicus Climate Change Service, through the Climate Data Store"
    );

    private readonly Service _service;
    private readonly CdsJobs _jobs;

    /// <summary>A client with the user's key.</summary>
    public CdsClient()
        : this(Setting("url") ?? "https://cds.climate.copernicus.eu/api", Setting("key"), new()) { }

    internal CdsClient(string url, string? key, Pacer pacer)
    {
        var root = $"{url.TrimEnd('/')}/retrieve/v1";
        _service = new("The Climate Data Store", root, pacer) { Key = key, KeyHeader = "PRIVATE-TOKEN" };
        _jobs = new(_service, pacer);
    }

    /// <summary>
    /// Wind at 10 and 100 m, temperature and irradiance, on the 0.25° grid around an outline. It says the size before
    /// it starts.
    /// </summary>
    public Weather Fetch(Outline area, int firstYear, int lastYear, CancellationToken cancellationToken = default)
    {
        var axis = TimeAxis.Hourly((int)Require.Between(firstYear, 1940, 2100), lastYear);
        var paths = Files(area, axis.Years, cancellationToken);
        var options = new ReadOptions();
        var fields = FileFormats.Fields(paths.Select(path => FileFormats.Open(path, options)));
        var variables = GridWeather.Recognise(fields, options);
        return GridWeather.Create(variables, new(Source)).Between(axis.Start, axis.End);
    }

    internal bool HasKey => _service.Key is not null;

    internal static string Size(Outline area, int years)
    {
        const int HoursPerYear = 8766;
        const int BytesPerValue = 2;
        var points = CdsBox.Around(area).Points;
        var gigabytes = points * years * HoursPerYear * CdsRequest.Variables.Length * BytesPerValue / 1e9;
        return FormattableString.Invariant(
            $"ERA5 for {years} years on {points:N0} points: about {gigabytes:0.0#} GB, and as much again unpacked"
        );
    }

    internal bool IsCached(Outline area, IEnumerable<int> years) => Requests(area, years).All(IsCached);

    internal List<string> Files(Outline area, IReadOnlyList<int> years, CancellationToken cancellationToken)
    {
        var requests = Requests(area, years);
        var missing = requests.Count(request => !IsCached(request));
        if (missing > 0)
        {
            var size = Size(area, missing);
            Require.That(
                HasKey,
                $"{size}. That needs your key for the Climate Data Store: "
                    + "put it into ~/.cdsapirc, as your profile page there shows, or set CDSAPI_KEY."
            );
            Work.Notify($"Fetching {size}. Requests queue at the Climate Data Store, often for hours.");
        }
        using var work = new Work("Fetching ERA5", requests.Sum(request => request.Months), cancellationToken);
        return [.. requests.SelectMany(request => Fetch(request, work))];
    }

    private static string? Setting(string name) =>
        Storage.Setting($"CDSAPI_{name.ToUpperInvariant()}") ?? SettingFromFile(name);

    private static string? SettingFromFile(string name)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var file = Storage.Setting("CDSAPI_RC") ?? Path.Combine(home, ".cdsapirc");
        if (!File.Exists(file))
            return null;
        foreach (var line in TextDecoding.Read(file).Split('\n'))
        {
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var value] && key == name)
                return value;
        }
        return null;
    }

    private static List<CdsRequest> Requests(Outline area, IEnumerable<int> years)
    {
        var box = CdsBox.Around(area);
        return [.. years.Select(year => new CdsRequest(box, year))];
    }

    private CachePaths PathsOf(CdsRequest request)
    {
        var stem = _service.PathOf(request.ToJson(), "");
        return new(Result: stem + ".nc", Job: stem + ".job", SplitMarker: stem + ".split");
    }

    private bool IsCached(CdsRequest request)
    {
        var paths = PathsOf(request);
        if (Service.IsFinal(paths.Result, request.Until))
            return true;
        return File.Exists(paths.SplitMarker) && request.Halves().All(IsCached);
    }

    private List<string> Fetch(CdsRequest request, Work work)
    {
        var paths = PathsOf(request);
        if (TryFetchWhole(request, paths, work.Token))
        {
            work.Advance(request.Months);
            return [paths.Result];
        }
        Storage.WriteText(paths.SplitMarker, "");
        return [.. request.Halves().SelectMany(half => Fetch(half, work))];
    }

    private bool TryFetchWhole(CdsRequest request, CachePaths paths, CancellationToken cancellationToken)
    {
        if (Service.IsFinal(paths.Result, request.Until))
            return true;
        if (File.Exists(paths.SplitMarker))
            return false;
        return _jobs.TryRetrieve(request, paths.Result, paths.Job, cancellationToken);
    }

    /// <summary>
    /// A request's files in the cache. The marker says that it was too large, and is fetched in halves.
    /// </summary>
    private sealed record CachePaths(string Result, string Job, string SplitMarker);
}
