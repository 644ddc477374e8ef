using NodaTime;

namespace Workbench;

/// <summary>A table whose rows have times: gives any of its columns as a series.</summary>
internal sealed class TimeTable : ISeriesFile
{
    private readonly RawTable _table;
    private readonly TableTimes _times;

    // Columns of one file are mostly read with the same rows and zone.
    private (object Key, List<Row> Rows)? _last;

    public TimeTable(RawTable table, ReadOptions options)
    {
        _table = table;
        var times = options.TimeFile is { } file
            ? FileFormats.OpenTable(file, new() { Encoding = options.Encoding })
            : table;
        Require.That(
            times.Rows == table.Rows,
            $"{table.Path} has {table.Rows} rows, but {times.Path} has {times.Rows} times."
        );
        _times = new(times, options.TimeColumn);
    }

    public string Path => _table.Path;

    public string Format => _table.Dialect.Format;

    public Site? Site => _table.Dialect.Site;

    public IEnumerable<string> ColumnNames => _table.Columns.Select(column => column.Name);

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        TableVariable
            .In(_table, _times, options.Where)
            .Select(variable =>
            {
                var settings = Settings(variable, options);
                var rows = Rows(settings);
                var timed = rows.Zip(Values(variable.Column, rows))
                    .Where(row => row.First.Time is not null)
                    .Select(row =>
                        (row.First.Time, Value: settings.Missing.Contains(row.Second) ? double.NaN : row.Second)
                    )
                    .Distinct()
                    .ToList();
                return new FileVariable(
                    variable.Name,
                    UnitOf(variable.Column),
                    timed.Count,
                    timed.Count(row => double.IsNaN(row.Value)),
                    timed.Min(row => row.Time),
                    timed.Max(row => row.Time),
                    Saving.OrNull(Stats.Mean([.. timed.Select(row => row.Value)]))
                );
            });

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var variable = Variable(name, options);
        (var column, options) = (variable.Column, Settings(variable, options));
        var place = $"{_table.Path}, column '{column.Name}'";
        var unit = StoredUnit.Of(options.Unit ?? UnitOf(column), place);
        var rows = ByDay(Rows(options), unit);
        var values = Values(column, rows);
        var axis = Regular([.. rows.Where(row => row.Time is not null)]);

        var (stored, counts, origin) = (new double[axis.Count], new int[axis.Count], new int[axis.Count]);
        Array.Fill(stored, double.NaN);
        foreach (var (row, value) in rows.Zip(values))
        {
            if (double.IsNaN(value) || options.Missing.Contains(value))
                continue;
            var at = (int)((row.Time!.Value - axis.Start).Ticks / axis.Step.Ticks);
            if (counts[at]++ == 0)
                (stored[at], origin[at]) = (value * row.Share, row.Index);
            else if (options.Repeats == Repeats.Mean)
                stored[at] += (value * row.Share - stored[at]) / counts[at];
            else if (options.Repeats == Repeats.Refuse && stored[at] != value * row.Share)
                throw Repeated(origin[at], row.Index, column);
        }
        Require.That(counts.Any(count => count > 0), $"{place} holds no value.");
        RepeatCoarseStretches(
            stored,
            [
                .. rows.Where(row => row.Time is not null)
                    .Select(row => (int)((row.Time!.Value - axis.Start).Ticks / axis.Step.Ticks))
                    .Distinct()
                    .Order(),
            ],
            unit,
            axis.Step
        );
        if (_table.Dialect.StampsInside)
            axis = new(axis.Start.AddTicks(-(axis.Start.Ticks % axis.Step.Ticks)), axis.Step, axis.Count);
        var label = StoredUnit.Strip(_table.Dialect.Alias(variable.Name));
        var provenance = _table.Provenance
            ?? (
                label.EndsWith(Saving.SyntheticMark, StringComparison.Ordinal)
                    ? new(
                        new Source(System.IO.Path.GetFileName(_table.Path), "Saved from synthetic data")
                        {
                            IsSynthetic = true,
                        }
                    )
                    : DataFile.Credit(_table.Path)
            );
        return new StoredSeries(label.Replace(Saving.SyntheticMark, "", StringComparison.Ordinal), axis, stored, at =>
            $"{_table.Place(origin[at])}, column '{column.Name}'"
        ).Convert(unit, options, provenance);
    }

    /// <summary>A column's stored values at their times, which need not be regular, with its unit.</summary>
    public (List<(DateTime Time, double Value)> Points, StoredUnit Unit) Points(string? name, ReadOptions options)
    {
        var variable = Variable(name, options);
        options = Settings(variable, options);
        var (column, rows) = (variable.Column, Rows(options));
        var points = rows.Zip(Values(column, rows))
            .Where(point => !double.IsNaN(point.Second) && !options.Missing.Contains(point.Second));
        return (
            [.. points.Select(point => (point.First.Time!.Value, point.Second * options.Scale))],
            StoredUnit.Of(options.Unit ?? UnitOf(column), $"{_table.Path}, column '{column.Name}'")
        );
    }

    private string? UnitOf(RawColumn column) => column.Unit ?? _table.Dialect.Unit(column.Name);

    private ReadOptions Settings(TableVariable variable, ReadOptions options) =>
        _table.Dialect.Complete(options with { Where = variable.Key ?? options.Where }, variable.Column.Name);

    private TableVariable Variable(string? name, ReadOptions options)
    {
        if (name is not null && _table.Find(name) is { } column)
            return new(column.Name, column);
        var all = TableVariable.In(_table, _times, options.Where);
        var found = name is null ? all : all.FindAll(variable => variable.AnswersTo(name, _table.Dialect));
        return found is [var only]
            ? only
            : throw new WorkbenchException(
                $"{_table.Path} has {(name is null ? $"{all.Count} series" : found.Count == 0 ? $"no column '{name}'" : $"{found.Count} series that answer to '{name}'")}. "
                    + $"Name one of: {Names.List((found.Count > 0 ? found : all).Select(variable => $"'{variable.Name}'"))}."
            );
    }

    private double[] Values(RawColumn column, List<Row> rows)
    {
        var values = _table.Numbers(column, [.. rows.Select(row => row.Index)]);
        for (var at = 0; at < values.Length; at++)
        {
            if (rows[at].Time is null && !double.IsNaN(values[at]))
            {
                throw new WorkbenchException(
                    _times.Text(rows[at].Index) is { Length: > 0 } text
                        ? $"{_table.Place(rows[at].Index)}: clocks in this time zone skipped {text}, but the row has a value. If the file ignores summer time, set TimeZone to a fixed offset such as \"UTC+01\"."
                        : $"{_table.Place(rows[at].Index)}: the row has a value and no time."
                );
            }
        }

        return values;
    }

    private List<Row> Rows(ReadOptions options)
    {
        var key = (
            options.Where,
            options.TimeZone,
            options.DayFirst,
            options.AutumnHourSummed,
            options.YearFromFileName
        );
        if (_last is not { } last || !last.Key.Equals(key))
            _last = last = (key, ToUtc(options));
        return last.Rows;
    }

    private List<Row> ToUtc(ReadOptions options)
    {
        var timed = _table
            .Select(options.Where)
            .ToLookup(row =>
                _times.Columns[0] is TimeColumn column
                    ? column.Values[row] is not null
                    : _times.Columns[0].Text(row).Length > 0
            );
        var rows = timed[false].Select(row => new Row(row, null)).ToList();
        var indices = timed[true].ToArray();
        Require.That(indices.Length > 0, $"{_table.Path} has no row with a time.");
        var times = _times.Read(indices, options.DayFirst);
        if (options.YearFromFileName)
        {
            var years = System.Text.RegularExpressions.Regex.Matches(
                System.IO.Path.GetFileName(_table.Path),
                "(?<![0-9])(19|20|21)[0-9]{2}(?![0-9])"
            );
            Require.That(years.Count == 1, $"YearFromFileName needs exactly one year in the name of {_table.Path}.");
            var later =
                int.Parse(years[0].Value, System.Globalization.CultureInfo.InvariantCulture)
                - times[times.Length / 2].Clock.Year;
            times = Array.ConvertAll(times, time => time with { Clock = time.Clock.AddYears(later) });
        }
        if (times[0].Clock > times[^1].Clock)
        {
            Array.Reverse(times);
            Array.Reverse(indices);
        }

        // Whole days are calendar days, whatever the zone: local midnights are not equally far apart.
        if (times.All(time => time.Clock.TimeOfDay == TimeSpan.Zero))
            return [.. rows, .. times.Select((time, at) => new Row(indices[at], TimeAxis.Utc(time.Clock)))];

        var zone = (options.TimeZone ?? _times.Zone) is { } name ? Zones.Find(name) : null;
        var seen = new Dictionary<DateTime, int>();
        foreach (var (index, (clock, offset)) in indices.Zip(times))
        {
            if (offset is { } stated)
            {
                rows.Add(new(index, TimeAxis.Utc(clock - stated)));
                continue;
            }
            var mapping = (
                zone
                ?? throw new WorkbenchException(
                    $"{_table.Place(index)}: neither '{_times.Text(index)}' nor the header names a time zone. "
                        + "Set TimeZone to \"UTC\", or for local times to a name such as \"Europe/Budapest\"."
                )
            ).MapLocal(LocalDateTime.FromDateTime(clock));
            if (mapping.Count == 0)
                rows.Add(new(index, null));
            else if (mapping.Count == 2 && options.AutumnHourSummed)
            {
                rows.AddRange(
                    new(index, mapping.First().ToDateTimeUtc(), 0.5),
                    new(index, mapping.Last().ToDateTimeUtc(), 0.5)
                );
            }
            else
            {
                rows.Add(
                    new(
                        index,
                        (
                            mapping.Count == 2 && (seen[clock] = seen.GetValueOrDefault(clock) + 1) % 2 == 0
                                ? mapping.Last()
                                : mapping.First()
                        ).ToDateTimeUtc()
                    )
                );
            }
        }
        return rows;
    }

    // Operators switch from hours to quarter-hours in mid-file. A day or more of hourly rows among finer ones holds means of whole hours.
    private static void RepeatCoarseStretches(double[] stored, int[] slots, StoredUnit unit, TimeSpan step)
    {
        var parts = (int)(TimeAxis.Hour / step);
        for (int first = 0, last = 0; parts > 1 && first < slots.Length; first = last = last + 1)
        {
            while (last + 1 < slots.Length && slots[last + 1] - slots[last] == parts)
                last++;
            if (last - first < 24)
                continue;
            foreach (var slot in slots[first..last])
                stored.AsSpan(slot, parts).Fill(stored[slot] / (unit.IsEnergy ? parts : 1));
        }
    }

    // Months differ in length, so a monthly or yearly value is given to each of its days; an energy is shared among them.
    private static List<Row> ByDay(List<Row> rows, StoredUnit unit)
    {
        if (rows.Count < 2 || !rows.TrueForAll(row => row.Time is null or { Day: 1, Hour: 0, Minute: 0 }))
            return rows;
        var months = rows.TrueForAll(row => row.Time is null or { Month: 1 }) ? 12 : 1;
        return
        [
            .. rows.SelectMany(row =>
                row.Time is { } first && (first.AddMonths(months) - first).Days is var days
                    ? Enumerable
                        .Range(0, days)
                        .Select(day => new Row(row.Index, first.AddDays(day), unit.IsEnergy ? 1.0 / days : 1))
                    : [row]
            ),
        ];
    }

    private TimeAxis Regular(List<Row> rows)
    {
        var times = rows.Select(row => row.Time!.Value).Distinct().Order().ToArray();
        Require.That(
            times.Length > 1 || _table.Step is not null,
            $"{_table.Path} holds one time only, so its time step is unknown."
        );
        var gaps = times.Zip(times.Skip(1), (a, b) => b - a).CountBy(gap => gap).ToList();
        var step = _table.Step
            ?? gaps.Where(gap => gap.Value >= 0.05 * gaps.Max(other => other.Value)).Min(gap => gap.Key);
        Require.That(
            step.TotalDays < 28,
            $"{_table.Path} has rows that are {Names.Duration(step)} or more apart. Monthly and yearly rows must be stamped on their first day."
        );
        var phase = times.CountBy(time => time.Ticks % step.Ticks).MaxBy(count => count.Value).Key;
        if (rows.FindIndex(row => row.Time!.Value.Ticks % step.Ticks != phase) is >= 0 and var odd)
        {
            throw new WorkbenchException(
                $"{_table.Place(rows[odd].Index)}: '{_times.Text(rows[odd].Index)}' is off the file's step of {Names.Duration(step)}. Mend or delete the row."
            );
        }

        var count = (times[^1] - times[0]).Ticks / step.Ticks + 1;
        Require.That(
            count <= Math.Max(10_000, 100L * times.Length),
            $"{_table.Path}: {times.Length} times in steps of {Names.Duration(step)} span {Names.Time(times[0])} to {Names.Time(times[^1])}. Check the first and the last for a mistyped year."
        );
        return new(times[0], step, (int)count);
    }

    private WorkbenchException Repeated(int first, int second, RawColumn values)
    {
        var key = _table
            .Columns.Except([values, .. _times.Columns])
            .FirstOrDefault(column => column.Text(first) != column.Text(second) && column.Number(second) is null);
        return new(
            $"{_table.Place(second)}: {_times.Text(second)} already stands in {_table.Line(first)}, with another value. "
                + (
                    key is not null
                        ? $"The rows differ in '{key.Name}'; choose one with Where = new Dictionary<string, string> {{ [\"{key.Name}\"] = \"{key.Text(first)}\" }}."
                        : "If these are local times, set TimeZone to a name such as \"Europe/Budapest\". Otherwise set Repeats to First or Mean."
                )
        );
    }

    /// <summary>A row at its UTC time, which is null if it has none. A row that stands for two steps gives each a share.</summary>
    private readonly record struct Row(int Index, DateTime? Time, double Share = 1);
}
