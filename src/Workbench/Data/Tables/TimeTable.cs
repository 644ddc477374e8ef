namespace Workbench;

/// <summary>A table whose rows have times: gives any of its columns as a series.</summary>
internal sealed class TimeTable : ISeriesFile
{
    private readonly RawTable _table;
    private readonly TableTimes _times;
    private readonly UtcRows _rows;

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
        _rows = new(table, _times);
    }

    public string Path => _table.Path;

    public string Format => _table.Dialect.Format;

    public Site? Site => _table.Dialect.Site;

    public IEnumerable<string> ColumnNames => _table.Columns.Select(column => column.Name);

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        TableVariable.In(_table, _times, options.Where).Select(variable => Describe(variable, options));

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var variable = Variable(name, options);
        var column = variable.Column;
        var settings = Settings(variable, options);
        var unit = StoredUnit.Of(settings.Unit ?? UnitOf(column), Place(column));

        var rows = RowSteps.MonthsToDays(_rows.Read(settings), unit);
        var values = Values(column, rows);
        var timedRows = rows.FindAll(row => row.Time is not null);
        var axis = RowSteps.Axis(_table, _times, timedRows);
        var (stored, origins) = Arrange(column, rows, values, axis, settings);
        RowSteps.RepeatHourlyStretches(stored, timedRows, axis, unit);
        if (_table.Dialect.StampsInside)
            axis = RoundedDown(axis);

        string PlaceOfStep(int step) => $"{_table.Place(origins[step])}, column '{column.Name}'";
        var label = StoredUnit.Strip(_table.Dialect.Alias(variable.Name));
        var provenance = _table.Provenance ?? Credit(label);
        var seriesName = label.Replace(Saving.SyntheticMark, "", StringComparison.Ordinal);
        return new StoredSeries(seriesName, axis, stored, PlaceOfStep).Convert(unit, settings, provenance);
    }

    /// <summary>A column's stored values at their times, which need not be regular, with its unit.</summary>
    public (List<(DateTime Time, double Value)> Points, StoredUnit Unit) Points(string? name, ReadOptions options)
    {
        var variable = Variable(name, options);
        var column = variable.Column;
        var settings = Settings(variable, options);
        var rows = _rows.Read(settings);

        var points = new List<(DateTime Time, double Value)>();
        foreach (var (row, value) in rows.Zip(Values(column, rows)))
        {
            if (!double.IsNaN(value) && !settings.Missing.Contains(value))
                points.Add((row.Time!.Value, value * settings.Scale));
        }

        var unit = StoredUnit.Of(settings.Unit ?? UnitOf(column), Place(column));
        return (points, unit);
    }

    private FileVariable Describe(TableVariable variable, ReadOptions options)
    {
        var settings = Settings(variable, options);
        var rows = _rows.Read(settings);
        var points = new List<(DateTime? Time, double Value)>();
        foreach (var (row, value) in rows.Zip(Values(variable.Column, rows)))
        {
            if (row.Time is not null)
                points.Add((row.Time, settings.Missing.Contains(value) ? double.NaN : value));
        }

        var distinct = points.Distinct().ToList();
        var values = distinct.Select(point => point.Value).ToArray();
        return new(
            variable.Name,
            UnitOf(variable.Column),
            Steps: distinct.Count,
            Missing: values.Count(double.IsNaN),
            First: distinct.Min(point => point.Time),
            Last: distinct.Max(point => point.Time),
            StoredMean: Saving.OrNull(Stats.Mean(values))
        );
    }

    private string Place(RawColumn column) => $"{Path}, column '{column.Name}'";

    private string? UnitOf(RawColumn column) => column.Unit ?? _table.Dialect.Unit(column.Name);

    private ReadOptions Settings(TableVariable variable, ReadOptions options)
    {
        var filtered = options with { Where = variable.Key ?? options.Where };
        return _table.Dialect.Complete(filtered, variable.Column.Name);
    }

    private Provenance Credit(string label)
    {
        if (!label.EndsWith(Saving.SyntheticMark, StringComparison.Ordinal))
            return DataFile.Credit(Path);

        var fileName = System.IO.Path.GetFileName(Path);
        return new(new Source(fileName, "Saved from synthetic data") { IsSynthetic = true });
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

    private double[] Values(RawColumn column, List<TimedRow> rows)
    {
        var values = _table.Numbers(column, [.. rows.Select(row => row.Index)]);
        for (var at = 0; at < values.Length; at++)
        {
            if (rows[at].Time is null && !double.IsNaN(values[at]))
                throw ValueWithoutTime(rows[at].Index);
        }

        return values;
    }

    /// <summary>Puts each row's value on its step of the axis.</summary>
    private Arranged Arrange(RawColumn column, List<TimedRow> rows, double[] values, TimeAxis axis, ReadOptions options)
    {
        var stored = new double[axis.Count];
        var counts = new int[axis.Count];
        var origins = new int[axis.Count];
        Array.Fill(stored, double.NaN);
        foreach (var (row, value) in rows.Zip(values))
        {
            if (double.IsNaN(value) || options.Missing.Contains(value))
                continue;

            var step = row.StepOn(axis);
            var amount = value * row.Share;
            counts[step]++;
            if (counts[step] == 1)
            {
                stored[step] = amount;
                origins[step] = row.Index;
            }
            else if (options.Repeats == Repeats.Mean)
            {
                stored[step] += (amount - stored[step]) / counts[step];
            }
            else if (options.Repeats == Repeats.Refuse && stored[step] != amount)
            {
                throw Repeated(origins[step], row.Index, column);
            }
        }

        Require.That(counts.Any(count => count > 0), $"{Place(column)} holds no value.");
        return new(stored, origins);
    }

    private static TimeAxis RoundedDown(TimeAxis axis)
    {
        var ticksIntoStep = axis.Start.Ticks % axis.Step.Ticks;
        return new(axis.Start.AddTicks(-ticksIntoStep), axis.Step, axis.Count);
    }

    private WorkbenchException ValueWithoutTime(int row)
    {
        var time = _times.Text(row);
        if (time.Length == 0)
            return new($"{_table.Place(row)}: the row has a value and no time.");

        return new(
            $"{_table.Place(row)}: clocks in this time zone skipped {time}, but the row has a value. "
                + "If the file ignores summer time, set TimeZone to a fixed offset such as \"UTC+01\"."
        );
    }

    private WorkbenchException Repeated(int first, int second, RawColumn values)
    {
        bool DiffersInText(RawColumn column) =>
            column.Text(first) != column.Text(second) && column.Number(second) is null;

        var others = _table.Columns.Except([values, .. _times.Columns]);
        var remedy = others.FirstOrDefault(DiffersInText) is { } key
            ? $"The rows differ in '{key.Name}'; choose one with "
                + $"Where = new Dictionary<string, string> {{ [\"{key.Name}\"] = \"{key.Text(first)}\" }}."
            : "If these are local times, set TimeZone to a name such as \"Europe/Budapest\". "
                + "Otherwise set Repeats to First or Mean.";
        return new(
            $"{_table.Place(second)}: {_times.Text(second)} already stands in {_table.Line(first)}, "
                + $"with another value. {remedy}"
        );
    }

    /// <summary>For each step of an axis, its value and the first row that gave it one.</summary>
    private readonly record struct Arranged(double[] Values, int[] Origins);
}
