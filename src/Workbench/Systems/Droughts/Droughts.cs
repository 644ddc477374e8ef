namespace Workbench;

/// <summary>A stretch of low output.</summary>
/// <param name="Start">Its UTC start.</param>
/// <param name="Hours">Its length.</param>
/// <param name="Deficit">The energy that is lacking to the threshold: MWh for a series in MW, and full-load hours for a capacity factor.</param>
public sealed record Drought(DateTime Start, double Hours, double Deficit);

/// <summary>The times at which a series stays below a threshold, by one of the three measures of Kittel and Schill 2024.</summary>
/// <remarks>A missing value ends an event, and New Year does not.</remarks>
public sealed class Droughts : ITabular
{
    private readonly TimeSeries _series;

    private Droughts(
        string name,
        TimeSeries series,
        double threshold,
        Func<double[], IEnumerable<(int First, int Count)>> find
    )
    {
        Require.That(
            double.IsFinite(threshold) && (series.Unit != Unit.CapacityFactor || threshold is >= 0 and <= 1),
            $"The threshold {threshold} must be in the series' unit; for a capacity factor, 5 % is 0.05."
        );
        (Name, _series) = (name, series);
        var hours = series.Axis.Step.TotalHours;
        Events =
        [
            .. from known in Spell.Find(series, _ => true)
            let lacks = Array.ConvertAll(series.Between(known.Start, known.Start.AddHours(known.Hours)).Data, value =>
                threshold - value
            )
            from found in find(lacks).Order()
            select new Drought(
                known.Start + found.First * series.Axis.Step,
                found.Count * hours,
                new ArraySegment<double>(lacks, found.First, found.Count).Sum() * hours
            ),
        ];
    }

    /// <summary>The measure's name.</summary>
    public string Name { get; }

    /// <summary>The events, oldest first.</summary>
    public IReadOnlyList<Drought> Events { get; }

    internal Provenance Provenance => _series.Provenance;

    internal string DeficitTitle =>
        $"Deficit ({_series.Unit switch { Unit.Megawatt => "MWh", Unit.CapacityFactor => "full-load hours", var unit => $"{unit.Symbol()} × h" }})";

    /// <summary>Runs in which every step is below the threshold. One good hour splits an event.</summary>
    public static Droughts Unbroken(TimeSeries series, double threshold) =>
        new("unbroken run", series, threshold, Runs);

    /// <summary>Windows whose mean is below the threshold, taken from the longest to the shortest, and never overlapping.</summary>
    /// <remarks>Such a window grows until its mean nears the threshold, so it measures length well, and its deficit is small.</remarks>
    public static Droughts MovingMean(TimeSeries series, double threshold) =>
        new("moving mean", series, threshold, Windows);

    /// <summary>Times in which a store that holds the output at the threshold drains: D(t) = max(0, D(t − 1) + threshold − x(t)).</summary>
    /// <remarks>An event lasts from the first lack to the peak of D, which is its deficit. The next cannot start before the store is full again.</remarks>
    public static Droughts SequentPeak(TimeSeries series, double threshold) =>
        new("sequent peak", series, threshold, Peaks);

    /// <summary>Each full year's longest event and largest deficit, ranked apart. Of n years, rank k recurs once in (n + 1) / k years.</summary>
    /// <remarks>An event belongs to the year in which it starts. Nothing is said about periods longer than the record.</remarks>
    public Table ReturnPeriods()
    {
        var (years, byYear) = (Ensemble.FullYears(_series).ToList(), Events.ToLookup(drought => drought.Start.Year));
        IEnumerable<double> Ranked(Func<Drought, double> size) =>
            years.Select(year => byYear[year].Select(size).DefaultIfEmpty().Max()).OrderDescending();
        return new(
            $"Return periods by {Name}",
            ["Return period (years)", "Length (h)", DeficitTitle],
            Ranked(drought => drought.Hours)
                .Zip(Ranked(drought => drought.Deficit))
                .Select((worst, rank) => new object[] { (years.Count + 1.0) / (rank + 1), worst.First, worst.Second }),
            Provenance
        );
    }

    /// <summary>The ten longest events.</summary>
    public Table ToTable() =>
        new(
            $"The longest droughts of {_series.Name}, by {Name}",
            ["Start (UTC)", "Length (h)", DeficitTitle],
            Events
                .OrderByDescending(drought => drought.Hours)
                .Take(10)
                .Select(drought => new object[] { drought.Start, drought.Hours, drought.Deficit }),
            Provenance
        )
        {
            Note = $"Of {Events.Count:N0} events in {Names.Years(_series.Years())}.",
        };

    private static IEnumerable<(int, int)> Runs(double[] lacks)
    {
        for (int step = 0, first = 0; step <= lacks.Length; step++)
        {
            if (step < lacks.Length && lacks[step] > 0)
                continue;
            if (step > first)
                yield return (first, step - first);
            first = step + 1;
        }
    }

    private static IEnumerable<(int, int)> Peaks(double[] lacks)
    {
        var (drained, peak, first, last) = (0.0, 0.0, 0, 0);
        for (var step = 0; step <= lacks.Length; step++)
        {
            drained = step < lacks.Length ? Math.Max(0, drained + lacks[step]) : 0;
            if (drained > peak)
                (peak, last) = (drained, step);
            if (drained > 0)
                continue;
            if (peak > 0)
                yield return (first, last - first + 1);
            (peak, first) = (0, step + 1);
        }
    }

    // A window's mean is below the threshold if the running sum of lacks is higher at its end than at its start.
    // The longest such window of a stretch is an event, and what lies on either side of it is searched again.
    private static IEnumerable<(int, int)> Windows(double[] lacks)
    {
        var (sums, lows, open) = (
            new double[lacks.Length + 1],
            new List<int>(),
            new Stack<(int From, int To)>([(0, lacks.Length)])
        );
        for (var step = 0; step < lacks.Length; step++)
            sums[step + 1] = sums[step] + lacks[step];
        var rounding = 1e-9 * lacks.Max(Math.Abs);
        while (open.TryPop(out var stretch))
        {
            for (var step = stretch.From; step <= stretch.To; step++)
            {
                if (lows.Count == 0 || sums[step] < sums[lows[^1]])
                    lows.Add(step);
            }

            var best = (Count: 0, Deficit: 0.0, First: 0);
            for (var end = stretch.To; lows.Count > 0 && end >= stretch.From; end--)
            {
                for (
                    ;
                    lows.Count > 0 && (lows[^1] >= end || sums[end] - sums[lows[^1]] > rounding);
                    lows.RemoveAt(lows.Count - 1)
                )
                {
                    if (
                        (end - lows[^1], sums[end] - sums[lows[^1]], lows[^1]) is { Item1: > 0 } window
                        && window.CompareTo(best) > 0
                    )
                    {
                        best = window;
                    }
                }
            }

            lows.Clear();
            if (best.Count == 0)
                continue;
            yield return (best.First, best.Count);
            open.Push((stretch.From, best.First));
            open.Push((best.First + best.Count, stretch.To));
        }
    }
}
