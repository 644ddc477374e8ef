using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>What the order of a table's rows says about their times.</summary>
internal static class RowOrder
{
    private const int Months = 12;

    /// <summary>The first row of each jump back in time. The hour that clocks repeat is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<int> Jumps(ClockTime[] times)
    {
        var jumps = new List<int>();
        for (var at = 1; at < times.Length; at++)
        {
            if (times[at].Clock < times[at - 1].Clock - TimeAxis.Hour)
                jumps.Add(at);
        }

        return jumps;
    }

    /// <summary>
    /// The times with day and month swapped on days 1 to 12, if that puts them in order. A spreadsheet swaps just those.
    /// </summary>
    public static ClockTime[]? Unswapped(ClockTime[] times)
    {
        static ClockTime Swapped(ClockTime time) =>
            time.Date.Day > Months
                ? time
                : time.MovedBy(new DateTime(time.Date.Year, time.Date.Day, time.Date.Month) - time.Date);

        var swapped = Array.ConvertAll(times, Swapped);
        var span = times.Max(time => time.Clock) - times.Min(time => time.Clock);
        return Jumps(swapped).Count == 0 && swapped[^1].Clock - swapped[0].Clock <= span ? swapped : null;
    }

    /// <summary>
    /// The step, if the times run from one step after a midnight to a midnight, as the ends of whole days' intervals do.
    /// </summary>
    public static TimeSpan? StepOfDaysByEnds(ClockTime[] times)
    {
        var (first, last) = (times[0].Clock, times[^1].Clock);
        var second = Array.Find(times, time => time.Clock > first).Clock;
        return last == last.Date && last > first && second - first == first.TimeOfDay ? first.TimeOfDay : null;
    }
}
