namespace Workbench;

/// <summary>What cells and rows of text look like, before their table is known.</summary>
internal static class TextCells
{
    /// <summary>How many rows from the top are looked at to tell the layout.</summary>
    public const int SampleRows = 200;

    public static bool IsComment(TextGrid grid, int row) => grid[row, 0].Span is ['#', ..] and not ("#" or "#N/A");

    public static bool StartsWithDigit(ReadOnlySpan<char> cell) => cell is [>= '0' and <= '9', ..];

    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        WrittenNumber.ParseWithEitherMark(cell) is { } number && !double.IsNaN(number);

    public static bool HasNumber(TextGrid grid, int row) => grid.Cells(row).Any(cell => IsNumber(cell));

    public static bool IsDate(ReadOnlySpan<char> cell)
    {
        if (TimeSpelling.Parse(cell) is not { } time)
            return false;
        return time.Resolve(dayFirst: true) is not null || time.Resolve(dayFirst: false) is not null;
    }

    // Eight bare digits can be a date, but are more often an amount.
    public static bool IsSurelyDate(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyExceptInRange('0', '9') && !IsNumber(cell) && IsDate(cell);
}
