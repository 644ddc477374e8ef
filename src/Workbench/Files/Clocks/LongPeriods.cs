using System.Numerics;

namespace Workbench;

/// <summary>Months, quarters and years differ in length, so the value of each is given to all of its days.</summary>
internal static class LongPeriods
{
    private const int MonthsInYear = 12;
    private const int FewestRowsForStep = 3;

    /// <summary>Daily values, among which an energy is shared. Values of any other step stay as they are.</summary>
    public static List<StampedValue> ToDays(List<StampedValue> points, Stamp stamp, StoredUnit unit)
    {
        static bool StartsMonth(DateTime time) => time.Day == 1 && time == time.Date;

        var areLastDays = points.TrueForAll(point => StartsMonth(point.Time.AddDays(1)));
        if (points.Count < 2 || !(areLastDays || points.TrueForAll(point => StartsMonth(point.Time))))
            return points;

        var edges = points.ConvertAll(point => areLastDays ? point.Time.AddDays(1) : point.Time);
        var months = MonthsInPeriod(edges);
        var daily = new List<StampedValue>();
        foreach (var (edge, point) in edges.Zip(points))
        {
            var start = areLastDays || stamp == Stamp.End ? edge.AddMonths(-months) : edge;
            var days = (start.AddMonths(months) - start).Days;
            var share = unit.IsEnergy ? 1.0 / days : 1;
            var firstStamp = start + StoredSeries.Early(stamp, TimeSpan.FromDays(1));
            for (var day = 0; day < days; day++)
                daily.Add(new(firstStamp.AddDays(day), point.Value * share, point.Row));
        }

        return daily;
    }

    private static int MonthsInPeriod(List<DateTime> edges)
    {
        var numbers = edges.ConvertAll(edge => MonthsInYear * edge.Year + edge.Month);
        var common = (int)
            numbers.Aggregate(new BigInteger(MonthsInYear), (divisor, number) =>
                BigInteger.GreatestCommonDivisor(divisor, number - numbers[0])
            );
        return common == MonthsInYear || edges.Count >= FewestRowsForStep ? common : 1;
    }
}
