using System.Security.Cryptography;

namespace Workbench;

/// <summary>
/// A file of the cache that can be computed again. It starts with the hash of the rest, so damage is noticed.
/// </summary>
internal static class CacheEntry
{
    private const int HashSize = SHA256.HashSizeInBytes;

    /// <summary>Changes with every change to the library's code.</summary>
    public static Guid Build => typeof(CacheEntry).Module.ModuleVersionId;

    public static void Write(string path, Action<Stream> save)
    {
        using var saved = new MemoryStream();
        save(saved);
        Storage.Write(path, stream =>
        {
            var content = saved.GetBuffer().AsSpan(0, (int)saved.Length);
            stream.Write(SHA256.HashData(content));
            stream.Write(content);
        });
    }

    /// <summary>Null if the entry is absent, damaged or cannot be opened.</summary>
    public static MemoryStream? Read(string path)
    {
        var entry = BytesOf(path);
        if (entry.Length <= HashSize)
            return null;

        var stated = entry.AsSpan(0, HashSize);
        var actual = SHA256.HashData(entry.AsSpan(HashSize));
        return stated.SequenceEqual(actual) ? new(entry, HashSize, entry.Length - HashSize) : null;
    }

    /// <summary>Writes a fit, which still serves if it cannot be cached.</summary>
    public static void WriteFit(string path, Action<Stream> save)
    {
        try
        {
            Write(path, save);
        }
        catch (WorkbenchException error)
        {
            Work.Notify($"The fitted model is not cached: {error.Message}");
        }
    }

    private static byte[] BytesOf(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllBytes(path) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
