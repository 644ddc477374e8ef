using System.IO.Compression;

namespace Workbench.Tests;

/// <summary>What the cache derives from other files is never trusted blindly, and does not pile up.</summary>
public class CacheTests
{
    [Theory]
    [InlineData("gz", "cut")]
    [InlineData("gz", "changed")]
    [InlineData("zip", "cut")]
    [InlineData("zip", "changed")]
    public void A_damaged_unpacked_copy_is_unpacked_again(string packing, string damage)
    {
        var text = $"time (UTC),{packing} {damage} [MW]\n2021-01-13 00:00,5\n2021-01-13 01:00,6\n2021-01-13 02:00,7\n";
        var path = Packed(text, packing);
        var copy = packing == "gz" ? Gzip.Unpacked(path) : Archive.Unpack(path)[0].Path;

        File.WriteAllText(copy, damage == "cut" ? text[..^19] : text.Replace(",6", ",9"));

        Close([5, 6, 7], DataFile.ReadSeries(path).Values);
    }

    [Fact]
    public void An_entry_that_cannot_be_opened_counts_as_absent()
    {
        var path = Machine.NewPath("entry");
        CacheEntry.Write(path, stream => stream.WriteByte(1));

        using (new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None))
            Assert.Null(CacheEntry.Read(path));
        Assert.NotNull(CacheEntry.Read(path));
    }

    [Fact]
    public void What_a_month_has_not_used_is_deleted()
    {
        var name = Guid.NewGuid().ToString("N");
        var longAgo = DateTime.UtcNow.AddDays(-40);
        string Entry(string entry, DateTime written)
        {
            var path = Path.Combine(Storage.Cache, name, entry);
            Storage.WriteText(path, "");
            File.SetLastWriteTimeUtc(path, written);
            File.SetLastAccessTimeUtc(path, written);
            Directory.SetLastWriteTimeUtc(Path.GetDirectoryName(path)!, written);
            return path;
        }

        string[] entries = [Entry("a/old", longAgo), Entry("used", longAgo), Entry("new", DateTime.UtcNow)];
        new CacheFolder(name).Use("used");

        Assert.Equal([false, true, true], entries.Select(File.Exists));
        Assert.Empty(Directory.GetDirectories(Path.Combine(Storage.Cache, name)));
    }

    private static string Packed(string text, string packing)
    {
        var path = Machine.NewPath($"load.csv.{packing}");
        using var file = File.Create(path);
        using var zip = packing == "zip" ? new ZipArchive(file, ZipArchiveMode.Create) : null;
        using var packed = zip?.CreateEntry("load.csv").Open() ?? new GZipStream(file, CompressionLevel.Optimal);
        packed.Write(System.Text.Encoding.UTF8.GetBytes(text));
        return path;
    }
}
