using MiniExcelLibs;

namespace Workbench;

/// <summary>Reads a sheet of an xlsx workbook as a grid of text, so that it is laid out like any other table.</summary>
internal static class WorkbookReader
{
    private const int MostCells = 100_000_000;

    public static TextGrid Read(string path, string? sheet)
    {
        try
        {
            using var stream = Storage.Open(path);
            var cells = WorkbookCells.Of(stream);
            var sheets = stream.GetSheetNames();
            var chosen = sheet is null
                ? sheets
                : sheets.FindAll(name => name.Equals(sheet, StringComparison.OrdinalIgnoreCase));
            Require.That(chosen.Count > 0, $"{path} has no sheet '{sheet}'. It has: {Names.List(sheets)}.");
            var filled = chosen
                .Select(name => (Name: name, Grid: Grid(path, stream, name, cells)))
                .Where(one => one.Grid.Rows > 1)
                .ToList();
            Require.That(filled.Count > 0, $"{path} is empty.");
            var filledNames = Names.List(filled.Select(one => one.Name));
            Require.That(
                filled.Count == 1,
                $"{path} has several sheets with content. Set Sheet to one of: {filledNames}."
            );
            if (cells.MayHideDates)
            {
                Work.Notify(
                    $"{path} counts its days from 1904, and no cell is formatted as a date. Times that are plain "
                        + "numbers of days are read as from 1900, four years early: format them as dates."
                );
            }
            return filled[0].Grid;
        }
        catch (Exception error) when (error is not WorkbenchException)
        {
            throw new WorkbenchException(
                $"{path} is a damaged workbook. Save it again, or as CSV. ({error.Message})",
                error
            );
        }
    }

    private static TextGrid Grid(string path, Stream stream, string sheet, WorkbookCells cells)
    {
        var grid = new TextGrid(path, ',') { RowWord = "row" };
        var rowNumber = 0;
        var cellCount = 0;
        foreach (IDictionary<string, object?> row in stream.Query(sheetName: sheet))
        {
            rowNumber++;
            cellCount += row.Count;
            if (cellCount > MostCells)
                throw new WorkbenchException($"{path} spans more than {MostCells:N0} cells. Split it by year.");

            foreach (var cell in row.Values)
                grid.AddCell(cells.Text(cell));
            grid.EndRow(rowNumber);
        }

        return grid;
    }
}
