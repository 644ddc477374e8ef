namespace Workbench;

/// <summary>A paper's table, with the names that the notebook's table gives its rows and columns.</summary>
/// <param name="Id">What the ids of its cells start with.</param>
/// <param name="What">The table in words.</param>
/// <param name="Source">Where it stands in the paper.</param>
/// <param name="Columns">The names of the columns.</param>
/// <param name="Rows">The values of each named row.</param>
/// <param name="Tolerances">
/// By the name of a row or a column. Only cells that have one become results; the others are just shown.
/// </param>
internal sealed record PublishedTable(
    string Id,
    string What,
    string Source,
    IReadOnlyList<string> Columns,
    IReadOnlyDictionary<string, double[]> Rows,
    IReadOnlyDictionary<string, CellTolerance> Tolerances
)
{
    public IEnumerable<PublishedFigure> JudgedFigures() =>
        Rows.Keys.SelectMany(_ => Columns, Figure).OfType<PublishedFigure>();

    public double? ValueAt(string row, string column)
    {
        var index = Columns.ToList().IndexOf(column);
        if (index < 0 || !Rows.TryGetValue(row, out var values))
            return null;

        Require.That(values.Length == Columns.Count, $"The row '{row}' of {Source} needs {Columns.Count} values.");
        return values[index];
    }

    /// <summary>A cell as a figure, if it is published and gets a verdict.</summary>
    public PublishedFigure? Figure(string row, string column)
    {
        var tolerance = Tolerances.GetValueOrDefault(row) ?? Tolerances.GetValueOrDefault(column);
        if (tolerance is null || ValueAt(row, column) is not { } value)
            return null;

        var id = $"{Id}.{Names.Slug(row)}.{Names.Slug(column)}";
        return new(id, $"{What}: {row}, {column}", Source, tolerance.Absolute, tolerance.Relative, value);
    }

    /// <summary>A run's table with the published value beside each of its cells that has one.</summary>
    public Table Beside(Table table)
    {
        object? Cell(IReadOnlyList<object?> row, int column)
        {
            var published = ValueAt(Table.Label(row[0]), table.Columns[column]);
            if (published is null || Table.Number(row[column]) is not { } value)
                return row[column];
            return new CellWithPublished(value, published.Value);
        }

        var rows = table.Rows.Select(row => row.Select((_, column) => Cell(row, column)).ToList()).ToList();
        if (!rows.Exists(row => row.OfType<CellWithPublished>().Any()))
            return table;

        var both = new Table(table.Title, table.Columns, rows, table.Provenance) { Note = table.Note };
        return both.Noted($"In brackets: the paper's {Source}.");
    }
}

internal sealed record CellTolerance(double Absolute = 0, double Relative = 0);
