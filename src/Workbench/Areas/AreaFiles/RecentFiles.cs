namespace Workbench;

/// <summary>Many series come from the same few files, so the latest stay open, up to 40 MB of them.</summary>
internal sealed class RecentFiles
{
    private const long MostBytes = 40_000_000;

    private readonly Lock _gate = new();
    private readonly List<OpenFile> _open = [];

    public TimeSeries Series(string path, string? column, ReadOptions options)
    {
        lock (_gate)
            return Open(path, options).Series(column, options);
    }

    private ISeriesFile Open(string path, ReadOptions options)
    {
        if (_open.Find(open => open.Path == path && ParseAlike(open.Options, options)) is { } known)
        {
            // Another run may have opened it, and it is an input of this one too.
            Storage.Open(path).Dispose();
            return known.File;
        }

        var bytes = new FileInfo(path).Length;
        var file = FileFormats.Open(path, options);
        _open.Add(new(path, options, bytes, file));
        while (_open.Count > 1 && _open.Sum(open => open.Bytes) > MostBytes)
            _open.RemoveAt(0);
        return file;
    }

    // The other options apply when a series is taken from the open file.
    private static bool ParseAlike(ReadOptions one, ReadOptions other) =>
        one.TimeColumn == other.TimeColumn
        && one.TimeFile == other.TimeFile
        && one.HeaderFile == other.HeaderFile
        && one.HeaderLine == other.HeaderLine
        && one.Separator == other.Separator
        && one.Encoding == other.Encoding
        && one.DecimalComma == other.DecimalComma
        && one.Sheet == other.Sheet;

    private sealed record OpenFile(string Path, ReadOptions Options, long Bytes, ISeriesFile File);
}
