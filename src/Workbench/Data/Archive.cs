using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>Opens zip files, within limits that real downloads stay far below.</summary>
internal static class Archive
{
    private const int MostMembers = 20_000,
        MostGrowth = 500;
    private const long AlwaysAllowed = 100_000_000,
        MostBytes = 100_000_000_000;

    /// <summary>Checks the zip's claims, and says whether it is a workbook.</summary>
    public static bool IsWorkbook(string path) => Guarded(path, zip => zip.GetEntry("xl/workbook.xml") is not null);

    /// <summary>The members' names, and where each is unpacked in the cache. A member's name never decides its place there.</summary>
    public static List<(string Name, string Path)> Unpack(string path) => Guarded(path, zip =>
        {
            var members = zip
                .Entries.Where(entry =>
                    entry.Length > 0
                    && !entry.Name.StartsWith('.')
                    && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal)
                )
                .ToList();
            Require.That(members.Count > 0, $"{path} is an empty zip.");
            var key = Convert.ToHexStringLower(
                SHA256.HashData(
                    Encoding.UTF8.GetBytes(
                        $"{Path.GetFullPath(path)} {string.Join(' ', members.Select(entry => (entry.Crc32, entry.Length)))}"
                    )
                )
            )[..24];
            return members
                .Select(
                    (entry, index) =>
                    {
                        var target = Path.Combine(
                            Storage.Cache,
                            "unpacked",
                            key,
                            $"{index}-{string.Concat(entry.Name.Where(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_').Take(100))}"
                        );
                        if (!File.Exists(target) || new FileInfo(target).Length != entry.Length)
                            Storage.Write(target, stream => Copy(entry, stream));
                        return (entry.FullName, target);
                    }
                )
                .ToList();
        });

    private static void Copy(ZipArchiveEntry entry, Stream target)
    {
        using var source = entry.Open();
        var (buffer, checksum) = (new byte[1 << 16], new System.IO.Hashing.Crc32());
        while (target.Position <= entry.Length && source.Read(buffer) is > 0 and var read)
        {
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
            var bytes = zip.Entries.Sum(entry => (double)entry.Length);
            Require.That(
                zip.Entries.Count <= MostMembers
                    && bytes <= Math.Clamp(MostGrowth * stream.Length, AlwaysAllowed, MostBytes),
                $"{path} has {stream.Length:N0} bytes and would unpack to {bytes:N0} in {zip.Entries.Count:N0} files, which no real download does. If you trust it, unpack it yourself."
            );
            if (
                zip.Entries.FirstOrDefault(entry =>
                    entry.FullName is ['/' or '\\', ..] or [_, ':', ..]
                    || entry.FullName.Split('/', '\\').Contains("..")
                ) is
                { } escaping
            )
            {
                throw new WorkbenchException(
                    $"{path} holds '{escaping.FullName}', which would unpack outside its folder. It is not a real download."
                );
            }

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
}
