namespace Workbench;

/// <summary>Where the workbench keeps files, and how it writes them.</summary>
internal static class Storage
{
    private const int BytesPerMegabyte = 1 << 20;
    private const int MostBytesInMemory = 1024 * BytesPerMegabyte;

    /// <summary>The folder named by <c>WORKBENCH_CACHE</c>, or the platform's place for a user's caches.</summary>
    public static string Cache =>
        Path.GetFullPath(Setting("WORKBENCH_CACHE") ?? Path.Combine(UserCaches(), "renewables-workbench"));

    public static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    /// <summary>
    /// Writes a file whole or not at all: a reader sees the old content or the new, even if this process is killed.
    /// </summary>
    public static void Write(string path, Action<Stream> write)
    {
        var partial = $"{Path.GetFullPath(path)}.{Guid.NewGuid():N}.part";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(partial)!);
            using (var stream = new FileStream(partial, FileMode.CreateNew))
                write(stream);
            File.Move(partial, path, overwrite: true);
            RunContext.Current.Inputs?.NoteWritten(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new WorkbenchException($"{path} could not be written: {error.Message}", error);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    public static void WriteText(string path, string text) =>
        Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    /// <summary>Whether a full path lies below a folder.</summary>
    public static bool IsInside(string path, string folder)
    {
        var relative = Path.GetRelativePath(folder, path);
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    /// <summary>
    /// Opens a user's file, even while a spreadsheet has it open, and notes it as an input of the run.
    /// </summary>
    public static FileStream Open(string path)
    {
        var file = OpenUnnoted(path);
        RunContext.Current.Inputs?.NoteRead(file);
        return file;
    }

    /// <summary>Opens a file only to copy or to verify it.</summary>
    public static FileStream OpenUnnoted(string path)
    {
        path = UserPaths.Find(path);
        Require.That(!Directory.Exists(path), $"{path} is a folder, not a file.");
        if (!File.Exists(path))
            throw UserPaths.Missing(path);

        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new WorkbenchException($"{path} could not be opened: {error.Message}", error);
        }
    }

    public static byte[] ReadBytes(string path)
    {
        using var stream = Open(path);
        Require.That(
            stream.Length <= MostBytesInMemory,
            $"{path} has {stream.Length / BytesPerMegabyte} MB, and a file of this kind may have 1,024 MB. "
                + "Split it by year."
        );
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static string UserCaches()
    {
        static string Folder(Environment.SpecialFolder folder) =>
            Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
        if (OperatingSystem.IsWindows())
            return Folder(Environment.SpecialFolder.LocalApplicationData);
        var home = Folder(Environment.SpecialFolder.UserProfile);
        if (OperatingSystem.IsMacOS())
            return Path.Combine(home, "Library", "Caches");
        return Setting("XDG_CACHE_HOME") ?? Path.Combine(home, ".cache");
    }
}
