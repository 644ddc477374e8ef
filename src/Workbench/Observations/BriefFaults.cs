namespace Workbench;

/// <summary>Finds the faults that show hour by hour: stuck values, spikes, and output at night.</summary>
/// <param name="observed">The hourly values.</param>
/// <param name="expected">What the weather lets one expect.</param>
/// <param name="size">For each hour, about the highest value that the series has at that time.</param>
internal sealed class BriefFaults(double[] observed, double[] expected, double[] size)
{
    private const int ShortestStuckHours = 6;
    private const int ShortestOutageHours = 21;
    private const int HoursAroundSpike = 3;
    private const int HoursBetweenNightFaults = 30 * 24;

    // A stuck value that was divided by a growing capacity still changes by this share in an hour.
    private const double DriftOfCapacity = 1.5e-4;

    // All as shares of the size.
    private const double NearZero = 0.02;
    private const double ChangeOfWeather = 0.05;
    private const double ExpectedInOutage = 0.25;
    private const double SmallestSpike = 0.1;
    private const double Impossible = 1.4;

    // A spike is this many times as far off as the hour that only one in a hundred exceeds.
    private const double SpikeOverUsual = 3;

    public List<Stretch> Stuck(bool hasNights)
    {
        var shortest = Math.Max(ShortestStuckHours, LongestByChance());

        bool IsStuck(Stretch run)
        {
            var known = run.Indices.Select(hour => expected[hour]).Where(double.IsFinite).DefaultIfEmpty().ToList();
            var scale = size[run.First];
            if (Math.Abs(observed[run.First]) <= NearZero * scale)
                return run.Count >= ShortestOutageHours && known.Max() > ExpectedInOutage * scale;

            var mayBeOneNight = hasNights && run.Count < ShortestOutageHours && known.Min() <= NearZero * scale;
            return !mayBeOneNight && known.Max() - known.Min() > ChangeOfWeather * scale;
        }

        return [.. Stretch.OfEqual(observed, DriftOfCapacity).Where(run => run.Count >= shortest && IsStuck(run))];
    }

    public List<Stretch> AtNight(bool[] isNight)
    {
        var hours = Enumerable.Range(0, observed.Length);
        return Stretch.Holding(
            hours.Where(hour => isNight[hour] && observed[hour] > NearZero * size[hour]),
            HoursBetweenNightFaults
        );
    }

    /// <summary>
    /// Values that stand out from their neighbours although the weather does not, or that are impossible.
    /// </summary>
    public List<Stretch> Spikes()
    {
        var fromNeighbours = FromMedian([.. observed.Select((value, hour) => value / size[hour])]);
        var beyondWeather = FromMedian([.. observed.Select((value, hour) => (value - expected[hour]) / size[hour])]);
        var usual = Stats.QuantileOfUnsorted(Array.ConvertAll(beyondWeather, Math.Abs), 0.99);
        var limit = Math.Max(SmallestSpike, SpikeOverUsual * usual);

        bool IsSpike(int hour)
        {
            if (Math.Abs(observed[hour]) > Impossible * size[hour])
                return true;

            var isUnexplained = Math.Abs(beyondWeather[hour]) > limit;
            return isUnexplained && Math.Sign(beyondWeather[hour]) * fromNeighbours[hour] > limit / 2;
        }

        return Stretch.Holding(Enumerable.Range(0, observed.Length).Where(IsSpike));
    }

    // A small fleet's whole megawatts repeat by chance, and in a calm twice as often as on average.
    private double LongestByChance()
    {
        const double Rarity = 0.01;
        const double LikeliestRepeat = 0.8;
        var running = Enumerable
            .Range(1, observed.Length - 1)
            .Where(hour => observed[hour] > NearZero * size[hour])
            .ToList();
        var repeats = running.Count(hour => observed[hour] == observed[hour - 1]) / Math.Max(1.0, running.Count);
        return Math.Log(Rarity / observed.Length) / Math.Log(Math.Min(LikeliestRepeat, 2 * repeats));
    }

    private static double[] FromMedian(double[] values)
    {
        var distances = new double[values.Length];
        Span<double> window = stackalloc double[2 * HoursAroundSpike + 1];
        for (var hour = 0; hour < values.Length; hour++)
        {
            var count = 0;
            var first = Math.Max(0, hour - HoursAroundSpike);
            var end = Math.Min(values.Length, hour + HoursAroundSpike + 1);
            foreach (var value in values.AsSpan(first..end))
            {
                if (!double.IsNaN(value))
                    window[count++] = value;
            }
            window[..count].Sort();
            distances[hour] = count > HoursAroundSpike ? values[hour] - window[count / 2] : double.NaN;
        }
        return distances;
    }
}
