namespace Workbench;

/// <summary>Reads your files. The format is told from the bytes, not from the name.</summary>
public static class DataFile
{
    /// <summary>One column of a CSV, Parquet or Feather V1 file, as a series in UTC and in the workbench's units.</summary>
    /// <param name="path">The file.</param>
    /// <param name="column">The column's name; case, blanks and a unit in brackets do not matter. Needed if there are several.</param>
    /// <param name="options">What the file does not say about itself.</param>
    public static TimeSeries ReadSeries(string path, string? column = null, ReadOptions? options = null)
    {
        options ??= new();
        return Open(path, options).Series(column, options);
    }

    internal static ISeriesFile Open(string path, ReadOptions options) => new TimeTable(OpenTable(path, options), options);

    internal static RawTable OpenTable(string path, ReadOptions options)
    {
        var head = Head(path);
        return head.AsSpan().StartsWith("PAR1"u8) ? ParquetReader.Read(path)
            : head.AsSpan().StartsWith("FEA1"u8) ? FeatherReader.Read(path, Storage.ReadBytes(path))
            : head.AsSpan().StartsWith("ARROW1"u8) ? throw new WorkbenchException($"{path} is Arrow IPC (Feather V2), which is not read. Save it as Parquet or CSV.")
            : TextLayout.Table(CsvReader.Read(path, Storage.ReadBytes(path), options), options);
    }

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
