namespace Workbench;

/// <summary>For each day, the logarithm of observed over modelled energy, and how far it can be trusted.</summary>
internal sealed class DailyRatios
{
    private const int HoursInDay = 24;
    private const int DaysInWeek = 7;
    private const int FewestHours = 12;

    // Keeps the ratio of a day without output finite.
    private const double LeastShareOfModel = 0.01;

    // A normal distribution's standard deviation over its median absolute value.
    private const double DeviationsPerMedian = 1.4826;

    /// <param name="observed">Hourly values.</param>
    /// <param name="modelled">The same by the physical model.</param>
    /// <param name="trust">For each day, a factor on its weight.</param>
    public DailyRatios(double[] observed, double[] modelled, Func<int, double> trust)
    {
        var days = (observed.Length + HoursInDay - 1) / HoursInDay;
        var usual = Stats.Mean(modelled);
        Logs = new double[days];
        Weights = new double[days];
        for (var day = 0; day < days; day++)
        {
            var hours = HoursOf(new(day, day + 1), observed.Length).Indices;
            var known = hours.Where(hour => !double.IsNaN(observed[hour] + modelled[hour])).ToList();
            var byModel = known.Sum(hour => modelled[hour]);
            if (known.Count < FewestHours || byModel <= 0)
                continue;

            // A calm or dark day says little about the level.
            var strength = Math.Pow(byModel / HoursInDay, 2);
            Logs[day] = Math.Log(Math.Max(LeastShareOfModel, known.Sum(hour => observed[hour]) / byModel));
            Weights[day] = trust(day) * strength / (strength + usual * usual / 2);
        }
        Noise = NoiseOfWeeks();
    }

    public double[] Logs { get; }

    public double[] Weights { get; }

    /// <summary>The variance of a day of weight one.</summary>
    public double Noise { get; }

    public int Count => Logs.Length;

    public static Stretch HoursOf(Stretch days, int hoursInAll) =>
        new(HoursInDay * days.First, Math.Min(HoursInDay * days.End, hoursInAll));

    public double WeightOf(Stretch days) => days.Indices.Sum(day => Weights[day]);

    /// <summary>
    /// The noise is taken from the changes between weeks, so that it includes errors that last for days, and from their
    /// median, so that a few real shifts do not count.
    /// </summary>
    private double NoiseOfWeeks()
    {
        var weeks = Enumerable
            .Range(0, Count / DaysInWeek)
            .Select(week => new Stretch(DaysInWeek * week, DaysInWeek * (week + 1)))
            .Where(week => WeightOf(week) > 0)
            .ToList();
        double Mean(Stretch days) => days.Indices.Sum(day => Weights[day] * Logs[day]) / WeightOf(days);
        double Change(Stretch week, Stretch next) =>
            Math.Abs(Mean(next) - Mean(week)) / Math.Sqrt(1 / WeightOf(week) + 1 / WeightOf(next));

        var changes = Stats.Sorted(weeks.Zip(weeks.Skip(1), Change));
        return Math.Max(1e-6, Math.Pow(DeviationsPerMedian * Stats.Quantile(changes, 0.5), 2));
    }
}
