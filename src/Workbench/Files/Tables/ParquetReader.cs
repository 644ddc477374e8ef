using Apache.Arrow;
using ParquetSharp;
using ParquetSharp.Arrow;

namespace Workbench;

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
            return Table(path, file);
        }
        catch (Exception error) when (error is not (WorkbenchException or OperationCanceledException))
        {
            // Arrow reports damage with exceptions of any type.
            throw new WorkbenchException(
                $"{path} is a damaged or cut-off Parquet file; fetch it again. ({error.Message})",
                error
            );
        }
    }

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

        // Arrow's own threads would go on reading after an error, from a closed stream, and so end the process.
        using var onThisThread = ArrowReaderProperties.GetDefault();
        onThisThread.PreBuffer = false;
        onThisThread.UseThreads = false;

        using var content = Storage.Open(path);
        using var reader = new FileReader(content, arrowProperties: onThisThread);
        using var stream = reader.GetRecordBatchReader();
        var batches = new List<RecordBatch>();
        try
        {
            while (stream.ReadNextRecordBatchAsync().AsTask().Result is { } batch)
                batches.Add(batch);

            var table = ArrowColumns.Table(path, reader.Schema, batches);
            if (table.Rows != about.NumRows)
                throw new InvalidDataException($"It claims {about.NumRows} rows, and has {table.Rows}.");
            return note is null ? table : AsSaved(table, note);
        }
        finally
        {
            batches.ForEach(batch => batch.Dispose());
        }
    }

    private static RawTable AsSaved(RawTable table, ParquetNote note) =>
        table with
        {
            Columns =
            [
                .. table.Columns.Select(column =>
                    column with
                    {
                        Unit = note.Units.GetValueOrDefault(column.Name) ?? column.Unit,
                    }
                ),
            ],
            Step = note.Step,
            IsOwn = true,
            Provenance = new(note.Sources),
        };
}
