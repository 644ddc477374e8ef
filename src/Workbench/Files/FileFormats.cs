namespace Workbench;

/// <summary>Tells a file's format from its bytes, and hands it to the right reader.</summary>
internal static class FileFormats
{
    public static ISeriesFile Open(string path, ReadOptions options) =>
        Read(path, options) switch
        {
            RawTable table => new TimeTable(table, options),
            var file => (ISeriesFile)file,
        };

    public static RawTable OpenTable(string path, ReadOptions options) =>
        Read(path, options) as RawTable ?? throw new WorkbenchException($"{path} is not a table.");

    /// <summary>
    /// The file itself, the files below a folder, or those whose name matches a pattern with * and ?. There may be
    /// none.
    /// </summary>
    public static string[] Find(string path)
    {
        foreach (var candidate in UserPaths.Candidates(path))
        {
            var found = Search(candidate);
            RunContext.Current.Inputs?.NoteSearch(candidate, found);
            if (found.Length > 0)
                return found;
        }
        return [];
    }

    private static string[] Search(string path)
    {
        var isFolder = Directory.Exists(path);
        if (isFolder && Zarr.IsStore(path))
            return [path];

        var folder = isFolder ? path : Path.GetDirectoryName(Path.GetFullPath(path))!;
        var pattern = isFolder ? "*" : Path.GetFileName(path);
        if (!pattern.AsSpan().ContainsAny('*', '?'))
            return File.Exists(path) ? [path] : [];
        if (!Directory.Exists(folder))
            return [];

        var files = Directory.GetFiles(folder, pattern, new EnumerationOptions { RecurseSubdirectories = isFolder });
        var found = files.Where(IsData).Select(file => Zarr.StoreOrFile(folder, file));
        return [.. found.Distinct().Order(StringComparer.Ordinal)];
    }

    public static string[] Matching(string path) =>
        Find(path) is { Length: > 0 } found ? found : throw UserPaths.Missing(path);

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
    private static object Read(string path, ReadOptions options)
    {
        path = UserPaths.Find(path);
        if (Directory.Exists(path) && Zarr.IsStore(path))
            throw Zarr.Refusal(path);

        var content = Gzip.Unpacked(path);
        var isArchive = FileSignature.Of(content) == FileKind.Zip && !Archive.IsWorkbook(content);
        return isArchive ? ReadZip(path, content, options) : ReadContent(path, content, options);
    }

    /// <param name="name">What errors call the file.</param>
    /// <param name="path">Where its bytes are, which is in the cache if it was packed.</param>
    /// <param name="options">The user's settings.</param>
    private static object ReadContent(string name, string path, ReadOptions options) =>
        FileSignature.Of(path) switch
        {
            FileKind.NetCdf3 => Renamed(ReadNetCdf3(path), name),
            FileKind.Hdf5 => Renamed(ReadNetCdf4(path), name),
            FileKind.Grib => Renamed(new(path, "grib", Grib1.Read(path)), name),
            FileKind.Zip when Archive.IsWorkbook(path) => ReadWorkbook(path, options) with { Path = name },
            FileKind.Zip or FileKind.Gzip => throw new WorkbenchException(
                $"{name} is packed inside another packed file. Unpack the outer one yourself."
            ),
            FileKind.Parquet => ParquetReader.Read(path) with { Path = name, Dialect = new("parquet") },
            FileKind.Feather => FeatherReader.Read(name, Storage.ReadBytes(path)) with { Dialect = new("feather") },
            FileKind.Arrow => ArrowReader.Read(name, Storage.ReadBytes(path)) with { Dialect = new("feather-v2") },
            FileKind.OldExcel => throw new WorkbenchException(
                $"{name} is an old or password-protected Excel file. Save it as xlsx or CSV."
            ),
            FileKind.Shapefile => throw IsShapefile(name),
            _ => ReadText(name, Storage.ReadBytes(path), options),
        };

    private static WorkbenchException IsShapefile(string name) =>
        new($"{name} is a shapefile. Read its border with DataFile.ReadOutline.");

    private static GridFile Renamed(GridFile grid, string name) =>
        new(name, grid.Format, [.. grid.Fields.Select(field => field with { Path = name })]);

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

    private static object ReadText(string path, byte[] bytes, ReadOptions options)
    {
        var text = TextDecoding.Decode(path, bytes, options.Encoding);
        return text.AsSpan().TrimStart() switch
        {
            ['{', ..] when PvgisJson.IsIn(text) => PvgisJson.Read(path, text),
            ['{', ..] => OpenMeteoJson.Read(path, text),
            ['[', .. var list] when list.TrimStart() is ['{', ..] => OpenMeteoJson.Read(path, text),
            ['<', ..] when text.Contains("MarketDocument", StringComparison.Ordinal) => new EntsoeDocument(path, text),
            _ => TableIn(CsvReader.Read(path, text, options), "csv", options),
        };
    }

    private static RawTable TableIn(TextGrid grid, string format, ReadOptions options)
    {
        var dialect = Provider.DialectOf(new(grid, format));
        var settings = options with { DecimalComma = options.DecimalComma ?? dialect.DecimalComma };
        return TextLayout.Table(grid, settings, dialect);
    }

    // A zip may hold any number of grids, or one file of another kind.
    private static object ReadZip(string path, string content, ReadOptions options)
    {
        if (Archive.IsZarr(content))
            throw Zarr.Refusal(path);
        if (Shapefile.IsAt(content))
            throw IsShapefile(path);

        var unpacked = Archive.Unpack(content);
        var members = unpacked.Exists(IsDataMember) ? unpacked.FindAll(IsDataMember) : unpacked;
        var files = members.ConvertAll(member => ReadContent(Path.Join(path, member.Name), member.Path, options));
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

    private static bool IsDataMember(UnpackedFile member) => IsData(member.Name);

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
