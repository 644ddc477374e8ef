namespace Workbench;

/// <summary>A series in a table: a column of a wide one, or a column's rows for one key in a long one.</summary>
/// <param name="Name">The column's name, or the key.</param>
/// <param name="Column">The values.</param>
/// <param name="Key">The cells that mark its rows, in a long table.</param>
internal sealed record TableVariable(string Name, RawColumn Column, IReadOnlyDictionary<string, string>? Key = null)
{
    private const int SampleRows = 500;

    // A table is long if it has fewer different times than this share of its rows.
    private const double LongTableTimes = 0.7;

    /// <summary>Every column of numbers, split by the columns of text if the times repeat.</summary>
    public static List<TableVariable> In(RawTable table, TableTimes times, IReadOnlyDictionary<string, string>? where)
    {
        var rows = table.Select(where);
        if (table.Dialect.Keys is { } keyNames)
        {
            var statedKeys = keyNames.Select(table.Column).ToList();
            return Split([table.Column("value")], statedKeys, rows, where);
        }

        var others = table
            .Columns.Except(times.Columns)
            .Where(column => column is not TimeColumn && column.Name.Length > 0)
            .ToList();
        var isLong = rows.DistinctBy(times.Text).Count() < LongTableTimes * rows.Length;
        var keys = isLong ? others.FindAll(column => IsKey(column, rows)) : [];
        var values = others.FindAll(column => IsNumeric(column, rows));
        return Split(values, keys, rows, where);
    }

    /// <summary>Whether the name is this variable's, its shorter name in the dialect, or one cell of its key.</summary>
    public bool AnswersTo(string name, Dialect dialect)
    {
        var keyCells = Key?.Values ?? [];
        string[] knownNames = [Name, StoredUnit.Strip(Name), dialect.Alias(Name), .. keyCells];
        return knownNames.Any(known => Names.Key(known) == Names.Key(name));
    }

    private static bool IsNumeric(RawColumn column, int[] rows)
    {
        var sampled = Math.Min(rows.Length, SampleRows);
        var nonNumbers = rows.Take(sampled).Count(row => column.Number(row) is null);
        return 2 * nonNumbers < sampled;
    }

    private static bool IsKey(RawColumn column, int[] rows)
    {
        var isText = !IsNumeric(column, rows) && column.Time(rows[0]) is null;
        return isText && rows.DistinctBy(column.Text).Count() > 1;
    }

    /// <summary>One variable for each column of values and each combination of keys that the rows hold.</summary>
    private static List<TableVariable> Split(
        List<RawColumn> values,
        List<RawColumn> keys,
        int[] rows,
        IReadOnlyDictionary<string, string>? where
    )
    {
        if (keys.Count == 0)
            return values.ConvertAll(column => new TableVariable(column.Name, column));

        string Label(int row)
        {
            var cells = keys.Select(key => key.Text(row));
            return string.Join(' ', cells.Where(cell => cell.Length > 0));
        }

        var variables = new List<TableVariable>();
        foreach (var row in rows.DistinctBy(Label))
        {
            foreach (var column in values)
            {
                var name = values.Count == 1 ? Label(row) : $"{Label(row)}: {column.Name}";
                variables.Add(new(name, column, KeyOf(row, keys, where)));
            }
        }

        return variables;
    }

    private static Dictionary<string, string> KeyOf(
        int row,
        List<RawColumn> keys,
        IReadOnlyDictionary<string, string>? where
    )
    {
        var cells = new Dictionary<string, string>();
        foreach (var key in keys)
            cells.TryAdd(key.Name, key.Text(row));
        foreach (var (name, wanted) in where ?? new Dictionary<string, string>())
            cells.TryAdd(name, wanted);
        return cells;
    }
}
