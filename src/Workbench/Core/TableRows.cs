namespace Workbench;

/// <summary>Reads a user's table by column names in any spelling, with errors that name the row.</summary>
internal static class TableRows
{
    /// <summary>The first column that answers to one of the names, whatever its case, punctuation and bracketed unit.</summary>
    public static int? Find(this Table table, params string[] names) =>
        names
            .Select(name =>
                table
                    .Columns.ToList()
                    .FindIndex(column =>
                        Names.Key(column) == Names.Key(name) || Names.Key(column.Split('[', '(')[0]) == Names.Key(name)
                    )
            )
            .Cast<int?>()
            .FirstOrDefault(index => index >= 0);

    public static int Need(this Table table, params string[] names) =>
        table.Find(names)
        ?? throw new WorkbenchException(
            $"{table.Title} needs a column '{names[0]}'. Its columns are: {Names.List(table.Columns.Select(column => $"'{column}'"))}."
        );

    public static string? TextAt(this Table table, int row, int? column) =>
        column is { } at && Table.Label(table.Rows[row][at]) is { Length: > 0 } text ? text : null;

    /// <summary>Null if the column or the cell is missing.</summary>
    public static double? NumberAt(this Table table, int row, int? column) =>
        column is not { } at || table.Rows[row][at] is null or "" or double.NaN
            ? null
            : Table.Number(table.Rows[row][at])
                ?? throw new WorkbenchException(
                    $"'{table.Rows[row][at]}' in the column '{table.Columns[at]}' is not a number."
                );

    public static double NeedNumber(this Table table, int row, int column) =>
        table.NumberAt(row, column) ?? throw new WorkbenchException($"The column '{table.Columns[column]}' is empty.");

    /// <summary>Something made from each row. An error gets the row's place in front.</summary>
    public static List<T> Each<T>(this Table table, Func<int, T> read) =>
        [
            .. table.Rows.Select(
                (_, row) =>
                {
                    try
                    {
                        return read(row);
                    }
                    catch (WorkbenchException error)
                    {
                        throw new WorkbenchException(
                            $"{table.Place?.Invoke(row) ?? $"{table.Title}, row {row + 1}"}: {error.Message}",
                            error
                        );
                    }
                }
            ),
        ];
}
