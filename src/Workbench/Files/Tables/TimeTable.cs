namespace Workbench;

/// <summary>A table whose rows have times: gives any of its columns as a series.</summary>
internal sealed class TimeTable : ISeriesFile
{
    private readonly RawTable _table;
    private readonly RawTable? _timeFile;
    private readonly int? _headerLine;
    private readonly HashSet<(RunContext Run, string Notice)> _told = [];

    // The columns of one file are mostly read with the same settings.
    private TableSeries? _last;

    public TimeTable(RawTable table, ReadOptions options)
    {
        _table = SheetHabits.Undone(table.Text?.DatedTable() ?? table);
        _table = _table with { Dialect = table.Dialect, Provenance = table.Provenance, Path = table.Path };
        _table = _table with { Dialect = TableNotes.Heeded(_table) };
        _headerLine = options.HeaderLine;
        if (options.TimeFile is not { } file)
            return;

        _timeFile = FileFormats.OpenTable(file, new() { Encoding = options.Encoding });
        Require.That(
            _timeFile.Rows == _table.Rows,
            $"{Path} has {_table.Rows} rows, but {_timeFile.Path} has {_timeFile.Rows} times."
        );
    }

    public string Path => _table.Path;

    public string Format => _table.Dialect.Format;

    public Dialect Dialect => _table.Dialect;

    public IEnumerable<string> ColumnNames => _table.Columns.Select(column => column.Name);

    public bool Has(string name, ReadOptions options) =>
        Refusal.WithTriedAdvice(settings => With(settings, name).Has(name, settings), options);

    public IEnumerable<FileVariable> Inspect(ReadOptions options)
    {
        List<TableVariable> variables;
        try
        {
            variables = Refusal.WithTriedAdvice(
                settings => With(settings, name: null).Variables(settings.Where),
                options
            );
        }
        catch (WorkbenchException error)
        {
            return _table.Columns.Select(column => FileVariable.WithoutTimes(_table, new(column.Name, column), error));
        }

        return variables.ConvertAll(variable => Describe(variable, options));
    }

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var (series, notices) = Refusal.WithTriedAdvice(Read, options);
        foreach (var notice in notices.Where(notice => _told.Add((RunContext.Current, notice))))
            Work.Notify(notice);
        return series;

        (TimeSeries, IReadOnlyList<string>) Read(ReadOptions settings)
        {
            var reading = Reading(name, settings);
            return (reading.Series(), reading.Notices);
        }
    }

    /// <summary>Whether a column has a value in any of the rows that the options choose.</summary>
    public bool HasValues(string name, ReadOptions options) =>
        Cells(name, options).Exists(cell => !double.IsNaN(cell.Value));

    /// <summary>A column's stored values at their times, which need not be regular, with its unit.</summary>
    public (List<(DateTime Time, double Value)> Points, StoredUnit Unit) Points(string? name, ReadOptions options)
    {
        var filled = Cells(name, options).Where(cell => !double.IsNaN(cell.Value));
        return ([.. filled.Select(cell => (cell.Time, cell.Value * options.Scale))], Reading(name, options).Unit);
    }

    private List<StampedValue> Cells(string? name, ReadOptions options) =>
        Refusal.WithTriedAdvice(settings => Reading(name, settings).Cells(), options);

    private FileVariable Describe(TableVariable variable, ReadOptions options)
    {
        try
        {
            return Refusal.WithTriedAdvice(
                settings => With(settings, name: null).Reading(variable, settings).Describe(),
                options
            );
        }
        catch (WorkbenchException error)
        {
            return FileVariable.WithoutTimes(With(options, name: null).Table, variable, error);
        }
    }

    private ColumnReading Reading(string? name, ReadOptions options)
    {
        var series = With(options, name);
        return series.Reading(series.Variable(name, options), options);
    }

    private TableSeries With(ReadOptions options, string? name)
    {
        if (options.HeaderLine != _headerLine && _table.Text is { } text)
            return new TimeTable(WithHeaderLine(text, options), options).With(options, name);

        if (_last is null || !_last.Suits(options, name))
            _last = new(_table, _timeFile, options, name);
        return _last;
    }

    private RawTable WithHeaderLine(TextLayout text, ReadOptions options)
    {
        try
        {
            return text.With(options).Table() with { Path = Path };
        }
        catch (WorkbenchException error)
        {
            throw new Refusal(error.Message, "", []);
        }
    }
}
