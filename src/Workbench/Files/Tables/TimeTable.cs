namespace Workbench;

/// <summary>A table whose rows have times: gives any of its columns as a series.</summary>
internal sealed class TimeTable : ISeriesFile
{
    private readonly RawTable _table;
    private readonly TableTimes _times;
    private readonly HashSet<(RunContext Run, string Notice)> _told = [];

    // Columns of one file are mostly read with the same rows and zone.
    private KeyValuePair<ClockSettings, TimedRows>? _last;

    public TimeTable(RawTable table, ReadOptions options)
    {
        var withTimes = options.TimeFile is { } file
            ? FileFormats.OpenTable(file, new() { Encoding = options.Encoding })
            : table;
        Require.That(
            withTimes.Rows == table.Rows,
            $"{table.Path} has {table.Rows} rows, but {withTimes.Path} has {withTimes.Rows} times."
        );
        _table = table;
        _times = new(withTimes, options.TimeColumn);
    }

    public string Path => _table.Path;

    public string Format => _table.Dialect.Format;

    public Dialect Dialect => _table.Dialect;

    public IEnumerable<string> ColumnNames => _table.Columns.Select(column => column.Name);

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        TableVariable.In(_table, _times, options.Where).Select(variable => Reading(variable, options).Describe());

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var reading = Reading(Variable(name, options), options);
        var series = reading.Series();
        foreach (var notice in reading.Notices.Where(notice => _told.Add((RunContext.Current, notice))))
            Work.Notify(notice);
        return series;
    }

    /// <summary>Whether a column has a value in any of the rows that the options choose.</summary>
    public bool HasValues(string name, ReadOptions options) =>
        Reading(Variable(name, options), options).Cells().Exists(cell => !double.IsNaN(cell.Value));

    /// <summary>A column's stored values at their times, which need not be regular, with its unit.</summary>
    public (List<(DateTime Time, double Value)> Points, StoredUnit Unit) Points(string? name, ReadOptions options)
    {
        var reading = Reading(Variable(name, options), options);
        var filled = reading.Cells().Where(cell => !double.IsNaN(cell.Value));
        return ([.. filled.Select(cell => (cell.Time, cell.Value * options.Scale))], reading.Unit);
    }

    private ColumnReading Reading(TableVariable variable, ReadOptions options)
    {
        var filtered = options with { Where = variable.Key ?? options.Where };
        var dialect = _table.Dialect.ForRows(filtered.Where);
        var settings = new ClockSettings(dialect, variable.Column.Name, filtered);
        if (_last is not { } last || last.Key != settings)
            _last = new(settings, UtcRows.Read(_table, _times, settings));
        return new(_table, _times, variable, dialect, _last.Value.Value, filtered);
    }

    private TableVariable Variable(string? name, ReadOptions options)
    {
        if (name is not null && _table.Find(name) is { } column)
            return new(column.Name, column);

        var all = TableVariable.In(_table, _times, options.Where);
        var found = name is null ? all : all.FindAll(variable => variable.AnswersTo(name, _table.Dialect));
        if (found is [var only])
            return only;

        var problem = name switch
        {
            null => $"{all.Count} series",
            _ when found.Count == 0 => $"no column '{name}'",
            _ => $"{found.Count} series that answer to '{name}'",
        };
        var candidates = found.Count > 0 ? found : all;
        var choices = Names.List(candidates.Select(variable => $"'{variable.Name}'"));
        throw new WorkbenchException($"{Path} has {problem}. Name one of: {choices}.");
    }
}
