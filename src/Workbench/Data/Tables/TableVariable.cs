namespace Workbench;

/// <summary>A series in a table: a column of a wide one, or a column's rows for one key in a long one.</summary>
/// <param name="Name">The column's name, or the key.</param>
/// <param name="Column">The values.</param>
/// <param name="Key">The cells that mark its rows, in a long table.</param>
internal sealed record TableVariable(string Name, RawColumn Column, IReadOnlyDictionary<string, string>? Key = null)
{
    /// <summary>Every column of numbers, split by the columns of text if the times repeat.</summary>
    public static List<TableVariable> In(RawTable table, TableTimes times, IReadOnlyDictionary<string, string>? where)
    {
        var rows = table.Select(where);
        var others = table
            .Columns.Except(times.Columns)
            .Where(column => column is not TimeColumn && column.Name.Length > 0)
            .ToList();
        bool IsNumeric(RawColumn column) =>
            2 * rows.Take(500).Count(row => column.Number(row) is null) < Math.Min(rows.Length, 500);
        var repeats = rows.DistinctBy(times.Text).Count() < 0.7 * rows.Length;
        var keys = table.Dialect.Keys?.Select(table.Column).ToList()
            ?? (
                repeats
                    ? others.FindAll(column =>
                        !IsNumeric(column) && column.Time(rows[0]) is null && rows.DistinctBy(column.Text).Count() > 1
                    )
                    : []
            );
        var values = table.Dialect.Keys is null ? others.FindAll(IsNumeric) : [table.Column("value")];
        if (keys.Count == 0)
            return values.ConvertAll(column => new TableVariable(column.Name, column));

        string Label(int row) => string.Join(' ', keys.Select(key => key.Text(row)).Where(text => text.Length > 0));
        return
        [
            .. rows.DistinctBy(Label)
                .SelectMany(row =>
                    values.Select(column => new TableVariable(
                        values.Count == 1 ? Label(row) : $"{Label(row)}: {column.Name}",
                        column,
                        keys.Select(key => KeyValuePair.Create(key.Name, key.Text(row)))
                            .Concat(where ?? new Dictionary<string, string>())
                            .DistinctBy(pair => pair.Key)
                            .ToDictionary()
                    ))
                ),
        ];
    }

    /// <summary>Whether the name is this variable's, its shorter name in the dialect, or one cell of its key.</summary>
    public bool AnswersTo(string name, Dialect dialect) =>
        new[] { Name, StoredUnit.Strip(Name), dialect.Alias(Name) }
            .Concat(Key?.Values ?? [])
            .Any(known => Names.Key(known) == Names.Key(name));
}
