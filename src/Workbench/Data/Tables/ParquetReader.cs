using System.Globalization;
using ParquetSharp;

namespace Workbench;

/// <summary>What the workbench adds to the Parquet files that it saves, as JSON under the key <see cref="Key"/>.</summary>
internal sealed record ParquetNote(
    int Version,
    TimeSpan? Step,
    IReadOnlyDictionary<string, string> Units,
    IReadOnlyList<Source> Sources
)
{
    public const string Key = "renewables-workbench";
    public const int CurrentVersion = 1;
}

/// <summary>Reads the flat columns of a Parquet file.</summary>
internal static class ParquetReader
{
    private const long MostCells = 500_000_000;

    public static RawTable Read(string path)
    {
        try
        {
            using var stream = Storage.Open(path);
            using var file = new ParquetFileReader(stream);
            var about = file.FileMetaData;
            Require.That(
                about.NumRows >= 0 && about.NumRows <= MostCells / Math.Max(1, about.NumColumns),
                $"{path} claims {about.NumRows} rows of {about.NumColumns} columns, and a table may have {MostCells:N0} cells. Split it by year."
            );
            var note = about.KeyValueMetadata.TryGetValue(ParquetNote.Key, out var json)
                ? Json.Read<ParquetNote>(json, path, ParquetNote.CurrentVersion)
                : null;
            var columns = Enumerable
                .Range(0, about.NumColumns)
                .Where(index => about.Schema.Column(index).MaxRepetitionLevel == 0)
                .Select(index => Column(file, index))
                .Select(column =>
                    note is not null && note.Units.TryGetValue(column.Name, out var unit)
                        ? column with
                        {
                            Unit = unit,
                        }
                        : column
                );
            return new(path, [.. columns], (int)about.NumRows, row => $"row {row + 1}")
            {
                Step = note?.Step,
                Provenance = note is null ? null : new(note.Sources),
            };
        }
        catch (Exception error)
            when (error
                    is ParquetException
                        or ArgumentException
                        or NotSupportedException
                        or OverflowException
                        or InvalidDataException
            )
        {
            throw new WorkbenchException(
                $"{path} is a damaged or cut-off Parquet file; fetch it again. ({error.Message})",
                error
            );
        }
    }

    private static RawColumn Column(ParquetFileReader file, int index)
    {
        var column = file.FileMetaData.Schema.Column(index);
        var cells = new List<object?>();
        for (var i = 0; i < file.FileMetaData.NumRowGroups; i++)
        {
            using var group = file.RowGroup(i);
            using var reader = group.Column(index).LogicalReader();
            cells.AddRange(reader.Apply(new Cells()).Take((int)file.FileMetaData.NumRows + 1));
        }
        if (cells.Count != file.FileMetaData.NumRows)
            throw new InvalidDataException($"The column '{column.Name}' has {cells.Count} rows.");

        using var type = column.LogicalType;
        var kind = type is TimestampLogicalType { IsAdjustedToUtc: true } ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        TimeColumn Times<T>(Func<T, DateTime> convert) =>
            new(
                column.Name,
                [.. cells.Select(cell => cell is T time ? DateTime.SpecifyKind(convert(time), kind) : (DateTime?)null)]
            );
        return cells.Find(cell => cell is not null) switch
        {
            DateTime => Times<DateTime>(time => time),
            DateTimeNanos => Times<DateTimeNanos>(time => time.DateTime),
            Date => Times<Date>(date => date.DateTime),
            // Spark's timestamps: nanoseconds of the day, then the Julian day.
            Int96 => Times<Int96>(time =>
                DateTime.UnixEpoch.AddDays(time.C - 2_440_588).AddTicks(((long)time.B << 32 | (uint)time.A) / 100)
            ),
            null or (IConvertible and not string) => new NumberColumn(
                column.Name,
                [
                    .. cells.Select(cell =>
                        cell is null ? double.NaN : Convert.ToDouble(cell, CultureInfo.InvariantCulture)
                    ),
                ]
            ),
            _ => TextColumn.Of(
                column.Name,
                [.. cells.Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture))]
            ),
        };
    }

    private sealed class Cells : ILogicalColumnReaderVisitor<IEnumerable<object?>>
    {
        public IEnumerable<object?> OnLogicalColumnReader<TValue>(LogicalColumnReader<TValue> columnReader) =>
            columnReader.Select(cell => (object?)cell);
    }
}
