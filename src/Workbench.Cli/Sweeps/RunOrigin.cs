using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Workbench.Cli;

/// <summary>
/// What one run of a sweep was made from, beyond what its id covers: the content of <c>made-from.json</c>.
/// </summary>
/// <param name="Version">The format's version.</param>
/// <param name="Library">The version of the library's package.</param>
/// <param name="Files">The files that the run read, by their paths from the run's folder.</param>
/// <param name="Searches">The folders and patterns that it looked through, with a hash of the names found.</param>
internal sealed record RunOrigin(int Version, string Library, IReadOnlyList<Input> Files, IReadOnlyList<Input> Searches)
{
    private const string FileName = "made-from.json";
    private const int CurrentVersion = 1;

    // A sweep's runs mostly share their inputs.
    private static readonly ConcurrentDictionary<InputLog.FileState, string> Hashes = new();

    public static RunOrigin Of(string folder, string library, InputLog.Notes notes)
    {
        Input FromFolder(Input input) => input with { Name = Path.GetRelativePath(folder, input.Name) };

        // The library pins the sample data by its checksums.
        var pinned = Path.Combine(Storage.Cache, "files");
        var files = notes.Files.Where(file => !Storage.IsInside(file.Name, pinned)).Select(FromFolder);
        return new(CurrentVersion, library, [.. files], [.. notes.Searches.Select(FromFolder)]);
    }

    /// <summary>What has changed since the run in a folder, or null if nothing has.</summary>
    /// <remarks>
    /// An input that is gone is no change: the run could not be repeated, and its results would be lost.
    /// </remarks>
    public static string? ChangeSince(string folder, string library)
    {
        var path = Path.Combine(folder, FileName);
        var origin = File.Exists(path) ? JsonFile.Read<RunOrigin>(path, CurrentVersion) : null;
        if (origin?.Library != library)
            return "the library has changed";

        Input InFull(Input input) => input with { Name = Path.GetFullPath(input.Name, Path.GetFullPath(folder)) };
        if (origin.Files.Select(InFull).FirstOrDefault(HasOtherContent) is { } file)
            return $"{file.Name} has changed";
        if (origin.Searches.Select(InFull).FirstOrDefault(FindsOtherFiles) is { } search)
            return $"{search.Name} has other files now";
        return null;
    }

    public void Write(string folder) => JsonFile.Write(Path.Combine(folder, FileName), this);

    private static bool HasOtherContent(Input input)
    {
        var file = new FileInfo(input.Name);
        return file.Exists
            && Hashes.GetOrAdd(new(file.FullName, file.Length, file.LastWriteTimeUtc), Hash) != input.Sha256;
    }

    private static bool FindsOtherFiles(Input search)
    {
        var found = FileFormats.Find(search.Name);
        return found.Length > 0 && InputLog.HashOfNames(found) != search.Sha256;
    }

    private static string Hash(InputLog.FileState state)
    {
        using var file = Storage.OpenUnnoted(state.Path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }
}
