using System.IO.Hashing;

namespace Workbench;

/// <summary>Tells whether a file that was unpacked into the cache is still whole.</summary>
internal static class UnpackedCopy
{
    /// <summary>The file's CRC-32, or null if it is absent or cannot be read.</summary>
    public static uint? Checksum(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete);
            var checksum = new Crc32();
            checksum.Append(file);
            return checksum.GetCurrentHashAsUInt32();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
