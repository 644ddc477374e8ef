using static Workbench.TextCells;

namespace Workbench;

/// <summary>Makes the columns' names from the rows of a header: as many, from the lowest up, as tell them apart.</summary>
/// <param name="grid">The cells.</param>
/// <param name="timeColumn">The column whose cells in the header may name the rows, and not itself.</param>
internal sealed class HeaderRows(TextGrid grid, int timeColumn)
{
    private const int MostRows = 8;

    /// <summary>Whether most of a row's words are units, below a row of names.</summary>
    public static bool IsUnitRow(TextGrid grid, int row)
    {
        if (row == 0 || grid.Cells(row).Any(cell => IsNumber(cell) && cell != "1"))
            return false;

        // A, B and C are names, though C is a unit too.
        var filled = grid.Cells(row).Where(cell => cell.Length > 0 && cell != "1").ToList();
        var areLetters = !filled.TrueForAll(UnitWords.IsUnit) && filled.TrueForAll(cell => cell is [>= 'A' and <= 'Z']);
        var hasNamesAbove = grid.Filled(row - 1) >= Math.Min(2, filled.Count) && grid.Fields(row - 1) > 1;
        return UnitWords.AreMostlyUnits(filled) && !areLetters && hasNamesAbove;
    }

    /// <summary>The header that ends with a row, and reaches up no further than <paramref name="highest"/>.</summary>
    public TextHeader EndingAt(int lowest, int firstDataRow, int highest = 0)
    {
        var block = Block(lowest, highest);
        var unitRow = block.Cast<int?>().LastOrDefault(row => row != block[0] && IsUnitRow(grid, row!.Value));
        var worded = block.FindAll(row => row == block[0] || (row != unitRow && !IsRule(row)));
        var width = worded.Max(grid.Fields);
        var cells = worded.ConvertAll(row => CellsOf(row, width, isLowest: row == worded[^1]));

        var needed = Enumerable.Range(1, cells.Count).FirstOrDefault(count => Suffice(cells[^count..], cells), 1);
        var names = Enumerable.Range(0, width).Select(column => NameOf(column, cells[^needed..])).ToList();
        if (unitRow is { } units)
            AddUnits(names, units);

        string[] Above(int column) => [.. cells[..^needed].Select(row => row[column]).Where(cell => cell.Length > 0)];
        return new(names, firstDataRow)
        {
            FirstRow = Math.Min(worded[^needed], unitRow ?? int.MaxValue),
            Above = [.. Enumerable.Range(0, width).Select(Above)],
        };
    }

    private List<int> Block(int lowest, int highest)
    {
        bool NeedsRowAbove(int row) => IsUnitRow(grid, row) || IsRule(row);
        bool Joins(int row) =>
            grid.Fields(row) == grid.Fields(row + 1)
            && grid.Line(row) + 1 == grid.Line(row + 1)
            && !IsComment(grid, row)
            && grid.Cells(row).Where((cell, column) => column != timeColumn && cell.Length > 0).Any()
            && !grid.Cells(row).Any(cell => IsSurelyDate(cell));

        var top = lowest;
        while (top > highest && lowest - top < MostRows - 1 && (NeedsRowAbove(top) || Joins(top - 1)))
            top--;
        return [.. Enumerable.Range(top, lowest - top + 1)];
    }

    private string[] CellsOf(int row, int width, bool isLowest)
    {
        var cells = Enumerable.Range(0, width).Select(column => grid[row, column].ToString()).ToArray();
        if (cells[0].Length > 1)
            cells[0] = cells[0].TrimStart('#', ' ');

        // A spreadsheet leaves the cells under a merged name empty.
        for (var column = timeColumn + 2; column < width && !isLowest; column++)
        {
            if (cells[column].Length == 0 && !grid[row + 1, column].IsEmpty)
                cells[column] = cells[column - 1];
        }

        return cells;
    }

    private bool Suffice(List<string[]> rows, List<string[]> all)
    {
        var columns = Enumerable.Range(0, rows[0].Length).ToList();
        var names = columns.Where(column => column != timeColumn).Select(column => NameOf(column, rows)).ToList();
        names.RemoveAll(name => name.Length == 0);

        var lacksOne = columns.Exists(column => NameOf(column, rows) == "" && NameOf(column, all) != "");
        var areNumbers = names.TrueForAll(name => IsNumber(name));
        var areWhole = rows.Count == all.Count || (!lacksOne && !areNumbers);
        return areWhole && names.Distinct().Count() == names.Count;
    }

    private string NameOf(int column, List<string[]> rows)
    {
        var parts = rows.Select(row => row[column]).Where(part => part.Length > 0);
        return column == timeColumn ? parts.LastOrDefault("") : string.Join(TextHeader.BetweenRows, parts);
    }

    private void AddUnits(List<string> names, int row)
    {
        for (var column = 0; column < names.Count; column++)
        {
            if (grid[row, column].ToString() is { Length: > 0 } unit)
                names[column] = $"{names[column]} [{UnitWords.WithoutBrackets(unit.TrimStart('#'))}]".TrimStart();
        }
    }

    private bool IsRule(int row) => grid.Cells(row).All(cell => cell.Trim('-', '–', '=').Length == 0);
}
