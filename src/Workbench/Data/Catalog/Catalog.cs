namespace Workbench;

/// <summary>The areas that the workbench knows, and the way to your own.</summary>
public static class Catalog
{
    /// <summary>The names of the built-in areas.</summary>
    public static IReadOnlyList<string> Areas => [.. Json.BuiltIn("areas")];

    /// <summary>Opens an area, and fetches what it needs into the cache.</summary>
    /// <param name="area">A built-in area's name, or the path of an area file.</param>
    /// <param name="data">The kind of data; by default what <c>WORKBENCH_DATA</c> says, or else <see cref="DataKind.Auto"/>.</param>
    /// <param name="cancellationToken">Stops a download. Files that are complete stay in the cache.</param>
    public static Area Open(string area, DataKind? data = null, CancellationToken cancellationToken = default) =>
        Open(area, data ?? DataKinds.Parse(Storage.Setting("WORKBENCH_DATA") ?? "auto"), FileStore.Default, cancellationToken);

    internal static Area Open(string area, DataKind data, FileStore store, CancellationToken cancellationToken)
    {
        var (entry, folder) = Entry(area);
        if (data == DataKind.Demo) return DemoArea.Create(entry, null);
        Require.That(data != DataKind.Full || folder is not null,
            $"The catalog has sample and demo data for '{entry.Name}'. For the full extent, name your downloads in an area file and open that.");
        var reader = new AreaReader(entry, folder ?? "", store);
        try
        {
            store.Fetch(reader.PinnedFiles(), $"the sample data for {entry.Title ?? entry.Name}", cancellationToken);
            return reader.Read(folder is null ? DataKind.Sample : DataKind.Full);
        }
        catch (DataUnavailableException error) when (data == DataKind.Auto && folder is null)
        {
            Work.Notify($"Using synthetic demo data for {entry.Title}: {error.Message}");
            return DemoArea.Create(entry, error.Message);
        }
    }

    /// <summary>The pinned files behind a built-in area.</summary>
    internal static IEnumerable<PinnedFile> FilesOf(string area) => new AreaReader(Entry(area).Entry, "", FileStore.Default).PinnedFiles();

    private static (AreaFile Entry, string? Folder) Entry(string area)
    {
        if (Areas.FirstOrDefault(name => name.Equals(area, StringComparison.OrdinalIgnoreCase)) is { } known)
            return (Json.ReadBuiltIn<AreaFile>("areas", known, AreaFile.CurrentVersion), null);
        // The tool starts kernels in the notebook's folder, and paths on its command line are meant from where it was called.
        var path = Path.GetFullPath(area, Storage.Setting("WORKBENCH_CALLED_FROM") ?? Environment.CurrentDirectory);
        if (!File.Exists(path)) path = Path.GetFullPath(area);
        Require.That(File.Exists(path), $"'{area}' is neither a built-in area ({Names.List(Areas)}) nor an area file.");
        return (Json.Read<AreaFile>(TextDecoding.Read(path), path, AreaFile.CurrentVersion), Path.GetDirectoryName(path));
    }
}
