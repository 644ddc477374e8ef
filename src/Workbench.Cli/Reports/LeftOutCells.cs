using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Folds each stretch of cells that a run left out behind the one sentence that says why.</summary>
internal static class LeftOutCells
{
    private static readonly Regex Sentence = new($"<div class=\"{Html.LeftOutClass}\">(?<sentence>.*?)</div>");

    /// <summary>The cells as HTML. Prose between two cells that are left out for one reason goes with them.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="targets">What links to a cell land on. It stays outside the fold.</param>
    /// <param name="render">A cell's HTML.</param>
    public static IEnumerable<string> Render(
        IReadOnlyList<Cell> cells,
        Func<Cell, string> targets,
        Func<Cell, string> render
    )
    {
        for (var first = 0; first < cells.Count; first++)
        {
            if (SentenceOf(cells[first]) is not { } sentence)
            {
                yield return targets(cells[first]) + render(cells[first]);
                continue;
            }

            var stretch = cells
                .Skip(first)
                .TakeWhile(cell => SentenceOf(cell) == sentence || IsPlainProse(cell))
                .ToList();
            var last = stretch.FindLastIndex(cell => cell.Type == "code");
            var folded = string.Concat(stretch.Take(last + 1).Select(render));
            var landings = string.Concat(stretch.Take(last + 1).Select(targets));
            yield return $"{landings}<details class=\"left-out\"><summary>{sentence}</summary>{folded}</details>";
            first += last;
        }
    }

    private static bool IsPlainProse(Cell cell) =>
        cell.Type == "markdown" && !cell.Source.Split('\n').Any(line => line.StartsWith('#'));

    private static string? SentenceOf(Cell cell)
    {
        if (cell.Outputs is not [{ } only])
            return null;

        var match = Sentence.Match(Cell.Text(only["data"]?["text/html"]));
        return match.Success ? match.Groups["sentence"].Value : null;
    }
}
