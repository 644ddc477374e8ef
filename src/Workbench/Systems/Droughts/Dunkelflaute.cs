namespace Workbench;

/// <summary>The hours in which every one of some capacity factors is below a threshold: Mayer et al. 2023, equation 6.</summary>
/// <remarks>An hour in which any series is missing is never counted. Ensembles hold the UTC years that have 98 % of their hours.</remarks>
public sealed class Dunkelflaute
{
    private readonly TimeSeries _best;
    private readonly IReadOnlyDictionary<int, TimeSeries> _years;

    /// <summary>Looks at the capacity factors of PV and wind, and of offshore wind where there is any.</summary>
    public Dunkelflaute(params IReadOnlyList<TimeSeries> capacityFactors)
    {
        _best = TimeSeries
            .Align([.. capacityFactors.Select(series => series.Expect(Unit.CapacityFactor))])
            .Aggregate((a, b) => a.Combine(b, Math.Max))
            .Named("Dunkelflaute");
        _years = _best.ByYear();
    }

    /// <summary>The years that are complete enough to be members of an ensemble.</summary>
    public IReadOnlyList<int> Years => _best.Years(Ensemble.MinimumCoverage);

    /// <summary>The hours of each year, at each threshold. A threshold is a capacity factor, so 5 % is 0.05.</summary>
    public Ensemble Hours(params IEnumerable<double> thresholds) =>
        Over("all hours", thresholds, "Threshold (capacity factor)", "Dunkelflaute hours a year", (year, threshold) =>
            HoursIn(_years[year].Data, threshold)
        );

    /// <summary>The hours of each year in each quartile of that year's load. Class 1, Q1, has the highest load.</summary>
    public Ensemble HoursByLoadClass(TimeSeries load, double threshold)
    {
        var pair = TimeSeries.Align(_best, load);
        var (best, loads) = (pair[0].ByYear(), pair[1].ByYear());
        double Count(int year, double quartile)
        {
            var ranked = loads[year]
                .Data.Zip(best[year].Data)
                .Where(step => !double.IsNaN(step.First))
                .OrderByDescending(step => step.First)
                .Select(step => step.Second)
                .ToArray();
            return HoursIn(
                ranked[(ranked.Length * ((int)quartile - 1) / 4)..(ranked.Length * (int)quartile / 4)],
                threshold
            );
        }
        return new(
            Below(threshold),
            Ensemble.FullYears(pair[0]),
            [1, 2, 3, 4],
            Count,
            Provenance.Of(_best.Provenance, load.Provenance)
        )
        {
            XTitle = "Load class",
            YTitle = "Dunkelflaute hours a year",
            Labels = ["Q1: very high load", "Q2: high load", "Q3: medium load", "Q4: low load"],
            Note = Ensemble.CoverageNote(pair[0]),
        };
    }

    /// <summary>Every unbroken event. Events are not cut at New Year.</summary>
    public IReadOnlyList<Spell> Events(double threshold) => Spell.Find(_best, IsBelow(threshold));

    /// <summary>How many events of each length start in each year.</summary>
    public Ensemble EventsByLength(double threshold)
    {
        var counts = Events(threshold)
            .Where(spell => spell.Hours > 0)
            .CountBy(spell => (spell.Start.Year, Steps: (int)Math.Round(spell.Hours / StepHours)))
            .ToDictionary();
        var lengths = Enumerable
            .Range(1, counts.Keys.Select(key => key.Steps).DefaultIfEmpty(1).Max())
            .Select(steps => steps * StepHours);
        return Over(Below(threshold), lengths, "Length of the event (h)", "Events a year", (year, hours) =>
            counts.GetValueOrDefault((year, (int)Math.Round(hours / StepHours)))
        );
    }

    /// <summary>The length of the longest event that starts in each year, at each threshold.</summary>
    public Ensemble LongestEvent(params IEnumerable<double> thresholds)
    {
        var events = thresholds
            .Distinct()
            .ToDictionary(
                threshold => threshold,
                threshold => Events(threshold).ToLookup(spell => spell.Start.Year, spell => spell.Hours)
            );
        return Over(
            "all hours",
            events.Keys,
            "Threshold (capacity factor)",
            "Longest event of the year (h)",
            (year, threshold) => events[threshold][year].DefaultIfEmpty().Max()
        );
    }

    /// <summary>For each date and UTC hour, the share of the years that have it in which it is a Dunkelflaute. It is laid out on the leap year 2000.</summary>
    public TimeSeries Probability(double threshold)
    {
        var (axis, below) = (_best.Axis, IsBelow(threshold));
        var year = new TimeAxis(
            TimeAxis.NewYear(2000).AddTicks(axis.Start.Ticks % axis.Step.Ticks),
            axis.Step,
            (int)Math.Ceiling(axis.StepsIn(2000))
        );
        var (hits, present) = (new double[year.Count], new int[year.Count]);
        foreach (var (step, value) in _best.Data.Index().Where(step => !double.IsNaN(step.Item)))
        {
            var slot = (axis[step].AddYears(2000 - axis[step].Year) - year.Start).Ticks / axis.Step.Ticks;
            present[slot]++;
            if (below(value))
                hits[slot]++;
        }
        return new(
            $"probability of Dunkelflaute, {Below(threshold)}",
            year,
            hits.Zip(present, (hit, count) => hit / count),
            Unit.Ratio,
            _best.Provenance
        );
    }

    /// <inheritdoc/>
    public override string ToString() => $"Dunkelflaute in {Names.Years(_best.Years())}";

    private double StepHours => _best.Axis.Step.TotalHours;

    private static string Below(double threshold) => FormattableString.Invariant($"below {100 * threshold:0.##} %");

    private static Func<double, bool> IsBelow(double threshold)
    {
        Require.Between(threshold, 0, 1, "The threshold, a capacity factor such as 0.05,");
        return value => value < threshold;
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
