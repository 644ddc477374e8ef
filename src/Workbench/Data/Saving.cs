using System.Globalization;
using System.Text.Json;
using ParquetSharp;

namespace Workbench;

/// <summary>Saves series and tables as CSV or Parquet, by the file name's ending. A file is written whole or not at all.</summary>
public static class Saving
{
    internal const string SyntheticMark = " (synthetic)";

    /// <summary>Saves a series, so that <see cref="DataFile.ReadSeries"/> gives it back. Parquet keeps its sources too.</summary>
    public static void Save(this TimeSeries series, string path) => Save([series], path);

    /// <summary>Saves series with one time step side by side, on an axis that spans them all.</summary>
    public static void Save(this IEnumerable<TimeSeries> series, string path)
    {
        var (axis, all) = SideBySide(series);
        var times = Enumerable.Range(0, axis.Count).Select(i => axis[i]).ToArray();
        if (IsParquet(path))
        {
            WriteParquet(
                path,
                [("time", times), .. all.Select(one => (one.Name, (Array)Array.ConvertAll(one.Data, OrNull)))],
                new(
                    ParquetNote.CurrentVersion,
                    axis.Step,
                    all.ToDictionary(one => one.Name, one => one.Unit.Symbol()),
                    Provenance.Of(all.Select(one => one.Provenance)).Sources
                )
            );
        }
        else
        {
            WriteCsv(
                path,
                [
                    "time",
                    .. all.Select(one =>
                        $"{one.Name}{(one.Provenance.IsSynthetic ? SyntheticMark : "")} [{one.Unit.Symbol()}]"
                    ),
                ],
                times.Select((time, i) => all.Select(one => (object?)one[i]).Prepend(time))
            );
        }
    }

    /// <summary>Saves a table. In CSV, text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
    public static void Save(this Table table, string path)
    {
        string[] names =
        [
            table.Columns[0] + (table.Provenance.IsSynthetic ? SyntheticMark : ""),
            .. table.Columns.Skip(1),
        ];
        if (IsParquet(path))
        {
            WriteParquet(
                path,
                [.. names.Select((name, column) => (name, Typed(table, column)))],
                new(ParquetNote.CurrentVersion, null, new Dictionary<string, string>(), table.Provenance.Sources)
            );
        }
        else
            WriteCsv(path, names, table.Rows);
    }

    internal static (TimeAxis Axis, TimeSeries[] Series) SideBySide(IEnumerable<TimeSeries> series)
    {
        var all = series.ToList();
        Require.That(all.Count > 0, "There is no series to put into the table.");
        if (
            all.Select(one => one.Name)
                .Append("time")
                .CountBy(name => name)
                .FirstOrDefault(name => name.Value > 1)
                .Key is
            { } twice
        )
        {
            throw new WorkbenchException($"Two columns would be named '{twice}'. Rename a series with Named.");
        }

        var axis = all.Select(one => one.Axis).Aggregate((a, b) => a.Union(b));
        return (axis, [.. all.Select(one => one.On(axis))]);
    }

    /// <summary>A table's column as nullable numbers if it holds nothing else, and otherwise as text.</summary>
    internal static Array Typed(Table table, int column) =>
        table.Rows.All(row => row[column] is null || Table.Number(row[column]) is not null)
            ? table.Rows.Select(row => OrNull(Table.Number(row[column]) ?? double.NaN)).ToArray()
            : table.Rows.Select(row => Table.Label(row[column])).ToArray();

    internal static double? OrNull(double value) => double.IsNaN(value) ? null : value;

    internal static void WriteCsv(string path, IEnumerable<string> names, IEnumerable<IEnumerable<object?>> rows) =>
        Storage.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream) { NewLine = "\n" };
            foreach (var row in rows.Prepend(names))
                writer.WriteLine(string.Join(',', row.Select(Field)));
        });

    private static string Field(object? cell)
    {
        if (cell is DateTime time)
            return time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        if (Table.Number(cell) is { } number)
            return double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture);
        var text = Table.Label(cell);
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..])
            text = "'" + text;
        return text.Any(c => c is ',' or ';' or '\t' or '"' or '\n' or '\r')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static bool IsParquet(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".parquet" => true,
            ".csv" => false,
            _ => throw new WorkbenchException($"{path} must end in .csv or .parquet, which chooses the format."),
        };

    private static void WriteParquet(string path, (string Name, Array Values)[] columns, ParquetNote note) =>
        Storage.Write(path, stream =>
        {
            using var file = new ParquetFileWriter(
                stream,
                [.. columns.Select(column => new Column(column.Values.GetType().GetElementType()!, column.Name))],
                keyValueMetadata: new Dictionary<string, string>
                {
                    [ParquetNote.Key] = JsonSerializer.Serialize(note, Json.Options),
                }
            );
            using (var group = file.AppendRowGroup())
            {
                foreach (var (_, values) in columns)
                {
                    using var writer = group.NextColumn().LogicalWriter();
                    writer.Apply(new ArrayWriter(values));
                }
            }

            file.Close();
        });

    private sealed class ArrayWriter(Array values) : ILogicalColumnWriterVisitor<bool>
    {
        public bool OnLogicalColumnWriter<TValue>(LogicalColumnWriter<TValue> columnWriter)
        {
            columnWriter.WriteBatch((TValue[])values);
            return true;
        }
    }
}
