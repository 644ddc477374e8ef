namespace Workbench;

/// <summary>Works out whether a table of text writes its numbers with a decimal point or a decimal comma.</summary>
internal static class DecimalMark
{
    /// <summary>The first number that can be read one way only settles the mark for the whole table.</summary>
    /// <param name="cells">The cells, each with its row.</param>
    /// <param name="place">Names a row, for the error.</param>
    /// <param name="areBetweenCommas">Whether commas separate the cells, so that a point is likely the decimal mark.</param>
    public static bool IsComma(
        IEnumerable<(int Row, ReadOnlyMemory<char> Text)> cells,
        Func<int, string> place,
        bool areBetweenCommas
    )
    {
        (int Row, string Text)? firstInDoubt = null;
        foreach (var (row, text) in cells)
        {
            var cell = text.Span;
            if (!cell.ContainsAny('.', ','))
                continue;

            var withPoint = WrittenNumber.Parse(cell, decimalComma: false);
            var withComma = WrittenNumber.Parse(cell, decimalComma: true);
            if (withPoint.HasValue != withComma.HasValue)
                return withComma.HasValue;

            var isNumber = withPoint is { } number && !double.IsNaN(number);
            if (isNumber && (!areBetweenCommas || cell.Contains(',')))
                firstInDoubt ??= (row, cell.ToString());
        }

        if (firstInDoubt is not { } doubt)
            return false;

        throw new WorkbenchException(
            $"{place(doubt.Row)}: '{doubt.Text}' may have a decimal mark or a thousands mark, "
                + "and no other number settles it. "
                + "Set DecimalComma = true if the decimal mark is a comma, or false if it is a point."
        );
    }
}
