namespace Workbench;

/// <summary>A small table of results. The first column names the rows; cells are numbers, text or null.</summary>
public sealed class Table
{
    private readonly IReadOnlyList<IReadOnlyList<object?>> _rows;

    /// <summary>A table from its column names and its rows, each with one cell for every column.</summary>
    public Table(
        string title,
        IEnumerable<string> columns,
        IEnumerable<IEnumerable<object?>> rows,
        Provenance? provenance = null
    )
    {
        Title = title;
        Columns = [.. columns];
        Provenance = provenance ?? Provenance.None;
        _rows = [.. rows.Select(row => row.ToArray().AsReadOnly())];
        Require.That(Columns.Count > 0, $"The table '{title}' needs at least one column.");
        if (Rows.FirstOrDefault(row => row.Count != Columns.Count) is { } ragged)
        {
            throw new WorkbenchException(
                $"The table '{title}' has {Columns.Count} columns, but one of its rows has {ragged.Count} cells."
            );
        }
    }

    /// <summary>The caption.</summary>
    public string Title { get; }

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The cells, row by row.</summary>
    public IReadOnlyList<IReadOnlyList<object?>> Rows => SourceTrace.Read(_rows, Provenance);

    /// <summary>The names of the rows: the first column, as text.</summary>
    public IReadOnlyList<string> RowNames => [.. Rows.Select(row => Label(row[0]))];

    /// <summary>The sources behind the numbers.</summary>
    public Provenance Provenance { get; }

    /// <summary>A line below the table, such as how many hours it covers.</summary>
    public string? Note { get; init; }

    /// <summary>Names the place of a row in the file that the table was read from.</summary>
    internal Func<int, string>? Place { get; init; }

    /// <summary>The number in the named row and column; NaN if the cell is empty.</summary>
    /// <remarks>
    /// A column answers to its heading in any case, with or without blanks and its unit: <c>Unserved</c> finds
    /// "Unserved (GWh)", and <c>MeanLoad</c> "Mean load".
    /// </remarks>
    public double this[string row, string column]
    {
        get
        {
            var cell = RowNamed(row)[IndexOfColumn(column)];
            if (cell is null)
                return double.NaN;

            return Number(cell)
                ?? throw new WorkbenchException($"Row '{row}' of '{column}' holds '{cell}', not a number.");
        }
    }

    /// <summary>A table with a row for each record, and a column for each of their properties.</summary>
    /// <param name="title">The caption.</param>
    /// <param name="records">
    /// Values such as <c>new { Year = 2020, MeanLoad = 5000 }</c>, which gives the columns Year and Mean load.
    /// </param>
    /// <param name="sources">The data behind the numbers, so that a table of synthetic ones is labelled.</param>
    public static Table From(string title, IEnumerable<object> records, params IEnumerable<Provenance> sources) =>
        Records.ToTable(title, records, Provenance.Of(sources));

    /// <summary>The highest number in a column; NaN if it has none.</summary>
    public double Max(string column) => Stats.Quantile(SortedNumbers(column), 1);

    /// <summary>The lowest number in a column; NaN if it has none.</summary>
    public double Min(string column) => Stats.Quantile(SortedNumbers(column), 0);

    /// <summary>The median of the numbers in a column; NaN if it has none.</summary>
    public double Median(string column) => Stats.Quantile(SortedNumbers(column), 0.5);

    /// <summary>The table with only the named rows, in that order.</summary>
    public Table Only(params IEnumerable<string> rows) =>
        new(Title, Columns, rows.Select(RowNamed), Provenance) { Note = Note };

    /// <summary>The same table with further sources, whose label it then carries.</summary>
    public Table Crediting(Provenance sources) =>
        new(Title, Columns, Rows, Provenance.Of(Provenance, sources)) { Note = Note, Place = Place };

    /// <summary>The same table with another caption.</summary>
    public Table Titled(string title) => new(title, Columns, Rows, Provenance) { Note = Note, Place = Place };

    /// <summary>The table as lines of tab-separated text.</summary>
    public override string ToString()
    {
        var caption = Provenance.IsSynthetic ? $"{Title} (synthetic data)" : Title;
        var header = string.Join('\t', Columns);
        var lines = Rows.Select(row => string.Join('\t', row.Select(RoundedLabel)));
        return string.Join('\n', [caption, header, .. lines]);
    }

    internal Table Noted(string note) =>
        new(Title, Columns, Rows, Provenance) { Note = $"{Note} {note}".Trim(), Place = Place };

    internal static string Label(object? cell) =>
        cell switch
        {
            DateTime time => Names.Time(time),
            DateOnly day => $"{day:yyyy-MM-dd}",
            _ => $"{cell}",
        };

    internal static double? Number(object? cell) =>
        cell switch
        {
            double d => d,
            float f => f,
            int i => i,
            long l => l,
            decimal m => (double)m,
            CellWithPublished both => both.Value,
            _ => null,
        };

    private static string RoundedLabel(object? cell) => cell is double number ? $"{number:G5}" : Label(cell);

    private IReadOnlyList<object?> RowNamed(string name)
    {
        if (Rows.FirstOrDefault(row => Label(row[0]) == name) is { } found)
            return found;

        throw new WorkbenchException($"The table '{Title}' has no row '{name}'. Its rows are: {Names.List(RowNames)}.");
    }

    private double[] SortedNumbers(string column)
    {
        var index = IndexOfColumn(column);
        return Stats.Sorted(Rows.Select(row => Number(row[index]) ?? double.NaN));
    }

    private int IndexOfColumn(string name)
    {
        var found = this.ColumnsNamed(name);
        Require.That(
            found.Count > 0,
            $"The table '{Title}' has no column '{name}'. Its columns are: {Names.List(Columns)}."
        );
        Require.That(
            found.Count == 1 || Columns[found[0]] == name,
            $"In the table '{Title}', '{name}' may mean: {Names.List(found.Select(index => Columns[index]))}."
        );
        return found[0];
    }
}

/// <summary>A number that is shown with a paper's value in brackets. To every step it is that number alone.</summary>
internal sealed record CellWithPublished(double Value, double Published)
{
    public override string ToString() => $"{Value:G5} ({Published})";
}

/// <summary>A value that shows itself as a table.</summary>
internal interface ITabular
{
    Table ToTable();
}
