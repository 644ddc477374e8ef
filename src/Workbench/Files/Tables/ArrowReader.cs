using System.Buffers;
using System.Globalization;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using Apache.Arrow.Scalars;
using Apache.Arrow.Types;
using Array = System.Array;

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

        var columns = new List<RawColumn>();
        foreach (var (index, field) in fields.Index().Where(field => field.Item.DataType is not NestedType))
        {
            var cells = batches.SelectMany(batch => Cells(batch.Column(index), batch.Length)).ToArray();
            columns.Add(Column(field.Name, cells));
        }

        return new(path, columns, rows, row => $"row {row + 1}");
    }

    private static IEnumerable<object?> Cells(IArrowArray array, int rows) =>
        Enumerable.Range(0, rows).Select(row => Cell(array, row));

    private static RawColumn Column(string name, object?[] cells) =>
        Array.Find(cells, cell => cell is not null) switch
        {
            DateTime => new TimeColumn(name, Array.ConvertAll(cells, cell => (DateTime?)cell)),
            string => TextColumn.Of(name, Array.ConvertAll(cells, cell => (string?)cell)),
            _ => new NumberColumn(name, Array.ConvertAll(cells, ToNumber)),
        };

    private static double ToNumber(object? cell) => Convert.ToDouble(cell ?? double.NaN, CultureInfo.InvariantCulture);

    private static object? Cell(IArrowArray array, int row) =>
        array switch
        {
            NullArray => null,
            _ when array.IsNull(row) => null,
            TimestampArray times => TimeAt(times, row),
            Date32Array dates => DateTime.SpecifyKind(dates.GetDateTime(row)!.Value, DateTimeKind.Unspecified),
            Date64Array dates => DateTime.SpecifyKind(dates.GetDateTime(row)!.Value, DateTimeKind.Unspecified),
            Time32Array clocks => clocks.GetTime(row)!.Value.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            Time64Array clocks => clocks.GetTime(row)!.Value.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            DictionaryArray coded => Cell(coded.Dictionary, (int)ToNumber(Cell(coded.Indices, row))),
            StringArray texts => Text(texts.ValueBuffer, texts.ValueOffsets[row], texts.ValueOffsets[row + 1]),
            LargeStringArray texts => Text(texts.ValueBuffer, texts.ValueOffsets[row], texts.ValueOffsets[row + 1]),
            StringViewArray texts => Text(texts, texts.Views[row]),
            DoubleArray numbers => numbers.GetValue(row),
            FloatArray numbers => numbers.GetValue(row),
            HalfFloatArray numbers => (double?)numbers.GetValue(row),
            Decimal128Array numbers => numbers.GetValue(row),
            Int8Array numbers => numbers.GetValue(row),
            Int16Array numbers => numbers.GetValue(row),
            Int32Array numbers => numbers.GetValue(row),
            Int64Array numbers => numbers.GetValue(row),
            UInt8Array numbers => numbers.GetValue(row),
            UInt16Array numbers => numbers.GetValue(row),
            UInt32Array numbers => numbers.GetValue(row),
            UInt64Array numbers => numbers.GetValue(row),
            BooleanArray flags => flags.GetValue(row),
            _ => $"({array.Data.DataType.Name})",
        };

    // The library's own way to a string follows a damaged offset out of the buffer, which ends the process.
    private static string Text(ArrowBuffer buffer, long from, long until)
    {
        if (from < 0 || until < from || until > buffer.Length)
            throw new InvalidDataException("A text lies outside its column.");
        return Encoding.UTF8.GetString(buffer.Span[(int)from..(int)until]);
    }

    private static string Text(StringViewArray texts, BinaryView view)
    {
        if (view.Length is >= 0 and <= BinaryView.MaxInlineLength)
            return Encoding.UTF8.GetString(view.Bytes);
        return Text(texts.DataBuffer(view.BufferIndex), view.BufferOffset, (long)view.BufferOffset + view.Length);
    }

    // With a zone, the count is from 1970 in UTC. Without one, it is a clock time.
    private static DateTime TimeAt(TimestampArray times, int row)
    {
        var hasZone = ((TimestampType)times.Data.DataType).IsTimeZoneAware;
        var time = times.GetTimestamp(row)!.Value.UtcDateTime;
        return DateTime.SpecifyKind(time, hasZone ? DateTimeKind.Utc : DateTimeKind.Unspecified);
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
