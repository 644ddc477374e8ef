namespace Workbench;

/// <summary>Deals with the few rows whose times do not fit the others': a little off, between two steps, or far away.</summary>
/// <param name="table">The table.</param>
/// <param name="times">Its times, for messages.</param>
/// <param name="notices">Where to tell the user.</param>
internal sealed class StrayRows(RawTable table, TableTimes times, List<string> notices)
{
    private const double MostOffStep = 0.05;
    private const int AlwaysFew = 2;
    private const int FewestForMajority = 8;

    // A logger's clock misses its step by no more than this share of it, and this time.
    private const double JitterShare = 0.1;
    private static readonly TimeSpan MostJitter = TimeSpan.FromSeconds(90);

    private static readonly TimeSpan FarAway = TimeSpan.FromDays(180);
    private static readonly TimeSpan[] UsualSteps =
    [
        .. ((int[])[1, 2, 5, 10, 15, 20, 30, 60]).Select(minutes => TimeSpan.FromMinutes(minutes)),
    ];

    /// <summary>Refuses a few rows that lie so far from all others that their year must be mistyped.</summary>
    public void RefuseFarOnes(List<StampedValue> points)
    {
        if (points.Count < FewestForMajority)
            return;

        var after = Enumerable.Range(1, points.Count - 1).MaxBy(at => points[at].Time - points[at - 1].Time);
        var gap = points[after].Time - points[after - 1].Time;
        var rest = points[^1].Time - points[0].Time - gap;
        var beyond = Math.Min(after, points.Count - after);

        var isFar = gap > FarAway && gap > 100 * rest / points.Count;
        var areFew = beyond <= AlwaysFew || (gap > rest && beyond <= 0.01 * points.Count);
        if (!isFar || !areFew)
            return;

        var row = points[beyond == after ? after - 1 : after].Row;
        throw new WorkbenchException(
            $"{table.Place(row)}: '{times.Text(row)}' lies {gap.TotalDays:N0} days from the other rows. "
                + "Mend its year, which looks mistyped, or delete the row."
        );
    }

    /// <summary>Moves stamps that miss a usual step by seconds onto it.</summary>
    public List<StampedValue> WithoutJitter(List<StampedValue> points)
    {
        if (points.TrueForAll(point => point.Time.Ticks % (5 * TimeSpan.TicksPerMinute) == 0))
            return points;

        var gaps = Stretches.Gaps([.. points.Select(point => point.Time.Ticks)]).Order().ToList();
        var median = TimeSpan.FromTicks(gaps.ElementAtOrDefault(gaps.Count / 2));
        var step = UsualSteps.MinBy(usual => (usual - median).Duration());
        var slack = Math.Min(JitterShare * step.Ticks, MostJitter.Ticks);
        if (!gaps.Exists(gap => gap != step.Ticks && Math.Abs(gap - step.Ticks) <= slack))
            return points;

        var taken = points.Select(point => point.Time).ToHashSet();
        var moved = new List<int>();
        StampedValue Moved(StampedValue point)
        {
            var onStep = TimeAxis.Utc(new((point.Time.Ticks + step.Ticks / 2) / step.Ticks * step.Ticks));
            if (Math.Abs((point.Time - onStep).Ticks) > slack || !taken.Add(onStep))
                return point;
            moved.Add(point.Row);
            return point with { Time = onStep };
        }

        var steady = points.Select(Moved).OrderBy(point => point.Time).ToList();
        if (moved.Count > 0)
            notices.Add($"{Finding(moved, step)} by seconds. Each is moved onto it.");
        return steady;
    }

    /// <summary>Leaves out the few values that lie between two steps, and refuses more than a few.</summary>
    public List<StampedValue> OnStep(List<StampedValue> points, TimeSpan step)
    {
        long Phase(StampedValue point) => point.Time.Ticks % step.Ticks;

        var filled = points.FindAll(point => !double.IsNaN(point.Value));
        if (filled.TrueForAll(point => Phase(point) == Phase(filled[0])))
            return points;

        var usual = filled.CountBy(Phase).MaxBy(count => count.Value).Key;
        var strays = filled.Where(point => Phase(point) != usual).Select(point => point.Row).ToList();
        Require.That(
            strays.Count <= Math.Max(filled.Count < FewestForMajority ? 0 : AlwaysFew, MostOffStep * filled.Count),
            $"{Finding(strays, step)}, which is too many to leave out. Resample the file to one step."
        );

        notices.Add($"{Finding(strays, step)}. Each is left out.");
        return points.FindAll(point => Phase(point) == usual);
    }

    private string Finding(List<int> rows, TimeSpan step) =>
        $"{table.Place(rows[0])}: '{times.Text(rows[0])}' and {rows.Count - 1:N0} more are off the file's step of "
        + Names.Duration(step);
}
