namespace Workbench;

/// <summary>A folder of the cache whose files follow from other files. What a month has not used is deleted.</summary>
internal sealed class CacheFolder(string name)
{
    private static readonly TimeSpan KeptUnused = TimeSpan.FromDays(30);

    private string? _pruned;

    public static CacheFolder Fits { get; } = new("fits");

    public static CacheFolder Parsed { get; } = new("parsed");

    public static CacheFolder Unpacked { get; } = new("unpacked");

    public static IReadOnlyList<CacheFolder> All { get; } = [Fits, Parsed, Unpacked];

    public string Name => name;

    /// <summary>Deletes the files below a folder that were not used for long, and the folders that this empties.</summary>
    public static void Prune(DirectoryInfo folder) =>
        IfPossible(() =>
        {
            foreach (var file in folder.GetFiles().Where(IsUnused))
                IfPossible(file.Delete);

            foreach (var inner in folder.GetDirectories().Where(inner => inner.LinkTarget is null))
            {
                // Another process may be about to write into a folder that it has just made.
                var isOld = DateTime.UtcNow - inner.LastWriteTimeUtc > KeptUnused;
                Prune(inner);
                if (isOld && !inner.EnumerateFileSystemInfos().Any())
                    IfPossible(inner.Delete);
            }
        });

    /// <summary>The path of an entry, which counts as used from now. The first call prunes the folder.</summary>
    public string Use(params string[] entry)
    {
        var folder = Path.Combine(Storage.Cache, name);
        var path = Path.Combine([folder, .. entry]);
        if (File.Exists(path))
            IfPossible(() => File.SetLastAccessTimeUtc(path, DateTime.UtcNow));
        if (Interlocked.Exchange(ref _pruned, folder) != folder && Directory.Exists(folder))
            Prune(new(folder));
        return path;
    }

    private static bool IsUnused(FileInfo file) =>
        DateTime.UtcNow - file.LastAccessTimeUtc > KeptUnused && DateTime.UtcNow - file.LastWriteTimeUtc > KeptUnused;

    private static void IfPossible(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A cache that is read-only, or that another process prunes too, still serves.
        }
    }
}
