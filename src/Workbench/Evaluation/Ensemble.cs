namespace Workbench;

/// <summary>
/// A result for each weather year, along some setting x such as a threshold or a capacity. All years are equally
/// likely.
/// </summary>
public sealed class Ensemble : ITabular
{
    /// <summary>The share of its hours that a year needs to be a member.</summary>
    internal const double MinimumCoverage = SeriesStatistics.WholeYear;

    private const int FewestYearsForSpread = 20;
    private const int MostResults = 10_000_000;
    private const double RelativeTolerance = 1e-9;

    private readonly Dictionary<int, double[]> _members;

    /// <summary>Evaluates a function of the year and x for each of the years and settings.</summary>
    public Ensemble(
        string name,
        IEnumerable<int> years,
        IEnumerable<double> x,
        Func<int, double, double> value,
        Provenance? provenance = null
    )
    {
        Name = name;
        Years = [.. years.Distinct().Order()];
        X = [.. x];
        Require.That(Years.Count > 0 && X.Count > 0, $"The ensemble '{name}' needs at least one year and one setting.");
        double[] ResultsOf(int year) => [.. X.Select(setting => value(year, setting))];

        using var trace = new SourceTrace();
        _members = Years.ToDictionary(year => year, ResultsOf);
        Provenance = provenance ?? trace.Sources;
    }

    /// <summary>What sets this ensemble apart from others in a figure.</summary>
    public string Name { get; }

    /// <summary>The members' years.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The settings.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>What the settings are, with their unit. Default: <c>"x"</c>.</summary>
    public string XTitle { get; init; } = "x";

    /// <summary>What the results are, with their unit. Default: <c>"Value"</c>.</summary>
    public string YTitle { get; init; } = "Value";

    /// <summary>The sources behind the results.</summary>
    public Provenance Provenance { get; }

    /// <summary>Names for the settings, where they are classes and not amounts.</summary>
    internal IReadOnlyList<string>? Labels { get; init; }

    internal string? Note { get; init; }

    internal bool IsRandom { get; init; }

    private Dictionary<int, double[]> Members => SourceTrace.Read(_members, Provenance);

    /// <summary>One year's result at one setting.</summary>
    public double this[int year, double x] => Member(year)[IndexOf(x)];

    /// <summary>A statistic of each UTC year of a series that has at least 98 % of its values.</summary>
    public static Ensemble Of(TimeSeries series, IEnumerable<double> x, Func<TimeSeries, double, double> statistic)
    {
        var parts = series.ByYear();
        double ValueAt(int year, double setting) => statistic(parts[year], setting);

        return new(series.Name, FullYears(series), x, ValueAt, series.Provenance) { Note = CoverageNote(series) };
    }

    /// <summary>
    /// Seeded runs in parallel, which take the place of the years. Each run gets the same random numbers at every
    /// setting.
    /// </summary>
    public static Ensemble MonteCarlo(
        string name,
        int runs,
        IEnumerable<double> x,
        Func<Random, double, double> value,
        int seed = 0,
        Provenance? provenance = null,
        CancellationToken cancellationToken = default
    )
    {
        var settings = x.ToList();
        Require.Between(runs, 1, MostResults / Math.Max(1, settings.Count));
        var members = Enumerable.Range(1, runs).ToList();

        List<double> ResultsOf(int run)
        {
            var runSeed = new Rng(seed, run).Next(int.MaxValue);
            return settings.ConvertAll(setting => Loans.CalledInAfter(() => value(new Random(runSeed), setting)));
        }

        var results = Work.Map($"{runs:N0} runs of {name}", members, (run, _) => ResultsOf(run), cancellationToken);
        double ValueAt(int run, double setting) => results[run - 1][settings.IndexOf(setting)];

        return new(name, members, settings, ValueAt, provenance) { YTitle = name, IsRandom = true };
    }

    /// <summary>The same results with other titles for the settings and the results.</summary>
    public Ensemble Titled(string xTitle, string yTitle) =>
        new(Name, Years, X, (year, x) => this[year, x], Provenance)
        {
            XTitle = xTitle,
            YTitle = yTitle,
            Labels = Labels,
            Note = Note,
            IsRandom = IsRandom,
        };

    /// <summary>One year's results, in the order of <see cref="X"/>.</summary>
    public IReadOnlyList<double> Member(int year) =>
        Members.GetValueOrDefault(year)?.AsReadOnly()
        ?? throw new WorkbenchException($"The ensemble '{Name}' has no year {year}. It has {Names.Years(Years)}.");

    /// <summary>A quantile over the years at one setting, linear between the sorted members.</summary>
    public double Quantile(double probability, double x) => Stats.Quantile(Stats.Sorted(At(x)), probability);

    /// <summary>The middle one of the years at one setting.</summary>
    public double Median(double x) => Quantile(0.5, x);

    /// <summary>The mean over the years at one setting.</summary>
    public double Mean(double x) => Stats.Mean(At(x));

    /// <summary>The central prediction interval that holds the given share of the years at one setting.</summary>
    public (double Low, double High) Interval(double coverage, double x)
    {
        Require.Between(coverage, 0, 1);
        var low = Quantile((1 - coverage) / 2, x);
        var high = Quantile((1 + coverage) / 2, x);
        return (low, high);
    }

    /// <summary>
    /// The mean, the median and the bounds of the 50, 80 and 95 % prediction intervals at each setting.
    /// </summary>
    public Table ToTable()
    {
        double[] probabilities = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];
        var rows = new List<object?[]>();
        foreach (var (index, x) in X.Index())
        {
            var label = Labels?[index] ?? (object)x;
            var quantiles = probabilities.Select(probability => Quantile(probability, x));
            rows.Add([label, Mean(x), .. quantiles]);
        }

        string[] columns = [XTitle, "Mean", .. probabilities.Select(QuantileTitle)];
        return new($"{YTitle}: {Name}", columns, rows, Provenance) { Note = Description };
    }

    /// <summary>Each year's result at each setting, with a row for each year.</summary>
    public Table ByYear()
    {
        var columns = X.Select((x, index) => Labels?[index] ?? Table.Label(x)).Prepend(IsRandom ? "Run" : "Year");
        var rows = Years.Select(year => Member(year).Cast<object>().Prepend(year));
        return new($"{YTitle} by {XTitle.ToLowerInvariant()}", columns, rows, Provenance) { Note = Description };
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    /// <summary>Whether the years are too few for bands, boxes or densities to mean what they seem to.</summary>
    internal bool HasFewMembers => !IsRandom && Years.Count < FewestYearsForSpread;

    internal string Description
    {
        get
        {
            if (IsRandom)
                return $"{Years.Count:N0} seeded runs.";

            // A further year is as likely to take any of the n + 1 ranks, of which n − 1 lie between the extremes.
            var inRange = (Years.Count - 1.0) / (Years.Count + 1);
            var chance = $"Another year has a {100 * inRange:0} % chance to fall within their range.";
            return $"Weather years: {Years.Count} ({Names.Years(Years)}). {chance} {Note}".TrimEnd();
        }
    }

    internal static IReadOnlyList<int> FullYears(TimeSeries series)
    {
        var years = series.Years(MinimumCoverage);
        if (years.Count > 0)
            return years;

        throw new WorkbenchException(
            $"No year of '{series.Name}' has {MinimumCoverage:P0} of its values, so none can stand for a whole year. "
                + $"It runs from {series.Axis}, with {series.Coverage:P1} present."
        );
    }

    internal static string? CoverageNote(TimeSeries series)
    {
        var lowestCoverage = FullYears(series).Min(year => series.CountIn(year) / series.Axis.StepsIn(year));
        if (lowestCoverage >= 1)
            return null;

        var percentRoundedDown = Math.Floor(1000 * lowestCoverage) / 10;
        return $"Each has at least {percentRoundedDown} % of its hours; missing hours count for nothing.";
    }

    internal double[] At(double x)
    {
        var index = IndexOf(x);
        return [.. Years.Select(year => Members[year][index])];
    }

    private static string QuantileTitle(double probability) =>
        probability == 0.5 ? "Median" : $"{100 * probability:0.#} %";

    private int IndexOf(double x)
    {
        for (var index = 0; index < X.Count; index++)
        {
            if (Math.Abs(X[index] - x) <= RelativeTolerance * Math.Abs(x))
                return index;
        }

        var settings = Names.List(X.Select(setting => $"{setting}"));
        throw new WorkbenchException($"The ensemble '{Name}' was not computed at {x}. Its settings are: {settings}.");
    }
}
