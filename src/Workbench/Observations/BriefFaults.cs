namespace Workbench;

/// <summary>Finds the faults that show hour by hour: stuck values, spikes, and output at night.</summary>
/// <param name="observed">The hourly values.</param>
/// <param name="expected">What the weather lets one expect.</param>
/// <param name="size">For each hour, about the highest value that the series has at that time.</param>
/// <param name="around">The calendar and the weather.</param>
internal sealed class BriefFaults(double[] observed, double[] expected, double[] size, Circumstances around)
{
    private const int ShortestStuckHours = 6;
    private const int ShortestOutageHours = 21;
    private const int HoursAroundSpike = 3;
    private const int HoursOfSameFleet = 45 * 24;
    private const int HoursBetweenNightFaults = 30 * 24;

    // A stuck value that was divided by a growing capacity still changes by this share in an hour.
    private const double DriftOfCapacity = 1.5e-4;

    // All as shares of the size.
    private const double NearZero = 0.02;
    private const double NearRating = 0.9;
    private const double ExpectedAtRating = 0.5;
    private const double ChangeOfWeather = 0.05;
    private const double ExpectedInOutage = 0.25;
    private const double SmallestSpike = 0.1;
    private const double Impossible = 1.4;

    // A spike is this many times as far off as the hour that only one in a hundred exceeds.
    private const double SpikeOverUsual = 3;

    // A single farm stands still in more than this share of the hours, and a country's fleet in far fewer.
    private const double ShareOfCalmsAtFarm = 0.01;

    private const string StormDoubt = "turbines stop in a storm";

    public IEnumerable<Fault> Stuck()
    {
        var shortest = Math.Max(ShortestStuckHours, LongestByChance());
        var runs = Stretch.OfEqual(observed, DriftOfCapacity).ToList();
        var briefZeros = runs.Where(run => observed[run.First] <= 0 && run.Count < ShortestOutageHours);
        var hasCalms =
            around.Kind == SeriesKind.Wind && briefZeros.Sum(run => run.Count) > ShareOfCalmsAtFarm * observed.Length;
        foreach (var run in runs.Where(run => run.Count >= ShortestStuckHours))
        {
            var value = observed[run.First];
            var fault = Fault.Over(FaultKind.Stuck, around.Hours, run, value);
            var known = run.Indices.Select(hour => expected[hour] / size[run.First]).Where(double.IsFinite);
            var shares = known.DefaultIfEmpty().ToList();
            if (Math.Abs(value) > NearZero * size[run.First])
            {
                if (run.Count >= shortest && IsStuck(run, shares))
                    yield return fault;
            }
            else if (run.Count >= ShortestOutageHours && IsOutage(run, shares, hasCalms))
            {
                yield return fault with
                {
                    Doubt = DoubtOfOutage(run),
                };
            }
        }
    }

    public IEnumerable<Fault> AtNight(bool[] isNight)
    {
        bool IsLit(int hour) => isNight[hour] && observed[hour] > NearZero * size[hour];

        foreach (var run in Stretch.Holding(Enumerable.Range(0, observed.Length).Where(IsLit), HoursBetweenNightFaults))
        {
            var lit = run.Indices.Where(IsLit).ToList();
            var fault = Fault.Over(FaultKind.NightOutput, around.Hours, run, lit.Max(hour => observed[hour]));
            yield return fault with
            {
                HoursTouched = lit.Count,
            };
        }
    }

    /// <summary>
    /// Values that stand out from their neighbours although the weather does not, or that are impossible.
    /// </summary>
    /// <param name="limit">The most that a known capacity allows in an hour, or infinity.</param>
    public IEnumerable<Fault> Spikes(Func<int, double> limit)
    {
        var fromNeighbours = FromMedian([.. observed.Select((value, hour) => value / size[hour])]);
        var beyondWeather = FromMedian([.. observed.Select((value, hour) => (value - expected[hour]) / size[hour])]);
        var usual = Stats.QuantileOfUnsorted(Array.ConvertAll(beyondWeather, Math.Abs), 0.99);
        var smallest = Math.Max(SmallestSpike, SpikeOverUsual * usual);

        bool IsImpossible(int hour) =>
            Math.Abs(observed[hour]) > Impossible * size[hour] || observed[hour] > limit(hour);
        bool StandsOut(int hour) =>
            Math.Abs(beyondWeather[hour]) > smallest
            && Math.Sign(beyondWeather[hour]) * fromNeighbours[hour] > smallest / 2;

        // An impossible value takes with it the hours around it that are far too high as well.
        var hours = Enumerable.Range(0, observed.Length).ToList();
        var farTooHigh = Stretch.Holding(
            hours.Where(hour => observed[hour] > Impossible * expected[hour] + SmallestSpike * size[hour])
        );
        var impossible = farTooHigh.Where(run => run.Indices.Any(IsImpossible)).SelectMany(run => run.Indices);
        var spiky = hours.Where(hour => IsImpossible(hour) || StandsOut(hour)).Union(impossible).Order();
        foreach (var run in Stretch.Holding(spiky))
        {
            var excess = run.Indices.Select(hour => observed[hour] - expected[hour]).MaxBy(Math.Abs);
            var mayBeStorm = !run.Indices.Any(IsImpossible) && around.HasStorm(run);
            yield return Fault.Over(FaultKind.Spike, around.Hours, run, excess) with
            {
                Doubt = mayBeStorm ? StormDoubt : null,
            };
        }
    }

    private bool IsStuck(Stretch run, List<double> expectedShares)
    {
        var weeksAround = observed[
            Math.Max(0, run.First - HoursOfSameFleet)..Math.Min(observed.Length, run.End + HoursOfSameFleet)
        ];
        var isAtTop = observed[run.First] >= NearRating * Stats.QuantileOfUnsorted(weeksAround, 0.995);
        var isAtRating = around.Kind != SeriesKind.Load && isAtTop && expectedShares.Average() >= ExpectedAtRating;
        var mayBeOneNight =
            around.Kind == SeriesKind.Pv && run.Count < ShortestOutageHours && expectedShares.Min() <= NearZero;
        return !isAtRating && !mayBeOneNight && expectedShares.Max() - expectedShares.Min() > ChangeOfWeather;
    }

    // Weather does not keep to midnight, but a day that was not reported does.
    private bool IsOutage(Stretch run, List<double> expectedShares, bool hasCalms) =>
        around.Kind switch
        {
            SeriesKind.Pv => expectedShares.Max() > 2 * NearZero,
            _ when around.AreWholeDays(run) => !hasCalms || expectedShares.Average() > NearZero,
            _ => (hasCalms ? expectedShares.Average() : expectedShares.Max()) > ExpectedInOutage,
        };

    private string? DoubtOfOutage(Stretch run)
    {
        if (around.Kind == SeriesKind.Pv)
            return around.IsMostlyFrozen(run) && HasDimDaysAround(run) ? "the modules may lie under snow" : null;
        return !around.AreWholeDays(run) && around.HasStorm(run) ? StormDoubt : null;
    }

    // Snow slides off bit by bit, while a report that was missing comes back whole.
    private bool HasDimDaysAround(Stretch run)
    {
        bool IsDim(int first)
        {
            var day = Enumerable
                .Range(first, Circumstances.HoursInDay)
                .Where(hour => hour >= 0 && hour < observed.Length);
            return day.Sum(hour => observed[hour]) < day.Sum(hour => expected[hour]) / 2;
        }

        return IsDim(run.First - Circumstances.HoursInDay) || IsDim(run.End);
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
