using System.Text;

namespace Workbench;

/// <summary>Text and tables as LaTeX. All text from users and their files passes through <see cref="Text"/>.</summary>
internal static class Latex
{
    // What LaTeX would take for a command, and the signs of our own tables that pdfLaTeX does not know.
    private static readonly Dictionary<char, string> Replacements = new()
    {
        ['\\'] = @"\textbackslash{}",
        ['{'] = @"\textbraceleft{}",
        ['}'] = @"\textbraceright{}",
        ['#'] = @"\#",
        ['$'] = @"\$",
        ['%'] = @"\%",
        ['&'] = @"\&",
        ['_'] = @"\_",
        ['^'] = @"\textasciicircum{}",
        ['~'] = @"\textasciitilde{}",
        ['<'] = @"\textless{}",
        ['>'] = @"\textgreater{}",
        ['|'] = @"\textbar{}",

        // At the start of a row, these would be read as arguments of the line break before it.
        ['['] = "{[}",
        [']'] = "{]}",
        ['*'] = "{*}",
        ['−'] = "$-$",
        ['≈'] = @"$\approx$",
        ['≤'] = @"$\le$",
        ['≥'] = @"$\ge$",
        ['→'] = @"$\to$",
        ['₂'] = "$_2$",
        ['α'] = @"$\alpha$",
        ['β'] = @"$\beta$",
        ['γ'] = @"$\gamma$",
        ['ε'] = @"$\varepsilon$",
        ['η'] = @"$\eta$",
        ['μ'] = @"$\mu$",
        ['σ'] = @"$\sigma$",
    };

    public static string Text(string text)
    {
        var latex = new StringBuilder();
        foreach (var character in text.ReplaceLineEndings(" "))
        {
            if (Replacements.TryGetValue(character, out var replacement))
                latex.Append(replacement);
            else
                latex.Append(char.IsControl(character) ? ' ' : character);
        }

        // Hyphens in a row would become a dash. One pass leaves a pair in every run of three.
        return latex.Replace("--", "-{}-").Replace("--", "-{}-").ToString();
    }

    /// <summary>A floating table with its caption and its note.</summary>
    public static string Table(Table table)
    {
        static string Row(IEnumerable<string> cells) => $@"    {string.Join(" & ", cells.Select(Text))} \\";

        var alignment = table.Columns.Select((_, column) => CellText.IsNumeric(table, column) ? 'r' : 'l');
        var caption = table.Title + Saving.MarkFor(table.Provenance);
        List<string> lines =
        [
            @"% Needs \usepackage{booktabs}.",
            @"\begin{table}",
            @"  \centering",
            $@"  \caption{{{Text(caption)}}}",
            $@"  \begin{{tabular}}{{{string.Concat(alignment)}}}",
            @"    \toprule",
            Row(table.Columns),
            @"    \midrule",
            .. table.Rows.Select(row => Row(row.Select(CellText.InColumn))),
            @"    \bottomrule",
            @"  \end{tabular}",
        ];
        if (table.Note is { Length: > 0 } note)
            lines.Add($@"  \par\smallskip{{\footnotesize {Text(note)}}}");
        lines.Add(@"\end{table}");
        return string.Join('\n', lines) + "\n";
    }
}
