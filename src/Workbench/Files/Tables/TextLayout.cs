using static Workbench.TextCells;

namespace Workbench;

/// <summary>Finds the table in a grid of text: below titles and above footers.</summary>
internal static class TextLayout
{
    private const int MostRowsAboveDates = 30;
    private const int MostLettersInDamagedDate = 3;

    public static RawTable Table(TextGrid grid, ReadOptions options, Dialect dialect)
    {
        var first = dialect.Header?.FirstDataRow ?? 0;
        var rows = Enumerable.Range(0, grid.Rows).Where(row => row >= first && !IsComment(grid, row)).ToList();
        Require.That(rows.Count > 0, $"{grid.Path} holds notes and no table.");
        var dateColumn = DateColumn(grid, rows);
        var isHeaderKnown = options.HeaderLine is not null || dialect.Header is not null;
        if (dateColumn is null && !isHeaderKnown && DateRow(grid, rows) is { } dateRow)
            return Table(WithDatesDown(grid, rows, dateRow), options, dialect);

        var header = dialect.Header ?? TextHeader.Find(grid, rows, dateColumn, options);
        var body = Body(grid, rows, header, dateColumn, options);
        Require.That(body.Count > 0, $"{grid.Path} has a header and no rows below it.");
        CheckWidths(grid, body, header.Names);

        var decimalComma = new Lazy<bool>(() => options.DecimalComma ?? DecimalMark.IsComma(grid, body, dateColumn));
        TextColumn Column(string name, int column) => new(name, row => grid[body[row], column], decimalComma);
        string Line(int row) => $"{grid.RowWord} {grid.Line(body[row])}";
        return new(grid.Path, [.. header.Names.Select(Column)], body.Count, Line) { Dialect = dialect };
    }

    // The first column that holds a date in most rows that hold anything like data.
    private static int? DateColumn(TextGrid grid, List<int> rows)
    {
        var sample = rows.Take(SampleRows).Where(row => HasNumberOrDate(grid, row)).ToList();
        var width = sample.Count == 0 ? 0 : sample.Max(grid.Fields);
        for (var column = 0; column < width; column++)
        {
            var dates = sample.Count(row => IsSurelyDate(grid[row, column].Span));
            if (2 * dates > sample.Count)
                return column;
        }

        return null;
    }

    private static bool HasNumberOrDate(TextGrid grid, int row) =>
        grid.Cells(row).Any(cell => IsNumber(cell) || IsDate(cell));

    // The first row that holds a label and then dates, in a table whose time runs from left to right.
    private static int? DateRow(TextGrid grid, List<int> rows)
    {
        foreach (var row in rows.Take(MostRowsAboveDates))
        {
            var filled = grid.Filled(row);
            var dates = grid.Cells(row).Skip(1).Count(cell => IsSurelyDate(cell));
            if (filled > 2 && dates >= filled - 1)
                return row;
        }

        return null;
    }

    private static TextGrid WithDatesDown(TextGrid grid, List<int> rows, int dateRow) =>
        grid.Transposed(rows.FindAll(row => row >= dateRow && grid.Filled(row) > 1));

    private static List<int> Body(
        TextGrid grid,
        List<int> rows,
        TextHeader header,
        int? dateColumn,
        ReadOptions options
    )
    {
        var names = header.Names;
        bool RepeatsHeader(int row) =>
            grid[row, 0].Span.SequenceEqual(names[0]) && grid.Cells(row).SequenceEqual(names);
        bool IsFooter(int row) =>
            dateColumn is { } column
                ? IsTextInPlaceOfDate(grid[row, column].ToString())
                : IsNoteOrTotal(grid, row, names.Count);

        var body = rows.FindAll(row => row >= header.FirstDataRow && !RepeatsHeader(row));

        // Without dates, a footer looks like a row with empty cells. Someone who states the header gets every row
        // below it.
        if (dateColumn is null && options.HeaderLine is not null)
            return body;

        while (body.Count > 0 && IsFooter(body[^1]))
            body.RemoveAt(body.Count - 1);
        return body;
    }

    // A cell that starts like a date and is none is damage, and is left for the error that names it.
    private static bool IsTextInPlaceOfDate(string cell)
    {
        var startsLikeDate = StartsWithDigit(cell) && cell.Count(char.IsLetter) <= MostLettersInDamagedDate;
        return !IsDate(cell) && !startsLikeDate;
    }

    private static bool IsNoteOrTotal(TextGrid grid, int row, int width)
    {
        var firstCell = grid[row, 0].ToString();
        var isNote = width > 1 && grid.Filled(row) == 1 && !StartsWithDigit(firstCell);
        return isNote || Names.Key(firstCell) is "total" or "totals" or "sum";
    }

    private static void CheckWidths(TextGrid grid, List<int> body, List<string> names)
    {
        var width = names.Count;
        foreach (var row in body)
        {
            var fields = grid.Fields(row);
            if (fields > width && grid.Cells(row).Skip(width).Any(cell => cell.Length > 0))
            {
                throw new WorkbenchException(
                    $"{grid.Place(row)}: {fields} fields, but the header has {width}. "
                        + $"Put a value that holds '{grid.Separator}' in quotation marks, "
                        + "or set Separator or HeaderLine."
                );
            }
        }

        var last = body[^1];
        var lastFields = grid.Fields(last);
        var lastLacksNamedColumn = lastFields < width && names[lastFields].Length > 0;
        var fullRows = body.Count(row => grid.Fields(row) >= width);
        var allOthersAreFull = fullRows > 0 && fullRows == body.Count - 1;
        if (lastLacksNamedColumn && allOthersAreFull)
        {
            throw new WorkbenchException(
                $"{grid.Place(last)}: the last row has {lastFields} of {width} fields. "
                    + "The file looks cut off; fetch it again, or delete that line."
            );
        }
    }
}
