namespace Workbench;

/// <summary>
/// The areas that the workbench knows, and the way to your own.
/// <code>
/// ```csharp
/// var hungary = Catalog.Open("hungary");
/// var weather = hungary.Weather;
/// var figure = hungary.Wind.InYears(2017).Plot();
/// ```
/// </code>
/// </summary>
public static class Catalog
{
    /// <summary>The names of the built-in areas.</summary>
    public static IReadOnlyList<string> Areas => [.. Json.BuiltIn("areas")];

    /// <summary>The ISO codes of the built-in countries, which all have their data in the same form.</summary>
    /// <remarks>A country's name opens it too, unless one of <see cref="Areas"/> has that name.</remarks>
    public static IReadOnlyList<string> Countries => [.. Country.All.Select(country => country.Code)];

    /// <summary>Opens an area, and fetches what it needs into the cache.</summary>
    /// <param name="area">
    /// A built-in area's name, a built-in country's code or name, or the path of an area file.
    /// </param>
    /// <param name="data">
    /// The kind of data; by default the run's, or what <c>WORKBENCH_DATA</c> says, or else
    /// <see cref="DataKind.Auto"/>. An area file always gives its own data.
    /// </param>
    /// <param name="paper">
    /// For <see cref="DataKind.Full"/>: whose years and variables, if several papers studied the area.
    /// </param>
    /// <param name="cancellationToken">Stops a download. Files that are complete stay in the cache.</param>
    public static Area Open(
        string area,
        DataKind? data = null,
        string? paper = null,
        CancellationToken cancellationToken = default
    ) => OpenedAreas.OfThisRun.Note(Open(area, data ?? DefaultKind(), FileStore.Default, paper, cancellationToken));

    /// <summary>Opens a built-in area that stands in for data which a study's own area lacks.</summary>
    /// <remarks>
    /// It is like <c>Open</c>, except that a run on full data does not fetch a paper's extent for it.
    /// </remarks>
    public static Area OpenStandIn(string area, CancellationToken cancellationToken = default)
    {
        var kind = DefaultKind() == DataKind.Full ? DataKind.Auto : DefaultKind();
        return Open(area, kind, paper: null, cancellationToken);
    }

    internal static Area Open(
        string area,
        DataKind data,
        FileStore store,
        string? paper,
        CancellationToken cancellationToken,
        YearRange? years = null
    )
    {
        var (entry, folder, country) = Locate(area);
        var isBuiltIn = folder is null;
        if (data == DataKind.Demo && (isBuiltIn || entry.Demo is not null))
            return DemoArea.Create(entry, reason: null);
        if (data == DataKind.Full && isBuiltIn)
        {
            entry = country is null ? FullExtent.Of(entry, paper) : FromServices(country, years);
            folder = DownloadsOf(entry);
        }

        var inputs = new AreaInputs(entry, folder ?? "", store);
        try
        {
            store.Fetch(inputs.PinnedFiles(), $"the sample data for {entry.Title ?? entry.Name}", cancellationToken);
        }
        catch (DataUnavailableException error) when (data == DataKind.Auto && isBuiltIn)
        {
            Work.Notify($"Using synthetic demo data for {entry.Title}: {error.Message}");
            return DemoArea.Create(entry, error.Message);
        }

        var reader = new AreaReader(entry, inputs, cancellationToken);
        reader.AnnounceNeeds();
        return reader.Read(KindOf(entry, isBuiltIn), new(entry, folder ?? "", store, isBuiltIn, country));
    }

    /// <summary>Opens an area for some weather years, so that the cost of those alone is said.</summary>
    internal static Area OpenFor(string area, DataKind data, YearRange? years, CancellationToken cancellationToken)
    {
        var usual = Open(area, data, FileStore.Default, paper: null, cancellationToken, years);
        return OpenedAreas.OfThisRun.Note(usual).WithWeatherFor(years, cancellationToken);
    }

    /// <summary>The pinned files behind a built-in area.</summary>
    internal static IEnumerable<PinnedFile> FilesOf(string area) =>
        new AreaInputs(Locate(area).Entry, "", FileStore.Default).PinnedFiles();

    /// <summary>The data sets behind a built-in area, each with only the files that it needs.</summary>
    internal static IEnumerable<Dataset> DatasetsOf(string area)
    {
        var files = FilesOf(area).ToHashSet();
        var names = Locate(area).Entry.Inputs().Select(input => input.Dataset).ToHashSet();
        var needed = Dataset.All.Where(dataset => names.Contains(dataset.Name));
        return needed.Select(dataset => dataset with { Files = [.. dataset.Files.Where(files.Contains)] });
    }

    /// <summary>For each paper, the jobs that its full extent still needs from the Climate Data Store.</summary>
    internal static Dictionary<string, int> CdsJobsByPaper()
    {
        var jobs = new Dictionary<string, int>();
        foreach (var paper in FullExtent.Papers)
        {
            var entry = FullExtent.Of(Locate(FullExtent.OfPaper(paper).Area).Entry, paper);
            var inputs = new AreaInputs(entry, DownloadsOf(entry), FileStore.Default);
            jobs[paper] = new AreaServices(entry, inputs, new AreaOutlines(entry, inputs).WeatherBounds).CdsJobs;
        }
        return jobs;
    }

    private static AreaFile FromServices(Country country, YearRange? years)
    {
        if (years is not null)
            LongWeather.RequireEra5(years);
        return new CountryArea(country).Full(DateTime.UtcNow.Year - 1, years?.First ?? CountryArea.FirstYear);
    }

    private static string DownloadsOf(AreaFile builtIn) =>
        UserPaths.FromCaller(Path.Combine(Storage.Setting("WORKBENCH_DOWNLOADS") ?? "downloads", builtIn.Name));

    private static DataKind DefaultKind() =>
        OpenedAreas.OfThisRun.DefaultKind ?? DataKinds.Parse(Storage.Setting("WORKBENCH_DATA") ?? "auto");

    private static DataKind KindOf(AreaFile entry, bool isBuiltIn)
    {
        if (entry.Synthetic)
            return DataKind.Demo;
        var allPinned = entry.Inputs().All(input => input.Dataset is not null);
        return entry.Sample || (isBuiltIn && allPinned) ? DataKind.Sample : DataKind.Full;
    }

    private static LocatedArea Locate(string area)
    {
        var builtIn = Areas.FirstOrDefault(name => name.Equals(area, StringComparison.OrdinalIgnoreCase));
        if (builtIn is not null)
            return new(Json.ReadBuiltIn<AreaFile>("areas", builtIn, AreaFile.CurrentVersion), Folder: null);

        var path = PathOf(area);
        if (!File.Exists(path) && Country.Find(area) is { } country)
            return new(new CountryArea(country).Sample(), Folder: null, country);

        Require.That(
            File.Exists(path),
            $"'{area}' is neither a built-in area ({Names.List(Areas)}), nor a built-in country "
                + $"({Names.List(Countries)}), nor an area file."
        );
        var entry = Json.Read<AreaFile>(TextDecoding.Read(path), path, AreaFile.CurrentVersion);
        return new(entry, Path.GetDirectoryName(path));
    }

    // An area file is mostly named on the tool's command line, so the caller's folder comes first.
    private static string PathOf(string areaFile)
    {
        if (areaFile.Length == 0)
            return "";
        var fromCaller = UserPaths.FromCaller(areaFile);
        return File.Exists(fromCaller) ? fromCaller : Path.GetFullPath(UserPaths.Find(areaFile));
    }

    /// <summary>An area's description, and the folder of its file. A built-in area has no folder.</summary>
    private sealed record LocatedArea(AreaFile Entry, string? Folder, Country? Country = null);
}
