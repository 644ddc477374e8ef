namespace Workbench;

/// <summary>Where an area's inputs are: in the catalog's cache, in the user's files, or at a service.</summary>
internal sealed class AreaInputs(AreaFile entry, string folder, FileStore store)
{
    // Pinned files never change, and countries share some of theirs.
    private static readonly RecentFiles RecentPinned = new();

    private readonly RecentFiles _recent = new();

    public FileStore Store => store;

    public IEnumerable<PinnedFile> PinnedFiles() => entry.Inputs().SelectMany(PinnedFilesOf).Distinct();

    public IEnumerable<string> PinnedPaths(InputEntry input) => PinnedFilesOf(input).Select(store.PathOf);

    /// <summary>The user's place for an input.</summary>
    public string Place(string pattern) => Path.GetFullPath(Path.Combine(folder, pattern.Replace('\\', '/')));

    /// <summary>Whether an input is neither in the catalog nor among the user's files.</summary>
    public bool IsAbsent(InputEntry input) =>
        input.Dataset is null && (input.File.Length == 0 || FileFormats.Find(Place(input.File)).Length == 0);

    /// <summary>The service that an input comes from. The user's own files come first.</summary>
    public ServiceName? ServiceOf(InputEntry input) =>
        input.Service is not null && IsAbsent(input) ? input.Service : null;

    public Provenance Credit(InputEntry input)
    {
        if (input.Dataset is { } name)
            return new(Dataset.Named(name).Source);
        if (ServiceOf(input) is { } service)
            return new(AreaServices.SourceOf(service));
        if (!entry.Synthetic)
            return WithMakers(DataFile.Credit(input.File));
        var file = new Source(Path.GetFileName(input.File), "Your own file, with synthetic values");
        return new(file with { IsSynthetic = true });
    }

    /// <summary>The sources of a user's file, and those that the area file names.</summary>
    public Provenance WithMakers(Provenance ofFile) => new([.. ofFile.Sources, .. entry.Sources]);

    public string[] Paths(InputEntry input, string? pattern = null)
    {
        pattern ??= input.File;
        if (input.Dataset is not { } name)
            return FileFormats.Matching(Place(pattern));
        var pinned = Dataset.Named(name).Matching(pattern);
        return [.. pinned.Select(store.PathOf)];
    }

    public ReadOptions Options(InputEntry input) =>
        input.Read with
        {
            HeaderFile = input.Read.HeaderFile is { } header ? Paths(input, header)[0] : null,
            TimeFile = input.Read.TimeFile is { } times ? Paths(input, times)[0] : null,
        };

    public TimeSeries Series(string path, string? column, ReadOptions options)
    {
        var recent = store.Holds(path) ? RecentPinned : _recent;
        return recent.Series(path, column, options);
    }

    private static IEnumerable<PinnedFile> PinnedFilesOf(InputEntry input)
    {
        if (input.Dataset is not { } name)
            return [];
        string?[] patterns = [input.File, input.Read.HeaderFile, input.Read.TimeFile];
        return patterns.OfType<string>().SelectMany(Dataset.Named(name).Matching);
    }
}
