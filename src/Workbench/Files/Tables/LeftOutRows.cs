namespace Workbench;

/// <summary>A row that is neither header nor data: a title, a comment, a total, or a header that is repeated.</summary>
/// <param name="Line">Its place, such as "line 12".</param>
/// <param name="Text">Its cells.</param>
/// <param name="MayBeData">Whether it is so like the data that the user is told unasked.</param>
internal sealed record LeftOutRow(string Line, string Text, bool MayBeData);

/// <summary>The account of a file's rows. Empty ones do not count.</summary>
internal sealed record LeftOutRows(string Path, IReadOnlyList<LeftOutRow> Rows, int HeaderRows, int DataRows)
{
    private const int LinesNamed = 5;
    private const int LongestQuote = 60;

    /// <summary>Null if all rows are header or data.</summary>
    public string? Account =>
        Rows.Count == 0
            ? null
            : $"Of {Rows.Count + HeaderRows + DataRows:N0} rows, {DataRows:N0} are data and {HeaderRows} the header. "
                + $"Left out: {Lines(Rows)}.";

    /// <summary>Null unless a row that is left out may be data.</summary>
    public string? Notice =>
        Rows.Where(row => row.MayBeData).ToList() is [var first, ..] doubtful
            ? $"{Path}: left out as no data are {Lines(doubtful)}. The first reads "
                + $"'{first.Text[..Math.Min(first.Text.Length, LongestQuote)]}'."
            : null;

    private static string Lines(IEnumerable<LeftOutRow> rows) => Names.List(rows.Select(row => row.Line), LinesNamed);
}
