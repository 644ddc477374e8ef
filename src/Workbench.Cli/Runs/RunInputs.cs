namespace Workbench.Cli;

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
        var hashes = inputs.Select(input => input.Sha256).ToHashSet();
        return Dataset.All.Where(dataset => dataset.Files.Any(file => hashes.Contains(file.Sha256)));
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
