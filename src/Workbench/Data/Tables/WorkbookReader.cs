using System.Globalization;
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
            var sheets = stream.GetSheetNames();
            var chosen = sheet is null
                ? sheets
                : sheets.FindAll(name => name.Equals(sheet, StringComparison.OrdinalIgnoreCase));
            Require.That(chosen.Count > 0, $"{path} has no sheet '{sheet}'. It has: {Names.List(sheets)}.");
            var filled = chosen
                .Select(name => (Name: name, Grid: Grid(path, stream, name)))
                .Where(one => one.Grid.Rows > 1)
                .ToList();
            Require.That(filled.Count > 0, $"{path} is empty.");
            var filledNames = Names.List(filled.Select(one => one.Name));
            Require.That(
                filled.Count == 1,
                $"{path} has several sheets with content. Set Sheet to one of: {filledNames}."
            );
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

    private static TextGrid Grid(string path, Stream stream, string sheet)
    {
        var grid = new TextGrid(path, ',') { RowWord = "row" };
        var rowNumber = 0;
        var cells = 0;
        foreach (IDictionary<string, object?> row in stream.Query(sheetName: sheet))
        {
            rowNumber++;
            cells += row.Count;
            if (cells > MostCells)
                throw new WorkbenchException($"{path} spans more than {MostCells:N0} cells. Split it by year.");

            foreach (var cell in row.Values)
                grid.AddCell(Text(cell));
            grid.EndRow(rowNumber);
        }

        return grid;
    }

    // A fraction is written with all its digits, so that it can never be taken for grouped thousands.
    private static string Text(object? cell) =>
        cell switch
        {
            DateTime time => TimeText(time),
            double number when !double.IsInteger(number) => number.ToString("E16", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string TimeText(DateTime time)
    {
        var format = time switch
        {
            // A time of day without a date arrives on the spreadsheet's first day.
            { Year: <= 1900 } => "HH:mm:ss",
            { TimeOfDay.Ticks: 0 } => "yyyy-MM-dd",
            _ => "yyyy-MM-dd HH:mm:ss",
        };

        // The format cuts off fractions, so this rounds to the nearest second.
        return time.AddSeconds(0.5).ToString(format, CultureInfo.InvariantCulture);
    }
}
