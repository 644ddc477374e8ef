namespace Workbench;

/// <summary>Finds the weeks in which a load runs through the day otherwise than its model, whatever its level.</summary>
internal static class DailyShapes
{
    private const int HoursInDay = Circumstances.HoursInDay;
    private const int ShortestDays = 21;
    private const double LeastMisfitOverUsual = 1.8;

    // In squared logarithms of the misfit.
    private const double PriceOfSplit = 3;

    // As a share of the load. A made-up series may fit so closely that twice its misfit is nothing.
    private const double SmallestMisfit = 0.02;

    /// <summary>Each such stretch of hours, with its misfit over the usual one.</summary>
    public static IEnumerable<Shift> Find(double[] observed, double[] expected, Circumstances around)
    {
        var days = Enumerable.Range(0, observed.Length / HoursInDay).ToList();
        var logs = days.Select(day => Math.Log(Math.Max(SmallestMisfit / 2, Misfit(observed, expected, day))))
            .ToArray();
        var usual = Stats.QuantileOfUnsorted([.. logs], 0.5);
        var weights = days.Select(day => double.IsFinite(logs[day]) ? around.TrustIn(day) : 0).ToArray();
        var excess = Array.ConvertAll(logs, log => double.IsFinite(log) ? log - usual : 0);

        double OverUsual(Stretch run) =>
            Math.Exp(run.Indices.Sum(day => weights[day] * excess[day]) / run.Indices.Sum(day => weights[day]));

        var stretches = Partition.Best(excess, weights, PriceOfSplit, ShortestDays);
        var odd = stretches.Where(run => OverUsual(run) >= LeastMisfitOverUsual).SelectMany(run => run.Indices);
        return Stretch.Holding(odd).Select(run => new Shift(DailyRatios.HoursOf(run, observed.Length), OverUsual(run)));
    }

    /// <summary>The RMS difference of the two series in a day, each over its own mean. NaN if an hour is missing.</summary>
    private static double Misfit(double[] observed, double[] expected, int day)
    {
        var hours = new Stretch(HoursInDay * day, HoursInDay * (day + 1));
        var observedMean = hours.Indices.Average(hour => observed[hour]);
        var expectedMean = hours.Indices.Average(hour => expected[hour]);
        double Difference(int hour) => observed[hour] / observedMean - expected[hour] / expectedMean;

        return Math.Sqrt(hours.Indices.Average(hour => Math.Pow(Difference(hour), 2)));
    }
}
