using System.IO.Compression;
using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>A file of a zip: its name there, and where it is unpacked.</summary>
internal sealed record UnpackedFile(string Name, string Path);

/// <summary>Opens zip files, within limits that real downloads stay far below.</summary>
internal static class Archive
{
    private const int MostMembers = 20_000;
    private const int MostGrowth = 500;
    private const long BytesAlwaysAllowed = 100_000_000;
    private const long MostBytes = 100_000_000_000;

    private const int FolderNameLength = 24;
    private const int LongestFileName = 100;
    private const int BufferBytes = 1 << 16;

    /// <summary>Checks the zip's claims, and says whether it is a workbook.</summary>
    public static bool IsWorkbook(string path) =>
        Guarded(path, zip => (zip.GetEntry("xl/workbook.xml") ?? zip.GetEntry("xl/workbook.bin")) is not null);

    /// <summary>The names of the members that have content.</summary>
    public static List<string> Names(string path) =>
        Guarded(path, zip => zip.Entries.Where(IsContent).Select(entry => entry.FullName).ToList());

    /// <summary>Whether the zip is a Zarr store.</summary>
    public static bool IsZarr(string path) => Guarded(path, zip => zip.Entries.Any(entry => Zarr.IsMarker(entry.Name)));

    /// <summary>How many bytes a packed file may unpack to.</summary>
    public static long AllowedBytes(long packedBytes) =>
        Math.Clamp(MostGrowth * packedBytes, BytesAlwaysAllowed, MostBytes);

    /// <summary>
    /// The members' names, and where each is unpacked in the cache. A member's name never decides its place there.
    /// </summary>
    public static List<UnpackedFile> Unpack(string path) => Guarded(path, zip => Unpack(path, zip));

    private static List<UnpackedFile> Unpack(string path, ZipArchive zip)
    {
        var members = zip.Entries.Where(IsContent).ToList();
        Require.That(members.Count > 0, $"{path} is an empty zip.");

        var folder = FolderName(path, members);
        var files = new List<UnpackedFile>();
        foreach (var (index, member) in members.Index())
        {
            var target = CacheFolder.Unpacked.Use(folder, $"{index}-{SafeName(member)}");
            if (!File.Exists(target) || UnpackedCopy.Checksum(target) != member.Crc32)
                Storage.Write(target, stream => Copy(member, stream));
            files.Add(new(member.FullName, target));
        }

        return files;
    }

    private static bool IsContent(ZipArchiveEntry entry) =>
        entry.Length > 0
        && !entry.Name.StartsWith('.')
        && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    private static string FolderName(string path, List<ZipArchiveEntry> members)
    {
        var contents = string.Join(' ', members.Select(member => (member.Crc32, member.Length)));
        var identity = Encoding.UTF8.GetBytes($"{Path.GetFullPath(path)} {contents}");
        var hash = Convert.ToHexStringLower(SHA256.HashData(identity));
        return hash[..FolderNameLength];
    }

    private static string SafeName(ZipArchiveEntry entry)
    {
        var safe = entry.Name.Where(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');
        return string.Concat(safe.Take(LongestFileName));
    }

    private static void Copy(ZipArchiveEntry entry, Stream target)
    {
        using var source = entry.Open();
        var buffer = new byte[BufferBytes];
        var checksum = new Crc32();
        while (target.Position <= entry.Length)
        {
            var read = source.Read(buffer);
            if (read == 0)
                break;

            checksum.Append(buffer.AsSpan(0, read));
            target.Write(buffer, 0, read);
        }

        if (target.Position != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            throw new InvalidDataException($"{entry.FullName} is not what the zip's index says.");
    }

    private static T Guarded<T>(string path, Func<ZipArchive, T> read)
    {
        try
        {
            using var stream = Storage.Open(path);
            using var zip = new ZipArchive(stream);
            CheckSize(path, zip, packedBytes: stream.Length);
            CheckNames(path, zip);
            return read(zip);
        }
        catch (Exception error)
            when (error is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw new WorkbenchException(
                $"{path} is a damaged, cut-off or encrypted zip. Fetch it again. ({error.Message})",
                error
            );
        }
    }

    private static void CheckSize(string path, ZipArchive zip, long packedBytes)
    {
        var bytes = zip.Entries.Sum(entry => (double)entry.Length);
        Require.That(
            zip.Entries.Count <= MostMembers && bytes <= AllowedBytes(packedBytes),
            $"{path} has {packedBytes:N0} bytes and would unpack to {bytes:N0} in {zip.Entries.Count:N0} files, "
                + "which no real download does. If you trust it, unpack it yourself."
        );
    }

    private static void CheckNames(string path, ZipArchive zip)
    {
        foreach (var name in zip.Entries.Select(entry => entry.FullName))
        {
            var isAbsolute = name is ['/' or '\\', ..] or [_, ':', ..];
            var climbs = name.Split('/', '\\').Contains("..");
            if (isAbsolute || climbs)
            {
                throw new WorkbenchException(
                    $"{path} holds '{name}', which would unpack outside its folder. It is not a real download."
                );
            }
        }
    }
}
