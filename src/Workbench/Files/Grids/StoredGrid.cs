using System.Runtime.CompilerServices;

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
    /// <remarks>Callers do not change the arrays.</remarks>
    public StoredValues Read(TimeAxis window, int[] places)
    {
        var parts = new List<Part>();
        foreach (var release in Enum.GetValues<DataRelease>())
            parts.AddRange(_fields.Select(field => PartOf(field, release, window)).OfType<Part>());

        var origins = new GridField?[window.Count];
        if (parts is [{ IsUnbroken: true } whole] && whole.Slots.Length == window.Count)
        {
            Array.Fill(origins, whole.Field);
            return new(whole.Read(places), origins);
        }

        double[] Empty(int place)
        {
            var values = GC.AllocateUninitializedArray<double>(window.Count);
            Array.Fill(values, double.NaN);
            return values;
        }

        var stored = new StoredValues(Array.ConvertAll(places, Empty), origins);
        parts.ForEach(part => FillGaps(stored, part, places));
        return stored;
    }

    /// <summary>A field's times from the first to the last that lie in a window and are of a release, if any do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Part? PartOf(GridField field, DataRelease release, TimeAxis window)
    {
        if (field.Releases is null && release != DataRelease.Unstated)
            return null;

        var (times, start, end) = (field.Times, window.Start, window.End);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool Counts(int t) => times[t] >= start && times[t] < end && (field.Releases?[t] ?? release) == release;

        var first = 0;
        var last = times.Length - 1;
        while (first <= last && !Counts(first))
            first++;
        while (first <= last && !Counts(last))
            last--;
        if (first > last)
            return null;

        var slots = new int[last - first + 1];
        var isUnbroken = true;
        for (var t = 0; t < slots.Length; t++)
        {
            slots[t] = Counts(first + t) ? (int)((times[first + t] - start).Ticks / window.Step.Ticks) : -1;
            isUnbroken &= slots[t] == slots[0] + t;
        }

        return new(field, first, slots, isUnbroken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillGaps(StoredValues stored, Part part, int[] places)
    {
        var slots = part.Slots;
        var isFreshRun = part.IsUnbroken;
        foreach (var slot in slots)
        {
            if (slot < 0)
                continue;
            isFreshRun &= stored.Origins[slot] is null;
            stored.Origins[slot] ??= part.Field;
        }

        var read = part.Read(places);
        for (var place = 0; place < read.Length; place++)
        {
            var values = stored.ByPlace[place];
            if (isFreshRun)
            {
                read[place].CopyTo(values, slots[0]);
                continue;
            }

            for (var t = 0; t < slots.Length; t++)
            {
                if (slots[t] >= 0 && double.IsNaN(values[slots[t]]))
                    values[slots[t]] = read[place][t];
            }
        }
    }

    private static TimeAxis RegularStamps(List<GridField> fields)
    {
        var ticks = SortedTicks(fields);
        var gaps = DistinctGaps(ticks);
        var shortestGap = gaps.Count > 0 ? new TimeSpan(gaps.Min()) : TimeAxis.Hour;
        var longestGap = gaps.Count > 0 ? new TimeSpan(gaps.Max()) : TimeSpan.Zero;
        bool Divides(TimeSpan part) => gaps.All(gap => gap % part.Ticks == 0);

        // Any hours of the day can be chosen for a download.
        var areChosenHours = !Divides(shortestGap) && shortestGap.TotalDays < 1 && Divides(TimeAxis.Hour);
        var step = areChosenHours ? TimeAxis.Hour : shortestGap;
        var count = (ticks[^1] - ticks[0]) / step.Ticks + 1;
        if (Divides(step) && step <= TimeSpan.FromDays(1) && count <= ArrayVariable.MostValues)
            return new(new DateTime(ticks[0], DateTimeKind.Utc), step, (int)count);

        throw new WorkbenchException(
            $"{fields[0].Place} has {ticks.Distinct().Count()} times that are {Names.Duration(shortestGap)} to "
                + $"{Names.Duration(longestGap)} apart. Weather needs a regular step of a day or less."
        );
    }

    private static List<long> SortedTicks(List<GridField> fields)
    {
        var ticks = new List<long>();
        foreach (var times in fields.Select(field => field.Times).Distinct())
        {
            foreach (var time in times)
                ticks.Add(time.Ticks);
        }

        ticks.Sort();
        return ticks;
    }

    private static HashSet<long> DistinctGaps(List<long> ticks)
    {
        var gaps = new HashSet<long>();
        for (var t = 1; t < ticks.Count; t++)
            gaps.Add(ticks[t] - ticks[t - 1]);

        gaps.Remove(0);
        return gaps;
    }

    /// <summary>Some neighbouring times of a field.</summary>
    /// <param name="Field">The field.</param>
    /// <param name="First">The index of the first.</param>
    /// <param name="Slots">Each one's step in the window, or −1 if it does not count.</param>
    /// <param name="IsUnbroken">Whether they fill neighbouring steps, in order.</param>
    private sealed record Part(GridField Field, int First, int[] Slots, bool IsUnbroken)
    {
        public double[][] Read(int[] places) => Field.Read(First, Slots.Length, places);
    }
}

/// <summary>Values as the files hold them, and for each step the first field that has it.</summary>
internal sealed record StoredValues(double[][] ByPlace, GridField?[] Origins);
