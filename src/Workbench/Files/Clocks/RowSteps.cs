using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>The value that a column has for one time.</summary>
/// <param name="Time">The stamp, in UTC.</param>
/// <param name="Value">The stored value, or NaN.</param>
/// <param name="Row">The first row that gave it.</param>
internal readonly record struct StampedValue(DateTime Time, double Value, int Row)
{
    private readonly PackedSpan _length;

    /// <summary>How long its interval is on the clock, if the row says.</summary>
    public TimeSpan? Length
    {
        get => _length.Value;
        init => _length = new(value);
    }
}

/// <summary>
/// Finds the regular steps that a column's values lie on, and spreads those that are coarser over them.
/// </summary>
internal sealed class RowSteps
{
    private const int DaysInShortestMonth = 28;

    // A gap between rows can be the step if it is this common, relative to the commonest, or comes so often in a row.
    private const double RarestStep = 0.05;
    private const int ShortestRun = 3;

    // How many equal gaps make a stretch with a step of its own: between rows, and between filled cells.
    private const int RowsInStretch = 8;
    private const int CellsInStretch = 24;

    // A long axis with far more steps than times points to a mistyped year.
    private const int StepsAlwaysAllowed = 10_000;
    private const long MostStepsPerTime = 100;

    private static readonly TimeSpan LongestStretchStep = TimeSpan.FromHours(6);

    private readonly RawTable _table;
    private readonly Stamp _stamp;
    private readonly List<StampedValue> _points;
    private readonly long[] _lengths = [];

    // The row of each step. Null if each point is one step.
    private readonly int[]? _origins;

    /// <param name="table">The table.</param>
    /// <param name="strays">Deals with rows that do not fit.</param>
    /// <param name="points">One value for each time, earliest first.</param>
    /// <param name="stamp">What the stamps stand for.</param>
    /// <param name="unit">The values' unit. An energy is shared among the steps that it is spread over.</param>
    public RowSteps(RawTable table, StrayRows strays, List<StampedValue> points, Stamp stamp, StoredUnit unit)
    {
        _table = table;
        _stamp = stamp;
        _points = points;
        if (PlainStep() is { } plain)
        {
            StepsInFile = [plain];
            Axis = new(points[0].Time, plain, points.Count);
            Values = ValuesOf(points);
            return;
        }

        if (table.Step is null && !IsUnbroken())
        {
            strays.RefuseFarOnes(points);
            _points = strays.WithoutJitter(points);
        }

        _points = LongPeriods.ToDays(_points, stamp, unit);
        var hasLengths = _points.TrueForAll(point => point.Length is not null);
        if (!hasLengths && table.Step is null && !IsUnbroken())
        {
            _points = strays.OnStep(
                _points,
                TimeSpan.FromTicks(ShortestCommonGap([.. _points.Select(point => point.Time.Ticks)]))
            );
        }

        _lengths = hasLengths ? StatedLengths() : InferredLengths();

        var filled = Enumerable.Range(0, _points.Count).Where(at => !double.IsNaN(_points[at].Value)).ToList();
        var counting = filled.Count > 0 ? filled : [.. Enumerable.Range(0, _points.Count)];
        var lengths = counting.Select(at => _lengths[at]).Distinct().ToList();
        var step = lengths.Aggregate((one, other) => (long)BigInteger.GreatestCommonDivisor(one, other));
        StepsInFile = [.. lengths.OrderDescending().Select(TimeSpan.FromTicks)];
        Axis = AxisOf(counting, TimeSpan.FromTicks(step));

        Values = new double[Axis.Count];
        _origins = new int[Axis.Count];
        Array.Fill(Values, double.NaN);
        filled.ForEach(at => Spread(at, unit));
    }

    /// <summary>The stamps, whatever they stand for.</summary>
    public TimeAxis Axis { get; }

    public double[] Values { get; }

    /// <summary>The different lengths of time that the values stand for.</summary>
    public IReadOnlyList<TimeSpan> StepsInFile { get; }

    /// <summary>The row that gave a step its value.</summary>
    public int RowOf(int step) => _origins?[step] ?? _points[step].Row;

    public bool IsOnAxis(DateTime time) => (time - Axis.Start).Ticks % Axis.Step.Ticks == 0;

    private static long ShortestCommonGap(long[] stamps)
    {
        var gaps = Stretches.Gaps(stamps);
        var counts = gaps.CountBy(gap => gap).ToDictionary();
        var fewest = RarestStep * counts.Values.Max();
        var commonest = counts.MaxBy(count => count.Value).Key;
        var common = counts.Keys.Where(gap =>
            counts[gap] >= fewest && (counts[gap] >= ShortestRun || commonest % gap == 0)
        );
        bool StartsRun(long gap, int at) =>
            gaps.AsSpan(at, Math.Min(ShortestRun, gaps.Length - at)).Count(gap) == ShortestRun;
        return common.Concat(gaps.Where(StartsRun)).Min();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] ValuesOf(List<StampedValue> points)
    {
        var values = new double[points.Count];
        for (var at = 0; at < values.Length; at++)
            values[at] = points[at].Value;

        return values;
    }

    // Most files have one step and no gap, and are spared the search. Empty cells may hide a longer step.
    private TimeSpan? PlainStep()
    {
        if (_table.Step is not null || _points is not [{ Length: null } first, var second, ..] || !IsUnbroken())
            return null;

        var step = second.Time - first.Time;
        var mayHaveCoarseCells = step < TimeAxis.Hour && _points.Exists(point => double.IsNaN(point.Value));
        return step <= LongestStretchStep && !mayHaveCoarseCells ? step : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsUnbroken()
    {
        for (var at = 2; at < _points.Count; at++)
        {
            if (_points[at].Time - _points[at - 1].Time != _points[1].Time - _points[0].Time)
                return false;
        }

        return true;
    }

    private long[] StatedLengths()
    {
        var hour = TimeAxis.Hour.Ticks;
        var lengths = new long[_points.Count];
        for (var at = 0; at < lengths.Length; at++)
        {
            // "00:00 - 00:59" is an hour, and an interval over a change of the clocks shows one too few or too many.
            var minutes = Math.Ceiling(_points[at].Length!.Value.TotalMinutes);
            var length = TimeSpan.FromMinutes(minutes % 5 == 4 ? minutes + 1 : minutes).Ticks;
            var isAnHourOff = at > 0 && Math.Abs(length - lengths[at - 1]) == hour;
            if (isAnHourOff || length <= 0)
                length = isAnHourOff ? lengths[at - 1] : length + hour;

            var untilNext = at + 1 < lengths.Length ? (_points[at + 1].Time - _points[at].Time).Ticks : long.MaxValue;
            lengths[at] = Math.Min(length > 0 ? length : TimeSpan.TicksPerDay, untilNext);
        }

        return lengths;
    }

    private long[] InferredLengths()
    {
        if (_table.Step is { } stated)
            return [.. _points.Select(_ => stated.Ticks)];
        Require.That(_points.Count > 1, $"{_table.Path} holds one time only, so its time step is unknown.");

        var firstGap = _points[1].Time - _points[0].Time;
        var mayHaveCoarseCells = firstGap < TimeAxis.Hour && _points.Exists(point => double.IsNaN(point.Value));
        if (IsUnbroken() && !mayHaveCoarseCells)
            return [.. Enumerable.Repeat(firstGap.Ticks, _points.Count)];

        // An interval reaches back from its end, which is forwards in a mirrored time.
        var direction = _stamp == Stamp.End ? -1 : 1;
        long[] Stamps(IEnumerable<StampedValue> points) =>
            [.. points.Select(point => direction * point.Time.Ticks).Order()];

        var all = Stamps(_points);
        var step = ShortestCommonGap(all);
        if (_stamp == Stamp.Middle)
            return [.. _points.Select(_ => step)];

        var filled = Stamps(_points.Where(point => !double.IsNaN(point.Value)));
        var ofRows = Stretches.Lengths(all, step, LongestStretchStep.Ticks, RowsInStretch);
        var ofCells = Stretches.Lengths(filled, step, TimeAxis.Hour.Ticks, CellsInStretch);
        long LengthAt(long stamp) => Math.Max(ofRows.GetValueOrDefault(stamp, step), ofCells.GetValueOrDefault(stamp));
        return [.. _points.Select(point => LengthAt(direction * point.Time.Ticks))];
    }

    private TimeAxis AxisOf(List<int> counting, TimeSpan step)
    {
        Require.That(
            step.TotalDays < DaysInShortestMonth,
            $"{_table.Path} has rows that are {Names.Duration(step)} or more apart. "
                + "Monthly and yearly rows must be stamped on their first or last day."
        );

        long Phase(int at) => _points[at].Time.Ticks % step.Ticks;
        var phase = Phase(counting[0]);
        if (counting.FindIndex(at => Phase(at) != phase) is >= 0 and var stray)
        {
            throw new WorkbenchException(
                $"{_table.Place(_points[counting[stray]].Row)}: the interval is off the file's step of "
                    + $"{Names.Duration(step)}. Mend or delete the row."
            );
        }

        var first = DateTime.MaxValue;
        var last = DateTime.MinValue;
        foreach (var at in Enumerable.Range(0, _points.Count).Where(at => Phase(at) == phase))
        {
            var start = FirstStamp(at, step);
            var end = start.AddTicks((Parts(at, step) - 1) * step.Ticks);
            first = start < first ? start : first;
            last = end > last ? end : last;
        }

        var count = (last - first).Ticks / step.Ticks + 1;
        Require.That(
            count <= Math.Max(StepsAlwaysAllowed, MostStepsPerTime * _points.Count),
            $"{_table.Path}: {_points.Count} times in steps of {Names.Duration(step)} "
                + $"span {Names.Time(first)} to {Names.Time(last)}. Check the first and the last for a mistyped year."
        );
        return new(first, step, (int)count);
    }

    private int Parts(int at, TimeSpan step) => (int)Math.Max(1, _lengths[at] / step.Ticks);

    private DateTime FirstStamp(int at, TimeSpan step) =>
        _stamp == Stamp.End ? _points[at].Time - (Parts(at, step) - 1) * step : _points[at].Time;

    private void Spread(int at, StoredUnit unit)
    {
        var point = _points[at];
        var parts = Parts(at, Axis.Step);
        var first = (int)((FirstStamp(at, Axis.Step) - Axis.Start).Ticks / Axis.Step.Ticks);
        var value = unit.IsEnergy ? point.Value / parts : point.Value;
        var next = _stamp == Stamp.Instant && parts > 1 ? ValueAfter(at, parts) ?? value : value;
        for (var part = 0; part < parts; part++)
        {
            Values[first + part] = value + (next - value) * part / parts;
            _origins![first + part] = point.Row;
        }
    }

    // Between instants that are further apart than a step, the values lie on a straight line.
    private double? ValueAfter(int at, int parts)
    {
        var end = _points[at].Time + parts * Axis.Step;
        var next = _points.FindIndex(at, point => point.Time >= end);
        return next >= 0 && _points[next].Time == end && !double.IsNaN(_points[next].Value)
            ? _points[next].Value
            : null;
    }
}
