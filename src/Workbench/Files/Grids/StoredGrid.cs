namespace Workbench;

/// <summary>One variable over the fields of many files, as they hold it, on the regular axis of their stamps.</summary>
internal sealed class StoredGrid
{
    private readonly List<GridField> _fields;

    public StoredGrid(IEnumerable<GridField> fields)
    {
        _fields = [.. fields];
        Require.That(_fields.All(field => field.Times.Length > 0), $"{First.Place} has no time.");
        if (_fields.Find(field => !field.Places.AreSameAs(First.Places)) is { } other)
        {
            throw new WorkbenchException(
                $"{other.Place} lies on other places than {First.Place}. Download all parts for the same area."
            );
        }

        Stamps = RegularStamps(_fields);
    }

    public IReadOnlyList<GridField> Fields => _fields;

    public GridField First => _fields[0];

    public TimeAxis Stamps { get; }

    /// <summary>
    /// The values at some places, on an axis that holds the stamps. Where files overlap, final values count before
    /// provisional ones, and otherwise the first file's.
    /// </summary>
    public StoredValues Read(TimeAxis window, int[] places)
    {
        var byPlace = Array.ConvertAll(places, _ => Enumerable.Repeat(double.NaN, window.Count).ToArray());
        var stored = new StoredValues(byPlace, new GridField?[window.Count]);
        foreach (var release in Enum.GetValues<DataRelease>())
        {
            foreach (var field in _fields)
                FillGaps(stored, field, SlotsOf(field, release, window), places);
        }

        return stored;
    }

    /// <summary>For each of a field's times its step in the window; −1 outside it, and for another release.</summary>
    private static int[] SlotsOf(GridField field, DataRelease release, TimeAxis window)
    {
        if (field.Releases is null && release != DataRelease.Unstated)
            return [];

        var start = window.Start;
        var end = window.End;
        var slots = new int[field.Times.Length];
        for (var t = 0; t < slots.Length; t++)
        {
            var time = field.Times[t];
            var counts = time >= start && time < end && (field.Releases?[t] ?? release) == release;
            slots[t] = counts ? (int)((time - start).Ticks / window.Step.Ticks) : -1;
        }

        return slots;
    }

    private static void FillGaps(StoredValues stored, GridField field, int[] allSlots, int[] places)
    {
        var first = Array.FindIndex(allSlots, slot => slot >= 0);
        if (first < 0)
            return;

        var slots = allSlots[first..(Array.FindLastIndex(allSlots, slot => slot >= 0) + 1)];
        foreach (var slot in slots.Where(slot => slot >= 0))
            stored.Origins[slot] ??= field;
        foreach (var (values, read) in stored.ByPlace.Zip(field.Read(first, slots.Length, places)))
        {
            for (var t = 0; t < slots.Length; t++)
            {
                if (slots[t] >= 0 && double.IsNaN(values[slots[t]]))
                    values[slots[t]] = read[t];
            }
        }
    }

    private static TimeAxis RegularStamps(List<GridField> fields)
    {
        var timeArrays = fields.Select(field => field.Times).Distinct();
        var times = timeArrays.SelectMany(array => array).Distinct().Order().ToArray();
        var gaps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).ToList();
        var shortestGap = gaps.DefaultIfEmpty(TimeAxis.Hour).Min();
        var longestGap = gaps.DefaultIfEmpty().Max();
        bool Divides(TimeSpan part) => gaps.TrueForAll(gap => gap.Ticks % part.Ticks == 0);

        // Any hours of the day can be chosen for a download.
        var areChosenHours = !Divides(shortestGap) && shortestGap.TotalDays < 1 && Divides(TimeAxis.Hour);
        var step = areChosenHours ? TimeAxis.Hour : shortestGap;
        var count = (times[^1] - times[0]).Ticks / step.Ticks + 1;
        Require.That(
            Divides(step) && step <= TimeSpan.FromDays(1) && count <= ArrayVariable.MostValues,
            $"{fields[0].Place} has {times.Length} times that are {Names.Duration(shortestGap)} to "
                + $"{Names.Duration(longestGap)} apart. Weather needs a regular step of a day or less."
        );
        return new(times[0], step, (int)count);
    }
}

/// <summary>Values as the files hold them, and for each step the first field that has it.</summary>
internal sealed record StoredValues(double[][] ByPlace, GridField?[] Origins);
