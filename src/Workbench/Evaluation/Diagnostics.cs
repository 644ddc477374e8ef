namespace Workbench;

/// <summary>
/// The tests of a modelled series beyond its mean error, after Baumgartner et al. 2020. All use the common steps only.
/// </summary>
public static class Diagnostics
{
    private const double SteepShareOfPeak = 0.2;

    private static readonly double[] Quartiles = [0, 0.25, 0.5, 0.75, 1];

    /// <summary>Correlation, normalised errors, variance, quantiles and the number of negative values.</summary>
    public static Table Summary(this Comparison comparison)
    {
        var table = comparison.SideBySide("Quality of the series", "Measure", one => SummaryMeasures(comparison, one));
        return table.Noted(comparison.RankingNote);
    }

    /// <summary>The median, quartiles and range of modelled minus observed, in each group and for each model.</summary>
    public static Table Deviations(this Comparison comparison, DeviationGroup grouping)
    {
        var rows = new List<object?[]>();
        foreach (var (label, model, sorted) in Groups(comparison, grouping))
        {
            var quartiles = Quartiles.Select(probability => Stats.Quantile(sorted, probability));
            rows.Add([$"{label}, {model}", sorted.Length, .. quartiles, sorted.Average()]);
        }

        string[] columns = ["Group and model", "Steps", "Lowest", "25 %", "Median", "75 %", "Highest", "Mean"];
        return comparison.Tabulate($"Deviations by {Words(grouping)}", columns, rows);
    }

    /// <summary>How many hours each series spends in some bands of values, and how long it stays.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="bands">
    /// Each holds its lower limit and not its upper one. By default, for capacity factors: below 0.005, 0.005 to 0.01,
    /// 0.75 to 0.8, and from 0.8; for other units, the lowest and highest 1 % of the observations.
    /// </param>
    /// <remarks>A missing step ends an event.</remarks>
    public static Table Extremes(this Comparison comparison, params IReadOnlyList<(double Low, double High)> bands)
    {
        var chosen = bands.Select(band => new ValueBand(band.Low, band.High)).ToArray();
        if (chosen.Length == 0)
            chosen = DefaultBands(comparison.Observed);
        foreach (var (low, high) in chosen)
            Require.That(low < high, $"The band from {low} to {high} is empty.");

        IEnumerable<Measure> Measures(TimeSeries series) => chosen.SelectMany(band => BandMeasures(series, band));

        return comparison.SideBySide("Frequency and duration of extremes", "Band", Measures);
    }

    /// <summary>
    /// The changes of each series within some hours: their extremes, means and counts in both directions.
    /// </summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="hours">The spans; by default 1, 3, 6 and 12.</param>
    /// <param name="pooled">
    /// Whether a span also counts the changes over every shorter one, as Baumgartner et al.'s Table 5 does.
    /// </param>
    /// <param name="steep">
    /// Changes beyond this are counted apart; by default 0.2 for capacity factors, and otherwise a fifth of the highest
    /// observation.
    /// </param>
    /// <remarks>
    /// A change needs a value at both of its ends. A change of exactly zero is neither a rise nor a fall.
    /// </remarks>
    public static Table Ramps(
        this Comparison comparison,
        IReadOnlyList<int>? hours = null,
        bool pooled = false,
        double? steep = null
    )
    {
        var limit = Require.NotNegative(steep ?? DefaultSteep(comparison.Observed), nameof(steep));
        var spans = hours ?? [1, 3, 6, 12];

        IEnumerable<Measure> Measures(TimeSeries series) =>
            spans.SelectMany(span => RampMeasures(series, span, pooled, limit));

        var title = pooled ? "Ramps, pooled over all spans up to each" : "Ramps";
        var note = $"Steep means beyond ±{limit:G3}.";
        return comparison.SideBySide(title, "Span", Measures).Noted(note);
    }

    /// <summary>By how much each model is late. Anything but zero points to a wrong time zone or stamp.</summary>
    /// <remarks>
    /// It is the shift of up to <paramref name="mostSteps"/> steps at which the step-to-step changes correlate best.
    /// Changes show a shift more sharply than the slowly moving values do.
    /// </remarks>
    public static Table TimeShift(this Comparison comparison, int mostSteps = 6)
    {
        Require.Between(mostSteps, 1, 1000);
        var observed = comparison.Observed;
        double[] observedChanges = [.. Differences(observed, steps: 1)];
        var rows = new List<object?[]>();
        foreach (var model in comparison.Models)
        {
            var ofChanges = new LagCorrelation([.. Differences(model, steps: 1)], observedChanges);
            var ofValues = new LagCorrelation(model.Data, observed.Data);
            var lag = ofChanges.BestLag(mostSteps);
            var hoursLate = lag * observed.Axis.Step.TotalHours;
            rows.Add([model.Name, hoursLate, ofChanges.At(0), ofChanges.At(lag), ofValues.At(0), ofValues.At(lag)]);
        }

        string[] columns = ["Model", "Late by (h)", "r of changes", "r of changes, shifted", "r", "r, shifted"];
        return comparison.Tabulate("Check for a time shift", columns, rows);
    }

    internal static IEnumerable<double> Changes(TimeSeries series, int steps) =>
        Differences(series, steps).Where(change => !double.IsNaN(change));

    internal static int StepsIn(TimeSeries series, double hours)
    {
        var step = series.Axis.Step;
        var steps = hours / step.TotalHours;
        if (steps >= 1 && double.IsInteger(steps))
            return (int)steps;

        throw new WorkbenchException($"{hours} h is not a whole number of steps of {Names.Duration(step)}.");
    }

    internal static string Words(DeviationGroup grouping) =>
        grouping switch
        {
            DeviationGroup.Level => "observed level",
            DeviationGroup.Hour => "hour of the day (UTC)",
            _ => "half-year and observed level",
        };

    /// <summary>The sorted deviations of each model in each group, with the groups in their natural order.</summary>
    internal static IEnumerable<(string Label, string Model, double[] Sorted)> Groups(
        Comparison comparison,
        DeviationGroup grouping
    )
    {
        var observed = comparison.Observed;
        var classes = new DeviationClasses(observed, grouping);
        var stepsByClass = observed.PresentSteps().GroupBy(classes.ClassOf).OrderBy(steps => steps.Key);
        foreach (var steps in stepsByClass)
        {
            var label = classes.LabelOf(steps.Key);
            foreach (var model in comparison.Models)
            {
                var deviations = steps.Select(step => model[step] - observed[step]);
                yield return (label, model.Name, Stats.Sorted(deviations));
            }
        }
    }

    private static IEnumerable<Measure> SummaryMeasures(Comparison comparison, TimeSeries series)
    {
        var score = comparison.Models.Contains(series) ? comparison.Score(series.Name) : null;
        var sorted = Stats.Sorted(series.Data);
        yield return new("Correlation", score?.R);
        yield return new("NMAE", score?.Nmae);
        yield return new("NRMSE", score?.Nrmse);
        yield return new("Mean", series.Mean());
        yield return new("Variance", Stats.Variance(sorted));
        foreach (var probability in Quartiles)
            yield return new($"Quantile {100 * probability} %", Stats.Quantile(sorted, probability));
        yield return new("Negative values", sorted.Count(value => value < 0));
    }

    internal static ValueBand[] DefaultBands(TimeSeries observed)
    {
        const double Open = double.PositiveInfinity;
        if (observed.Unit == Unit.CapacityFactor)
            return [new(-Open, 0.005), new(0.005, 0.01), new(0.75, 0.8), new(0.8, Open)];

        return [new(-Open, observed.Quantile(0.01)), new(observed.Quantile(0.99), Open)];
    }

    private static Measure[] BandMeasures(TimeSeries series, ValueBand band)
    {
        var durations = Spell.Find(series, band.Contains).Select(spell => spell.Hours).ToArray();
        return
        [
            new($"{band.Name}: hours", durations.Sum()),
            new($"{band.Name}: events", durations.Length),
            new($"{band.Name}: mean duration", Stats.Mean(durations)),
            new($"{band.Name}: longest", durations.DefaultIfEmpty().Max()),
        ];
    }

    private static double DefaultSteep(TimeSeries observed)
    {
        var peak = observed.Unit == Unit.CapacityFactor ? 1 : Math.Abs(observed.Quantile(1));
        return SteepShareOfPeak * peak;
    }

    private static Measure[] RampMeasures(TimeSeries series, int hours, bool pooled, double steep)
    {
        Require.Positive(hours, "A ramp's span");
        var steps = StepsIn(series, hours);
        var lags = pooled ? Enumerable.Range(1, steps) : [steps];
        var changes = lags.SelectMany(lag => Changes(series, lag)).ToArray();
        var falls = Array.FindAll(changes, change => change < 0);
        var rises = Array.FindAll(changes, change => change > 0);
        return
        [
            new($"{hours} h: lowest", changes.DefaultIfEmpty(double.NaN).Min()),
            new($"{hours} h: mean fall", Stats.Mean(falls)),
            new($"{hours} h: falls", falls.Length),
            new($"{hours} h: mean rise", Stats.Mean(rises)),
            new($"{hours} h: rises", rises.Length),
            new($"{hours} h: highest", changes.DefaultIfEmpty(double.NaN).Max()),
            new($"{hours} h: steep falls", falls.Count(change => change < -steep)),
            new($"{hours} h: steep rises", rises.Count(change => change > steep)),
        ];
    }

    private static IEnumerable<double> Differences(TimeSeries series, int steps) =>
        series.Data.Zip(series.Data.Skip(steps), (before, after) => after - before);
}
