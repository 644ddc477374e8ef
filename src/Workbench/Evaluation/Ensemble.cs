namespace Workbench;

/// <summary>A result for each weather year, along some setting x such as a threshold or a capacity. All years are equally likely.</summary>
public sealed class Ensemble : ITabular
{
    /// <summary>The share of its hours that a year needs to be a member.</summary>
    internal const double MinimumCoverage = 0.98;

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
        (Name, Years, X, Provenance) = (name, [.. years.Distinct().Order()], [.. x], provenance ?? Provenance.None);
        Require.That(Years.Count > 0 && X.Count > 0, $"The ensemble '{name}' needs at least one year and one setting.");
        _members = Years.ToDictionary(year => year, year => X.Select(setting => value(year, setting)).ToArray());
    }

    /// <summary>What sets this ensemble apart from others in a figure.</summary>
    public string Name { get; }

    /// <summary>The members' years.</summary>
    public IReadOnlyList<int> Years { get; }

    /// <summary>The settings.</summary>
    public IReadOnlyList<double> X { get; }

    /// <summary>What the settings are, with their unit.</summary>
    public string XTitle { get; init; } = "x";

    /// <summary>What the results are, with their unit.</summary>
    public string YTitle { get; init; } = "Value";

    /// <summary>The sources behind the results.</summary>
    public Provenance Provenance { get; }

    /// <summary>Names for the settings, where they are classes and not amounts.</summary>
    internal IReadOnlyList<string>? Labels { get; init; }

    internal string? Note { get; init; }

    private bool IsRandom { get; init; }

    /// <summary>One year's result at one setting.</summary>
    public double this[int year, double x] => Member(year)[IndexOf(x)];

    /// <summary>A statistic of each UTC year of a series that has at least 98 % of its values.</summary>
    public static Ensemble Of(TimeSeries series, IEnumerable<double> x, Func<TimeSeries, double, double> statistic)
    {
        var years = series.ByYear();
        return new(
            series.Name,
            FullYears(series),
            x,
            (year, setting) => statistic(years[year], setting),
            series.Provenance
        )
        {
            Note = CoverageNote(series),
        };
    }

    /// <summary>Seeded runs in parallel, which take the place of the years. Each run gets the same random numbers at every setting.</summary>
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
        var (settings, members) = (x.ToList(), Enumerable.Range(1, (int)Require.Positive(runs)).ToList());
        var values = Work.Map(
            $"{runs:N0} runs of {name}",
            members,
            (run, _) => settings.ConvertAll(setting => value(new(new Rng(seed, run).Next(int.MaxValue)), setting)),
            cancellationToken
        );
        return new(name, members, settings, (run, setting) => values[run - 1][settings.IndexOf(setting)], provenance)
        {
            YTitle = name,
            IsRandom = true,
        };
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
        _members.GetValueOrDefault(year)?.AsReadOnly()
        ?? throw new WorkbenchException($"The ensemble '{Name}' has no year {year}. It has {Names.Years(Years)}.");

    /// <summary>A quantile over the years at one setting, linear between the sorted members.</summary>
    public double Quantile(double probability, double x) => Stats.Quantile(Stats.Sorted(At(x)), probability);

    /// <summary>The mean over the years at one setting.</summary>
    public double Mean(double x) => Stats.Mean(At(x));

    /// <summary>The central prediction interval that holds the given share of the years at one setting.</summary>
    public (double Low, double High) Interval(double coverage, double x) =>
        (Quantile((1 - Require.Between(coverage, 0, 1)) / 2, x), Quantile((1 + coverage) / 2, x));

    /// <summary>The mean, the median and the bounds of the 50, 80 and 95 % prediction intervals at each setting.</summary>
    public Table ToTable()
    {
        double[] probabilities = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];
        var rows = X.Select(
            (x, i) =>
                probabilities.Select(p => (object?)Quantile(p, x)).Prepend(Mean(x)).Prepend(Labels?[i] ?? (object)x)
        );
        return new(
            $"{YTitle}: {Name}",
            [
                XTitle,
                "Mean",
                .. probabilities.Select(p => p == 0.5 ? "Median" : FormattableString.Invariant($"{100 * p:0.#} %")),
            ],
            rows,
            Provenance
        )
        {
            Note = Description,
        };
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    internal string Description =>
        IsRandom
            ? $"{Years.Count:N0} seeded runs."
            : $"Weather years: {Years.Count} ({Names.Years(Years)}).{(Years.Count < 20 ? " So few years understate the spread." : "")} {Note}".TrimEnd();

    internal static IReadOnlyList<int> FullYears(TimeSeries series) =>
        series.Years(MinimumCoverage) is { Count: > 0 } years
            ? years
            : throw new WorkbenchException(
                $"No year of '{series.Name}' has {MinimumCoverage:P0} of its values, so none can stand for a whole year. It runs from {series.Axis}, with {series.Coverage:P1} present."
            );

    internal static string? CoverageNote(TimeSeries series) =>
        FullYears(series).Min(year => Stats.Count(series.Span(series.Axis.Year(year))) / series.Axis.StepsIn(year))
            is < 1
                and var lowest
            ? FormattableString.Invariant(
                $"Each has at least {Math.Floor(1000 * lowest) / 10} % of its hours; missing hours count for nothing."
            )
            : null;

    internal double[] At(double x)
    {
        var index = IndexOf(x);
        return [.. Years.Select(year => _members[year][index])];
    }

    private int IndexOf(double x) =>
        X.ToList().FindIndex(setting => Math.Abs(setting - x) <= 1e-9 * Math.Abs(x)) is >= 0 and var index
            ? index
            : throw new WorkbenchException(
                $"The ensemble '{Name}' was not computed at {x}. Its settings are: {Names.List(X.Select(setting => $"{setting}"))}."
            );
}
