using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>A file that a run read, and the SHA-256 of its content at that time.</summary>
internal sealed record Input(string Name, string Sha256);

/// <summary>
/// Notes each file that a run reads, for its <c>run.json</c>. A file that the run itself made is no input, but a
/// download is.
/// </summary>
/// <param name="folder">
/// The run's folder. The notes are kept there, so that the tool finds them even if the kernel dies.
/// </param>
internal sealed class InputLog(string? folder)
{
    private const string FilesName = ".inputs";
    private const string SearchesName = ".searches";
    private const char Separator = '\t';

    private readonly ConcurrentDictionary<FileState, bool> _seen = new();
    private readonly ConcurrentDictionary<string, bool> _written = new();
    private readonly Lock _gate = new();
    private volatile bool _isClosed;

    public string? Folder => _isClosed ? null : folder;

    public string Cache { get; init; } = Storage.Cache;

    /// <summary>The full paths of the files that were read.</summary>
    public IReadOnlyList<string> Paths =>
        [.. _seen.Keys.Select(file => file.Path).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>What was noted in a folder, named by full paths. The notes are removed.</summary>
    public static Notes Take(string folder) =>
        new(TakeLines(Path.Combine(folder, FilesName)), TakeLines(Path.Combine(folder, SearchesName)));

    public static string HashOfNames(string[] paths)
    {
        var names = string.Join('\n', paths.Select(Path.GetFileName));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(names)));
    }

    /// <summary>Keeps no further notes in the folder, once they have been taken.</summary>
    public void Close() => _isClosed = true;

    public void NoteWritten(string path) => _written[Path.GetFullPath(path)] = true;

    /// <summary>Notes a file that was just opened, and leaves it at its start.</summary>
    public void NoteRead(FileStream file)
    {
        var state = new FileState(file.Name, file.Length, File.GetLastWriteTimeUtc(file.SafeFileHandle));
        if (!IsInput(file.Name) || !_seen.TryAdd(state, true) || Folder is null)
            return;

        var hash = Convert.ToHexStringLower(SHA256.HashData(file));
        file.Position = 0;
        Append(FilesName, new(file.Name, hash));
    }

    /// <summary>Notes what a folder or a pattern gave, since a file that is added there is a new input.</summary>
    public void NoteSearch(string path, string[] found)
    {
        var fullPath = Path.GetFullPath(path);
        if (Folder is not null && !Storage.IsInside(fullPath, Cache))
            Append(SearchesName, new(fullPath, HashOfNames(found)));
    }

    private static List<Input> TakeLines(string path)
    {
        var lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        File.Delete(path);

        var parts = lines.Select(line => line.Split(Separator, 2)).Where(part => part.Length == 2);
        return [.. parts.Select(part => new Input(Uri.UnescapeDataString(part[1]), Sha256: part[0])).Distinct()];
    }

    private void Append(string notes, Input input)
    {
        var line = $"{input.Sha256}{Separator}{Uri.EscapeDataString(input.Name)}\n";
        lock (_gate)
            File.AppendAllText(Path.Combine(Folder!, notes), line);
    }

    private bool IsInput(string path)
    {
        bool IsCachedIn(string name) => Storage.IsInside(path, Path.Combine(Cache, name));

        if (IsCachedIn("files") || IsCachedIn("services"))
            return true;

        var isDerived = CacheFolder.All.Any(folder => IsCachedIn(folder.Name));
        var isRunsOwn = folder is not null && Storage.IsInside(path, folder);
        return !isDerived && !isRunsOwn && !_written.ContainsKey(path);
    }

    internal sealed record FileState(string Path, long Length, DateTime Changed);

    /// <summary>The files that a run read, and the folders and patterns that it looked through.</summary>
    internal sealed record Notes(List<Input> Files, List<Input> Searches);
}
