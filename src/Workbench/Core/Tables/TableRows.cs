namespace Workbench;

/// <summary>Reads a user's table by column names in any spelling, with errors that name the row.</summary>
internal static class TableRows
{
    /// <summary>
    /// The first column that answers to one of the names, whatever its case, punctuation and bracketed unit.
    /// </summary>
    public static int? Find(this Table table, params string[] names)
    {
        foreach (var name in names)
        {
            for (var column = 0; column < table.Columns.Count; column++)
            {
                if (AnswersTo(table.Columns[column], name))
                    return column;
            }
        }

        return null;
    }

    /// <summary>The columns that a name fits best: to the letter, or in another spelling, or without their unit.</summary>
    public static List<int> ColumnsNamed(this Table table, string name)
    {
        // Signs such as < and % tell headings apart, so only case and the marks between words are let go.
        static string Loose(string words) => string.Concat(words.Split(' ', '_')).ToLowerInvariant();

        Func<string, bool>[] strictestFirst =
        [
            heading => heading == name,
            heading => Loose(heading) == Loose(name),
            heading => Loose(WithoutUnit(heading)) == Loose(name),
        ];
        var all = Enumerable.Range(0, table.Columns.Count).ToList();
        var matches = strictestFirst.Select(fits => all.FindAll(column => fits(table.Columns[column])));
        return matches.FirstOrDefault(columns => columns.Count > 0, []);
    }

    public static int Need(this Table table, params string[] names)
    {
        if (table.Find(names) is { } found)
            return found;

        var columns = Names.List(table.Columns.Select(column => $"'{column}'"));
        throw new WorkbenchException($"{table.Title} needs a column '{names[0]}'. Its columns are: {columns}.");
    }

    /// <summary>Null if the column or the cell is missing.</summary>
    public static string? TextAt(this Table table, int row, int? column)
    {
        if (column is not { } at)
            return null;

        var text = Table.Label(table.Rows[row][at]);
        return text.Length > 0 ? text : null;
    }

    /// <summary>Null if the column or the cell is missing.</summary>
    public static double? NumberAt(this Table table, int row, int? column)
    {
        if (column is not { } at)
            return null;

        var cell = table.Rows[row][at];
        if (cell is null or "" or double.NaN)
            return null;

        return Table.Number(cell)
            ?? throw new WorkbenchException($"'{cell}' in the column '{table.Columns[at]}' is not a number.");
    }

    public static double NeedNumber(this Table table, int row, int column) =>
        table.NumberAt(row, column) ?? throw new WorkbenchException($"The column '{table.Columns[column]}' is empty.");

    /// <summary>Something made from each row. An error gets the row's place in front.</summary>
    public static List<T> Each<T>(this Table table, Func<int, T> read)
    {
        var items = new List<T>(table.Rows.Count);
        for (var row = 0; row < table.Rows.Count; row++)
        {
            try
            {
                items.Add(read(row));
            }
            catch (WorkbenchException error)
            {
                var place = table.Place?.Invoke(row) ?? $"{table.Title}, row {row + 1}";
                throw new WorkbenchException($"{place}: {error.Message}", error);
            }
        }

        return items;
    }

    private static bool AnswersTo(string column, string name)
    {
        var key = Names.Key(name);
        return Names.Key(column) == key || Names.Key(WithoutUnit(column)) == key;
    }

    private static string WithoutUnit(string heading) => heading.Split('[', '(')[0];
}
