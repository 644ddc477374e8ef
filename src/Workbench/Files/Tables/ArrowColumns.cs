using System.Globalization;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Scalars;
using Apache.Arrow.Types;
using Array = System.Array;

namespace Workbench;

/// <summary>The flat columns of Arrow's batches, which is how both Parquet and Feather V2 arrive.</summary>
internal static class ArrowColumns
{
    public static RawTable Table(string path, Schema schema, List<RecordBatch> batches)
    {
        if (batches.Exists(batch => batch.Arrays.Any(array => array.Length != batch.Length)))
            throw new InvalidDataException("Its columns differ in length.");

        var columns = schema.FieldsList.SelectMany(
            (field, index) => Flat(field, batches.ConvertAll(batch => batch.Column(index)))
        );
        var asInPandas = PandasNote.Applied([.. columns], schema.Metadata?.GetValueOrDefault("pandas"));
        return new(path, asInPandas, batches.Sum(batch => batch.Length), row => $"row {row + 1}")
        {
            Notes = PandasNote.Attributes(schema.Metadata?.GetValueOrDefault("PANDAS_ATTRS")),
        };
    }

    private static IEnumerable<RawColumn> Flat(Field field, List<IArrowArray> parts) =>
        field.DataType switch
        {
            StructType nested => nested.Fields.SelectMany(
                (inner, index) => Flat(inner, parts.ConvertAll(part => ((StructArray)part).Fields[index]))
            ),
            NestedType => [],
            DoubleType =>
            [
                new NumberColumn(
                    field.Name,
                    [.. parts.SelectMany(part => (DoubleArray)part).Select(number => number ?? double.NaN)]
                ),
            ],
            _ =>
            [
                Column(
                    field,
                    [.. parts.SelectMany(part => Enumerable.Range(0, part.Length).Select(row => Cell(part, row)))]
                ),
            ],
        };

    private static RawColumn Column(Field field, object?[] cells) =>
        Array.Find(cells, cell => cell is not null) switch
        {
            DateTime => new TimeColumn(field.Name, Array.ConvertAll(cells, cell => (DateTime?)cell))
            {
                Zone = Zones.FindIfAny((field.DataType as TimestampType)?.Timezone),
            },
            string => TextColumn.Of(field.Name, Array.ConvertAll(cells, cell => (string?)cell)),
            _ => new NumberColumn(field.Name, Array.ConvertAll(cells, ToNumber)),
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
            DurationArray spans when spans.GetTimeSpan(row) is { } span => $"{(int)span.TotalHours:00}:{span:mm\\:ss}",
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
}
