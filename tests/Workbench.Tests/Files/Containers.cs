using System.IO.Compression;
using System.Text;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using MiniExcelLibs;

namespace Workbench.Tests;

internal enum Container
{
    Csv,
    SemicolonsAndCommas,
    FixedWidths,
    Gzip,
    Zip,
    Folder,
    Workbook,
    Parquet,
    Feather,
    NetCdf,
}

/// <summary>Saves a table in each kind of file.</summary>
internal static class Containers
{
    public static bool CanHold(this Container container, WrittenTable table) =>
        container switch
        {
            Container.Parquet or Container.Feather => !table.NeedsText,
            Container.NetCdf => table
                is {
                    Time: TimeForm.WithOffset,
                    Stamp: StampForm.Start,
                    Unit: UnitForm.Megawatts or UnitForm.Untold or UnitForm.Energy
                },
            Container.FixedWidths => table.Time is not (TimeForm.DateWithBlanks or TimeForm.RowForEachDay),
            _ => true,
        };

    public static string Save(this Container container, WrittenTable table)
    {
        var days = table.RowsByDay();
        var rows = days.SelectMany(day => day).ToList();
        return container switch
        {
            Container.Csv => Machine.Write("load.csv", Csv(table, rows)),
            Container.SemicolonsAndCommas => Machine.Write("load.csv", Csv(table, rows, ';') + "Total;12345,5\n"),
            Container.FixedWidths => Machine.Write("load.txt", FixedWidths(table, rows)),
            Container.Gzip => Gzipped(Csv(table, rows)),
            Container.Folder => Folder(table, days),
            Container.Zip => Zipped(Folder(table, days)),
            Container.Workbook => Workbook(table, rows),
            Container.Parquet => Parquet(Batch(table, rows)),
            Container.Feather => Feather(Batch(table, rows)),
            _ => NetCdf(table, rows),
        };
    }

    private static IEnumerable<object?[]> AllRows(WrittenTable table, List<object?[]> rows) =>
        table.Titles().Select(title => (object?[])[title]).Concat(table.Header()).Concat(rows);

    private static string Csv(WrittenTable table, List<object?[]> rows, char separator = ',')
    {
        string Text(object? cell) =>
            cell is double && separator == ';' ? WrittenTable.Text(cell).Replace('.', ',') : WrittenTable.Text(cell);
        return string.Concat(AllRows(table, rows).Select(row => $"{string.Join(separator, row.Select(Text))}\n"));
    }

    private static string FixedWidths(WrittenTable table, List<object?[]> rows)
    {
        string Line(object?[] row) =>
            row.Length == 1 ? $"{row[0]}" : string.Concat(row.Select(cell => WrittenTable.Text(cell).PadLeft(40)));
        return string.Join('\n', AllRows(table, rows).Select(Line));
    }

    private static string Gzipped(string text)
    {
        var path = Machine.NewPath("load.csv.gz");
        using var packed = new GZipStream(File.Create(path), CompressionLevel.Fastest);
        packed.Write(Encoding.UTF8.GetBytes(text));
        return path;
    }

    private static string Folder(WrittenTable table, List<List<object?[]>> days)
    {
        var folder = Machine.NewFolder();
        foreach (var (number, day) in days.Index())
            File.WriteAllText(Path.Combine(folder, $"day-{number}.csv"), Csv(table, day));
        return folder;
    }

    private static string Zipped(string folder)
    {
        var path = Machine.NewPath("load.zip");
        ZipFile.CreateFromDirectory(folder, path);
        return path;
    }

    private static string Workbook(WrittenTable table, List<object?[]> rows)
    {
        Dictionary<string, object?> Cells(object?[] row) =>
            Enumerable.Range(0, rows[0].Length).ToDictionary(column => $"{column}", row.ElementAtOrDefault);

        var path = Machine.NewPath("load.xlsx");
        MiniExcel.SaveAs(path, AllRows(table, rows).Select(Cells).ToList(), printHeader: false);
        return path;
    }

    private static RecordBatch Batch(WrittenTable table, List<object?[]> rows)
    {
        var batch = new RecordBatch.Builder();
        foreach (var (column, name) in table.Header()[0].Index())
        {
            var (texts, numbers) = (new StringArray.Builder(), new DoubleArray.Builder());
            rows.ForEach(row => texts.Append(WrittenTable.Text(row[column])));
            rows.ForEach(row => numbers.Append(row[column] as double?));
            batch.Append(
                name,
                nullable: true,
                rows[0][column] is string ? texts.Build() : (IArrowArray)numbers.Build()
            );
        }

        return batch.Build();
    }

    private static string Parquet(RecordBatch batch)
    {
        var path = Machine.NewPath("load.parquet");
        using var writer = new ParquetSharp.Arrow.FileWriter(path, batch.Schema);
        writer.WriteRecordBatch(batch);
        writer.Close();
        return path;
    }

    private static string Feather(RecordBatch batch)
    {
        var path = Machine.NewPath("load.feather");
        using var writer = new ArrowFileWriter(File.Create(path), batch.Schema);
        writer.WriteRecordBatch(batch);
        writer.WriteEnd();
        return path;
    }

    // The classic format: one dimension, no global attribute, and two variables of doubles with a unit each.
    private static string NetCdf(WrittenTable table, List<object?[]> rows)
    {
        static byte[] Ints(params int[] numbers) =>
            [.. numbers.SelectMany(number => BitConverter.GetBytes(number).Reverse())];
        static byte[] Name(string text) =>
            [.. Ints(text.Length), .. Encoding.ASCII.GetBytes(text), .. new byte[-text.Length & 3]];
        byte[] Variable(string name, string attribute, string text, int begin) =>
            [
                .. Name(name),
                .. Ints(1, 0, 12, 1),
                .. Name(attribute),
                .. Ints(2),
                .. Name(text),
                .. Ints(6, 8 * rows.Count, begin),
            ];

        byte[] Header(int length) =>
            [
                .. "CDF\u0001"u8,
                .. Ints(0, 10, 1),
                .. Name("time"),
                .. Ints(rows.Count, 0, 0, 11, 2),
                .. Variable("time", "units", $"minutes since {table.Axis.Start:yyyy-MM-dd HH:mm:ss} UTC", length),
                .. Variable(
                    "Load",
                    table.Unit == UnitForm.Untold ? "comment" : "units",
                    table.Unit == UnitForm.Energy ? "MWh" : "MW",
                    length + 8 * rows.Count
                ),
            ];

        var values = rows.Select((_, step) => (double)step * table.Minutes).Concat(rows.Select(row => (double)row[1]!));
        return Machine.Write(
            "load.nc",
            [.. Header(Header(0).Length), .. values.SelectMany(value => BitConverter.GetBytes(value).Reverse())]
        );
    }
}
