namespace Workbench;

/// <summary>The apostrophe that keeps a spreadsheet from running a cell of a CSV file as a formula.</summary>
internal static class FormulaGuard
{
    private const char Mark = '\'';

    public static string Add(string text) => LooksLikeFormula(text) ? Mark + text : text;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) =>
        cell is [Mark, .. var rest] && LooksLikeFormula(rest) ? rest : cell;

    // Text that looks guarded is guarded once more, so that it too comes back as it was.
    private static bool LooksLikeFormula(ReadOnlySpan<char> text) =>
        text.TrimStart(Mark).TrimStart() is ['=' or '+' or '-' or '@', ..];
}
