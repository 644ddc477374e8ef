using System.Globalization;

namespace Workbench;

/// <summary>A stretch of low output.</summary>
/// <param name="Start">Its UTC start.</param>
/// <param name="Hours">Its length.</param>
/// <param name="Deficit">
/// The energy that is lacking to the threshold: MWh for a series in MW, and full-load hours for a capacity factor.
/// </param>
public sealed record Drought(DateTime Start, double Hours, double Deficit);

/// <summary>
/// The times at which a series stays below a threshold, by one of the three measures of Kittel and Schill 2024.
/// <code>
/// ```csharp
/// var wind = Catalog.Open("germany").Wind;
/// var droughts = Droughts.SequentPeak(wind, threshold: 0.1);
/// var longest = droughts.LongestHours;
/// var table = droughts.ReturnPeriods();
/// ```
/// </code>
/// </summary>
/// <remarks>A missing value ends an event, and New Year does not.</remarks>
public sealed class Droughts : ITabular
{
    private const int EventsInTable = 10;

    private readonly TimeSeries _series;
    private readonly int _firstMonth = 1;

    private Droughts(string name, TimeSeries series, double threshold, Func<double[], IEnumerable<StepRange>> search)
    {
        var fitsUnit = series.Unit != Unit.CapacityFactor || threshold is >= 0 and <= 1;
        Require.That(
            double.IsFinite(threshold) && fitsUnit,
            $"The threshold {threshold} must be in the series' unit; for a capacity factor, 5 % is 0.05."
        );
        Name = name;
        _series = series;
        Events = [.. Find(series, threshold, search)];
    }

    private Droughts(Droughts found, int firstMonth)
    {
        Name = found.Name;
        Events = found.Events;
        _series = found._series;
        _firstMonth = firstMonth;
    }

    /// <summary>The measure's name.</summary>
    public string Name { get; }

    /// <summary>The events, oldest first.</summary>
    public IReadOnlyList<Drought> Events => SourceTrace.Read(field, Provenance);

    /// <summary>The length of the longest event; zero if there is none.</summary>
    public double LongestHours => Events.Select(drought => drought.Hours).DefaultIfEmpty().Max();

    /// <summary>The largest deficit of any event; zero if there is none.</summary>
    public double LargestDeficit => Events.Select(drought => drought.Deficit).DefaultIfEmpty().Max();

    internal string YearsNote
    {
        get
        {
            var month = CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(_firstMonth);
            return $"From the worst event of each of {WholeYears().Count} years that start in {month}.";
        }
    }

    internal Provenance Provenance => _series.Provenance;

    internal string DeficitTitle =>
        _series.Unit switch
        {
            Unit.Megawatt => "Deficit (MWh)",
            Unit.CapacityFactor => "Deficit (full-load hours)",
            var unit => $"Deficit ({unit.Symbol()} × h)",
        };

    /// <summary>Runs in which every step is below the threshold. One good hour splits an event.</summary>
    public static Droughts Unbroken(TimeSeries series, double threshold) =>
        By("unbroken run", series, threshold, DroughtSearch.UnbrokenRuns);

    /// <summary>
    /// Windows whose mean is below the threshold, taken from the longest to the shortest, and never overlapping.
    /// </summary>
    /// <remarks>
    /// Such a window grows until its mean nears the threshold, so it measures length well, and its deficit is small.
    /// </remarks>
    public static Droughts MovingMean(TimeSeries series, double threshold) =>
        By("moving mean", series, threshold, DroughtSearch.MovingMeanWindows);

    /// <summary>
    /// Times in which a store that holds the output at the threshold drains:
    /// D(t) = max(0, D(t − 1) + threshold − x(t)).
    /// </summary>
    /// <remarks>
    /// An event lasts from the first lack to the peak of D, which is its deficit. The next cannot start before the
    /// store is full again.
    /// </remarks>
    public static Droughts SequentPeak(TimeSeries series, double threshold) =>
        By("sequent peak", series, threshold, DroughtSearch.SequentPeaks);

    /// <summary>The same events, with return periods from years that start in another month than January.</summary>
    /// <remarks>
    /// Start in July for droughts that come in winter. Otherwise one winter can be the worst of two years.
    /// </remarks>
    public Droughts InYearsFrom(int month)
    {
        Require.Between(month, 1, 12);
        return new(this, month);
    }

    /// <summary>
    /// Each full year's longest event and largest deficit, ranked apart. Of n years, rank k recurs once in (n + 1) / k
    /// years.
    /// </summary>
    /// <remarks>
    /// An event belongs to the year in which it starts. Nothing is said about periods longer than the record.
    /// </remarks>
    public Table ReturnPeriods()
    {
        var years = WholeYears();
        var byYear = Events.ToLookup(drought => YearOf(drought.Start));

        List<double> YearlyWorst(Func<Drought, double> size)
        {
            var worst = years.Select(year => byYear[year].Select(size).DefaultIfEmpty().Max());
            return [.. worst.OrderDescending()];
        }

        var lengths = YearlyWorst(drought => drought.Hours);
        var deficits = YearlyWorst(drought => drought.Deficit);
        var rows = new List<object[]>();
        for (var i = 0; i < years.Count; i++)
        {
            var returnPeriod = (years.Count + 1.0) / (i + 1);
            rows.Add([returnPeriod, lengths[i], deficits[i]]);
        }

        string[] columns = ["Return period (years)", "Length (h)", DeficitTitle];
        return new($"Return periods by {Name}", columns, rows, Provenance) { Note = YearsNote };
    }

    /// <summary>The ten longest events.</summary>
    public Table ToTable()
    {
        var longest = Events.OrderByDescending(drought => drought.Hours).Take(EventsInTable);
        var rows = longest.Select(drought => new object[] { drought.Start, drought.Hours, drought.Deficit });
        string[] columns = ["Start (UTC)", "Length (h)", DeficitTitle];
        return new($"The longest droughts of {_series.Name}, by {Name}", columns, rows, Provenance)
        {
            Note = $"Of {Events.Count:N0} events in {Names.Years(_series.Years())}.",
        };
    }

    private static Droughts By(
        string name,
        TimeSeries series,
        double threshold,
        Func<double[], IEnumerable<StepRange>> search
    )
    {
        series.Provenance.NotifyOfBestEstimates();
        return new(name, series, threshold, search);
    }

    /// <summary>A year goes by the calendar year in which it starts.</summary>
    private int YearOf(DateTime time) => time.Month >= _firstMonth ? time.Year : time.Year - 1;

    private List<int> WholeYears()
    {
        bool IsWhole(int year)
        {
            var start = TimeAxis.NewYear(year).AddMonths(_firstMonth - 1);
            var end = start.AddYears(1);
            var present = Stats.Count(_series.On(_series.Axis.Between(start, end)).Data);
            return present * _series.Axis.Step >= Ensemble.MinimumCoverage * (end - start);
        }

        var years = _series.Axis.Years.Where(IsWhole).ToList();
        Require.That(
            years.Count > 0,
            $"No year of '{_series.Name}' from month {_firstMonth} has {Ensemble.MinimumCoverage:P0} of its values, "
                + $"so none can stand for a whole year. It runs from {_series.Axis}."
        );
        return years;
    }

    private static IEnumerable<Drought> Find(
        TimeSeries series,
        double threshold,
        Func<double[], IEnumerable<StepRange>> search
    )
    {
        var step = series.Axis.Step;
        var stretchesWithoutGaps = Spell.Find(series, _ => true);
        foreach (var stretch in stretchesWithoutGaps)
        {
            var values = series.Between(stretch.Start, stretch.Start.AddHours(stretch.Hours)).Data;
            var lacks = Array.ConvertAll(values, value => threshold - value);
            foreach (var found in search(lacks).OrderBy(range => range.First))
            {
                var start = stretch.Start + found.First * step;
                var lacking = new ArraySegment<double>(lacks, found.First, found.Count).Sum();
                yield return new(start, Hours: found.Count * step.TotalHours, Deficit: lacking * step.TotalHours);
            }
        }
    }
}
