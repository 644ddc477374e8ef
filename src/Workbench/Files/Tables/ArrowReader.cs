using System.Buffers;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;

namespace Workbench;

/// <summary>Reads the flat columns of Feather V2, which is Arrow's file format, packed or not.</summary>
internal static class ArrowReader
{
    private const long MostBytes = 1L << 30;

    public static RawTable Read(string path, byte[] bytes)
    {
        Require.That(
            bytes.Length > 2 * ArrowIndex.EndBytes && bytes.AsSpan().EndsWith("ARROW1"u8),
            $"{path} starts as a Feather file and does not end as one. It is cut off; fetch it again."
        );
        try
        {
            new ArrowIndex(bytes).Check();
            return Table(path, bytes);
        }
        catch (Exception error) when (error is not WorkbenchException)
        {
            // The library reports damage with exceptions of any type.
            throw new WorkbenchException($"{path} is a damaged Feather file. Fetch it again. ({error.Message})", error);
        }
    }

    private static RawTable Table(string path, byte[] bytes)
    {
        var allowed = Math.Min(MostBytes, Archive.AllowedBytes(bytes.Length));
        var memory = new BoundedMemory(path, allowed);
        using var reader = new ArrowFileReader(new MemoryStream(bytes), memory, new CompressionCodecFactory());
        var batches = new List<RecordBatch>();
        for (var batch = reader.ReadNextRecordBatch(); batch is not null; batch = reader.ReadNextRecordBatch())
            batches.Add(batch);

        var rows = batches.Sum(batch => batch.Length);
        var fields = reader.Schema.FieldsList;
        if (batches.Exists(batch => batch.Length < 0) || (long)rows * fields.Count > allowed / sizeof(double))
            throw new InvalidDataException($"It claims {rows:N0} rows.");

        return ArrowColumns.Table(path, reader.Schema, batches);
    }

    /// <summary>Gives the library ordinary arrays, up to a total, whatever sizes the file claims.</summary>
    private sealed class BoundedMemory(string path, long allowed) : MemoryAllocator
    {
        private long _given;

        protected override IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated)
        {
            _given += length;
            Require.That(
                _given <= allowed,
                $"{path} is damaged, or would unpack to more than {allowed:N0} bytes. "
                    + "Fetch it again, or split it by year."
            );
            bytesAllocated = length;
            return new Owned(new byte[length]);
        }
    }

    private sealed class Owned(byte[] bytes) : IMemoryOwner<byte>
    {
        public Memory<byte> Memory => bytes;

        public void Dispose() { }
    }
}
