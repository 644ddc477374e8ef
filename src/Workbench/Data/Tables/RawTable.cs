namespace Workbench;

/// <summary>Named columns as a file holds them, before any is taken for times or values.</summary>
/// <param name="Path">The file, for errors.</param>
/// <param name="Columns">The columns, all of one length.</param>
/// <param name="Rows">Their length.</param>
/// <param name="Line">Names a row's place in the file, such as "line 12".</param>
internal sealed record RawTable(string Path, IReadOnlyList<RawColumn> Columns, int Rows, Func<int, string> Line)
{
    /// <summary>The sources that the file itself names.</summary>
    public Provenance? Provenance { get; init; }

    /// <summary>Whose table it is, and what follows from that.</summary>
    public Dialect Dialect { get; init; } = new("table");

    /// <summary>The time step that the file itself names.</summary>
    public TimeSpan? Step { get; init; }

    public string Place(int row) => $"{Path}, {Line(row)}";

    /// <summary>The column with this name: exactly, or else whatever the case, punctuation and unit.</summary>
    public RawColumn? Find(string name)
    {
        Func<RawColumn, bool>[] tests =
        [
            column => column.Name == name,
            column => Names.Key(column.Name) == Names.Key(name),
            column =>
                Names.Key(StoredUnit.Strip(column.Name.Replace(Saving.SyntheticMark, "", StringComparison.Ordinal)))
                == Names.Key(name),
            column => column.Unit is { } unit && Names.Key(column.Name) == Names.Key(name + unit),
        ];
        var found = tests.Select(test => Columns.Where(test).ToList()).FirstOrDefault(matches => matches.Count > 0);
        Require.That(
            found is not { Count: > 1 },
            $"{Path}: {found?.Count} columns answer to '{name}'. Give each a name of its own."
        );
        return found?[0];
    }

    public RawColumn Column(string name) =>
        Find(name)
        ?? throw new WorkbenchException(
            $"{Path} has no column '{name}'. Its columns are: {Names.List(Columns.Select(column => $"'{column.Name}'"))}."
        );

    public double[] Numbers(RawColumn column, IReadOnlyList<int> rows) =>
        [
            .. rows.Select(row =>
                column.Number(row) is { } number && !double.IsInfinity(number)
                    ? number
                    : throw new WorkbenchException(
                        $"{Place(row)}: '{column.Text(row)}' in the column '{column.Name}' is not a number. Mend the cell, or leave it empty to mark a gap."
                    )
            ),
        ];

    /// <summary>The rows that pass a filter on the text of some columns.</summary>
    public int[] Select(IReadOnlyDictionary<string, string>? where)
    {
        var rows = Enumerable.Range(0, Rows).ToArray();
        foreach (var (name, wanted) in where ?? new Dictionary<string, string>())
        {
            var column = Column(name);
            var kept = Array.FindAll(rows, row =>
                column.Text(row).Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)
            );
            if (kept.Length == 0)
            {
                throw new WorkbenchException(
                    $"{Path}: no row has '{wanted}' in the column '{name}'. It holds: {Names.List(rows.Select(column.Text).Distinct())}."
                );
            }

            rows = kept;
        }
        return rows;
    }
}
