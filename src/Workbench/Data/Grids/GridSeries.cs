namespace Workbench;

/// <summary>One variable over the fields of many files, as converted series. Only the asked steps and places are read.</summary>
internal sealed class GridSeries
{
    private readonly List<GridField> _fields;
    private readonly ReadOptions _options;
    private readonly StoredUnit _unit;
    private readonly TimeAxis _stamps;
    private readonly TimeSpan _early;

    public GridSeries(IEnumerable<GridField> fields, ReadOptions options)
    {
        _fields = [.. fields];
        var first = _fields[0];
        Require.That(_fields.All(field => field.Times.Length > 0), $"{first.Place} has no time.");
        if (
            _fields.Find(field =>
                field.Places.Count != first.Places.Count
                || !(field.Places == first.Places || field.Places.All.SequenceEqual(first.Places.All))
            ) is
            { } other
        )
        {
            throw new WorkbenchException(
                $"{other.Place} lies on other places than {first.Place}. Download all parts for the same area."
            );
        }

        _stamps = Regular(_fields);

        var unit = _unit = UnitOf(first, options);
        if (_fields.Find(field => UnitOf(field, options) != unit) is { } odd)
            throw new WorkbenchException($"{odd.Place} is in {odd.Unit}, but {first.Place} is in {first.Unit}.");
        var summed = options.RunningSum
            ?? (unit is { IsEnergy: true, Unit: Workbench.Unit.WattsPerSquareMetre } && LooksSummed());
        // ERA5 sums over one hour, however few hours were downloaded, and the file does not say so.
        Require.That(
            !unit.IsEnergy || summed || _stamps.Step == TimeAxis.Hour || options.Unit is not null,
            $"{first.Place} holds {first.Unit} every {Names.Duration(_stamps.Step)}, and does not say over what time. Download every hour, or, if each value covers its whole step, set Unit = \"{first.Unit}\"."
        );
        var stamp = options.Stamp
            ?? first.Stamp
            ?? (
                _stamps.Start.Ticks % _stamps.Step.Ticks == _stamps.Step.Ticks / 2 ? Stamp.Middle
                : _stamps.Step >= TimeSpan.FromDays(1) ? Stamp.Start
                : unit.IsEnergy || unit.Unit == Workbench.Unit.WattsPerSquareMetre ? Stamp.End
                : Stamp.Instant
            );
        (_options, Unit, _early) = (
            options with
            {
                Stamp = stamp,
                RunningSum = summed,
            },
            unit.Unit,
            StoredSeries.Early(stamp, _stamps.Step)
        );
        Axis = new(_stamps.Start - _early, _stamps.Step, _stamps.Count);
    }

    public TimeAxis Axis { get; }

    public Unit Unit { get; }

    public GridPlaces Places => _fields[0].Places;

    /// <summary>One series for each of the places, on an axis with the same step. Where files overlap, the first that has a value counts.</summary>
    public double[][] Read(TimeAxis axis, int[] places)
    {
        // Running sums look two stamps back, and instants one ahead.
        var window = new TimeAxis(axis.Start + _early - 2 * axis.Step, axis.Step, axis.Count + 3);
        var stored = Stored(window, places, out var origin);
        return
        [
            .. stored.Select(
                (values, p) =>
                    new StoredSeries(_fields[0].Name, window, values, at =>
                        $"{origin[at]?.Place}, {Names.Time(window[at])} at {Places[places[p]]}"
                    )
                        .Convert(_unit, _options, Provenance.None)
                        .Data[2..^1]
            ),
        ];
    }

    private static StoredUnit UnitOf(GridField field, ReadOptions options) =>
        StoredUnit.Of(options.Unit ?? field.Unit, field.Place);

    private static TimeAxis Regular(List<GridField> fields)
    {
        var times = fields
            .Select(field => field.Times)
            .Distinct()
            .SelectMany(some => some)
            .Distinct()
            .Order()
            .ToArray();
        var gaps = times.Zip(times.Skip(1), (a, b) => b - a).ToList();
        var step = gaps.DefaultIfEmpty(TimeAxis.Hour).Min();
        var count = (times[^1] - times[0]).Ticks / step.Ticks + 1;
        Require.That(
            step <= TimeSpan.FromDays(1)
                && gaps.All(gap => gap.Ticks % step.Ticks == 0)
                && count <= ArrayVariable.MostValues,
            $"{fields[0].Place} has {times.Length} times that are {Names.Duration(step)} to {Names.Duration(gaps.DefaultIfEmpty().Max())} apart. Weather needs a regular step of a day or less."
        );
        return new(times[0], step, (int)count);
    }

    private double[][] Stored(TimeAxis window, int[] places, out GridField?[] origin)
    {
        var stored = Array.ConvertAll(places, _ => Enumerable.Repeat(double.NaN, window.Count).ToArray());
        var (start, end) = (window.Start, window.End);
        origin = new GridField?[window.Count];
        foreach (var field in _fields)
        {
            bool Inside(DateTime time) => time >= start && time < end;
            var (first, last) = (Array.FindIndex(field.Times, Inside), Array.FindLastIndex(field.Times, Inside));
            if (first < 0)
                continue;
            var slots = Array.ConvertAll(field.Times[first..(last + 1)], time =>
                Inside(time) ? (int)((time - start).Ticks / window.Step.Ticks) : -1
            );
            foreach (var slot in slots.Where(slot => slot >= 0))
                origin[slot] ??= field;
            foreach (var (values, read) in stored.Zip(field.Read(first, slots.Length, places)))
            {
                for (var t = 0; t < slots.Length; t++)
                {
                    if (slots[t] >= 0 && double.IsNaN(values[slots[t]]))
                        values[slots[t]] = read[t];
                }
            }
        }
        return stored;
    }

    // ERA5-Land's files look like ERA5's, but their radiation never falls between 01:00 and the next midnight, and stays up after sunset.
    private bool LooksSummed()
    {
        var window = _stamps.Slice(0, Math.Min(_stamps.Count, 240));
        var (days, falls) = (0, 0);
        foreach (
            var values in Stored(
                window,
                [
                    .. Enumerable
                        .Range(0, Math.Min(Places.Count, 200))
                        .Select(i => (int)((long)i * Places.Count / Math.Min(Places.Count, 200))),
                ],
                out _
            )
        )
        {
            var slack = 1e-3 * values.Where(double.IsFinite).DefaultIfEmpty().Max() + 100;
            for (int t = 1, rising = 0; t < values.Length; t++)
            {
                var starts =
                    window[t - 1].TimeOfDay == TimeSpan.Zero
                    || (window[t].TimeOfDay == TimeSpan.Zero && values[t] <= slack);
                if (!starts && values[t] < values[t - 1] - slack)
                    falls++;
                rising = !starts && values[t] > slack && values[t] >= values[t - 1] - slack ? rising + 1 : 0;
                // No hour brings more than 5.5 MJ/m², and no sun climbs for more than 12 hours.
                if (
                    rising * window.Step > TimeSpan.FromHours(12)
                    || (values[t] > 5.5e6 && window.Step == TimeAxis.Hour)
                )
                {
                    days++;
                }
            }
        }
        return days > 0 && falls == 0;
    }
}
