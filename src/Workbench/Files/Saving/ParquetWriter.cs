using System.Text.Json;
using ParquetSharp;

namespace Workbench;

/// <summary>A column to be saved, whose type in the file is that of the array's elements.</summary>
internal sealed record ParquetColumn(string Name, Array Values);

/// <summary>Writes columns as a Parquet file with one row group.</summary>
internal static class ParquetWriter
{
    public static void Write(string path, IReadOnlyList<ParquetColumn> columns, ParquetNote note) =>
        Storage.Write(path, stream => Write(stream, columns, note));

    private static void Write(Stream stream, IReadOnlyList<ParquetColumn> columns, ParquetNote note)
    {
        var schema = columns.Select(Describe).ToArray();
        var metadata = new Dictionary<string, string>
        {
            [ParquetNote.Key] = JsonSerializer.Serialize(note, Json.Options),
        };
        using var file = new ParquetFileWriter(stream, schema, keyValueMetadata: metadata);
        using (var group = file.AppendRowGroup())
        {
            foreach (var column in columns)
            {
                using var writer = group.NextColumn().LogicalWriter();
                writer.Apply(new ArrayWriter(column.Values));
            }
        }

        file.Close();
    }

    private static Column Describe(ParquetColumn column) => new(column.Values.GetType().GetElementType()!, column.Name);

    private sealed class ArrayWriter(Array values) : ILogicalColumnWriterVisitor<bool>
    {
        public bool OnLogicalColumnWriter<TValue>(LogicalColumnWriter<TValue> columnWriter)
        {
            columnWriter.WriteBatch((TValue[])values);
            return true;
        }
    }
}
