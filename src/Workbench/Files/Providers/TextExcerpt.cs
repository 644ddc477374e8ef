using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// The first and last rows of a grid, where providers put their notes, as lines with commas between the cells.
/// Patterns ignore case, and their ^ and $ match at each line.
/// </summary>
internal sealed class TextExcerpt
{
    private const int FirstRows = 60;
    private const int LastRows = 20;
    private const RegexOptions Style = RegexOptions.Multiline | Patterns.AnyCase;

    private static readonly TimeSpan MostBacktracking = TimeSpan.FromMilliseconds(100);

    // Every file is held against all providers' signatures, which are more than the framework's cache keeps.
    private static readonly ConcurrentDictionary<string, Regex> Signatures = new();

    private readonly string _text;

    public TextExcerpt(TextGrid grid, string container)
    {
        Grid = grid;
        Container = container;
        var rows = Enumerable.Range(0, grid.Rows).Where(row => row < FirstRows || row >= grid.Rows - LastRows);
        var lines = rows.Select(row => string.Join(',', grid.Cells(row)).TrimEnd(','));
        _text = string.Join('\n', lines);
    }

    public TextGrid Grid { get; }

    /// <summary>What the rows came in: "csv" or "xlsx".</summary>
    public string Container { get; }

    /// <summary>A row's cells; none beyond the end.</summary>
    public List<string> Row(int row) => row < Grid.Rows ? [.. Grid.Cells(row)] : [];

    public string Cell(int row, int column) => row < Grid.Rows && column >= 0 ? Grid[row, column].ToString() : "";

    /// <summary>The first row whose first cell is one of these, whatever its case and punctuation.</summary>
    public int? RowStarting(params string[] cells)
    {
        var rows = Enumerable.Range(0, Math.Min(Grid.Rows, FirstRows)).Cast<int?>();
        return rows.FirstOrDefault(row => cells.Any(cell => Names.Key(cell) == Names.Key(Cell(row!.Value, 0))));
    }

    /// <summary>The cell below a name in a row; empty if the row lacks the name.</summary>
    public string Below(int row, string name, int rowsDown = 1) =>
        Cell(row + rowsDown, Row(row).FindIndex(cell => Names.Key(cell) == Names.Key(name)));

    public TextHeader HeaderIn(int row) => new(Row(row), row + 1);

    /// <summary>Whether the text has a signature, which is a pattern that does not depend on the file.</summary>
    public bool Matches(string signature) => Find(signature).Success;

    /// <summary>The pattern's first group, or null if the pattern does not match.</summary>
    public string? Capture(string pattern) =>
        Find(pattern) is { Success: true } match ? match.Groups[1].Value.Trim() : null;

    // The engine that never backtracks is slow to start, and only an odd text needs it.
    private Match Find(string pattern)
    {
        try
        {
            return Signatures.GetOrAdd(pattern, _ => new(pattern, Style, MostBacktracking)).Match(_text);
        }
        catch (RegexMatchTimeoutException)
        {
            Signatures[pattern] = new(pattern, Style | RegexOptions.NonBacktracking);
            return Signatures[pattern].Match(_text);
        }
    }
}
