namespace Workbench;

/// <summary>Capacities, priorities and demand as paths over the years: straight between their points, and level after the last.</summary>
public sealed class Scenario
{
    private readonly int _startYear;
    private readonly PowerSystem _start;
    private readonly Func<PowerSystem, int, PowerSystem> _paths;

    /// <summary>A scenario in which the capacities of a system stay as they are in its year.</summary>
    public Scenario(int startYear, PowerSystem start)
        : this(startYear, start, (system, _) => system) { }

    private Scenario(int startYear, PowerSystem start, Func<PowerSystem, int, PowerSystem> paths) =>
        (_startYear, _start, _paths) = (startYear, start, paths);

    /// <summary>A technology's MW in later years. A second path for the same thing replaces the first.</summary>
    public Scenario Capacity(string name, params IReadOnlyList<(int Year, double Value)> path)
    {
        var from = _start.Get<Technology>(name).Capacity;
        return Add(
            path,
            $"The capacity of '{name}'",
            double.MaxValue,
            _ => from,
            (system, value) => system.With<Technology>(name, one => one with { Capacity = value })
        );
    }

    /// <summary>A competitor's priority in later years. It starts from that of the conditions.</summary>
    public Scenario Priority(string name, params IReadOnlyList<(int Year, double Value)> path)
    {
        _start.Get<Competitor>(name);
        return Add(
            path,
            $"The priority of '{name}'",
            10,
            conditions => conditions.Get<Competitor>(name).Priority,
            (system, value) => system.With<Competitor>(name, one => one with { Priority = value })
        );
    }

    /// <summary>The year's demand in TWh in later years. It starts from that of the conditions, and keeps their shape.</summary>
    public Scenario Demand(params IReadOnlyList<(int Year, double Value)> path)
    {
        static double Uncorrected(PowerSystem system) =>
            system.Demand.Data.Sum() * system.Demand.Axis.Step.TotalHours / 1e6;
        return Add(
            path,
            "The demand in TWh",
            1e5,
            conditions => conditions.DemandCorrection * Uncorrected(conditions),
            (system, value) => system with { DemandCorrection = value / Uncorrected(system) }
        );
    }

    /// <summary>The system of one year, under the conditions of a historical one: its profiles, corrections, priorities and demand.</summary>
    public PowerSystem In(int year, PowerSystem conditions) =>
        _paths(
            conditions with
            {
                Technologies =
                [
                    .. conditions.Technologies.Select(one =>
                        one with
                        {
                            Capacity = _start.Get<Technology>(one.Name).Capacity,
                        }
                    ),
                ],
            },
            year
        );

    /// <summary>Dispatches every year after the start up to <paramref name="lastYear"/>, under each historical year's conditions, in parallel.</summary>
    public Pathway Run(
        IReadOnlyDictionary<int, PowerSystem> conditions,
        int lastYear,
        CancellationToken cancellationToken = default
    )
    {
        Require.Between(lastYear, _startYear + 1, _startYear + 200);
        Require.That(conditions.Count > 0, "A scenario needs the conditions of at least one year.");
        var runs = (
            from past in conditions.Keys
            from year in Enumerable.Range(_startYear + 1, lastYear - _startYear)
            select (past, year)
        ).ToList();
        return new(
            runs.Zip(
                    Work.Map(
                        "Running the scenario",
                        runs,
                        (run, _) => In(run.year, conditions[run.past]).Run(),
                        cancellationToken
                    )
                )
                .ToDictionary()
        );
    }

    /// <inheritdoc/>
    public override string ToString() => $"A scenario from {_startYear}";

    private Scenario Add(
        IReadOnlyList<(int Year, double Value)> path,
        string what,
        double most,
        Func<PowerSystem, double> from,
        Func<PowerSystem, double, PowerSystem> set
    )
    {
        double[] years = [_startYear, .. path.Select(point => point.Year)];
        Require.That(
            path.Count > 0 && years.Zip(years.Skip(1)).All(pair => pair.First < pair.Second),
            $"{what} needs points in rising years after {_startYear}."
        );
        foreach (var (year, value) in path)
            Require.Between(Require.NotNegative(value, $"{what} in {year}"), 0, most, $"{what} in {year}");
        return new(_startYear, _start, (conditions, year) =>
            set(
                _paths(conditions, year),
                Stats.Interpolate(years, [from(conditions), .. path.Select(point => point.Value)], year)
            )
        );
    }
}

/// <summary>A scenario's dispatch in each future year, under each historical year's conditions.</summary>
public sealed class Pathway
{
    private readonly Dictionary<(int Conditions, int Year), Dispatch> _runs;

    internal Pathway(Dictionary<(int, int), Dispatch> runs) => _runs = runs;

    /// <summary>One year under one historical year's conditions.</summary>
    public Dispatch this[int conditions, int year] =>
        _runs.GetValueOrDefault((conditions, year))
        ?? throw new WorkbenchException($"{year} under {conditions} was not run. There is: {this}.");

    /// <summary>Any measure of the dispatch along the years, with the conditions as the members.</summary>
    public Ensemble Of(string name, Func<Dispatch, double> measure) =>
        new(
            name,
            _runs.Keys.Select(run => run.Conditions),
            _runs.Keys.Select(run => (double)run.Year).Distinct(),
            (conditions, year) => measure(this[conditions, (int)year]),
            Provenance.Of(_runs.Values.Select(run => run.System.Provenance))
        )
        {
            XTitle = "Year",
            YTitle = name,
        };

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Names.Years(_runs.Keys.Select(run => run.Year))} under the conditions of {Names.Years(_runs.Keys.Select(run => run.Conditions))}";
}
