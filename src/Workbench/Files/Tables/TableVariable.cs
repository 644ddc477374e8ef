using System.Text.RegularExpressions;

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

    private static readonly Regex KeyName = new(
        "(?<![a-z])(?:id|code)$|(?-i:[a-z]I[Dd]$)"
            + "|^(?:plant|unit|station|site|turbine|farm|zone|location)(?:[ _]?(?:no|number))?$",
        Patterns.AnyCase
    );

    /// <summary>Every column of numbers, split by the columns of text if the times repeat.</summary>
    public static List<TableVariable> In(RawTable table, TableTimes times, IReadOnlyDictionary<string, string>? where)
    {
        var rows = table.Select(where);
        var others = table
            .Columns.Except(times.AllColumns)
            .Where(column => column is not TimeColumn && column.Name.Length > 0)
            .ToList();
        var keys = table.Dialect.Keys?.Select(table.Column).ToList() ?? KeysAmong(others, times, rows);
        if (table.Dialect.ValueColumn is { } name)
            return Split([table.Column(name)], keys, rows);

        var values = others.Except(keys).Where(column => IsNumeric(column, rows)).ToList();
        return Split(values, keys, rows);
    }

    /// <summary>Whether a column's name says that it names plants or places, even if with numbers.</summary>
    public static bool IsNameOfKey(RawColumn column) => KeyName.IsMatch(column.Name);

    /// <summary>Whether a column has just enough different cells to give each row of a time its own.</summary>
    public static bool TellsRowsApart(RawColumn column, TableTimes times, int[] rows)
    {
        var cells = rows.DistinctBy(column.Text).Count();
        var mostRowsOfATime = rows.CountBy(times.Text).Max(count => count.Value);
        return cells > 1 && cells <= mostRowsOfATime && 2 * cells <= rows.Length;
    }

    /// <summary>Whether the name is this variable's, its shorter name in the dialect, or one cell of its key.</summary>
    public bool AnswersTo(string name, Dialect dialect)
    {
        var keyCells = Key?.Values ?? [];
        string[] knownNames = [Name, UnitWords.Strip(Name), dialect.Alias(Name), .. keyCells];

        // Any of the rows of a header will do, as long as they leave one column.
        static IEnumerable<string> PartsOf(string whole) =>
            UnitWords.Strip(whole).Split(TextHeader.BetweenRows).Select(part => Names.Key(UnitWords.Strip(part)));
        var parts = Column.Above.Append(Name).SelectMany(PartsOf).ToList();
        return knownNames.Any(known => Names.Key(known) == Names.Key(name)) || PartsOf(name).All(parts.Contains);
    }

    /// <summary>The filter for its rows, among those that the user's leaves.</summary>
    public IReadOnlyDictionary<string, string>? Filter(IReadOnlyDictionary<string, string>? where) =>
        Key is null || where is null ? Key ?? where : Key.UnionBy(where, cell => cell.Key).ToDictionary();

    private static List<RawColumn> KeysAmong(List<RawColumn> columns, TableTimes times, int[] rows)
    {
        var mayHaveKeys = columns.Exists(column => IsNameOfKey(column) || !IsNumeric(column, rows));
        var isLong =
            mayHaveKeys
            && times.Columns.Count > 0
            && rows.DistinctBy(times.Text).Count() < LongTableTimes * rows.Length;
        if (!isLong)
            return [];

        var worded = columns.FindAll(column => IsKey(column, rows));
        var numbered = columns.FindAll(column => IsNameOfKey(column) && TellsRowsApart(column, times, rows));
        return worded.Count > 0 ? worded : numbered;
    }

    private static bool IsNumeric(RawColumn column, int[] rows)
    {
        var filled = rows.Where(row => !column.IsEmpty(row)).Take(SampleRows).ToList();
        return 2 * filled.Count(row => column.Number(row) is null) < Math.Max(1, filled.Count);
    }

    private static bool IsKey(RawColumn column, int[] rows)
    {
        var isText = !IsNumeric(column, rows) && column.Time(rows[0]) is null;
        return isText && rows.DistinctBy(column.Text).Count() > 1;
    }

    /// <summary>One variable for each column of values and each combination of keys that the rows hold.</summary>
    private static List<TableVariable> Split(List<RawColumn> values, List<RawColumn> keys, int[] rows)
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
            var key = keys.DistinctBy(column => column.Name)
                .ToDictionary(column => column.Name, column => column.Text(row));
            foreach (var column in values)
            {
                var name = values.Count == 1 ? Label(row) : $"{Label(row)}: {column.Name}";
                variables.Add(new(name, column, key));
            }
        }

        return variables;
    }
}
