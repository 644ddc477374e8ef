namespace Workbench;

/// <summary>Reads your files. The format is told from the bytes, not from the name.</summary>
public static class DataFile
{
    /// <summary>One column of a table, or one variable of a NetCDF file with a single place, as a series in UTC and in the workbench's units.</summary>
    /// <param name="path">The file.</param>
    /// <param name="column">The column's name; case, blanks and a unit in brackets do not matter. Needed if there are several.</param>
    /// <param name="options">What the file does not say about itself.</param>
    public static TimeSeries ReadSeries(string path, string? column = null, ReadOptions? options = null)
    {
        options ??= new();
        return Open(path, options).Series(column, options);
    }

    /// <summary>The wind, temperature, irradiance and pressure in gridded files, which are read as one and only as far as they are used.</summary>
    /// <param name="path">A file, or a pattern such as <c>era5/*.nc</c>.</param>
    /// <param name="options">What the files do not say about themselves. It holds for all variables.</param>
    public static Weather ReadWeather(string path, ReadOptions? options = null) =>
        GridWeather.Create(GridWeather.Recognise(Fields(Matching(path), options ?? new()), options ?? new()), Credit(path));

    /// <summary>A table as it stands, such as a list of wind farms. Each cell is a number, a date, text, or null if it is empty.</summary>
    public static Table ReadTable(string path, ReadOptions? options = null) => PlainTable.From(OpenTable(path, options ?? new()), options ?? new(), null, Credit(path));

    internal static ISeriesFile Open(string path, ReadOptions options) => Head(path).AsSpan().StartsWith("CDF"u8) && Head(path)[3] < 32
        ? new GridFile(path, new CfConventions(path, NetCdf3.Read(path, () => Storage.Open(path))).Fields())
        : new TimeTable(OpenTable(path, options), options);

    internal static List<GridField> Fields(IEnumerable<string> paths, ReadOptions options) => [.. paths.SelectMany(path => (Open(path, options) as GridFile)?.Fields
        ?? throw new WorkbenchException($"{path} is a table with no places. Name its site and columns in an area file, or use Weather.From."))];

    /// <summary>The file itself, or the files whose name matches a pattern with * and ?.</summary>
    internal static string[] Matching(string path)
    {
        if (!Path.GetFileName(path).AsSpan().ContainsAny('*', '?')) return [path];
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var found = Directory.Exists(folder) ? Directory.GetFiles(folder, Path.GetFileName(path), new EnumerationOptions()) : [];
        Require.That(found.Length > 0, $"No file matches {path}.");
        return [.. found.Order(StringComparer.Ordinal)];
    }

    internal static RawTable OpenTable(string path, ReadOptions options)
    {
        var head = Head(path);
        return head.AsSpan().StartsWith("PAR1"u8) ? ParquetReader.Read(path)
            : head.AsSpan().StartsWith("FEA1"u8) ? FeatherReader.Read(path, Storage.ReadBytes(path))
            : head.AsSpan().StartsWith("ARROW1"u8) ? throw new WorkbenchException($"{path} is Arrow IPC (Feather V2), which is not read. Save it as Parquet or CSV.")
            : TextTable(path, TextDecoding.Decode(path, Storage.ReadBytes(path), options.Encoding), options);
    }

    private static RawTable TextTable(string path, string text, ReadOptions options) =>
        text.AsSpan().TrimStart() is ['{', ..] or ['[', '{', ..] ? OpenMeteoJson.Read(path, text) : TextLayout.Table(CsvReader.Read(path, text, options), options);

    internal static Provenance Credit(string path) => new(new Source(Path.GetFileName(path), "Your own file"));

    private static byte[] Head(string path)
    {
        using var stream = Storage.Open(path);
        var head = new byte[8];
        Require.That(stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) > 0, $"{path} is empty.");
        return head;
    }
}

/// <summary>An opened file that holds named series.</summary>
internal interface ISeriesFile
{
    TimeSeries Series(string? name, ReadOptions options);
}
