namespace Workbench;

/// <summary>
/// The hours in which every one of some capacity factors is below a threshold: Mayer et al. 2023, equation 6.
/// </summary>
/// <remarks>
/// An hour in which any series is missing is never counted. Ensembles hold the UTC years that have 98 % of their hours.
/// </remarks>
public sealed class Dunkelflaute
{
    private const int LeapYear = 2000;
    private const int LoadClasses = 4;
    private const string ThresholdTitle = "Threshold (capacity factor)";
    private const string HoursTitle = "Dunkelflaute hours a year";

    // The highest of the capacity factors in each step.
    private readonly TimeSeries _best;
    private readonly IReadOnlyDictionary<int, TimeSeries> _years;

    /// <summary>Looks at the capacity factors of PV and wind, and of offshore wind where there is any.</summary>
    public Dunkelflaute(params IReadOnlyList<TimeSeries> capacityFactors)
    {
        var aligned = TimeSeries.Align([.. capacityFactors.Select(series => series.Expect(Unit.CapacityFactor))]);
        var highest = aligned.Aggregate((a, b) => a.Combine(b, Math.Max)).Named("Dunkelflaute");
        var sources = highest.Provenance.With(new Analysis(AnalysisKind.Levels), new Analysis(AnalysisKind.Events));
        _best = highest.CreditedTo(sources);
        _years = _best.ByYear();
    }

    /// <summary>The years that are complete enough to be members of an ensemble.</summary>
    public IReadOnlyList<int> Years => _best.Years(Ensemble.MinimumCoverage);

    /// <summary>The hours of each year, at each threshold. A threshold is a capacity factor, so 5 % is 0.05.</summary>
    public Ensemble Hours(params IEnumerable<double> thresholds)
    {
        double HoursBelow(int year, double threshold) => HoursIn(_years[year].Data, threshold);

        return Over("all hours", thresholds, ThresholdTitle, HoursTitle, HoursBelow);
    }

    /// <summary>The hours of the whole record at one threshold, in complete years or not.</summary>
    public double TotalHours(double threshold) => HoursIn(_best.Data, threshold);

    /// <summary>
    /// The hours of each year in each quartile of that year's load. Class 1, Q1, has the highest load.
    /// </summary>
    public Ensemble HoursByLoadClass(TimeSeries load, double threshold)
    {
        var aligned = TimeSeries.Align(_best, load);
        var best = aligned[0];
        var bestByYear = best.ByYear();
        var loadByYear = aligned[1].ByYear();

        double HoursInClass(int year, double loadClass)
        {
            var ranked = ByFallingLoad(bestByYear[year].Data, loadByYear[year].Data);
            var first = ranked.Length * ((int)loadClass - 1) / LoadClasses;
            var end = ranked.Length * (int)loadClass / LoadClasses;
            return HoursIn(ranked[first..end], threshold);
        }

        var provenance = Provenance.Of(_best.Provenance, load.Provenance);
        return new(Below(threshold), Ensemble.FullYears(best), [1, 2, 3, 4], HoursInClass, provenance)
        {
            XTitle = "Load class",
            YTitle = HoursTitle,
            Labels = ["Q1: very high load", "Q2: high load", "Q3: medium load", "Q4: low load"],
            Note = Ensemble.CoverageNote(best),
        };
    }

    /// <summary>1 in each hour that is a Dunkelflaute and 0 in the others, so that its mean is their share.</summary>
    public TimeSeries Occurrence(double threshold)
    {
        var isBelow = IsBelow(threshold);
        return _best.Map(value => isBelow(value) ? 1 : 0, Unit.Ratio);
    }

    /// <summary>Every unbroken event. Events are not cut at New Year.</summary>
    public IReadOnlyList<Spell> Events(double threshold) => Spell.Find(_best, IsBelow(threshold));

    /// <summary>How many events of each length start in each year.</summary>
    public Ensemble EventsByLength(double threshold)
    {
        int StepsIn(double hours) => (int)Math.Round(hours / StepHours);

        var counts = Events(threshold)
            .Where(spell => spell.Hours > 0)
            .CountBy(spell => (spell.Start.Year, Steps: StepsIn(spell.Hours)))
            .ToDictionary();
        double Count(int year, double hours) => counts.GetValueOrDefault((year, StepsIn(hours)));

        var mostSteps = counts.Keys.Select(key => key.Steps).DefaultIfEmpty(1).Max();
        var lengths = Enumerable.Range(1, mostSteps).Select(steps => steps * StepHours);
        return Over(Below(threshold), lengths, "Length of the event (h)", "Events a year", Count);
    }

    /// <summary>The share of each year's events that are shorter than some hours; NaN in a year with none.</summary>
    public Ensemble ShareOfEventsUnder(double hours, double threshold)
    {
        var byYear = Events(threshold).ToLookup(spell => spell.Start.Year, spell => spell.Hours);
        double Share(int year, double limit) =>
            byYear[year].Count(length => length < limit) / (double)byYear[year].Count();

        return Over(Below(threshold), [hours], "Length of the event (h)", "Share of shorter events", Share);
    }

    /// <summary>The length of the longest event that starts in each year, at each threshold.</summary>
    public Ensemble LongestEvent(params IEnumerable<double> thresholds)
    {
        ILookup<int, double> LengthsByYear(double threshold) =>
            Events(threshold).ToLookup(spell => spell.Start.Year, spell => spell.Hours);

        var lengths = thresholds.Distinct().ToDictionary(threshold => threshold, LengthsByYear);
        double Longest(int year, double threshold) => lengths[threshold][year].DefaultIfEmpty().Max();

        return Over("all hours", lengths.Keys, ThresholdTitle, "Longest event of the year (h)", Longest);
    }

    /// <summary>
    /// For each date and UTC hour, the share of the years that have it in which it is a Dunkelflaute. It is laid out on
    /// the leap year 2000.
    /// </summary>
    public TimeSeries Probability(double threshold)
    {
        var isBelow = IsBelow(threshold);
        var axis = _best.Axis;
        var start = TimeAxis.NewYear(LeapYear).AddTicks(axis.Start.Ticks % axis.Step.Ticks);
        var leapYear = new TimeAxis(start, axis.Step, (int)Math.Ceiling(axis.StepsIn(LeapYear)));

        var hits = new double[leapYear.Count];
        var present = new int[leapYear.Count];
        foreach (var (step, value) in _best.Data.Index())
        {
            if (double.IsNaN(value))
                continue;
            var timeInLeapYear = axis[step].AddYears(LeapYear - axis[step].Year);
            var slot = (timeInLeapYear - leapYear.Start).Ticks / axis.Step.Ticks;
            present[slot]++;
            if (isBelow(value))
                hits[slot]++;
        }

        var shares = hits.Zip(present, (hit, count) => hit / count);
        return new($"probability of Dunkelflaute, {Below(threshold)}", leapYear, shares, Unit.Ratio, _best.Provenance);
    }

    /// <inheritdoc/>
    public override string ToString() => $"Dunkelflaute in {Names.Years(_best.Years())}";

    private double StepHours => _best.Axis.Step.TotalHours;

    private static string Below(double threshold) => $"below {100 * threshold:0.##} %";

    private Func<double, bool> IsBelow(double threshold)
    {
        _best.Provenance.NotifyOfBestEstimates();
        Require.Between(threshold, 0, 1, "The threshold, a capacity factor such as 0.05,");
        return value => value < threshold;
    }

    private static double[] ByFallingLoad(double[] values, double[] load)
    {
        var steps = Enumerable.Range(0, load.Length).Where(step => !double.IsNaN(load[step]));
        return [.. steps.OrderByDescending(step => load[step]).Select(step => values[step])];
    }

    private double HoursIn(double[] best, double threshold) => best.Count(IsBelow(threshold)) * StepHours;

    private Ensemble Over(
        string name,
        IEnumerable<double> x,
        string xTitle,
        string yTitle,
        Func<int, double, double> value
    ) =>
        new(name, Ensemble.FullYears(_best), x, value, _best.Provenance)
        {
            XTitle = xTitle,
            YTitle = yTitle,
            Note = Ensemble.CoverageNote(_best),
        };
}
