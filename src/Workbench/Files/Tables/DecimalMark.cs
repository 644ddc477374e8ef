namespace Workbench;

/// <summary>Works out whether a table of text writes its numbers with a decimal point or a decimal comma.</summary>
internal static class DecimalMark
{
    /// <summary>The first number that can be read one way only settles the mark for the whole table.</summary>
    public static bool IsComma(TextGrid grid, List<int> body, int? dateColumn)
    {
        (int Row, string Text)? firstInDoubt = null;
        foreach (var row in body)
        {
            for (var column = 0; column < grid.Fields(row); column++)
            {
                var cell = grid[row, column].Span;
                if (column == dateColumn || !cell.ContainsAny('.', ','))
                    continue;

                var withPoint = WrittenNumber.Parse(cell, decimalComma: false);
                var withComma = WrittenNumber.Parse(cell, decimalComma: true);
                if (withPoint.HasValue != withComma.HasValue)
                    return withComma.HasValue;

                var isNumber = withPoint is { } number && !double.IsNaN(number);
                var isPointBetweenCommas = grid.Separator == ',' && !cell.Contains(',');
                if (isNumber && !isPointBetweenCommas)
                    firstInDoubt ??= (row, cell.ToString());
            }
        }

        if (firstInDoubt is not { } doubt)
            return false;

        throw new WorkbenchException(
            $"{grid.Place(doubt.Row)}: '{doubt.Text}' may have a decimal mark or a thousands mark, "
                + "and no other number settles it. "
                + "Set DecimalComma = true if the decimal mark is a comma, or false if it is a point."
        );
    }
}
