namespace Workbench;

/// <summary>
/// Reads your files as they were downloaded or saved. The format is told from the bytes, not from the name.
/// <code>
/// ```csharp
/// var weather = DataFile.ReadWeather("era5/*.nc");
/// var options = new ReadOptions { TimeZone = "Europe/Vienna", Unit = "MW" };
/// var load = DataFile.ReadSeries("load.csv", column: "Load", options);
/// ```
/// </code>
/// </summary>
public static class DataFile
{
    /// <summary>One series, in UTC and in the workbench's units.</summary>
    /// <param name="path">
    /// A file, or a folder or a pattern such as <c>load-*.csv</c> for files that follow each other in time.
    /// </param>
    /// <param name="column">
    /// The column, the key in a long table, or the variable. Case, blanks and a unit in brackets do not matter. Needed
    /// if there are several.
    /// </param>
    /// <param name="options">What the files do not say about themselves.</param>
    public static TimeSeries ReadSeries(string path, string? column = null, ReadOptions? options = null)
    {
        options ??= new();
        return FileSet.At(path, options).Series(column, options);
    }

    /// <summary>
    /// The wind, temperature, irradiance and pressure in some files, as one weather. Grids are read only as far as they
    /// are used.
    /// </summary>
    /// <param name="path">A file, a folder, or a pattern such as <c>era5/*.nc</c>.</param>
    /// <param name="options">
    /// What the files do not say about themselves. A unit holds for the variables that it fits, and
    /// <see cref="ReadOptions.RunningSum"/> for irradiance alone.
    /// </param>
    public static Weather ReadWeather(string path, ReadOptions? options = null)
    {
        options ??= new();
        var files = FileSet.At(path, options).Members.ToList();
        if (files.TrueForAll(file => file is TimeTable))
            return PointWeather.Read([.. files.Cast<TimeTable>()], options);

        var variables = GridWeather.Recognise(FileFormats.Fields(files), options);
        return GridWeather.Create(variables, Credit(path));
    }

    /// <summary>
    /// A table as it stands, such as a list of wind farms. Each cell is a number, a date, text, or null if it is empty.
    /// </summary>
    public static Table ReadTable(string path, ReadOptions? options = null)
    {
        options ??= new();
        var raw = FileFormats.OpenTable(path, options);
        return PlainTable.From(raw, options, renamed: null, Credit(path));
    }

    /// <summary>A border from GeoJSON or a shapefile, zipped or not: all polygons of the file together.</summary>
    public static Outline ReadOutline(string path) => ReadOutline(path, new());

    /// <summary>The border of those features of a file that <see cref="ReadOptions.Where"/> chooses.</summary>
    public static Outline ReadOutline(string path, ReadOptions options)
    {
        var name = Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(path));
        return Outlines.Read(FileFormats.Matching(path), name, Credit(path), options.Where);
    }

    /// <summary>
    /// The format of a file, and each of its variables as it is stored: unit, steps, gaps, period and mean. The
    /// note says what reading assumes.
    /// </summary>
    public static Table Inspect(string path, ReadOptions? options = null) =>
        Inspection.Of(path, options ?? new()).ToTable(Path.GetFileName(path));

    internal static Provenance Credit(string path)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
        return new(new Source(name, "Your own file"));
    }

    /// <summary>
    /// Parts of a series as one, in the finest of their steps. Where they overlap, the first that has a value counts.
    /// </summary>
    internal static TimeSeries Join(IEnumerable<TimeSeries> parts)
    {
        var all = parts.ToList();
        var step = all.Min(part => part.Axis.Step);
        return all.Select(part => part.Resample(step)).Aggregate(Resampling.FillFrom);
    }
}
