using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace Workbench;

/// <summary>A file that a run read, and the SHA-256 of its content at that time.</summary>
internal sealed record Input(string Name, string Sha256);

/// <summary>
/// Notes each file that a notebook reads under <c>workbench reproduce</c>, so that the tool can list it in
/// <c>run.json</c>. A file that the run itself made is no input, but a download is.
/// </summary>
/// <param name="folder">The run's folder.</param>
/// <param name="cache">The cache, whose fitted models and unpacked archives follow from other inputs.</param>
internal sealed class InputLog(string folder, string cache)
{
    private const string FileName = ".inputs";
    private const char Separator = '\t';

    private readonly ConcurrentDictionary<FileState, bool> _seen = new();
    private readonly ConcurrentDictionary<string, bool> _written = new();
    private readonly Lock _gate = new();

    public static InputLog? OfThisRun { get; } =
        Storage.Setting("WORKBENCH_RESULTS") is { } path ? new(path, Storage.Cache) : null;

    /// <summary>The inputs that were noted in a folder, named by their full paths. The notes are removed.</summary>
    public static List<Input> Take(string folder)
    {
        var path = Path.Combine(folder, FileName);
        var lines = File.Exists(path) ? File.ReadAllLines(path) : [];
        File.Delete(path);

        var parts = lines.Select(line => line.Split(Separator, 2)).Where(part => part.Length == 2);
        return [.. parts.Select(part => new Input(Uri.UnescapeDataString(part[1]), Sha256: part[0])).Distinct()];
    }

    public void NoteWritten(string path) => _written[Path.GetFullPath(path)] = true;

    /// <summary>Notes a file that was just opened, and leaves it at its start.</summary>
    public void NoteRead(FileStream file)
    {
        var state = new FileState(file.Name, file.Length, File.GetLastWriteTimeUtc(file.SafeFileHandle));
        if (!IsInput(file.Name) || !_seen.TryAdd(state, true))
            return;

        var hash = Convert.ToHexStringLower(SHA256.HashData(file));
        file.Position = 0;
        lock (_gate)
            File.AppendAllText(Path.Combine(folder, FileName), $"{hash}{Separator}{Uri.EscapeDataString(file.Name)}\n");
    }

    private bool IsInput(string path)
    {
        bool IsCachedIn(string name) => Storage.IsInside(path, Path.Combine(cache, name));

        if (IsCachedIn("files") || IsCachedIn("services"))
            return true;
        return !IsCachedIn("fits") && !IsCachedIn("unpacked") && !_written.ContainsKey(path);
    }

    private sealed record FileState(string Path, long Length, DateTime Changed);
}
