namespace Workbench;

/// <summary>The header of a table in a grid of text.</summary>
/// <param name="Names">The columns' names, each with its unit if a row of units goes with them.</param>
/// <param name="FirstDataRow">The row of the grid at which the data starts.</param>
internal sealed record TextHeader(List<string> Names, int FirstDataRow)
{
    /// <summary>What joins the parts of a name, where the header has several rows.</summary>
    public const string BetweenRows = ", ";

    /// <summary>The first row that the names come from.</summary>
    public int FirstRow { get; init; } = FirstDataRow - 1;

    /// <summary>For each column, what stands in the rows above those, which its name does not need.</summary>
    public IReadOnlyList<string[]> Above { get; init; } = [];

    public static TextHeader Numbered(TextGrid grid, int firstDataRow)
    {
        var numbers = Enumerable.Range(1, grid.Fields(firstDataRow));
        return new([.. numbers.Select(number => $"{number}")], firstDataRow) { FirstRow = firstDataRow };
    }
}
