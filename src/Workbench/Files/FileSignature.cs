using System.Text;

namespace Workbench;

/// <summary>What a file's first bytes show it to be.</summary>
internal enum FileKind
{
    Text,
    NetCdf3,
    Hdf5,
    Grib,
    Zip,
    Parquet,
    Feather,
    Arrow,
    OldExcel,
    Gzip,
    Shapefile,
}

/// <summary>Tells a file's kind from its first bytes.</summary>
internal static class FileSignature
{
    // Text can start with the same letters as a binary format, but has nothing below a tab where the version is.
    private const char Tab = '\t';

    public static FileKind Of(string path)
    {
        using var stream = Storage.Open(path);
        var head = new byte[8];
        var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        Require.That(length > 0, $"{path} is empty.");
        return Encoding.Latin1.GetString(head) switch
        {
            ['C', 'D', 'F', < Tab, ..] => FileKind.NetCdf3,
            ['\x89', 'H', 'D', 'F', ..] => FileKind.Hdf5,
            ['G', 'R', 'I', 'B', _, _, _, < Tab] => FileKind.Grib,
            ['P', 'K', '\x03' or '\x05', '\x04' or '\x06', ..] => FileKind.Zip,
            ['P', 'A', 'R', '1', ..] => FileKind.Parquet,
            ['F', 'E', 'A', '1', ..] => FileKind.Feather,
            ['A', 'R', 'R', 'O', 'W', '1', ..] => FileKind.Arrow,
            ['\xD0', '\xCF', '\x11', '\xE0', ..] => FileKind.OldExcel,
            ['\x1F', '\x8B', ..] => FileKind.Gzip,
            ['\0', '\0', '\x27', '\x0A', ..] => FileKind.Shapefile,
            _ => FileKind.Text,
        };
    }
}
