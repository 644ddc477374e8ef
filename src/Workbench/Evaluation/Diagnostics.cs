namespace Workbench;

/// <summary>How a comparison's deviations are grouped.</summary>
public enum DeviationGroup
{
    /// <summary>By the observed value: tenths for capacity factors, and otherwise tenths of the observed range.</summary>
    Level,

    /// <summary>By the UTC hour of the day.</summary>
    Hour,

    /// <summary>By half-year, March to August against September to February, and within it by the observed value in fifths.</summary>
    HalfYear,
}

/// <summary>The tests of a modelled series beyond its mean error, after Baumgartner et al. 2020. All use the common steps only.</summary>
public static class Diagnostics
{
    /// <summary>Correlation, normalised errors, variance, quantiles and the number of negative values.</summary>
    public static Table Summary(this Comparison comparison) =>
        comparison.SideBySide("Quality of the series", "Measure", series =>
        {
            var (score, sorted) = (
                comparison.Models.Contains(series) ? comparison.Score(series.Name) : null,
                Stats.Sorted(series.Data)
            );
            return
            [
                ("Correlation", score?.R),
                ("NMAE", score?.Nmae),
                ("NRMSE", score?.Nrmse),
                ("Mean", series.Mean()),
                ("Variance", Stats.Variance(sorted)),
                .. Enumerable
                    .Range(0, 5)
                    .Select(quarter => ($"Quantile {25 * quarter} %", (object?)Stats.Quantile(sorted, quarter / 4.0))),
                ("Negative values", sorted.Count(value => value < 0)),
            ];
        });

    /// <summary>The median, quartiles and range of modelled minus observed, in each group and for each model.</summary>
    public static Table Deviations(this Comparison comparison, DeviationGroup grouping) =>
        comparison.Tabulate(
            $"Deviations by {Words(grouping)}",
            ["Group and model", "Steps", "Lowest", "25 %", "Median", "75 %", "Highest", "Mean"],
            Groups(comparison, grouping)
                .Select(group =>
                    (object?[])
                        [
                            $"{group.Label}, {group.Model}",
                            group.Sorted.Length,
                            .. Enumerable.Range(0, 5).Select(quarter => Stats.Quantile(group.Sorted, quarter / 4.0)),
                            group.Sorted.Average(),
                        ]
                )
        );

    /// <summary>How many hours each series spends in some bands of values, and how long it stays.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="bands">
    /// Each holds its lower limit and not its upper one. By default, for capacity factors: below 0.005, 0.005 to 0.01, 0.75 to 0.8, and from 0.8;
    /// for other units, the lowest and highest 1 % of the observations.
    /// </param>
    /// <remarks>A missing step ends an event.</remarks>
    public static Table Extremes(this Comparison comparison, params IReadOnlyList<(double Low, double High)> bands)
    {
        const double Open = double.PositiveInfinity;
        if (bands.Count == 0)
        {
            bands =
                comparison.Observed.Unit == Unit.CapacityFactor
                    ? [(-Open, 0.005), (0.005, 0.01), (0.75, 0.8), (0.8, Open)]
                    : [(-Open, comparison.Observed.Quantile(0.01)), (comparison.Observed.Quantile(0.99), Open)];
        }

        foreach (var (low, high) in bands)
            Require.That(low < high, $"The band from {low} to {high} is empty.");
        return comparison.SideBySide("Frequency and duration of extremes", "Band", series => bands.SelectMany(band =>
            {
                var (name, hours) = (
                    Band(band.Low, band.High),
                    Spell
                        .Find(series, value => value >= band.Low && value < band.High)
                        .Select(spell => spell.Hours)
                        .ToArray()
                );
                return new (string, object?)[]
                {
                    ($"{name}: hours", hours.Sum()),
                    ($"{name}: events", hours.Length),
                    ($"{name}: mean duration", Stats.Mean(hours)),
                    ($"{name}: longest", hours.DefaultIfEmpty().Max()),
                };
            }));
    }

    /// <summary>The changes of each series within some hours: their extremes, means and counts in both directions.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="hours">The spans; by default 1, 3, 6 and 12.</param>
    /// <param name="pooled">Whether a span also counts the changes over every shorter one, as Baumgartner et al.'s Table 5 does.</param>
    /// <param name="steep">Changes beyond this are counted apart; by default 0.2 for capacity factors, and otherwise a fifth of the highest observation.</param>
    /// <remarks>A change needs a value at both of its ends. A change of exactly zero is neither a rise nor a fall.</remarks>
    public static Table Ramps(
        this Comparison comparison,
        IReadOnlyList<int>? hours = null,
        bool pooled = false,
        double? steep = null
    )
    {
        var limit = Require.NotNegative(
            steep
                ?? 0.2
                    * (comparison.Observed.Unit == Unit.CapacityFactor ? 1 : Math.Abs(comparison.Observed.Quantile(1))),
            nameof(steep)
        );
        return comparison
            .SideBySide(pooled ? "Ramps, pooled over all spans up to each" : "Ramps", "Span", series => (
                    hours ?? [1, 3, 6, 12]
                ).SelectMany(span =>
                {
                    var steps = StepsIn(series, Require.Positive(span, "A ramp's span"));
                    var changes = Enumerable
                        .Range(pooled ? 1 : steps, pooled ? steps : 1)
                        .SelectMany(lag => Changes(series, lag))
                        .ToArray();
                    var (falls, rises) = (
                        Array.FindAll(changes, change => change < 0),
                        Array.FindAll(changes, change => change > 0)
                    );
                    return new (string Name, object? Value)[]
                    {
                        ("lowest", changes.DefaultIfEmpty(double.NaN).Min()),
                        ("mean fall", Stats.Mean(falls)),
                        ("falls", falls.Length),
                        ("mean rise", Stats.Mean(rises)),
                        ("rises", rises.Length),
                        ("highest", changes.DefaultIfEmpty(double.NaN).Max()),
                        ("steep falls", falls.Count(change => change < -limit)),
                        ("steep rises", rises.Count(change => change > limit)),
                    }.Select(entry => ($"{span} h: {entry.Name}", entry.Value));
                }))
            .Noted(FormattableString.Invariant($"Steep means beyond ±{limit:G3}."));
    }

    /// <summary>By how much each model is late. Anything but zero points to a wrong time zone or stamp.</summary>
    /// <remarks>
    /// It is the shift of up to <paramref name="mostSteps"/> steps at which the step-to-step changes correlate best. Changes show a shift
    /// more sharply than the slowly moving values do.
    /// </remarks>
    public static Table TimeShift(this Comparison comparison, int mostSteps = 6)
    {
        Require.Between(mostSteps, 1, 1000);
        var (observed, hours) = (comparison.Observed, comparison.Observed.Axis.Step.TotalHours);
        static double[] Differences(TimeSeries series) =>
            [.. series.Data.Zip(series.Data.Skip(1), (before, after) => after - before)];
        static double R(double[] model, double[] seen, int late) =>
            Math.Abs(late) >= seen.Length
                ? double.NaN
                : new Score(
                    model.AsSpan(Math.Max(0, late), seen.Length - Math.Abs(late)),
                    seen.AsSpan(Math.Max(0, -late), seen.Length - Math.Abs(late))
                ).R;
        var seen = Differences(observed);
        return comparison.Tabulate(
            "Check for a time shift",
            ["Model", "Late by (h)", "r of changes", "r of changes, shifted", "r", "r, shifted"],
            comparison.Models.Select(model =>
            {
                var changes = Differences(model);
                var late = Enumerable
                    .Range(-mostSteps, 2 * mostSteps + 1)
                    .OrderBy(Math.Abs)
                    .MaxBy(shift => R(changes, seen, shift));
                return new object[]
                {
                    model.Name,
                    late * hours,
                    R(changes, seen, 0),
                    R(changes, seen, late),
                    R(model.Data, observed.Data, 0),
                    R(model.Data, observed.Data, late),
                };
            })
        );
    }

    internal static IEnumerable<double> Changes(TimeSeries series, int steps) =>
        series
            .Data.Zip(series.Data.Skip(steps), (before, after) => after - before)
            .Where(change => !double.IsNaN(change));

    internal static int StepsIn(TimeSeries series, double hours) =>
        hours / series.Axis.Step.TotalHours is var steps && steps >= 1 && double.IsInteger(steps)
            ? (int)steps
            : throw new WorkbenchException(
                $"{hours} h is not a whole number of steps of {Names.Duration(series.Axis.Step)}."
            );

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
        var (low, high) = observed.Unit == Unit.CapacityFactor ? (0, 1) : (observed.Quantile(0), observed.Quantile(1));
        // Few hours lie above 0.8 of the range, so they form one class.
        int Class(int step, int parts) =>
            high > low ? (int)Math.Clamp((observed[step] - low) / (high - low) * parts + 1e-9, 0, parts * 4 / 5) : 0;
        string Level(int index, int parts) =>
            Band(
                double.Lerp(low, high, index / (double)parts),
                index == parts * 4 / 5 ? double.PositiveInfinity : double.Lerp(low, high, (index + 1.0) / parts)
            );
        var groups = Enumerable
            .Range(0, observed.Axis.Count)
            .Where(step => !double.IsNaN(observed[step]))
            .GroupBy(step =>
                grouping switch
                {
                    DeviationGroup.Level => Class(step, 10),
                    DeviationGroup.Hour => observed.Axis[step].Hour,
                    _ => (observed.Axis[step].Month is >= 3 and <= 8 ? 0 : 5) + Class(step, 5),
                }
            );
        return from steps in groups.OrderBy(steps => steps.Key)
            let label = grouping switch
            {
                DeviationGroup.Level => Level(steps.Key, 10),
                DeviationGroup.Hour => $"{steps.Key}",
                _ => $"{(steps.Key < 5 ? "Mar–Aug" : "Sep–Feb")} {Level(steps.Key % 5, 5)}",
            }
            from model in comparison.Models
            select (label, model.Name, Stats.Sorted(steps.Select(step => model[step] - observed[step])));
    }

    private static string Band(double low, double high) =>
        FormattableString.Invariant(
            double.IsInfinity(low) ? $"below {high:0.###}"
            : double.IsInfinity(high) ? $"from {low:0.###}"
            : (FormattableString)$"{low:0.###} to {high:0.###}"
        );
}
