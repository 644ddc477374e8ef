using System.Globalization;
using ParameterSet = System.Collections.Generic.Dictionary<string, string>;

namespace Workbench.Cli;

/// <summary>Expands a sweep's table, grid and constants into the parameters of each run.</summary>
internal static class ParameterSets
{
    private const int MostRuns = 100_000;

    public static List<ParameterSet> Combine(
        string? table,
        IReadOnlyDictionary<string, string> grid,
        IReadOnlyDictionary<string, string> constant,
        IReadOnlySet<string> textParameters
    )
    {
        var sets = table is null ? [new ParameterSet()] : ReadRows(table, textParameters);
        var inTable = sets.SelectMany(set => set.Keys).Distinct();
        string[] names = [.. inTable, .. grid.Keys, .. constant.Keys];
        foreach (var (name, count) in names.CountBy(name => name))
            Require.That(count == 1, $"The parameter '{name}' is given twice.");

        foreach (var (name, list) in grid)
            sets = WithEachValue(sets, name, Values(list));
        foreach (var (name, value) in constant)
            sets = WithEachValue(sets, name, [value]);
        return sets;
    }

    private static List<ParameterSet> WithEachValue(List<ParameterSet> sets, string name, string[] values)
    {
        Require.That((long)sets.Count * values.Length <= MostRuns, $"The sweep has more than {MostRuns:N0} runs.");
        var combined = new List<ParameterSet>();
        foreach (var set in sets)
        {
            foreach (var value in values)
                combined.Add(new ParameterSet(set) { [name] = value });
        }
        return combined;
    }

    // "a,b" or "1..10".
    private static string[] Values(string list)
    {
        if (list.Split("..") is [var from, var to] && IsWhole(from, out var first) && IsWhole(to, out var last))
        {
            Require.That(
                (long)last - first is >= 0 and < MostRuns,
                $"The range {list} must rise, and hold at most {MostRuns:N0} values."
            );
            var range = Enumerable.Range(first, last - first + 1);
            return [.. range.Select(value => value.ToString(CultureInfo.InvariantCulture))];
        }
        return list.Split(',', StringSplitOptions.TrimEntries);
    }

    private static bool IsWhole(string text, out int number) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out number);

    private static List<ParameterSet> ReadRows(string path, IReadOnlySet<string> textParameters)
    {
        var table = FileFormats.OpenTable(path, new() { HeaderLine = 1 });
        Require.That(table.Rows > 0, $"{path} has no row below its line of parameter names.");
        return [.. Enumerable.Range(0, table.Rows).Select(ReadRow)];

        // An empty cell leaves its parameter at the default.
        ParameterSet ReadRow(int row)
        {
            var set = new ParameterSet();
            foreach (var column in table.Columns)
            {
                var value = textParameters.Contains(column.Name) ? column.Text(row).Trim() : NumberText(column, row);
                if (value.Length > 0)
                    set.Add(column.Name, value);
            }
            return set;
        }
    }

    // A number with a comma is written again with a decimal point.
    private static string NumberText(RawColumn column, int row)
    {
        var text = column.Text(row);
        if (text.Contains(',') && column.Number(row) is { } number)
            return number.ToString(CultureInfo.InvariantCulture);
        return text.Trim();
    }
}
