using static Workbench.TextCells;

namespace Workbench;

/// <summary>Finds where a table's data starts in a grid of text, and the header above it.</summary>
/// <param name="grid">The cells.</param>
/// <param name="rows">Its rows without the comments.</param>
/// <param name="dateColumn">The column of dates, if there is one.</param>
internal sealed class HeaderSearch(TextGrid grid, List<int> rows, int? dateColumn)
{
    private const int MostRowsFromTitleToHeader = 3;

    // A header fills more than this share of the cells that the fullest row does.
    private const double HeaderFill = 0.7;

    private readonly HeaderRows _names = new(grid, dateColumn ?? 0);

    /// <summary>As the options state it, or else as it looks.</summary>
    public TextHeader Find(ReadOptions options)
    {
        if (options.HeaderFile is { } file)
        {
            var names = CsvReader.Read(file, Utf8Text.Of(TextDecoding.Read(file)), options).Cells(0);
            return new([.. names], rows[0]) { FirstRow = rows[0] };
        }

        if (options.HeaderLine == 0)
            return TextHeader.Numbered(grid, rows[0]);
        if (options.HeaderLine is { } line)
            return OnLine(line);
        return Above(dateColumn is { } column ? StartOfDated(column) : StartOfUndated());
    }

    private TextHeader OnLine(int line)
    {
        var header = Enumerable.Range(0, grid.Rows).FirstOrDefault(row => grid.Line(row) == line, -1);
        Require.That(header >= 0, $"{grid.Path}: HeaderLine is {line}, but that line is empty or beyond the end.");

        var hasUnits =
            dateColumn is { } column
            && !IsDate(grid[header, column].Span)
            && header + 1 < grid.Rows
            && !IsDate(grid[header + 1, column].Span)
            && HeaderRows.IsUnitRow(grid, header + 1);
        var lowest = hasUnits ? header + 1 : header;
        return _names.EndingAt(lowest, lowest + 1, highest: header);
    }

    /// <summary>The header above a position in the rows.</summary>
    private TextHeader Above(int start)
    {
        var firstDataRow = start < rows.Count ? rows[start] : grid.Rows;
        var lowest = firstDataRow - 1;

        // A comment is the header only if it is as wide as the data, and holds none.
        bool IsHeader(int comment) =>
            firstDataRow < grid.Rows && grid.Fields(comment) == grid.Fields(firstDataRow) && !HasNumber(grid, comment);
        if (lowest >= 0 && IsComment(grid, lowest) && (lowest > 0 || dateColumn is null) && !IsHeader(lowest))
            lowest = start > 0 ? rows[start - 1] : -1;

        var isTitle =
            lowest >= 0
            && dateColumn is null
            && grid.Fields(lowest) == 1
            && start < rows.Count
            && grid.Fields(firstDataRow) > 2;
        return lowest < 0 || isTitle ? TextHeader.Numbered(grid, firstDataRow) : _names.EndingAt(lowest, firstDataRow);
    }

    private int StartOfDated(int column)
    {
        bool IsDated(int row) => IsDate(grid[row, column].Span);
        bool StartsLikeDate(int row) => StartsWithDigit(grid[row, column].Span);
        bool IsWorded(int row) => !StartsLikeDate(row) && !HasNumber(grid, row);
        bool IsHeaderOf(int row, int below) =>
            IsWorded(row) && IsDated(below) && grid.Filled(row) >= grid.Filled(below);
        bool AreEqual(int row, int other) => grid.Cells(row).SequenceEqual(grid.Cells(other));

        // A date in a title is followed by the header; the first row of data is not, unless the header is repeated.
        var start = Enumerable.Range(0, rows.Count).First(at => IsDated(rows[at]));
        for (var at = start + 1; at < rows.Count - 1 && at <= start + MostRowsFromTitleToHeader; at++)
        {
            var repeatsHeader = start > 0 && AreEqual(rows[at], rows[start - 1]);
            if (IsHeaderOf(rows[at], rows[at + 1]) && !repeatsHeader)
                start = at + 1;
        }

        // A date that is missing or mistyped must not turn its row into the header.
        var shape = new DataShape(grid, rows.Skip(start), column);
        while (
            start > 1
            && (StartsLikeDate(rows[start - 1]) || IsUndatedData(shape, rows[start - 1], rows[start - 2], column))
        )
        {
            start--;
        }

        return start;
    }

    // Heights below their quantities are numbers too. Their row has a label, or the names above it cannot stand alone.
    private bool IsUndatedData(DataShape shape, int row, int above, int column)
    {
        if (!shape.Fits(row))
            return false;
        if (shape.Fits(above) && grid.Fields(above) == grid.Fields(row) && IsGap(grid[row, column].Span))
            return true;

        var names = grid.Cells(above).ToList();
        var isWholeHeader =
            names.Count >= shape.Width - 1 && names.Count(name => name.Length > 0) > HeaderFill * grid.Filled(row);
        var hasLabel = column == 0 && !IsGap(grid[row, column].Span);
        var repeats = names.Where(name => name.Length > 0).CountBy(name => name).Any(count => count.Value > 1);
        return isWholeHeader && !hasLabel && !grid[above, column].IsEmpty && !(repeats && column == 0);
    }

    private int StartOfUndated()
    {
        var sample = rows.Take(SampleRows).ToList();
        var usualWidth = DataShape.UsualWidth(grid, sample);
        var mostFilled = sample.Where(row => grid.Fields(row) == usualWidth).Max(grid.Filled);
        bool IsWide(int row) => grid.Fields(row) >= usualWidth - 1;

        var full = sample.FindIndex(row => IsWide(row) && grid.Filled(row) > HeaderFill * mostFilled);
        var shape = new DataShape(grid, rows.Skip(full + 1), dateColumn: null);
        var isAllNumbers = grid.Cells(rows[full]).All(cell => cell.Length == 0 || IsNumber(cell));
        if (
            isAllNumbers
            || (shape.Fits(rows[full]) && !shape.MayBeNames(rows[full]) && AreAlike(rows[full], rows[full + 1]))
        )
        {
            while (
                full > 0 && IsWide(rows[full - 1]) && shape.Fits(rows[full - 1]) && AreAlike(rows[full - 1], rows[full])
            )
            {
                full--;
            }

            return full;
        }

        var start = full + 1;
        while (start < rows.Count - 1 && start <= full + MostRowsFromTitleToHeader && IsMoreHeader(shape, rows[start]))
            start++;
        return start;
    }

    private bool IsMoreHeader(DataShape shape, int row) =>
        HeaderRows.IsUnitRow(grid, row) || (shape.IsWorded(row) && !HasNumber(grid, row));

    // Whether no word of one row stands over a number of the other.
    private bool AreAlike(int row, int other) =>
        grid.Cells(row)
            .Zip(grid.Cells(other))
            .All(cells => IsGap(cells.First) || IsNumber(cells.First) || !IsNumber(cells.Second));
}
