using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>One column of a table on its way to a series. Reading and inspecting both take this way.</summary>
internal sealed class ColumnReading
{
    private readonly RawTable _table;
    private readonly TableTimes _times;
    private readonly TableVariable _variable;
    private readonly Dialect _dialect;
    private readonly TimedRows _rows;
    private readonly ColumnUnit _unit;
    private readonly ReadOptions _options;
    private readonly List<string> _notices;

    public ColumnReading(
        RawTable table,
        TableTimes times,
        TableVariable variable,
        Dialect dialect,
        TimedRows rows,
        ReadOptions options
    )
    {
        _table = table;
        _times = times;
        _variable = variable;
        _dialect = dialect;
        _rows = rows;
        _unit = new(table, Column, dialect, rows, Place);
        _notices = [.. dialect.Notices(options).Select(notice => $"{table.Path} {notice}"), .. rows.Notices];
        if (dialect.IsPlain && table.LeftOut?.Notice is { } leftOut)
            _notices.Add(leftOut);

        var stamp = rows.Stamp ?? (options.RunningSum == true ? Stamp.End : Stamp.Start);
        _options = options with { Stamp = stamp, Missing = [.. options.Missing, .. dialect.Missing(Column.Name)] };
    }

    /// <summary>What the user should know without asking. Making the series may add to it.</summary>
    public IReadOnlyList<string> Notices => _notices;

    public StoredUnit Unit => _unit.Settled(_options.Unit);

    private RawColumn Column => _variable.Column;

    private string Place => $"{_table.Path}, column '{Column.Name}'";

    public void Tell(string notice) => _notices.Add(notice);

    /// <summary>Each row's stored value at its stamp, in the order of the rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<StampedValue> Cells()
    {
        var cells = new List<StampedValue>(_rows.Rows.Count);
        double[] missing = [.. _options.Missing];
        foreach (var row in _rows.Rows)
        {
            var stored = _table.Number(Column, row.Index);
            var share = _rows.Halved.Contains(row.Index) ? 0.5 : 1;
            var value = missing.Length > 0 && missing.Contains(stored) ? double.NaN : stored * share;
            if (row.Time is { } time)
                cells.Add(new(time, value, row.Index) { Length = row.Length });
            else if (!double.IsNaN(value))
                throw new RowConflicts(_table, _times, _rows).ValueWithoutTime(row.Index);
        }
        return cells;
    }

    public TimeSeries Series()
    {
        // What is wrong with the rows is told first, since no unit would mend it.
        var points = Points();
        var unit = Unit;
        if (_unit.Disagreement(_options.Unit) is { } disagreement)
            _notices.Add(disagreement);

        return Convert(Steps(points, unit), unit);
    }

    public FileVariable Describe()
    {
        var points = Points();
        var unit = StoredUnit.Parse(_options.Unit ?? _unit.Stated ?? "") ?? new(Workbench.Unit.Ratio);
        RowSteps? steps = null;
        string? problem = null;
        try
        {
            steps = Steps(points, unit);
            Convert(steps, Unit);
        }
        catch (WorkbenchException error)
        {
            problem = error.Message;
        }

        var counted = points.FindAll(point => steps?.IsOnAxis(point.Time) != false);
        var values = counted.ConvertAll(point => point.Value).ToArray();
        var start = steps is null ? (DateTime?)null : StartOf(steps.Axis);
        var byStart = _rows.NamesIntervals && steps is not null;
        return new(
            _variable.Name,
            _unit.Stated,
            Steps: counted.Count,
            Missing: values.Count(double.IsNaN),
            First: byStart ? start : counted[0].Time,
            Last: byStart ? counted[^1].Time - steps!.Axis.Step : counted[^1].Time,
            StoredMean: Saving.OrNull(Stats.Mean(values))
        )
        {
            Start = start,
            Weather = _dialect.Meaning(Column.Name)?.Name,
            Assumed = [.. Assumed(steps, counted.Count), .. _notices],
            Problem = problem,
        };
    }

    private IEnumerable<string> Assumed(RowSteps? steps, int rows)
    {
        if (_table.LeftOut?.Account is { } account)
            yield return account;
        if (_dialect.Site is { } site)
            yield return $"The place is {site.Name}.";
        foreach (var assumption in _rows.Assumed)
            yield return assumption;
        if (steps is null)
            yield break;

        yield return Assumptions.About(_options.Stamp!.Value, steps.Axis.Step);
        if (
            steps.StepsInFile is [var only]
            && only == steps.Axis.Step
            && only.TotalDays != 1
            && rows < steps.Axis.Count
        )
        {
            yield return $"{steps.Axis.Count - rows:N0} of the {steps.Axis.Count:N0} steps from the first to the last have no row.";
        }

        if (steps.StepsInFile.Count > 1)
        {
            var lengths = Names.List(steps.StepsInFile.Select(Names.Duration));
            yield return $"The step changes within the file ({lengths}), and longer ones are spread over the shortest.";
        }
    }

    private RowSteps Steps(List<StampedValue> points, StoredUnit unit) =>
        new(_table, new(_table, _times, _notices), points, _options.Stamp!.Value, unit);

    /// <summary>One value for each time, earliest first.</summary>
    private List<StampedValue> Points()
    {
        var cells = Cells();
        Require.That(cells.Count > 0, $"{_table.Path} has no row with a time.");
        if (AreRising(cells))
            return cells;

        var points = new List<StampedValue>();
        var count = 0;
        var merged = 0;
        foreach (var cell in cells.OrderBy(cell => cell.Time))
        {
            var isNew = points.Count == 0 || points[^1].Time != cell.Time;
            if (isNew)
                points.Add(cell);
            if (isNew || double.IsNaN(points[^1].Value))
            {
                points[^1] = cell;
                count = 1;
            }
            else if (!double.IsNaN(cell.Value))
            {
                count++;
                merged += count == 2 && cell.Value != points[^1].Value ? 1 : 0;
                points[^1] = Merged(points[^1], cell, count);
            }
        }

        if (2 * merged > points.Count)
        {
            _notices.Add(
                $"{Place}: most times have several values, which Repeats makes one. "
                    + "If they are those of different plants or places, choose one with Where instead."
            );
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreRising(List<StampedValue> cells)
    {
        for (var at = 1; at < cells.Count; at++)
        {
            if (cells[at - 1].Time >= cells[at].Time)
                return false;
        }

        return true;
    }

    private StampedValue Merged(StampedValue kept, StampedValue repeat, int count)
    {
        if (_options.Repeats == Repeats.Mean)
            return kept with { Value = kept.Value + (repeat.Value - kept.Value) / count };
        if (_options.Repeats == Repeats.Refuse && kept.Value != repeat.Value)
            throw new RowConflicts(_table, _times, _rows).Repeated(kept.Row, repeat.Row, Column);
        return kept;
    }

    private DateTime StartOf(TimeAxis stamps) =>
        Shifted(stamps).Start - StoredSeries.Early(_options.Stamp!.Value, stamps.Step);

    private TimeAxis Shifted(TimeAxis stamps)
    {
        var ticksIntoStep = _dialect.StampsInside ? stamps.Start.Ticks % stamps.Step.Ticks : 0;
        return new(stamps.Start.AddTicks(-ticksIntoStep), stamps.Step, stamps.Count);
    }

    private TimeSeries Convert(RowSteps steps, StoredUnit unit)
    {
        Require.That(Stats.Count(steps.Values) > 0, $"{Place} holds no value.");
        if (unit is { IsEnergy: true, Unit: Workbench.Unit.Megawatt } && _options.RunningSum != true)
            _unit.RefuseMeterReadings(steps.Values);

        string PlaceOfStep(int step) => $"{_table.Place(steps.RowOf(step))}, column '{Column.Name}'";

        var label = UnitWords.Strip(_dialect.Alias(_variable.Name));
        var name = label.Replace(Saving.SyntheticMark, "", StringComparison.Ordinal);
        var stored = new StoredSeries(name, Shifted(steps.Axis), steps.Values, PlaceOfStep) { IsOwn = _table.IsOwn };
        var series = stored.Convert(unit, _options, _table.Provenance ?? Credit(label));

        var isShortEnergy = unit.IsEnergy && _options.RunningSum != true && steps.Axis.Step < TimeAxis.Hour;
        if (isShortEnergy && LongerSums.FindFirst(steps.Values, steps.Axis.Step, _options.Stamp!.Value) is { } suspect)
        {
            _notices.Add(
                $"{PlaceOfStep(suspect)}: this is read as the energy of {Names.Duration(steps.Axis.Step)}, but is as "
                    + "large as if it included the empty steps beside it. If it does, share it among them in the file."
            );
        }

        var isSunlight =
            _dialect.Meaning(Column.Name) == WeatherVariable.Irradiance && unit.Unit == WeatherVariable.Irradiance.Unit;
        if (isSunlight && _dialect.Site is { } site)
        {
            if (new SunCheck(series.Axis).Check(series.Data, site, Place, "Set RunningSum = true.") is { } spikes)
                _notices.Add(spikes);
        }
        else if (unit.Unit == Workbench.Unit.WattsPerSquareMetre && _options.Unit is null && !_table.IsOwn)
        {
            RefuseDarkness(series);
        }

        return series;
    }

    // With no place there is no sun to compare with. But outside a polar night, no day stays this dark.
    private void RefuseDarkness(TimeSeries irradiance)
    {
        const double Darkness = 2;
        var days = Stats.Count(irradiance.Data) * irradiance.Axis.Step.TotalDays;
        if (days < 1 || Array.Exists(irradiance.Data, value => value > Darkness) || !(irradiance.Mean() > 0))
            return;

        throw new WorkbenchException(
            $"{Place}: as {_unit.Stated}, the light never reaches {Darkness} W/m². "
                + "Set Unit to the one that the values are really in, such as \"kW/m2\"."
        );
    }

    private Provenance Credit(string label)
    {
        if (!label.EndsWith(Saving.SyntheticMark, StringComparison.Ordinal))
            return DataFile.Credit(_table.Path);
        return new(new Source(Path.GetFileName(_table.Path), "Saved from synthetic data") { IsSynthetic = true });
    }
}
