using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>What cells and rows of text look like, before their table is known.</summary>
internal static class TextCells
{
    /// <summary>How many rows from the top are looked at to tell the layout.</summary>
    public const int SampleRows = 200;

    private const int LongestRowNumber = 5;

    /// <summary>A row that starts with '#', unless that is the name of a turbine or the like, as "#12" is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsComment(TextGrid grid, int row) =>
        !grid.StartsWithDigit(row)
        && grid[row, 0].Span is ['#', .. var rest] and not ("#" or "#N/A")
        && (rest.Length > LongestRowNumber || rest.ContainsAnyExceptInRange('0', '9') || grid.Filled(row) == 1);

    public static bool IsGap(ReadOnlySpan<char> cell) => WrittenNumber.Parse(cell, decimalComma: false) is double.NaN;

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
