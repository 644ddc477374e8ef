using System.Text;

namespace Workbench;

/// <summary>Sound files in formats that are not read, and how to convert each.</summary>
internal static class ForeignFormats
{
    private const int HeadBytes = 300;
    private const string Unpack = "Unpack it first.";
    private const string Export = "Export its table as CSV or Parquet.";

    private static readonly Format[] Known =
    [
        new(
            68,
            "GP",
            "a GeoPackage",
            "Convert it with: ogr2ogr -f GeoJSON out.geojson FILE, or -f CSV for a list.",
            "SQLite format 3"
        ),
        new(0, "SQLite format 3", "an SQLite database", Export),
        new(30, "mimetypeapplication/vnd.oasis", "an OpenDocument file", "Save it as xlsx or CSV."),
        new(0, "7z\u00BC\u00AF", "a 7z archive", Unpack),
        new(0, "Rar!\u001A", "a RAR archive", Unpack),
        new(4, "1AY&SY", "packed with bzip2", Unpack, "BZh"),
        new(0, "\u00FD7zXZ", "packed with xz", Unpack),
        new(0, "(\u00B5/\u00FD", "packed with zstd", Unpack),
        new(257, "ustar", "a tar archive", Unpack),
        new(0, "%PDF-", "a PDF", "Fetch the data as CSV or xlsx."),
        new(0, "II*\0", "a TIFF", "Convert it with: gdal_translate -of netCDF FILE out.nc"),
        new(0, "MM\0*", "a TIFF", "Convert it with: gdal_translate -of netCDF FILE out.nc"),
        new(0, "\u000E\u0003\u0013\u0001", "an HDF4 file", "Convert it with: nccopy -k nc4 FILE out.nc"),
        new(0, "MATLAB ", "a MATLAB file", Export),
        new(0, "\u0080\u0004\u0095", "a Python pickle", Export),
        new(0, "\u0080\u0005\u0095", "a Python pickle", Export),
        new(0, "\u0093NUMPY", "a NumPy array", Export),
        new(0, "X\n\0\0\0", "an R object", Export),
        new(4, "\nX\n", "an R workspace", Export, "RDX"),
        new(0, "ORC\n", "an ORC file", Export),
        new(0, "Obj\u0001", "an Avro file", Export),
    ];

    /// <param name="name">What the error calls the file.</param>
    /// <param name="path">Where its bytes are.</param>
    public static void Refuse(string name, string path)
    {
        using var stream = Storage.Open(path);
        var bytes = new byte[HeadBytes];
        stream.ReadAtLeast(bytes, HeadBytes, throwOnEndOfStream: false);
        var head = Encoding.Latin1.GetString(bytes);

        bool IsIn(Format format) =>
            head.AsSpan(format.Offset).StartsWith(format.Mark)
            && head.StartsWith(format.Start, StringComparison.Ordinal);
        if (Array.Find(Known, IsIn) is { } known)
            throw new WorkbenchException($"{name} is {known.Kind}, which is not read. {known.Advice}");
    }

    private sealed record Format(int Offset, string Mark, string Kind, string Advice, string Start = "");
}
