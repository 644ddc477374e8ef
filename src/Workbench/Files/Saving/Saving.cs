using System.Globalization;

namespace Workbench;

/// <summary>
/// Saves series and tables as CSV or Parquet, by the file name's ending. A file is written whole or not at all.
/// </summary>
public static class Saving
{
    internal const string SyntheticMark = " (synthetic)";

    /// <summary>
    /// Saves a series, so that <see cref="DataFile.ReadSeries"/> gives it back. Parquet keeps its sources too.
    /// </summary>
    public static void Save(this TimeSeries series, string path) => Save([series], path);

    /// <summary>Saves series with one time step side by side, on an axis that spans them all.</summary>
    public static void Save(this IEnumerable<TimeSeries> series, string path)
    {
        var aligned = SideBySide.Of(series);
        if (IsParquet(path))
            SaveAsParquet(aligned, path);
        else
            SaveAsCsv(aligned, path);
    }

    /// <summary>
    /// Saves a table by the file's ending: for programs as .csv or .parquet, and for readers as .tex or .md.
    /// </summary>
    /// <remarks>
    /// LaTeX and Markdown get the rounded numbers that a report shows, and the LaTeX needs the package booktabs. In
    /// CSV, text that a spreadsheet would run as a formula gets an apostrophe in front, which reading takes off.
    /// </remarks>
    public static void Save(this Table table, string path)
    {
        var firstName = table.Columns[0] + MarkFor(table.Provenance);
        string[] names = [firstName, .. table.Columns.Skip(1)];
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".csv":
                WriteCsv(path, names, table.Rows);
                break;
            case ".parquet":
                SaveAsParquet(table, names, path);
                break;
            case ".tex":
                Storage.WriteText(path, Latex.Table(table));
                break;
            case ".md":
                Storage.WriteText(path, MarkdownTable.Of(table));
                break;
            default:
                throw new WorkbenchException($"{path} must end in .csv or .parquet, or in .tex or .md.");
        }
    }

    /// <summary>What follows a name in a saved file: the mark of synthetic data, or nothing.</summary>
    internal static string MarkFor(Provenance provenance) => provenance.IsSynthetic ? SyntheticMark : "";

    /// <summary>A table's column as nullable numbers or times if it holds nothing else, and otherwise as text.</summary>
    internal static Array Typed(Table table, int column)
    {
        var cells = table.Rows.Select(row => row[column]).ToList();
        var isNumeric = cells.TrueForAll(cell => cell is null || Table.Number(cell) is not null);
        if (isNumeric)
            return cells.Select(cell => OrNull(Table.Number(cell) ?? double.NaN)).ToArray();
        if (cells.TrueForAll(cell => cell is null or DateTime or DateOnly or DateTimeOffset))
            return cells.Select(AsTime).ToArray();
        return cells.Select(cell => Table.Label(cell)).ToArray();
    }

    internal static double? OrNull(double value) => double.IsNaN(value) ? null : value;

    internal static void WriteCsv(string path, IEnumerable<string> names, IEnumerable<IEnumerable<object?>> rows) =>
        Storage.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream) { NewLine = "\n" };
            foreach (var row in rows.Prepend(names))
                writer.WriteLine(string.Join(',', row.Select(Field)));
        });

    private static void SaveAsCsv(SideBySide aligned, string path)
    {
        static string Heading(TimeSeries one) => $"{one.Name}{MarkFor(one.Provenance)} [{one.Unit.Symbol()}]";
        object[] Row(DateTime time, int step) => [time, .. aligned.Series.Select(one => one[step])];

        string[] names = [SideBySide.TimeName, .. aligned.Series.Select(Heading)];
        WriteCsv(path, names, aligned.Times().Select(Row));
    }

    private static void SaveAsParquet(SideBySide aligned, string path)
    {
        var times = new ParquetColumn(SideBySide.TimeName, aligned.Times());
        var values = aligned.Series.Select(one => new ParquetColumn(one.Name, Array.ConvertAll(one.Data, OrNull)));
        var units = aligned.Series.ToDictionary(one => one.Name, one => one.Unit.Symbol());
        var provenance = Provenance.Of(aligned.Series.Select(one => one.Provenance));
        var note = new ParquetNote(ParquetNote.CurrentVersion, aligned.Axis.Step, units, provenance.Sources);
        ParquetWriter.Write(path, [times, .. values], note);
    }

    private static void SaveAsParquet(Table table, string[] names, string path)
    {
        var columns = names.Select((name, column) => new ParquetColumn(name, Typed(table, column)));
        var noUnits = new Dictionary<string, string>();
        var note = new ParquetNote(ParquetNote.CurrentVersion, Step: null, noUnits, table.Provenance.Sources);
        ParquetWriter.Write(path, [.. columns], note);
    }

    private static DateTime? AsTime(object? cell) =>
        cell switch
        {
            DateTime time => TimeAxis.Utc(time),
            DateTimeOffset time => time.UtcDateTime,
            DateOnly day => day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc),
            _ => null,
        };

    private static string Field(object? cell)
    {
        if (cell is DateTime or DateTimeOffset && AsTime(cell) is { } time)
            return time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);
        if (Table.Number(cell) is { } number)
            return double.IsNaN(number) ? "" : number.ToString(CultureInfo.InvariantCulture);

        var text = FormulaGuard.Add(Table.Label(cell));
        var needsQuotes = text.Any(c => c is ',' or ';' or '\t' or '"' or '\n' or '\r');
        if (!needsQuotes)
            return text;

        var escaped = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{escaped}\"";
    }

    private static bool IsParquet(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".parquet" => true,
            ".csv" => false,
            _ => throw new WorkbenchException($"{path} must end in .csv or .parquet, which chooses the format."),
        };
}
