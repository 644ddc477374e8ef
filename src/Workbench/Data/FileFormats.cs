namespace Workbench;

/// <summary>Tells a file's format from its bytes, and hands it to the right reader.</summary>
internal static class FileFormats
{
    public static ISeriesFile Open(string path, ReadOptions options) =>
        Read(path, options, mayBeZip: true) switch
        {
            RawTable table => new TimeTable(table, options),
            var file => (ISeriesFile)file,
        };

    public static RawTable OpenTable(string path, ReadOptions options) =>
        Read(path, options, mayBeZip: true) as RawTable ?? throw new WorkbenchException($"{path} is not a table.");

    /// <summary>The file itself, the files below a folder, or those whose name matches a pattern with * and ?. There may be none.</summary>
    public static string[] Find(string path)
    {
        var (folder, pattern) = Directory.Exists(path)
            ? (path, "*")
            : (Path.GetDirectoryName(Path.GetFullPath(path))!, Path.GetFileName(path));
        if (!pattern.AsSpan().ContainsAny('*', '?'))
            return File.Exists(path) ? [path] : [];
        // Downloads come with notes and indices beside them, and a spreadsheet leaves a lock file.
        static bool IsData(string file) =>
            Path.GetExtension(file).ToLowerInvariant() is not (".md" or ".pdf" or ".idx" or ".part" or ".py" or ".log")
            && !Path.GetFileName(file).StartsWith("~$", StringComparison.Ordinal)
            && !Path.GetFileName(file).StartsWith("readme", StringComparison.OrdinalIgnoreCase);
        return Directory.Exists(folder)
            ?
            [
                .. Directory
                    .GetFiles(folder, pattern, new EnumerationOptions { RecurseSubdirectories = folder == path })
                    .Where(IsData)
                    .Order(StringComparer.Ordinal),
            ]
            : [];
    }

    public static string[] Matching(string path) =>
        Find(path) is { Length: > 0 } found
            ? found
            : throw new WorkbenchException($"There is no file {Path.GetFullPath(path)}.");

    public static List<GridField> Fields(IEnumerable<ISeriesFile> files) =>
        [
            .. files.SelectMany(file =>
                (file as GridFile)?.Fields
                ?? throw new WorkbenchException(
                    $"{(file as TimeTable)?.Path ?? "An ENTSO-E document"} is not a grid. Keep it out of the weather's folder, or name its site in an area file."
                )
            ),
        ];

    private static object Read(string path, ReadOptions options, bool mayBeZip) =>
        Head(path) switch
        {
            [(byte)'C', (byte)'D', (byte)'F', < 9, ..] => new GridFile(
                path,
                "netcdf-3",
                new CfConventions(path, NetCdf3.Read(path, () => Storage.Open(path))).Fields()
            ),
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => new GridFile(
                path,
                "netcdf-4",
                new CfConventions(path, NetCdf4.Read(path)).Fields()
            ),
            [(byte)'G', (byte)'R', (byte)'I', (byte)'B', _, _, _, < 9] => new GridFile(path, "grib", Grib1.Read(path)),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] when Archive.IsWorkbook(path) => Laid(
                WorkbookReader.Read(path, options.Sheet),
                "xlsx",
                options
            ),
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => mayBeZip
                ? Members(path, options)
                : throw new WorkbenchException($"{path} is a zip inside a zip. Unpack the outer one yourself."),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', ..] => ParquetReader.Read(path) with
            {
                Dialect = new("parquet"),
            },
            [(byte)'F', (byte)'E', (byte)'A', (byte)'1', ..] => FeatherReader.Read(path, Storage.ReadBytes(path)) with
            {
                Dialect = new("feather"),
            },
            [(byte)'A', (byte)'R', (byte)'R', (byte)'O', (byte)'W', (byte)'1', ..] => throw new WorkbenchException(
                $"{path} is Arrow IPC (Feather V2), which is not read. Save it as Parquet or CSV."
            ),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new WorkbenchException(
                $"{path} is an old or password-protected Excel file. Save it as xlsx or CSV."
            ),
            [0x1F, 0x8B, ..] => throw new WorkbenchException($"{path} is compressed with gzip. Unpack it first."),
            _ => Text(path, TextDecoding.Decode(path, Storage.ReadBytes(path), options.Encoding), options),
        };

    private static object Text(string path, string text, ReadOptions options) =>
        text.AsSpan().TrimStart() switch
        {
            ['{', ..] or ['[', '{', ..] => OpenMeteoJson.Read(path, text),
            ['<', ..] when text.Contains("MarketDocument", StringComparison.Ordinal) => new EntsoeDocument(path, text),
            _ => Laid(CsvReader.Read(path, text, options), "csv", options),
        };

    private static RawTable Laid(TextGrid grid, string format, ReadOptions options)
    {
        var dialect = Dialect.Of(grid, format);
        return TextLayout.Table(grid, options with { DecimalComma = options.DecimalComma ?? dialect.DecimalComma }) with
        {
            Dialect = dialect,
        };
    }

    private static object Members(string path, ReadOptions options)
    {
        var members = Archive
            .Unpack(path)
            .ConvertAll(member => (member.Name, File: Read(member.Path, options, mayBeZip: false)));
        return members.TrueForAll(member => member.File is GridFile)
                ? new GridFile(
                    path,
                    $"zip of {((GridFile)members[0].File).Format}",
                    [
                        .. members.SelectMany(member =>
                            ((GridFile)member.File).Fields.Select(field =>
                                field with
                                {
                                    Path = path,
                                    Member = member.Name,
                                }
                            )
                        ),
                    ]
                )
            : members is [var only] ? only.File
            : throw new WorkbenchException(
                $"{path} holds several tables: {Names.List(members.Select(member => member.Name))}. Unpack it, and read the one that you want."
            );
    }

    private static byte[] Head(string path)
    {
        using var stream = Storage.Open(path);
        var head = new byte[8];
        Require.That(stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) > 0, $"{path} is empty.");
        return head;
    }
}
