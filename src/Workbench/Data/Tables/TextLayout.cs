namespace Workbench;

/// <summary>Finds the table in a grid of text: below titles and above footers, with its header and its decimal mark.</summary>
internal static class TextLayout
{
    private const int Sample = 200;

    public static RawTable Table(TextGrid grid, ReadOptions options)
    {
        var rows = Enumerable.Range(0, grid.Rows).Where(row => !IsComment(grid, row)).ToList();
        Require.That(rows.Count > 0, $"{grid.Path} holds comments and no table.");
        var dates = DateColumn(grid, rows);
        if (dates is null && options.HeaderLine is null && DateRow(grid, rows) is { } across)
            return Table(DatesDown(grid, rows, across), options);

        var (names, first) = Header(grid, rows, dates, options);
        var body = rows.Where(row =>
                row >= first && !(grid[row, 0].Span.SequenceEqual(names[0]) && grid.Cells(row).SequenceEqual(names))
            )
            .ToList();
        // Without dates, a footer looks like a row with empty cells. Someone who states the header gets every row below it.
        while (
            body.Count > 0
            && (dates is not null || options.HeaderLine is null)
            && IsFooter(grid, body[^1], dates, names.Count)
        )
        {
            body.RemoveAt(body.Count - 1);
        }

        Require.That(body.Count > 0, $"{grid.Path} has a header and no rows below it.");
        CheckWidths(grid, body, names);

        var decimalComma = new Lazy<bool>(() => options.DecimalComma ?? DecimalComma(grid, body, dates));
        var columns = names.Select(
            (name, column) => new TextColumn(name, row => grid[body[row], column], decimalComma)
        );
        return new(grid.Path, [.. columns], body.Count, row => $"{grid.RowWord} {grid.Line(body[row])}");
    }

    private static bool IsComment(TextGrid grid, int row) => grid[row, 0].Span is ['#', ..] and not ("#" or "#N/A");

    private static bool IsDate(ReadOnlyMemory<char> cell) =>
        WrittenTime.Parse(cell.Span) is { } time && (time.Resolve(true) ?? time.Resolve(false)) is not null;

    // Eight bare digits can be a date, but are more often an amount.
    private static bool IsSurelyDate(ReadOnlyMemory<char> cell) =>
        cell.Span.ContainsAnyExceptInRange('0', '9') && !IsNumber(cell.Span) && IsDate(cell);

    private static bool IsNumber(ReadOnlySpan<char> cell) =>
        (WrittenNumber.Parse(cell, false) ?? WrittenNumber.Parse(cell, true)) is { } number && !double.IsNaN(number);

    // The first column that holds a date in most rows that hold anything like data.
    private static int? DateColumn(TextGrid grid, List<int> rows)
    {
        var sample = rows.Take(Sample)
            .Where(row =>
                Enumerable
                    .Range(0, grid.Fields(row))
                    .Any(column => IsNumber(grid[row, column].Span) || IsDate(grid[row, column]))
            )
            .ToList();
        return Enumerable
            .Range(0, sample.Count == 0 ? 0 : sample.Max(grid.Fields))
            .Cast<int?>()
            .FirstOrDefault(column => 2 * sample.Count(row => IsSurelyDate(grid[row, column!.Value])) > sample.Count);
    }

    private static int? DateRow(TextGrid grid, List<int> rows) =>
        rows.Take(30)
            .Cast<int?>()
            .FirstOrDefault(row =>
                grid.Filled(row!.Value) > 2
                && Enumerable
                    .Range(1, grid.Fields(row.Value) - 1)
                    .Count(column => IsSurelyDate(grid[row.Value, column]))
                    >= grid.Filled(row.Value) - 1
            );

    private static TextGrid DatesDown(TextGrid grid, List<int> rows, int dates) =>
        grid.Transposed([.. rows.Where(row => row >= dates && grid.Filled(row) > 1)]);

    private static (List<string> Names, int FirstRow) Header(
        TextGrid grid,
        List<int> rows,
        int? dates,
        ReadOptions options
    )
    {
        List<string> Numbered(int row) => [.. Enumerable.Range(1, grid.Fields(row)).Select(number => $"{number}")];
        if (options.HeaderFile is { } file)
            return ([.. CsvReader.Read(file, TextDecoding.Read(file), options).Cells(0)], rows[0]);
        if (options.HeaderLine == 0)
            return (Numbered(rows[0]), rows[0]);
        if (options.HeaderLine is { } line)
        {
            var stated = Enumerable.Range(0, grid.Rows).FirstOrDefault(row => grid.Line(row) == line, -1);
            Require.That(stated >= 0, $"{grid.Path}: HeaderLine is {line}, but that line is empty or beyond the end.");
            return ([.. grid.Cells(stated)], stated + 1);
        }

        int header,
            first;
        if (dates is { } column)
        {
            // A date in a title is followed by the header; the first row of data is not.
            bool Dated(int at) => IsDate(grid[rows[at], column]);
            bool Worded(int at) =>
                grid[rows[at], column].Span is not [>= '0' and <= '9', ..]
                && !grid.Cells(rows[at]).Any(cell => IsNumber(cell));
            var start = Enumerable.Range(0, rows.Count).First(Dated);
            for (var at = start + 1; at < Math.Min(rows.Count - 1, start + 4); at++)
            {
                if (
                    Worded(at)
                    && Dated(at + 1)
                    && grid.Filled(rows[at]) >= grid.Filled(rows[at + 1])
                    && (start == 0 || !grid.Cells(rows[at]).SequenceEqual(grid.Cells(rows[start - 1])))
                )
                {
                    start = at + 1;
                }
            }
            // A mistyped first date must not turn its row into the header.
            while (start > 1 && grid[rows[start - 1], column].Span is [>= '0' and <= '9', ..])
                start--;
            first = rows[start];
            header = first - 1;
            if (header > 0 && IsComment(grid, header) && grid.Fields(header) != grid.Fields(first))
                header = start > 0 ? rows[start - 1] : -1;
            if (
                header > 0
                && (IsUnitRow(grid, header) || grid.Cells(header).All(cell => cell.Trim('-', '–', '=').Length == 0))
            )
            {
                header--;
            }

            if (header < 0)
                return (Numbered(first), first);
        }
        else
        {
            var top = rows.Take(Sample).ToList();
            var usual = top.CountBy(grid.Fields).MaxBy(count => (count.Value, count.Key)).Key;
            var most = top.Where(row => grid.Fields(row) == usual).Max(grid.Filled);
            header = top.First(row => grid.Fields(row) >= usual - 1 && grid.Filled(row) > 0.7 * most);
            if (grid.Cells(header).All(cell => cell.Length == 0 || IsNumber(cell)))
                return (Numbered(header), header);
            first = header + (header + 1 < grid.Rows && IsUnitRow(grid, header + 1) ? 2 : 1);
        }

        var hasUnits = header + 1 < first && IsUnitRow(grid, header + 1);
        return (
            [
                .. grid.Cells(header)
                    .Select(
                        (name, at) =>
                            (at == 0 && name.Length > 1 ? name.TrimStart('#', ' ') : name)
                            + (
                                hasUnits && !grid[header + 1, at].IsEmpty
                                    ? $" [{Bare(grid[header + 1, at].ToString())}]"
                                    : ""
                            )
                    ),
            ],
            first
        );
    }

    private static string Bare(string unit) => unit.Trim('[', ']', '(', ')');

    private static bool IsUnitRow(TextGrid grid, int row) =>
        !grid.Cells(row).Any(cell => IsNumber(cell))
        && grid.Cells(row).Count(cell => StoredUnit.Parse(Bare(cell)) is not null) is > 0 and var units
        && 2 * units >= grid.Filled(row)
        && row > 0
        && grid.Filled(row - 1) >= Math.Max(2, grid.Filled(row));

    // A last row that starts like a date and is none is damage, and is left for the error that names it.
    private static bool IsFooter(TextGrid grid, int row, int? dates, int width) =>
        dates is { } column
            ? !IsDate(grid[row, column])
                && (
                    grid[row, column].Span is not [>= '0' and <= '9', ..]
                    || grid[row, column].ToString().Count(char.IsLetter) > 3
                )
            : (width > 1 && grid.Filled(row) == 1 && grid[row, 0].Span is not [>= '0' and <= '9', ..])
                || Names.Key(grid[row, 0].ToString()) is "total" or "totals" or "sum";

    private static void CheckWidths(TextGrid grid, List<int> body, List<string> names)
    {
        var width = names.Count;
        var full = body.Count(row => grid.Fields(row) >= width);
        foreach (var row in body)
        {
            var fields = grid.Fields(row);
            if (fields > width && grid.Cells(row).Skip(width).Any(cell => cell.Length > 0))
            {
                throw new WorkbenchException(
                    $"{grid.Path}, {grid.RowWord} {grid.Line(row)}: {fields} fields, but the header has {width}. "
                        + $"Put a value that holds '{grid.Separator}' in quotation marks, or set Separator or HeaderLine."
                );
            }

            if (fields < width && names[fields].Length > 0 && row == body[^1] && full > 0 && full == body.Count - 1)
            {
                throw new WorkbenchException(
                    $"{grid.Path}, {grid.RowWord} {grid.Line(row)}: the last row has {fields} of {width} fields. The file looks cut off; fetch it again, or delete that line."
                );
            }
        }
    }

    // The first number that can be read one way only settles the mark for the whole table.
    private static bool DecimalComma(TextGrid grid, List<int> body, int? dates)
    {
        (int Row, string Text)? doubt = null;
        foreach (var row in body)
        {
            for (var column = 0; column < grid.Fields(row); column++)
            {
                var cell = grid[row, column].Span;
                if (column == dates || !cell.ContainsAny('.', ','))
                    continue;
                var (point, comma) = (WrittenNumber.Parse(cell, false), WrittenNumber.Parse(cell, true));
                if (point is null != comma is null)
                    return point is null;
                if (point is { } number && !double.IsNaN(number) && (grid.Separator != ',' || cell.Contains(',')))
                    doubt ??= (row, cell.ToString());
            }
        }

        return doubt is not var (at, text)
            ? false
            : throw new WorkbenchException(
                $"{grid.Path}, {grid.RowWord} {grid.Line(at)}: '{text}' may have a decimal mark or a thousands mark, and no other number settles it. "
                    + "Set DecimalComma = true if the decimal mark is a comma, or false if it is a point."
            );
    }
}
