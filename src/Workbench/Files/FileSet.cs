namespace Workbench;

/// <summary>The files of a folder, a pattern or a zip, which follow each other in time.</summary>
/// <param name="Path">What errors call them all.</param>
/// <param name="Members">The files, which may each be opened only when their turn comes.</param>
internal sealed record FileSet(string Path, IEnumerable<ISeriesFile> Members) : ISeriesFile
{
    public string Format => $"zip of {Members.First().Format}";

    /// <summary>The files that a path names, with each zip's members in its place.</summary>
    public static FileSet At(string path, ReadOptions options) =>
        new(path, Unpacked(FileFormats.Matching(path).Select(file => FileFormats.Open(file, options))));

    public static IEnumerable<ISeriesFile> Unpacked(IEnumerable<ISeriesFile> files) =>
        files.SelectMany(file => file is FileSet set ? set.Members : [file]);

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var grids = new List<ISeriesFile>();
        var parts = new List<FilePart>();
        var lacking = new List<ISeriesFile>();
        foreach (var file in Members)
        {
            if (file is GridFile grid && !grid.Tables.Has(name, grid.Fields))
                grids.Add(file);
            else if (name is not null && file is TimeTable table && !table.Has(name, options))
                lacking.Add(file);
            else
                parts.Add(new(file.Path, file.Series(name, options)));
        }

        // Running sums and releases reach from one grid file into the next.
        if (grids.Count > 0)
            parts.Add(new(Path, GridFile.Series(FileFormats.Fields(grids), name, options)));

        if (parts.Count == 0)
            return lacking[0].Series(name, options);
        if (lacking.Count > 0)
        {
            Work.Notify(
                $"Left out, since they have no '{name}': {Names.List(lacking.Select(file => file.Path), most: 5)}."
            );
        }

        return FilePart.Join(parts);
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        Members.SelectMany(
            member => member.Inspect(options),
            (member, variable) =>
                variable with
                {
                    Source = $"{System.IO.Path.GetFileName(member.Path)}:{variable.Source}",
                }
        );
}
