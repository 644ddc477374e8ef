namespace Workbench;

/// <summary>
/// One variable over the fields of many files, as converted series. Only the asked steps and places are read.
/// </summary>
internal sealed class GridSeries
{
    // Running sums look two stamps back, and instants one ahead.
    private const int StepsBefore = 2;
    private const int StepsAfter = 1;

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
        RequireSamePlaces(_fields);
        _stamps = RegularStamps(_fields);
        _unit = CommonUnit(_fields, options);

        var isRadiantEnergy = _unit is { IsEnergy: true, Unit: Unit.WattsPerSquareMetre };
        var summed = options.RunningSum ?? (isRadiantEnergy && LooksSummed());
        // ERA5 sums over one hour, however few hours were downloaded, and the file does not say so.
        Require.That(
            !_unit.IsEnergy || summed || _stamps.Step == TimeAxis.Hour || options.Unit is not null,
            $"{first.Place} holds {first.Unit} every {Names.Duration(_stamps.Step)}, and does not say over what time. "
                + $"Download every hour, or, if each value covers its whole step, set Unit = \"{first.Unit}\"."
        );

        var stamp = options.Stamp ?? first.Stamp ?? UsualStamp();
        _options = options with { Stamp = stamp, RunningSum = summed };
        _early = StoredSeries.Early(stamp, _stamps.Step);
        Axis = new(_stamps.Start - _early, _stamps.Step, _stamps.Count);
    }

    public TimeAxis Axis { get; }

    public Unit Unit => _unit.Unit;

    public GridPlaces Places => _fields[0].Places;

    /// <summary>
    /// One series for each of the places, on an axis with the same step. Where files overlap, the first that has a
    /// value counts.
    /// </summary>
    public double[][] Read(TimeAxis axis, int[] places)
    {
        var start = axis.Start + _early - StepsBefore * axis.Step;
        var window = new TimeAxis(start, axis.Step, StepsBefore + axis.Count + StepsAfter);
        var stored = ReadStored(window, places);

        double[] Converted(double[] values, int place)
        {
            string Locate(int step) => $"{stored.Origins[step]?.Place}, {Names.Time(window[step])} at {Places[place]}";
            var series = new StoredSeries(_fields[0].Name, window, values, Locate);
            return series.Convert(_unit, _options, Provenance.None).Data[StepsBefore..^StepsAfter];
        }

        return [.. stored.ByPlace.Zip(places, Converted)];
    }

    private static void RequireSamePlaces(List<GridField> fields)
    {
        var first = fields[0];
        if (fields.Find(field => !field.Places.AreSameAs(first.Places)) is { } other)
        {
            throw new WorkbenchException(
                $"{other.Place} lies on other places than {first.Place}. Download all parts for the same area."
            );
        }
    }

    private static StoredUnit CommonUnit(List<GridField> fields, ReadOptions options)
    {
        StoredUnit UnitOf(GridField field) => StoredUnit.Of(options.Unit ?? field.Unit, field.Place);
        var first = fields[0];
        var unit = UnitOf(first);
        if (fields.Find(field => UnitOf(field) != unit) is { } odd)
            throw new WorkbenchException($"{odd.Place} is in {odd.Unit}, but {first.Place} is in {first.Unit}.");
        return unit;
    }

    private static TimeAxis RegularStamps(List<GridField> fields)
    {
        var timeArrays = fields.Select(field => field.Times).Distinct();
        var times = timeArrays.SelectMany(array => array).Distinct().Order().ToArray();
        var gaps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).ToList();
        var step = gaps.DefaultIfEmpty(TimeAxis.Hour).Min();
        var longestGap = gaps.DefaultIfEmpty().Max();
        var count = (times[^1] - times[0]).Ticks / step.Ticks + 1;

        var isRegular = gaps.All(gap => gap.Ticks % step.Ticks == 0);
        Require.That(
            isRegular && step <= TimeSpan.FromDays(1) && count <= ArrayVariable.MostValues,
            $"{fields[0].Place} has {times.Length} times that are {Names.Duration(step)} to "
                + $"{Names.Duration(longestGap)} apart. Weather needs a regular step of a day or less."
        );
        return new(times[0], step, (int)count);
    }

    private static void FillGaps(double[] values, int[] slots, double[] read)
    {
        for (var t = 0; t < slots.Length; t++)
        {
            if (slots[t] >= 0 && double.IsNaN(values[slots[t]]))
                values[slots[t]] = read[t];
        }
    }

    private Stamp UsualStamp()
    {
        var step = _stamps.Step;
        if (_stamps.Start.Ticks % step.Ticks == step.Ticks / 2)
            return Stamp.Middle;
        if (step >= TimeSpan.FromDays(1))
            return Stamp.Start;
        return _unit.IsEnergy || Unit == Unit.WattsPerSquareMetre ? Stamp.End : Stamp.Instant;
    }

    private bool LooksSummed()
    {
        const int SampledSteps = 240;
        const int SampledPlaces = 200;
        var window = _stamps.Slice(0, Math.Min(_stamps.Count, SampledSteps));
        var places = new int[Math.Min(Places.Count, SampledPlaces)];
        for (var i = 0; i < places.Length; i++)
            places[i] = (int)((long)i * Places.Count / places.Length);
        return RunningSums.Recognise(window, ReadStored(window, places).ByPlace);
    }

    private StoredValues ReadStored(TimeAxis window, int[] places)
    {
        var byPlace = Array.ConvertAll(places, _ => Enumerable.Repeat(double.NaN, window.Count).ToArray());
        var origins = new GridField?[window.Count];
        var start = window.Start;
        var end = window.End;
        bool Inside(DateTime time) => time >= start && time < end;
        int SlotOf(DateTime time) => Inside(time) ? (int)((time - start).Ticks / window.Step.Ticks) : -1;

        foreach (var field in _fields)
        {
            var first = Array.FindIndex(field.Times, Inside);
            if (first < 0)
                continue;
            var last = Array.FindLastIndex(field.Times, Inside);
            var slots = Array.ConvertAll(field.Times[first..(last + 1)], SlotOf);
            foreach (var slot in slots.Where(slot => slot >= 0))
                origins[slot] ??= field;
            foreach (var (values, read) in byPlace.Zip(field.Read(first, slots.Length, places)))
                FillGaps(values, slots, read);
        }
        return new(byPlace, origins);
    }

    /// <summary>Values as the files hold them, and for each step the first field that has it.</summary>
    private sealed record StoredValues(double[][] ByPlace, GridField?[] Origins);
}
