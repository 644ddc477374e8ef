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
    private const RegexOptions Style = RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking;

    private readonly string _text;

    public TextExcerpt(TextGrid grid)
    {
        var rows = Enumerable.Range(0, grid.Rows).Where(row => row < FirstRows || row >= grid.Rows - LastRows);
        var lines = rows.Select(row => string.Join(',', grid.Cells(row)).TrimEnd(','));
        _text = string.Join('\n', lines);
    }

    public bool Contains(string literal) => _text.Contains(literal, StringComparison.Ordinal);

    public Match Find(string pattern) => Regex.Match(_text, pattern, Style);

    public bool Matches(string pattern) => Find(pattern).Success;

    /// <summary>The pattern's first group, or null if the pattern does not match.</summary>
    public string? Capture(string pattern) =>
        Find(pattern) is { Success: true } match ? match.Groups[1].Value.Trim() : null;
}
