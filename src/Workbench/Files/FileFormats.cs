namespace Workbench;

/// <summary>Tells a file's format from its bytes, and hands it to the right reader.</summary>
internal static class FileFormats
{
    public static ISeriesFile Open(string path, ReadOptions options) => AsSeries(Read(path, options), options);

    public static RawTable OpenTable(string path, ReadOptions options) =>
        Read(path, options) switch
        {
            RawTable table => table,
            FileSet set => throw new WorkbenchException(
                $"{path} holds several tables: {Names.List(set.Members.Select(member => Path.GetFileName(member.Path)))}. "
                    + "Unpack it, and read the one that you want."
            ),
            _ => throw new WorkbenchException($"{path} is not a table."),
        };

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
        if (file is GridFile { Fields.Count: > 0 } grid)
            return grid.Fields;

        throw new WorkbenchException(
            $"{file.Path} is not a grid, with latitudes and longitudes. Read it with DataFile.ReadSeries; "
                + "keep it out of the weather's folder, or name its site in an area file."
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
        ForeignFormats.Refuse(path, content);
        var isArchive = FileSignature.Of(content) == FileKind.Zip && !Archive.IsWorkbook(content);
        return isArchive ? ReadZip(path, content, options) : ReadContent(path, content, options);
    }

    private static ISeriesFile AsSeries(object file, ReadOptions options) =>
        file is RawTable table ? new TimeTable(table, options) : (ISeriesFile)file;

    /// <param name="name">What errors call the file.</param>
    /// <param name="path">Where its bytes are, which is in the cache if it was packed.</param>
    /// <param name="options">The user's settings.</param>
    private static object ReadContent(string name, string path, ReadOptions options) =>
        FileSignature.Of(path) switch
        {
            FileKind.NetCdf3 => ReadNetCdf(name, "netcdf-3", NetCdf3.Read(path, () => Storage.Open(path))),
            FileKind.Hdf5 => ReadNetCdf(name, "netcdf-4", NetCdf4.Read(path)),
            FileKind.Grib => new GridFile(
                name,
                "grib",
                [.. Grib1.Read(path).Select(field => field with { Path = name })]
            ),
            FileKind.Zip when Archive.IsWorkbook(path) => TableIn(
                WorkbookReader.Read(path, options.Sheet),
                "xlsx",
                options
            ) with
            {
                Path = name,
            },
            FileKind.Zip or FileKind.Gzip => throw new WorkbenchException(
                $"{name} is packed inside another packed file. Unpack the outer one yourself."
            ),
            FileKind.Parquet => TypedTables.AsText(ParquetReader.Read(path) with { Path = name }, "parquet", options),
            FileKind.Feather => TypedTables.AsText(
                FeatherReader.Read(name, Storage.ReadBytes(path)),
                "feather",
                options
            ),
            FileKind.Arrow => TypedTables.AsText(
                ArrowReader.Read(name, Storage.ReadBytes(path)),
                "feather-v2",
                options
            ),
            FileKind.OldExcel => TableIn(WorkbookReader.Read(path, options.Sheet), "xls", options) with { Path = name },
            FileKind.Shapefile => throw IsShapefile(name),
            _ => ReadText(name, Storage.ReadBytes(path), options),
        };

    private static WorkbenchException IsShapefile(string name) =>
        new($"{name} is a shapefile. Read its border with DataFile.ReadOutline.");

    private static GridFile ReadNetCdf(string name, string format, List<ArrayVariable> variables)
    {
        var conventions = new CfConventions(name, variables.FindAll(variable => variable.Labels is null));
        CfNotes.NotifyOfOtherZone(name, conventions);
        var file = new GridFile(name, format, conventions.Fields())
        {
            Tables = new(name, format, variables, conventions),
        };
        Require.That(
            file.Fields.Count > 0 || file.Tables.Variables.Count > 0,
            $"{name} has no variable with times, or with a latitude and a longitude. "
                + $"Its variables are: {Names.List(variables.Select(variable => variable.Name))}."
        );
        return file;
    }

    private static object ReadText(string path, byte[] bytes, ReadOptions options)
    {
        const int CharactersToTellFormat = 4096;
        var content = TextDecoding.ToUtf8(path, bytes, options.Encoding);
        var mayBeDocument = content.Head(CharactersToTellFormat).TrimStart() is ['{' or '[' or '<', ..];
        var text = mayBeDocument ? content.ToString() : "";
        return text.AsSpan().TrimStart() switch
        {
            ['{', ..] when PvgisJson.IsIn(text) => PvgisJson.Read(path, text),
            ['{', ..] => OpenMeteoJson.Read(path, text),
            ['[', .. var list] when list.TrimStart() is ['{', ..] => OpenMeteoJson.Read(path, text),
            ['<', ..] when text.Contains("MarketDocument", StringComparison.Ordinal) => new EntsoeDocument(path, text),
            _ => TableIn(CsvReader.Read(path, content, options), "csv", options),
        };
    }

    private static RawTable TableIn(TextGrid grid, string format, ReadOptions options)
    {
        var dialect = Provider.DialectOf(new(grid, format));
        var settings = options with { DecimalComma = options.DecimalComma ?? dialect.DecimalComma };
        var table = new TextLayout(grid, settings, dialect).Table();
        return table with { Dialect = dialect.Completed(dialect, table) };
    }

    // A zip reads as the folder that it would unpack to.
    private static object ReadZip(string path, string content, ReadOptions options)
    {
        if (Archive.IsZarr(content))
            throw Zarr.Refusal(path);
        if (Shapefile.IsAt(content))
            throw IsShapefile(path);

        var unpacked = Archive.Unpack(content);
        var members = unpacked.Exists(IsDataMember) ? unpacked.FindAll(IsDataMember) : unpacked;
        var files = members.ConvertAll(member =>
            ReadContent(Path.Join(path, member.Name), Gzip.Unpacked(member.Path), options)
        );
        var grids = files.OfType<GridFile>().ToList();
        if (grids.Count == files.Count && grids.TrueForAll(grid => grid.Tables.Variables.Count == 0))
            return Merged(path, members, grids);
        return files is [var only] ? only : new FileSet(path, files.ConvertAll(file => AsSeries(file, options)));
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
