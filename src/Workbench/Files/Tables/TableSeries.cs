namespace Workbench;

/// <summary>A table whose columns of times are known, and the series that it holds.</summary>
internal sealed class TableSeries
{
    private readonly ReadOptions _options;
    private readonly TableTimes _times;

    // The hours of a table with a row for each day.
    private readonly List<RawColumn> _periods;
    private readonly Func<string?, bool> _unfolds;
    private readonly bool _isUnfolded;

    private KeyValuePair<ClockSettings, TimedRows>? _last;

    /// <param name="table">The table.</param>
    /// <param name="timeFile">The table with its times, if that is another.</param>
    /// <param name="options">The user's settings.</param>
    /// <param name="name">The series that is wanted. A column that is asked for by name is read as it stands.</param>
    public TableSeries(RawTable table, RawTable? timeFile, ReadOptions options, string? name)
    {
        _options = options;
        _periods = timeFile is null ? DayRows.PeriodsIn(table) : [];
        var rest = _periods.Count == 0 ? table : table with { Columns = [.. table.Columns.Except(_periods)] };
        _times = new(timeFile ?? rest, options);
        if (_periods.Count > 0 && !_times.Layout.AreDates(table))
            _periods = [];

        _unfolds = wanted => _periods.Count > 0 && (wanted is null || table.Find(wanted) is null);
        _isUnfolded = _unfolds(name);
        Table = table;
        if (!_isUnfolded)
            return;

        bool IsAboutRow(RawColumn column) =>
            _times.Columns.Contains(column) || TableVariable.IsNameOfKey(column) || column.Number(0) is null;
        Table = DayRows.Unfolded(table, _periods, rest.Columns.Where(IsAboutRow));
        _times = new(Table, options);
    }

    public RawTable Table { get; }

    /// <summary>Whether these options would find the same times.</summary>
    public bool Suits(ReadOptions options, string? name) =>
        (options.TimeColumn, options.Year, options.TimeZone, options.DayFirst, options.Stamp is null)
            == (_options.TimeColumn, _options.Year, _options.TimeZone, _options.DayFirst, _options.Stamp is null)
        && _unfolds(name) == _isUnfolded;

    public List<TableVariable> Variables(IReadOnlyDictionary<string, string>? where) =>
        TableVariable.In(Table, _times, where);

    public bool Has(string name, ReadOptions options) =>
        Table.Find(name) is not null
        || Variables(options.Where).Exists(variable => variable.AnswersTo(name, Table.Dialect));

    public TableVariable Variable(string? name, ReadOptions options)
    {
        if (name is not null && Table.Find(name) is { } column)
            return new(column.Name, column);

        var all = Variables(options.Where);
        var found = name is null ? all : all.FindAll(variable => variable.AnswersTo(name, Table.Dialect));
        if (found is [var only])
            return only;

        string Choices(List<TableVariable> variables) =>
            $"Name one of: {Names.List(variables.Select(variable => $"'{variable.Name}'"))}.";
        if (all.Count == 0)
        {
            throw new Refusal(
                $"{Table.Path} has no column of numbers beside its times.",
                $"It has: {Table.ListColumns()}.",
                []
            );
        }

        if (found.Count == 0)
            throw new Refusal($"{Table.Path} has no column '{name}'.", Choices(all), []);

        var problem = name is null ? $"{all.Count} series" : $"{found.Count} series that answer to '{name}'";
        throw new WorkbenchException($"{Table.Path} has {problem}. {Choices(found)}");
    }

    public ColumnReading Reading(TableVariable variable, ReadOptions options)
    {
        var filtered = options with { Where = variable.Filter(options.Where) };
        var dialect = Table.Dialect.ForRows(filtered.Where);
        var settings = new ClockSettings(dialect, variable.Column.Name, filtered);
        if (_last is not { } last || last.Key != settings)
            _last = new(settings, UtcRows.Read(Table, _times, settings));

        var reading = new ColumnReading(Table, _times, variable, dialect, _last.Value.Value, filtered);
        if (_periods.Count > 0 && (_isUnfolded || _periods.Contains(variable.Column)))
        {
            var periods = $"{Table.Path}: the columns '{_periods[0].Name}' to '{_periods[^1].Name}'";
            reading.Tell(
                _isUnfolded
                    ? $"{periods} are read as the periods of each row's day."
                    : $"{periods} look like the periods of a day, and one is read as a whole day. Name none to read them all."
            );
        }

        return reading;
    }
}
