using System.Globalization;
using ParquetSharp;

namespace Workbench;

/// <summary>Reads the flat columns of a Parquet file.</summary>
internal static class ParquetReader
{
    private const long MostCells = 500_000_000;
    private const int JulianDayOfUnixEpoch = 2_440_588;

    public static RawTable Read(string path)
    {
        try
        {
            using var stream = Storage.Open(path);
            using var file = new ParquetFileReader(stream);
            return Table(path, file);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new WorkbenchException(
                $"{path} is a damaged or cut-off Parquet file; fetch it again. ({error.Message})",
                error
            );
        }
    }

    private static bool IsDamage(Exception error) =>
        error
            is ParquetException
                or ArgumentException
                or NotSupportedException
                or OverflowException
                or InvalidDataException;

    private static RawTable Table(string path, ParquetFileReader file)
    {
        var about = file.FileMetaData;
        var mostRows = MostCells / Math.Max(1, about.NumColumns);
        Require.That(
            about.NumRows >= 0 && about.NumRows <= mostRows,
            $"{path} claims {about.NumRows} rows of {about.NumColumns} columns, "
                + $"and a table may have {MostCells:N0} cells. Split it by year."
        );
        var note = about.KeyValueMetadata.TryGetValue(ParquetNote.Key, out var json)
            ? Json.Read<ParquetNote>(json, path, ParquetNote.CurrentVersion)
            : null;

        var columns = new List<RawColumn>();
        for (var index = 0; index < about.NumColumns; index++)
        {
            var isFlat = about.Schema.Column(index).MaxRepetitionLevel == 0;
            if (!isFlat)
                continue;

            var column = Column(file, index);
            if (note is not null && note.Units.TryGetValue(column.Name, out var unit))
                column = column with { Unit = unit };
            columns.Add(column);
        }

        return new(path, columns, (int)about.NumRows, row => $"row {row + 1}")
        {
            Step = note?.Step,
            IsOwn = note is not null,
            Provenance = note is null ? null : new(note.Sources),
        };
    }

    private static RawColumn Column(ParquetFileReader file, int index)
    {
        var column = file.FileMetaData.Schema.Column(index);
        var cells = ReadCells(file, index);
        if (cells.Count != file.FileMetaData.NumRows)
            throw new InvalidDataException($"The column '{column.Name}' has {cells.Count} rows.");

        using var type = column.LogicalType;
        var kind = type is TimestampLogicalType { IsAdjustedToUtc: true } ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        TimeColumn Times<T>(Func<T, DateTime> convert)
        {
            DateTime? Time(object? cell) => cell is T time ? DateTime.SpecifyKind(convert(time), kind) : null;
            return new(column.Name, [.. cells.Select(Time)]);
        }

        var firstValue = cells.Find(cell => cell is not null);
        return firstValue switch
        {
            DateTime => Times<DateTime>(time => time),
            DateTimeNanos => Times<DateTimeNanos>(time => time.DateTime),
            Date => Times<Date>(date => date.DateTime),
            Int96 => Times<Int96>(FromSparkTimestamp),
            null or (IConvertible and not string) => new NumberColumn(column.Name, [.. cells.Select(ToNumber)]),
            _ => TextColumn.Of(column.Name, [.. cells.Select(ToText)]),
        };
    }

    private static List<object?> ReadCells(ParquetFileReader file, int column)
    {
        // One cell too many is enough to show that the file is damaged.
        var mostCells = (int)file.FileMetaData.NumRows + 1;
        var cells = new List<object?>();
        for (var i = 0; i < file.FileMetaData.NumRowGroups; i++)
        {
            using var group = file.RowGroup(i);
            using var reader = group.Column(column).LogicalReader();
            cells.AddRange(reader.Apply(new Cells()).Take(mostCells));
        }

        return cells;
    }

    private static DateTime FromSparkTimestamp(Int96 time)
    {
        var nanosecondsOfDay = ((long)time.B << 32) | (uint)time.A;
        var julianDay = time.C;
        var midnight = DateTime.UnixEpoch.AddDays(julianDay - JulianDayOfUnixEpoch);
        return midnight.AddTicks(nanosecondsOfDay / TimeSpan.NanosecondsPerTick);
    }

    private static double ToNumber(object? cell) =>
        cell is null ? double.NaN : Convert.ToDouble(cell, CultureInfo.InvariantCulture);

    private static string? ToText(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture);

    private sealed class Cells : ILogicalColumnReaderVisitor<IEnumerable<object?>>
    {
        public IEnumerable<object?> OnLogicalColumnReader<TValue>(LogicalColumnReader<TValue> columnReader) =>
            columnReader.Select(cell => (object?)cell);
    }
}
