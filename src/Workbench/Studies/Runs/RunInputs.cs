namespace Workbench;

/// <summary>The files that a run read, under names that mean the same on another machine.</summary>
internal static class RunInputs
{
    public static List<Input> Of(InputLog.Notes notes)
    {
        var named = notes.Files.Select(input => input with { Name = NameOf(input) });
        return [.. named.Distinct().OrderBy(input => input.Name, StringComparer.Ordinal)];
    }

    /// <summary>The catalog's data sets that any of the inputs belong to.</summary>
    public static IEnumerable<Dataset> DatasetsOf(IReadOnlyList<Input> inputs)
    {
        // A file that is in two of them has the same credit in both, and counts for the wider one.
        var widestFirst = Dataset.All.OrderByDescending(dataset => dataset.Files.Count).ToList();
        var owners = inputs.Select(input =>
            widestFirst.Find(dataset => dataset.Files.Any(file => file.Sha256 == input.Sha256))
        );
        return Dataset.All.Intersect(owners.OfType<Dataset>());
    }

    // A report gets passed on, so no name holds the user's home folder.
    private static string NameOf(Input input)
    {
        var path = input.Name;
        var here = Environment.CurrentDirectory;
        if (!Storage.IsInside(path, Storage.Cache))
            return Storage.IsInside(path, here) ? Relative(path, here) : Path.GetFileName(path);

        var pinned = Dataset.All.SelectMany(dataset => dataset.Files);
        return pinned.FirstOrDefault(file => file.Sha256 == input.Sha256)?.Url ?? Relative(path, Storage.Cache);
    }

    private static string Relative(string path, string folder) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
}
