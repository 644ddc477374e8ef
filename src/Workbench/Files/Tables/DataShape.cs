using static Workbench.TextCells;

namespace Workbench;

/// <summary>Which columns of a table hold numbers. By that, a row of data is told from a header or a footer.</summary>
internal sealed class DataShape
{
    private readonly TextGrid _grid;
    private readonly List<int> _numeric;

    /// <param name="grid">The cells.</param>
    /// <param name="rows">Rows that are mostly data.</param>
    /// <param name="dateColumn">The column of dates, if there is one.</param>
    public DataShape(TextGrid grid, IEnumerable<int> rows, int? dateColumn)
    {
        var sample = rows.Take(SampleRows).ToList();
        bool IsNumeric(int column)
        {
            var filled = sample.FindAll(row => !IsGap(grid[row, column].Span));
            return column != dateColumn && 2 * filled.Count(row => IsNumber(grid[row, column].Span)) > filled.Count;
        }

        _grid = grid;
        Width = sample.Count == 0 ? 0 : UsualWidth(grid, sample);
        _numeric = [.. Enumerable.Range(0, Width).Where(IsNumeric)];
    }

    public int Width { get; }

    /// <summary>Of widths that are equally common, the widest.</summary>
    public static int UsualWidth(TextGrid grid, IEnumerable<int> rows) =>
        rows.GroupBy(grid.Fields).MaxBy(sameWidth => (sameWidth.Count(), sameWidth.Key))!.Key;

    /// <summary>Whether a row has more numbers than words where the data has numbers.</summary>
    public bool Fits(int row) => Numbers(row).Count > Words(row);

    /// <summary>Whether a row has words and no number where the data has numbers.</summary>
    public bool IsWorded(int row) => Words(row) > 0 && Numbers(row).Count == 0;

    /// <summary>Whether a row's numbers may well be names, as years, hours or the speeds of a power curve are.</summary>
    public bool MayBeNames(int row) =>
        Numbers(row) switch
        {
            [var only] => only is >= 1900 and <= 2200 && double.IsInteger(only),
            var numbers => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second)
                && (numbers.Count > 3 || numbers.TrueForAll(double.IsInteger) && numbers[^1] < 2 * numbers[0]),
        };

    private int Words(int row) =>
        _numeric.Count(column => !IsGap(_grid[row, column].Span) && !IsNumber(_grid[row, column].Span));

    private List<double> Numbers(int row) =>
        [
            .. _numeric
                .Select(column => WrittenNumber.ParseWithEitherMark(_grid[row, column].Span) ?? double.NaN)
                .Where(double.IsFinite),
        ];
}
