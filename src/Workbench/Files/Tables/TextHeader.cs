using static Workbench.TextCells;

namespace Workbench;

/// <summary>The header of a table in a grid of text.</summary>
/// <param name="Names">The columns' names, each with its unit if a row of units follows them.</param>
/// <param name="FirstDataRow">The row of the grid at which the data starts.</param>
internal sealed record TextHeader(List<string> Names, int FirstDataRow)
{
    /// <summary>What joins the two parts of a name, where the header has two rows.</summary>
    public const string BetweenRows = ", ";

    private const int MostRowsFromTitleToHeader = 3;
    private const int DigitsInShortestDate = 4;

    // A header fills more than this share of the cells that the fullest row does.
    private const double HeaderFill = 0.7;

    /// <summary>As the options state it, or else as it looks. <paramref name="rows"/> leaves out comments.</summary>
    public static TextHeader Find(TextGrid grid, List<int> rows, int? dateColumn, ReadOptions options)
    {
        if (options.HeaderFile is { } file)
        {
            var names = CsvReader.Read(file, TextDecoding.Read(file), options).Cells(0);
            return new([.. names], rows[0]);
        }

        if (options.HeaderLine == 0)
            return Numbered(grid, rows[0]);
        if (options.HeaderLine is { } line)
            return OnLine(grid, line);
        return dateColumn is { } column ? AboveDates(grid, rows, column) : InFirstFullRow(grid, rows);
    }

    private static TextHeader OnLine(TextGrid grid, int line)
    {
        var header = Enumerable.Range(0, grid.Rows).FirstOrDefault(row => grid.Line(row) == line, -1);
        Require.That(header >= 0, $"{grid.Path}: HeaderLine is {line}, but that line is empty or beyond the end.");
        return new([.. grid.Cells(header)], header + 1);
    }

    private static TextHeader AboveDates(TextGrid grid, List<int> rows, int dateColumn)
    {
        var start = StartOfData(grid, rows, dateColumn);
        var firstDataRow = rows[start];
        var header = firstDataRow - 1;

        // A comment is the header only if it is as wide as the data.
        if (header > 0 && IsComment(grid, header) && grid.Fields(header) != grid.Fields(firstDataRow))
            header = start > 0 ? rows[start - 1] : -1;
        if (header > 0 && (IsUnitRow(grid, header) || IsRule(grid, header)))
            header--;

        if (header < 0)
            return Numbered(grid, firstDataRow);
        return InTwoRows(grid, header, firstDataRow) ?? Named(grid, header, firstDataRow);
    }

    /// <summary>
    /// Names whose lower row cannot stand alone, since it repeats itself or holds numbers, such as heights.
    /// </summary>
    private static TextHeader? InTwoRows(TextGrid grid, int header, int firstDataRow)
    {
        // pandas gives the name of the times a row of its own.
        var hasRowForTimes = header >= 2 && grid.Filled(header) == 1 && grid.Filled(header - 1) > 1;
        var lower = hasRowForTimes ? header - 1 : header;
        var width = grid.Fields(firstDataRow);
        if (lower < 1 || IsComment(grid, lower - 1) || grid.Fields(lower - 1) != width || grid.Fields(lower) != width)
            return null;

        var above = grid.Cells(lower - 1).ToList();
        var below = grid.Cells(lower).ToList();
        var labels = below.Skip(1).Where(cell => cell.Length > 0).ToList();
        var needsAbove = labels.Distinct().Count() < labels.Count || labels.TrueForAll(cell => IsNumber(cell));
        var areNamesAbove = !grid[lower - 1, 1].IsEmpty && !HasNumber(grid, lower - 1);
        var isDamagedData = below[0].Count(char.IsAsciiDigit) >= DigitsInShortestDate;
        if (!(needsAbove || hasRowForTimes) || !areNamesAbove || isDamagedData)
            return null;

        var names = new List<string> { hasRowForTimes ? grid[header, 0].ToString() : below[0] };
        for (var column = 1; column < width; column++)
        {
            // A spreadsheet leaves the cells under a merged name empty.
            if (above[column].Length == 0 && below[column].Length > 0)
                above[column] = above[column - 1];
            names.Add(string.Join(BetweenRows, new[] { above[column], below[column] }.Where(part => part.Length > 0)));
        }

        return new(names, firstDataRow);
    }

    /// <summary>The position in <paramref name="rows"/> of the first row of data.</summary>
    private static int StartOfData(TextGrid grid, List<int> rows, int dateColumn)
    {
        bool IsDated(int row) => IsDate(grid[row, dateColumn].Span);
        bool StartsLikeDate(int row) => StartsWithDigit(grid[row, dateColumn].Span);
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

        // A mistyped first date must not turn its row into the header.
        while (start > 1 && StartsLikeDate(rows[start - 1]))
            start--;
        return start;
    }

    private static TextHeader InFirstFullRow(TextGrid grid, List<int> rows)
    {
        var sample = rows.Take(SampleRows).ToList();
        var usualWidth = UsualWidth(grid, sample);
        var mostFilled = sample.Where(row => grid.Fields(row) == usualWidth).Max(grid.Filled);
        bool IsFull(int row) => grid.Fields(row) >= usualWidth - 1 && grid.Filled(row) > HeaderFill * mostFilled;

        var header = sample.First(IsFull);
        var isData = grid.Cells(header).All(cell => cell.Length == 0 || IsNumber(cell));
        if (isData)
            return Numbered(grid, header);

        var below = header + 1;
        var hasUnits = below < grid.Rows && IsUnitRow(grid, below);
        return Named(grid, header, firstDataRow: hasUnits ? below + 1 : below);
    }

    // Of widths that are equally common, the widest.
    private static int UsualWidth(TextGrid grid, List<int> rows) =>
        rows.GroupBy(grid.Fields).MaxBy(sameWidth => (sameWidth.Count(), sameWidth.Key))!.Key;

    private static TextHeader Numbered(TextGrid grid, int firstDataRow)
    {
        var numbers = Enumerable.Range(1, grid.Fields(firstDataRow));
        return new([.. numbers.Select(number => $"{number}")], firstDataRow);
    }

    private static TextHeader Named(TextGrid grid, int header, int firstDataRow)
    {
        var names = grid.Cells(header).ToList();
        if (names[0].Length > 1)
            names[0] = names[0].TrimStart('#', ' ');

        var below = header + 1;
        var hasUnits = below < firstDataRow && IsUnitRow(grid, below);
        if (!hasUnits)
            return new(names, firstDataRow);

        for (var column = 0; column < names.Count; column++)
        {
            var unit = grid[below, column].ToString();
            if (unit.Length > 0)
                names[column] += $" [{WithoutBrackets(unit)}]";
        }

        return new(names, firstDataRow);
    }

    private static bool IsUnitRow(TextGrid grid, int row)
    {
        if (HasNumber(grid, row))
            return false;

        var filled = grid.Filled(row);
        var units = grid.Cells(row).Count(cell => StoredUnit.Parse(WithoutBrackets(cell)) is not null);
        var isMostlyUnits = units > 0 && 2 * units >= filled;
        var hasNamesAbove = row > 0 && grid.Filled(row - 1) >= Math.Max(2, filled);
        return isMostlyUnits && hasNamesAbove;
    }

    private static bool IsRule(TextGrid grid, int row) =>
        grid.Cells(row).All(cell => cell.Trim('-', '–', '=').Length == 0);

    private static string WithoutBrackets(string unit) => unit.Trim('[', ']', '(', ')');
}
