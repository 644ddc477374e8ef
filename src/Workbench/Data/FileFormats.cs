using System.Text;

namespace Workbench;

/// <summary>Tells a file's format from its bytes, and hands it to the right reader.</summary>
internal static class FileFormats
{
    private enum Signature
    {
        None,
        NetCdf3,
        Hdf5,
        Grib,
        Zip,
        Parquet,
        Feather,
        Arrow,
        OldExcel,
        Gzip,
    }

    public static ISeriesFile Open(string path, ReadOptions options) =>
        Read(path, options, mayBeZip: true) switch
        {
            RawTable table => new TimeTable(table, options),
            var file => (ISeriesFile)file,
        };

    public static RawTable OpenTable(string path, ReadOptions options) =>
        Read(path, options, mayBeZip: true) as RawTable ?? throw new WorkbenchException($"{path} is not a table.");

    /// <summary>
    /// The file itself, the files below a folder, or those whose name matches a pattern with * and ?. There may be
    /// none.
    /// </summary>
    public static string[] Find(string path)
    {
        var isFolder = Directory.Exists(path);
        var folder = isFolder ? path : Path.GetDirectoryName(Path.GetFullPath(path))!;
        var pattern = isFolder ? "*" : Path.GetFileName(path);
        if (!pattern.AsSpan().ContainsAny('*', '?'))
            return File.Exists(path) ? [path] : [];
        if (!Directory.Exists(folder))
            return [];

        var files = Directory.GetFiles(folder, pattern, new EnumerationOptions { RecurseSubdirectories = isFolder });
        return [.. files.Where(IsData).Order(StringComparer.Ordinal)];
    }

    public static string[] Matching(string path) =>
        Find(path) is { Length: > 0 } found
            ? found
            : throw new WorkbenchException($"There is no file {Path.GetFullPath(path)}.");

    public static List<GridField> Fields(IEnumerable<ISeriesFile> files) => [.. files.SelectMany(FieldsOf)];

    private static IReadOnlyList<GridField> FieldsOf(ISeriesFile file)
    {
        if (file is GridFile grid)
            return grid.Fields;

        var name = file is TimeTable table ? table.Path : "An ENTSO-E document";
        throw new WorkbenchException(
            $"{name} is not a grid. Keep it out of the weather's folder, or name its site in an area file."
        );
    }

    // Downloads come with notes and indices beside them, and a spreadsheet leaves a lock file.
    private static bool IsData(string file)
    {
        var name = Path.GetFileName(file);
        var extension = Path.GetExtension(file).ToLowerInvariant();
        return extension is not (".md" or ".pdf" or ".idx" or ".part" or ".py" or ".log")
            && !name.StartsWith("~$", StringComparison.Ordinal)
            && !name.StartsWith("readme", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A <see cref="RawTable"/>, which need not have times, or else an <see cref="ISeriesFile"/>.</summary>
    private static object Read(string path, ReadOptions options, bool mayBeZip) =>
        SignatureOf(path) switch
        {
            Signature.NetCdf3 => ReadNetCdf3(path),
            Signature.Hdf5 => ReadNetCdf4(path),
            Signature.Grib => new GridFile(path, "grib", Grib1.Read(path)),
            Signature.Zip when Archive.IsWorkbook(path) => ReadWorkbook(path, options),
            Signature.Zip when mayBeZip => ReadZip(path, options),
            Signature.Zip => throw new WorkbenchException(
                $"{path} is a zip inside a zip. Unpack the outer one yourself."
            ),
            Signature.Parquet => ParquetReader.Read(path) with { Dialect = new("parquet") },
            Signature.Feather => FeatherReader.Read(path, Storage.ReadBytes(path)) with { Dialect = new("feather") },
            Signature.Arrow => throw new WorkbenchException(
                $"{path} is Arrow IPC (Feather V2), which is not read. Save it as Parquet or CSV."
            ),
            Signature.OldExcel => throw new WorkbenchException(
                $"{path} is an old or password-protected Excel file. Save it as xlsx or CSV."
            ),
            Signature.Gzip => throw new WorkbenchException($"{path} is compressed with gzip. Unpack it first."),
            _ => ReadText(path, options),
        };

    private static Signature SignatureOf(string path)
    {
        // Text can start with the same letters as a binary format, but has nothing below a tab where the version is.
        const char Tab = '\t';

        using var stream = Storage.Open(path);
        var head = new byte[8];
        var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        Require.That(length > 0, $"{path} is empty.");
        return Encoding.Latin1.GetString(head) switch
        {
            ['C', 'D', 'F', < Tab, ..] => Signature.NetCdf3,
            ['\x89', 'H', 'D', 'F', ..] => Signature.Hdf5,
            ['G', 'R', 'I', 'B', _, _, _, < Tab] => Signature.Grib,
            ['P', 'K', '\x03' or '\x05', '\x04' or '\x06', ..] => Signature.Zip,
            ['P', 'A', 'R', '1', ..] => Signature.Parquet,
            ['F', 'E', 'A', '1', ..] => Signature.Feather,
            ['A', 'R', 'R', 'O', 'W', '1', ..] => Signature.Arrow,
            ['\xD0', '\xCF', '\x11', '\xE0', ..] => Signature.OldExcel,
            ['\x1F', '\x8B', ..] => Signature.Gzip,
            _ => Signature.None,
        };
    }

    private static GridFile ReadNetCdf3(string path)
    {
        var contents = NetCdf3.Read(path, () => Storage.Open(path));
        return new(path, "netcdf-3", new CfConventions(path, contents).Fields());
    }

    private static GridFile ReadNetCdf4(string path)
    {
        var contents = NetCdf4.Read(path);
        return new(path, "netcdf-4", new CfConventions(path, contents).Fields());
    }

    private static RawTable ReadWorkbook(string path, ReadOptions options) =>
        TableIn(WorkbookReader.Read(path, options.Sheet), "xlsx", options);

    private static object ReadText(string path, ReadOptions options)
    {
        var text = TextDecoding.Decode(path, Storage.ReadBytes(path), options.Encoding);
        return text.AsSpan().TrimStart() switch
        {
            ['{', ..] or ['[', '{', ..] => OpenMeteoJson.Read(path, text),
            ['<', ..] when text.Contains("MarketDocument", StringComparison.Ordinal) => new EntsoeDocument(path, text),
            _ => TableIn(CsvReader.Read(path, text, options), "csv", options),
        };
    }

    private static RawTable TableIn(TextGrid grid, string format, ReadOptions options)
    {
        var dialect = Dialect.Of(grid, format);
        var settings = options with { DecimalComma = options.DecimalComma ?? dialect.DecimalComma };
        return TextLayout.Table(grid, settings) with { Dialect = dialect };
    }

    // A zip may hold any number of grids, or one file of another kind.
    private static object ReadZip(string path, ReadOptions options)
    {
        var members = Archive.Unpack(path);
        var files = members.ConvertAll(member => Read(member.Path, options, mayBeZip: false));
        var grids = files.OfType<GridFile>().ToList();
        if (grids.Count == files.Count)
            return Merged(path, members, grids);
        if (files is [var only])
            return only;

        var names = Names.List(members.Select(member => member.Name));
        throw new WorkbenchException(
            $"{path} holds several tables: {names}. Unpack it, and read the one that you want."
        );
    }

    private static GridFile Merged(string zipPath, List<UnpackedFile> members, List<GridFile> grids)
    {
        var fields = new List<GridField>();
        foreach (var (member, grid) in members.Zip(grids))
        {
            foreach (var field in grid.Fields)
                fields.Add(field with { Path = zipPath, Member = member.Name });
        }

        return new(zipPath, $"zip of {grids[0].Format}", fields);
    }
}
