namespace Workbench;

/// <summary>Finds stretches that repeat another time's values exactly, as when a missing month was filled in.</summary>
internal static class Copies
{
    private const int ShortestHours = 24;

    // Whole megawatts of a small fleet, or a winter's few sunny hours, repeat by chance.
    private const int FewestValuesInDay = 7;
    private const int FewestValuesInAll = 12;

    /// <summary>Each copy, late by the hours since its original. Of the two, it is the one that fits worse.</summary>
    public static List<Lateness> Find(double[] values, Func<Stretch, double> misfit)
    {
        var copies = new List<Lateness>();
        var firstSeen = new Dictionary<int, int>();
        for (var hour = 0; hour + ShortestHours <= values.Length; hour++)
        {
            if (HashOfDay(values.AsSpan(hour, ShortestHours)) is not { } hash || firstSeen.TryAdd(hash, hour))
                continue;

            var lag = hour - firstSeen[hash];
            var later = Repeat(values, hour, lag, notBefore: copies.Count > 0 ? End(copies[^1]) : 0);
            if (
                later.Count < ShortestHours
                || later.Indices.Select(at => values[at]).Distinct().Count() < FewestValuesInAll
            )
            {
                continue;
            }

            // A stretch that overlaps its original is one day or week over and over, and its first is the original.
            var earlier = new Stretch(later.First - lag, later.End - lag);
            var isLaterWrong = lag < later.Count || !(misfit(earlier) > 2 * misfit(later));
            copies.Add(isLaterWrong ? new(later, lag) : new(earlier, -lag));
            hour = later.End - 1;
        }
        return copies;
    }

    private static int End(Lateness copy) => copy.Hours.End + Math.Max(0, -copy.HoursLate);

    private static int? HashOfDay(ReadOnlySpan<double> day)
    {
        var hash = new HashCode();
        var changes = 0;
        for (var hour = 0; hour < day.Length; hour++)
        {
            if (double.IsNaN(day[hour]))
                return null;
            hash.Add(day[hour]);
            changes += hour > 0 && day[hour] != day[hour - 1] ? 1 : 0;
        }
        return changes >= FewestValuesInDay ? hash.ToHashCode() : null;
    }

    private static Stretch Repeat(double[] values, int start, int lag, int notBefore)
    {
        bool Repeats(int hour) => hour >= lag && hour < values.Length && values[hour].Equals(values[hour - lag]);

        var first = start;
        while (first > notBefore && Repeats(first - 1) && !double.IsNaN(values[first - 1]))
            first--;
        var end = start;
        while (Repeats(end))
            end++;
        return new(first, end);
    }
}
