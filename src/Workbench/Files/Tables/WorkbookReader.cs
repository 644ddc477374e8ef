using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Workbench;

/// <summary>Reads a sheet of a workbook as a grid of text, so that it is laid out like any other table.</summary>
internal static class WorkbookReader
{
    private const long MostCells = 100_000_000;

    static WorkbookReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static TextGrid Read(string path, string? sheet)
    {
        try
        {
            using var stream = Storage.Open(path);
            var cells = WorkbookCells.Of(stream);
            using var reader = ExcelReaderFactory.CreateReader(stream);
            var grid = OnlySheet(path, reader, sheet, cells);
            if (cells.MayHideDates)
            {
                Work.Notify(
                    $"{path} counts its days from 1904, and no cell is formatted as a date. Times that are plain "
                        + "numbers of days are read as from 1900, four years early: format them as dates."
                );
            }

            return grid;
        }
        catch (InvalidPasswordException error)
        {
            throw new WorkbenchException($"{path} is protected by a password. Save it without one.", error);
        }
        catch (Exception error) when (error is not WorkbenchException)
        {
            throw new WorkbenchException(
                $"{path} is a damaged workbook. Save it again, or as CSV. ({error.Message})",
                error
            );
        }
    }

    private static TextGrid OnlySheet(string path, IExcelDataReader reader, string? sheet, WorkbookCells cells)
    {
        var names = new List<string>();
        var grids = new Dictionary<string, TextGrid>();
        do
        {
            names.Add(reader.Name);
            if (sheet is null || reader.Name.Equals(sheet, StringComparison.OrdinalIgnoreCase))
                grids[reader.Name] = Grid(path, reader, cells);
        } while (reader.NextResult());

        Require.That(grids.Count > 0, $"{path} has no sheet '{sheet}'. It has: {Names.List(names)}.");
        var filled = grids.Where(one => one.Value.Rows > 1).ToDictionary();
        Require.That(filled.Count > 0, $"{path} is empty.");
        if (filled.Count > 1 && filled.Where(one => HasNumbers(one.Value)).ToList() is [var (name, grid)])
        {
            var others = Names.List(filled.Keys.Except([name]));
            Work.NotifyOnce($"{path}: the sheet '{name}' is read. These have no numbers, and are not: {others}.");
            return grid;
        }

        Require.That(
            filled.Count == 1,
            $"{path} has several sheets with content. Set Sheet to one of: {Names.List(filled.Keys)}."
        );
        return filled.Values.Single();
    }

    private static bool HasNumbers(TextGrid grid) =>
        Enumerable.Range(0, grid.Rows).Any(row => TextCells.HasNumber(grid, row));

    private static TextGrid Grid(string path, IExcelDataReader reader, WorkbookCells cells)
    {
        Require.That(
            (long)reader.RowCount * reader.FieldCount <= MostCells,
            $"{path}: the sheet '{reader.Name}' spans {reader.RowCount:N0} rows and {reader.FieldCount:N0} columns, which is "
                + $"more than {MostCells:N0} cells. Delete any stray cell beside or below the table, or split it by year."
        );

        var grid = new TextGrid(path, ',') { RowWord = "row" };
        for (var number = 1; reader.Read(); number++)
        {
            var width = reader.FieldCount;
            while (width > 0 && reader.GetValue(width - 1) is null or "")
                width--;

            for (var column = 0; column < width; column++)
            {
                var cell = reader.GetValue(column);
                var isShownInPercent = cell is double && WorkbookCells.IsPercent(reader.GetNumberFormatString(column));
                grid.AddCell(cells.Text(cell), isShownInPercent);
            }
            grid.EndRow(number);
            grid.Width = Math.Max(grid.Width, width);
        }

        return grid;
    }
}
