namespace Workbench;

/// <summary>
/// Finds the parts of a file that have a longer step than the rest, as when an operator switches from hours to
/// quarter-hours. Times are in ticks, and rise.
/// </summary>
internal static class Stretches
{
    private static readonly long Hour = TimeAxis.Hour.Ticks;

    public static long[] Gaps(long[] stamps)
    {
        var gaps = new long[Math.Max(0, stamps.Length - 1)];
        for (var at = 0; at < gaps.Length; at++)
            gaps[at] = stamps[at + 1] - stamps[at];
        return gaps;
    }

    /// <summary>How long the value at each stamp of such a part lasts, from that stamp on.</summary>
    /// <param name="stamps">The stamps.</param>
    /// <param name="step">The file's shortest step.</param>
    /// <param name="longest">The longest step that a part may have.</param>
    /// <param name="fewestGaps">How many equal gaps make a part, rather than rows that happen to be missing.</param>
    public static Dictionary<long, long> Lengths(long[] stamps, long step, long longest, int fewestGaps)
    {
        var gaps = Gaps(stamps);
        var lengths = new Dictionary<long, long>();
        foreach (var length in gaps.Where(gap => gap > step && gap <= longest).Distinct().OrderDescending())
        {
            bool Fits(int gap) => gaps[gap] % length == 0 && !lengths.ContainsKey(stamps[gap]);
            foreach (var (first, last) in Runs(gaps, length, Fits))
            {
                var exact = gaps.AsSpan(first..(last + 1)).Count(length);
                var isAtEdge = first == 0 || last == gaps.Length - 1;
                var needed = isAtEdge && length <= Hour ? Math.Max(2, fewestGaps / 8) : fewestGaps;
                if (exact < needed || 2 * exact <= last - first + 1)
                    continue;

                var lastLastsAsLong = last + 1 == gaps.Length || gaps[last + 1] >= length;
                foreach (var stamp in stamps[first..(last + (lastLastsAsLong ? 2 : 1))])
                    lengths.TryAdd(stamp, length);
            }
        }

        return lengths;
    }

    /// <summary>
    /// The runs of gaps that fit, each cut so that it starts and ends with a gap of just this length.
    /// </summary>
    private static List<Run> Runs(long[] gaps, long length, Func<int, bool> fits)
    {
        var runs = new List<Run>();
        Run? open = null;
        for (var gap = 0; gap <= gaps.Length; gap++)
        {
            var goesOn = gap < gaps.Length && fits(gap);
            if (goesOn && gaps[gap] == length)
                open = new(open?.First ?? gap, gap);
            if (goesOn || open is not { } run)
                continue;

            runs.Add(run);
            open = null;
        }

        return runs;
    }

    private readonly record struct Run(int First, int Last);
}
