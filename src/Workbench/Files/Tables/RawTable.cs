using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>Named columns as a file holds them, before any is taken for times or values.</summary>
/// <param name="Path">The file, for errors.</param>
/// <param name="Columns">The columns, all of one length.</param>
/// <param name="Rows">Their length.</param>
/// <param name="Line">Names a row's place in the file, such as "line 12".</param>
internal sealed record RawTable(string Path, IReadOnlyList<RawColumn> Columns, int Rows, Func<int, string> Line)
{
    // A long table is filtered once for each of its series.
    private readonly ConcurrentDictionary<RawColumn, ILookup<string, int>> _rowsByCell = new();

    /// <summary>The sources that the file itself names.</summary>
    public Provenance? Provenance { get; init; }

    /// <summary>Whether the workbench saved it, in a format that people do not edit by hand.</summary>
    public bool IsOwn { get; init; }

    /// <summary>Whose table it is, and what follows from that.</summary>
    public Dialect Dialect { get; init; } = Dialect.Plain("table");

    /// <summary>The time step that the file itself names.</summary>
    public TimeSpan? Step { get; init; }

    /// <summary>Where in a text or a sheet it was found, if it was.</summary>
    public TextLayout? Text { get; init; }

    /// <summary>The rows around it there.</summary>
    public LeftOutRows? LeftOut { get; init; }

    /// <summary>What the file says about it outside any row, as in attributes.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether a cell holds what a filter asks for: the same text, or the same number.</summary>
    public static bool AreAlike(string cell, string wanted) =>
        cell.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
        || (
            WrittenNumber.Parse(cell, decimalComma: false) is { } number
            && number == WrittenNumber.Parse(wanted, decimalComma: false)
        );

    public string Place(int row) => $"{Path}, {Line(row)}";

    /// <summary>The column with this name: exactly, or else whatever the case, punctuation and unit.</summary>
    public RawColumn? Find(string name)
    {
        var key = Names.Key(name);
        Func<RawColumn, bool>[] strictestFirst =
        [
            column => column.Name == name,
            column => Names.Key(column.Name) == key,
            column => Names.Key(BareName(column)) == key,
            column => column.Unit is { } unit && Names.Key(column.Name) == Names.Key(name + unit),
        ];
        foreach (var answers in strictestFirst)
        {
            var found = Columns.Where(answers).ToList();
            Require.That(
                found.Count <= 1,
                $"{Path}: {found.Count} columns answer to '{name}'. Give each a name of its own."
            );
            if (found is [var only])
                return only;
        }

        return null;
    }

    public RawColumn Column(string name) =>
        Find(name) ?? throw new WorkbenchException($"{Path} has no column '{name}'. Its columns are: {ListColumns()}.");

    /// <summary>The columns' names, for errors.</summary>
    public string ListColumns() => Names.List(Columns.Select(column => $"'{column.Name}'"));

    public double[] Numbers(RawColumn column, IReadOnlyList<int> rows) => [.. rows.Select(row => Number(column, row))];

    /// <summary>The rows that pass a filter on the text of some columns.</summary>
    public int[] Select(IReadOnlyDictionary<string, string>? where)
    {
        int[]? rows = null;
        foreach (var (name, wanted) in where ?? ReadOnlyDictionary<string, string>.Empty)
        {
            var column = Column(name);
            var byCell = _rowsByCell.GetOrAdd(column, _ =>
                Enumerable.Range(0, Rows).ToLookup(column.Text, StringComparer.OrdinalIgnoreCase)
            );
            var matching = byCell.Contains(wanted.Trim())
                ? byCell[wanted.Trim()]
                : byCell.Where(same => AreAlike(same.Key, wanted)).SelectMany(same => same).Order();

            int[] kept = [.. rows is null ? matching : matching.Intersect(rows)];
            if (kept.Length == 0)
            {
                var held = Names.List(rows?.Select(column.Text).Distinct() ?? byCell.Select(same => same.Key));
                throw new WorkbenchException(
                    $"{Path}: no row has '{wanted}' in the column '{name}'. It holds: {held}."
                );
            }

            rows = kept;
        }

        return rows ?? [.. Enumerable.Range(0, Rows)];
    }

    private static string BareName(RawColumn column)
    {
        var unmarked = column.Name.Replace(Saving.SyntheticMark, "", StringComparison.Ordinal);
        return UnitWords.Strip(unmarked);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Number(RawColumn column, int row)
    {
        if (column.Number(row) is { } number && !double.IsInfinity(number))
            return number;

        throw new WorkbenchException(
            $"{Place(row)}: '{column.Text(row)}' in the column '{column.Name}' is not a number. "
                + "Mend the cell, or leave it empty to mark a gap."
        );
    }
}
