namespace Workbench;

/// <summary>Some consecutive steps of a series.</summary>
internal readonly record struct StepRange(int First, int Count)
{
    /// <summary>The step after the last.</summary>
    public int End => First + Count;

    public static StepRange Between(int first, int end) => new(first, end - first);
}

/// <summary>The three ways to find droughts, in what each step of a series without gaps lacks to a threshold.</summary>
internal static class DroughtSearch
{
    private const double RoundingShareOfLargestLack = 1e-9;

    public static IEnumerable<StepRange> UnbrokenRuns(double[] lacks)
    {
        var first = 0;
        for (var step = 0; step <= lacks.Length; step++)
        {
            if (step < lacks.Length && lacks[step] > 0)
                continue;
            if (step > first)
                yield return StepRange.Between(first, step);
            first = step + 1;
        }
    }

    public static IEnumerable<StepRange> SequentPeaks(double[] lacks)
    {
        var drained = 0.0;
        var peak = 0.0;
        var first = 0;
        var peakStep = 0;
        for (var step = 0; step <= lacks.Length; step++)
        {
            drained = step < lacks.Length ? Math.Max(0, drained + lacks[step]) : 0;
            if (drained > peak)
            {
                peak = drained;
                peakStep = step;
            }

            if (drained > 0)
                continue;
            if (peak > 0)
                yield return StepRange.Between(first, peakStep + 1);
            peak = 0;
            first = step + 1;
        }
    }

    // A window's mean is below the threshold if the running sum of lacks is higher at its end than at its start.
    // The longest such window of a stretch is an event, and what lies on either side of it is searched again.
    public static IEnumerable<StepRange> MovingMeanWindows(double[] lacks)
    {
        var sums = new double[lacks.Length + 1];
        for (var step = 0; step < lacks.Length; step++)
            sums[step + 1] = sums[step] + lacks[step];
        var rounding = RoundingShareOfLargestLack * lacks.Max(Math.Abs);

        var starts = new Stack<int>();
        var unsearched = new Stack<StepRange>();
        unsearched.Push(new(0, lacks.Length));
        while (unsearched.TryPop(out var stretch))
        {
            FindStarts(sums, stretch, starts);
            var longest = LongestWindow(sums, stretch, starts, rounding);
            if (longest.Count == 0)
                continue;
            yield return longest;
            unsearched.Push(StepRange.Between(stretch.First, longest.First));
            unsearched.Push(StepRange.Between(longest.End, stretch.End));
        }
    }

    // The longest window starts where the running sum is lower than ever before, or an earlier start would do too.
    private static void FindStarts(double[] sums, StepRange stretch, Stack<int> starts)
    {
        starts.Clear();
        for (var step = stretch.First; step <= stretch.End; step++)
        {
            if (starts.Count == 0 || sums[step] < sums[starts.Peek()])
                starts.Push(step);
        }
    }

    // Ends are tried from the last to the first, so a start is done with as soon as one end fits it.
    private static StepRange LongestWindow(double[] sums, StepRange stretch, Stack<int> starts, double rounding)
    {
        var best = new Window(First: 0, Count: 0, Deficit: 0);
        for (var end = stretch.End; starts.Count > 0 && end >= stretch.First; end--)
        {
            while (starts.TryPeek(out var start))
            {
                var window = new Window(start, end - start, sums[end] - sums[start]);
                if (window.Count > 0)
                {
                    var isBelowThreshold = window.Deficit > rounding;
                    if (!isBelowThreshold)
                        break;
                    if (window.Beats(best))
                        best = window;
                }
                starts.Pop();
            }
        }
        return new(best.First, best.Count);
    }

    private readonly record struct Window(int First, int Count, double Deficit)
    {
        public bool Beats(Window other)
        {
            if (Count != other.Count)
                return Count > other.Count;
            if (Deficit != other.Deficit)
                return Deficit > other.Deficit;
            return First > other.First;
        }
    }
}
