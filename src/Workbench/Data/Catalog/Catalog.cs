namespace Workbench;

/// <summary>The areas that the workbench knows, and the way to your own.</summary>
public static class Catalog
{
    /// <summary>The names of the built-in areas.</summary>
    public static IReadOnlyList<string> Areas => [.. Json.BuiltIn("areas")];

    /// <summary>Opens an area, and fetches what it needs into the cache.</summary>
    /// <param name="area">A built-in area's name, or the path of an area file.</param>
    /// <param name="data">The kind of data; by default what <c>WORKBENCH_DATA</c> says, or else <see cref="DataKind.Auto"/>. An area file always gives its own data.</param>
    /// <param name="paper">For <see cref="DataKind.Full"/>: whose years and variables, if several papers studied the area.</param>
    /// <param name="cancellationToken">Stops a download. Files that are complete stay in the cache.</param>
    public static Area Open(
        string area,
        DataKind? data = null,
        string? paper = null,
        CancellationToken cancellationToken = default
    ) =>
        Open(
            area,
            data ?? DataKinds.Parse(Storage.Setting("WORKBENCH_DATA") ?? "auto"),
            FileStore.Default,
            paper,
            cancellationToken
        );

    internal static Area Open(
        string area,
        DataKind data,
        FileStore store,
        string? paper,
        CancellationToken cancellationToken
    )
    {
        var (entry, folder) = Entry(area);
        if (data == DataKind.Demo && (folder is null || entry.Demo is not null))
            return DemoArea.Create(entry, null);
        var own = folder is not null;
        if (data == DataKind.Full && !own)
        {
            (entry, folder) = (
                FullExtent.Of(entry, paper),
                FromCaller(Path.Combine(Storage.Setting("WORKBENCH_DOWNLOADS") ?? "downloads", entry.Name))
            );
        }

        var inputs = new AreaInputs(entry, folder ?? "", store);
        var reader = new AreaReader(entry, inputs, cancellationToken);
        try
        {
            store.Fetch(inputs.PinnedFiles(), $"the sample data for {entry.Title ?? entry.Name}", cancellationToken);
        }
        catch (DataUnavailableException error) when (data == DataKind.Auto && !own)
        {
            Work.Notify($"Using synthetic demo data for {entry.Title}: {error.Message}");
            return DemoArea.Create(entry, error.Message);
        }

        if (reader.Missing() is ({ Count: > 0 } needs, var obtainable))
        {
            var list = $"The area '{entry.Name}' needs:{string.Concat(needs.Select(need => $"\n- {need}."))}";
            Require.That(obtainable, list);
            Work.Notify(list);
        }
        return reader.Read(
            entry.Synthetic ? DataKind.Demo
            : entry.Inputs().All(input => input.Dataset is not null) && !own ? DataKind.Sample
            : DataKind.Full
        );
    }

    /// <summary>The pinned files behind a built-in area.</summary>
    internal static IEnumerable<PinnedFile> FilesOf(string area) =>
        new AreaInputs(Entry(area).Entry, "", FileStore.Default).PinnedFiles();

    // The tool starts kernels in the notebook's folder, and paths on its command line are meant from where it was called.
    private static string FromCaller(string path) =>
        Path.GetFullPath(path, Storage.Setting("WORKBENCH_CALLED_FROM") ?? Environment.CurrentDirectory);

    private static (AreaFile Entry, string? Folder) Entry(string area)
    {
        if (Areas.FirstOrDefault(name => name.Equals(area, StringComparison.OrdinalIgnoreCase)) is { } known)
            return (Json.ReadBuiltIn<AreaFile>("areas", known, AreaFile.CurrentVersion), null);
        var path =
            area.Length == 0 ? ""
            : File.Exists(FromCaller(area)) ? FromCaller(area)
            : Path.GetFullPath(area);
        Require.That(File.Exists(path), $"'{area}' is neither a built-in area ({Names.List(Areas)}) nor an area file.");
        return (
            Json.Read<AreaFile>(TextDecoding.Read(path), path, AreaFile.CurrentVersion),
            Path.GetDirectoryName(path)
        );
    }
}

/// <summary>A paper's own years and variables, as changes to its area's sample: an entry of <c>data/catalog/full</c>.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Area">The area.</param>
/// <param name="Notes">Replace the sample's notes.</param>
/// <param name="Weather">Replaces its weather.</param>
/// <param name="Series">Replace its series of the same names.</param>
/// <param name="Without">The starts of the names of series that are dropped.</param>
internal sealed record FullExtent(
    int Version,
    string Area,
    IReadOnlyList<string> Notes,
    WeatherEntry? Weather = null,
    IReadOnlyDictionary<string, SeriesEntry>? Series = null,
    IReadOnlyList<string>? Without = null
)
{
    public static AreaFile Of(AreaFile sample, string? paper)
    {
        var full = Json.BuiltIn("full")
            .OrderByDescending(name => name == paper)
            .ThenByDescending(name => name, StringComparer.Ordinal)
            .Select(name => Json.ReadBuiltIn<FullExtent>("full", name, 1))
            .FirstOrDefault(one => one.Area == sample.Name)
            ?? throw new WorkbenchException(
                $"No paper studied '{sample.Name}', so it has no full extent. Use the sample, or name your downloads in an area file."
            );
        var kept = sample.Series.Where(series =>
            full.Without?.Any(start => series.Key.StartsWith(start, StringComparison.Ordinal)) != true
        );
        return sample with
        {
            Notes = full.Notes,
            Weather = full.Weather ?? sample.Weather,
            Series = (full.Series ?? new Dictionary<string, SeriesEntry>())
                .Concat(kept)
                .DistinctBy(series => series.Key)
                .ToDictionary(),
        };
    }
}
