namespace Workbench;

/// <summary>Gives a table from Parquet or Feather the meaning that it would have as text.</summary>
internal static class TypedTables
{
    private const int RowsToRecognise = 3;

    public static RawTable AsText(RawTable table, string format, ReadOptions options)
    {
        var dialect = table.IsOwn ? new(format) : Provider.DialectOf(new(FirstRows(table), format));
        dialect = dialect.Header is null ? dialect with { Format = format } : Dialect.Plain(format);

        var texts = table.Columns.OfType<TextColumn>().ToList();
        var cells = Enumerable
            .Range(0, table.Rows)
            .SelectMany(_ => texts, (row, column) => (row, column.Text(row).AsMemory()));
        var decimalComma = new Lazy<bool>(() =>
            options.DecimalComma ?? DecimalMark.IsComma(cells, table.Place, areBetweenCommas: true)
        );

        RawColumn WithMark(RawColumn column) =>
            column is TextColumn text ? text with { DecimalComma = decimalComma } : column;
        table = table with { Columns = [.. table.Columns.Select(WithMark)] };
        return table with { Dialect = dialect.Completed(dialect, table) };
    }

    private static TextGrid FirstRows(RawTable table)
    {
        var grid = new TextGrid(table.Path, ',');
        for (var row = -1; row < Math.Min(table.Rows, RowsToRecognise); row++)
        {
            foreach (var column in table.Columns)
                grid.AddCell(row < 0 ? column.Name : column.Text(row));
            grid.EndRow(row + 2);
        }

        return grid;
    }
}
