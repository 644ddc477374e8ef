using System.IO.Compression;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using static Workbench.Tests.Downloads;

namespace Workbench.Tests;

/// <summary>Gzip and Feather V2.</summary>
public class PackedFileTests
{
    private static readonly byte[] Table = File.ReadAllBytes(Sample("unit-is-the-header.csv"));

    [Fact]
    public void A_gzip_may_hold_a_grid_or_several_members()
    {
        var grid = Gzipped(File.ReadAllBytes(Sample("small-grid.nc")));
        Assert.Equal(4, DataFile.ReadWeather(Machine.Write("grid.nc.gz", grid)).Sites.Count);
        byte[] joined = [.. Gzipped(Table[..40]), .. Gzipped(Table[40..])];
        Assert.Equal(Rising(100, 4), DataFile.ReadSeries(Machine.Write("load.csv.gz", joined)).Values);
    }

    [Fact]
    public void A_gzip_that_is_cut_off_anywhere_is_refused()
    {
        var whole = Gzipped(Table);
        for (var length = 2; length < whole.Length; length++)
            Refused(() => DataFile.ReadSeries(Machine.Write("load.csv.gz", whole[..length])), "load.csv.gz", "cut-off");
    }

    [Fact]
    public void A_gzip_that_unpacks_past_the_limit_is_refused_in_little_memory()
    {
        // A hundred members of 10 MB each.
        var member = Gzipped(new byte[10_000_000]);
        var path = Machine.Write("zeros.gz", [.. Enumerable.Repeat(member, 100).SelectMany(bytes => bytes)]);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => DataFile.ReadSeries(path), "zeros.gz", "would unpack to more than");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
        Assert.Empty(Directory.GetFiles(Storage.Cache, "zeros*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Mutated_gzip() => DamageTests.Mutate(Gzipped(Table));

    [Theory]
    [InlineData(null)]
    [InlineData(CompressionCodecType.Lz4Frame)]
    [InlineData(CompressionCodecType.Zstd)]
    public void Feather_v2_is_read_packed_or_not_and_survives_mutation(CompressionCodecType? codec)
    {
        var bytes = Feather(codec);
        var load = DataFile.ReadSeries(
            Machine.Write("load.feather", bytes),
            "load",
            new() { Where = Where("zone", "north") }
        );
        Assert.Equal(new TimeAxis(Utc(2021), TimeAxis.Hour, 4), load.Axis);
        Close([1.5, Gap, 1.5, Gap], load.Values);
        DamageTests.Mutate(bytes, trials: 600);
    }

    [Fact]
    public void No_byte_of_a_feather_file_can_claim_much_memory()
    {
        var original = Feather(codec: null);
        for (var at = 0; at < original.Length; at++)
        {
            byte[] bytes = [.. original[..at], 0x3F, .. original[(at + 1)..]];
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(Record.Exception(() => ArrowReader.Read("a.feather", bytes)) is null or WorkbenchException);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 150_000_000);
        }
    }

    internal static byte[] Gzipped(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }

    // Two batches, as pandas writes them: nanoseconds with a zone, a category, and numbers with a gap.
    private static byte[] Feather(CompressionCodecType? codec)
    {
        var zones = new StringArray.Builder().Append("south").Append("north").Build();
        RecordBatch Batch(int hour)
        {
            var times = new TimestampArray.Builder(TimeUnit.Nanosecond, "Europe/Berlin")
                .Append(Utc(2021, hour: hour))
                .Append(Utc(2021, hour: hour + 1));
            var codes = new Int8Array.Builder().Append(1).Append(1).Build();
            return new RecordBatch.Builder()
                .Append("time", nullable: false, times.Build())
                .Append(
                    "zone",
                    nullable: false,
                    new DictionaryArray(new(Int8Type.Default, StringType.Default, false), codes, zones)
                )
                .Append("load [MW]", nullable: true, new DoubleArray.Builder().Append(1.5).AppendNull().Build())
                .Build();
        }

        using var bytes = new MemoryStream();
        var options = new IpcOptions
        {
            CompressionCodec = codec,
            CompressionCodecFactory = new CompressionCodecFactory(),
        };
        var first = Batch(0);
        using var writer = new ArrowFileWriter(bytes, first.Schema, leaveOpen: true, options);
        writer.WriteRecordBatch(first);
        writer.WriteRecordBatch(new(first.Schema, Batch(2).Arrays, first.Length));
        writer.WriteEnd();
        return bytes.ToArray();
    }
}
