namespace Workbench;

/// <summary>Where an area's inputs are: in the catalog's cache, in the user's files, or at a service.</summary>
internal sealed class AreaInputs(AreaFile entry, string folder, FileStore store)
{
    private readonly Lock _gate = new();

    // Many series come from the same few files, so the latest stay open, up to 40 MB of them.
    private readonly List<(object Key, long Bytes, ISeriesFile File)> _open = [];

    public IEnumerable<PinnedFile> PinnedFiles() =>
        entry
            .Inputs()
            .Where(input => input.Dataset is not null)
            .SelectMany(input =>
                new[] { input.File, input.Read.HeaderFile, input.Read.TimeFile }
                    .OfType<string>()
                    .SelectMany(Dataset.Named(input.Dataset!).Matching)
            )
            .Distinct();

    /// <summary>The user's place for an input.</summary>
    public string Place(string pattern) => Path.GetFullPath(pattern.Replace('\\', '/'), folder);

    /// <summary>Whether an input is neither in the catalog nor among the user's files.</summary>
    public bool IsAbsent(InputEntry input) =>
        input.Dataset is null && (input.File.Length == 0 || FileFormats.Find(Place(input.File)).Length == 0);

    /// <summary>The service that an input comes from. The user's own files come first.</summary>
    public ServiceName? ServiceOf(InputEntry input) =>
        input.Service is not null && IsAbsent(input) ? input.Service : null;

    public Provenance Credit(InputEntry input) =>
        input.Dataset is { } name ? new(Dataset.Named(name).Source)
        : ServiceOf(input) is { } service ? new(AreaServices.SourceOf(service))
        : entry.Synthetic
            ? new(
                new Source(Path.GetFileName(input.File), "Your own file, with synthetic values") { IsSynthetic = true }
            )
        : DataFile.Credit(input.File);

    public string[] Paths(InputEntry input, string? pattern = null) =>
        input.Dataset is { } name
            ? [.. Dataset.Named(name).Matching(pattern ?? input.File).Select(store.PathOf)]
            : FileFormats.Matching(Place(pattern ?? input.File));

    public ReadOptions Options(InputEntry input) =>
        input.Read with
        {
            HeaderFile = input.Read.HeaderFile is { } header ? Paths(input, header)[0] : null,
            TimeFile = input.Read.TimeFile is { } times ? Paths(input, times)[0] : null,
        };

    public TimeSeries Series(string path, string? column, ReadOptions options)
    {
        lock (_gate)
        {
            var key = (
                path,
                options.TimeColumn,
                options.TimeFile,
                options.HeaderFile,
                options.HeaderLine,
                options.Separator,
                options.Encoding,
                options.DecimalComma,
                options.Sheet
            );
            if (_open.Find(open => open.Key.Equals(key)).File is not { } file)
                _open.Add((key, new FileInfo(path).Length, file = FileFormats.Open(path, options)));
            while (_open.Count > 1 && _open.Sum(open => open.Bytes) > 40_000_000)
                _open.RemoveAt(0);
            return file.Series(column, options);
        }
    }
}
