namespace Workbench;

/// <summary>
/// Capacities, priorities and demand as paths over the years: straight between their points, and level after the last.
/// </summary>
public sealed class Scenario
{
    private const int MaxYears = 200;
    private const double MaxTerawattHours = 1e5;

    private readonly int _startYear;
    private readonly PowerSystem _start;

    // Moves a system along every path so far, to a year.
    private readonly Func<PowerSystem, int, PowerSystem> _followPaths;

    /// <summary>A scenario in which the capacities of a system stay as they are in its year.</summary>
    public Scenario(int startYear, PowerSystem start)
        : this(startYear, start, (system, _) => system) { }

    private Scenario(int startYear, PowerSystem start, Func<PowerSystem, int, PowerSystem> followPaths)
    {
        _startYear = startYear;
        _start = start;
        _followPaths = followPaths;
    }

    /// <summary>A technology's MW in later years. A second path for the same thing replaces the first.</summary>
    public Scenario Capacity(string name, params IReadOnlyList<(int Year, double Value)> path)
    {
        var startCapacity = _start.Get<Technology>(name).Capacity;
        return Add(
            path,
            $"The capacity of '{name}'",
            most: double.MaxValue,
            startValue: _ => startCapacity,
            set: (system, value) => system.With<Technology>(name, one => one with { Capacity = value })
        );
    }

    /// <summary>The MW of several technologies in a later year, by their names.</summary>
    public Scenario Capacities(int year, IReadOnlyDictionary<string, double> megawatts) =>
        megawatts.Aggregate(this, (scenario, planned) => scenario.Capacity(planned.Key, (year, planned.Value)));

    /// <summary>Some technologies grow to a multiple of their capacity at the start, by a later year.</summary>
    public Scenario Growth(int year, double factor, params IEnumerable<string> names) =>
        Capacities(year, names.ToDictionary(name => name, name => factor * _start.Get<Technology>(name).Capacity));

    /// <summary>A competitor's priority in later years. It starts from that of the conditions.</summary>
    public Scenario Priority(string name, params IReadOnlyList<(int Year, double Value)> path)
    {
        _start.Get<Competitor>(name);
        return Add(
            path,
            $"The priority of '{name}'",
            most: Competitor.MaxPriority,
            startValue: conditions => conditions.Get<Competitor>(name).Priority,
            set: (system, value) => system.With<Competitor>(name, one => one with { Priority = value })
        );
    }

    /// <summary>
    /// The year's demand in TWh in later years. It starts from that of the conditions, and keeps their shape.
    /// </summary>
    public Scenario Demand(params IReadOnlyList<(int Year, double Value)> path)
    {
        static double Uncorrected(PowerSystem system) =>
            system.Demand.Data.Sum() * system.Demand.Axis.Step.TotalHours / Dispatch.MegawattHoursPerTerawattHour;

        return Add(
            path,
            "The demand in TWh",
            most: MaxTerawattHours,
            startValue: conditions => conditions.DemandCorrection * Uncorrected(conditions),
            set: (system, value) => system with { DemandCorrection = value / Uncorrected(system) }
        );
    }

    /// <summary>
    /// The system of one year, under the conditions of a historical one: its profiles, corrections, priorities and
    /// demand.
    /// </summary>
    public PowerSystem In(int year, PowerSystem conditions)
    {
        Technology WithStartCapacity(Technology technology)
        {
            var capacity = _start.Get<Technology>(technology.Name).Capacity;
            return technology with { Capacity = capacity };
        }

        var atStart = conditions with { Technologies = [.. conditions.Technologies.Select(WithStartCapacity)] };
        return _followPaths(atStart, year);
    }

    /// <summary>
    /// Dispatches every year after the start up to <paramref name="lastYear"/>, under each historical year's
    /// conditions, in parallel.
    /// </summary>
    public Pathway Run(
        IReadOnlyDictionary<int, PowerSystem> conditions,
        int lastYear,
        CancellationToken cancellationToken = default
    )
    {
        Require.Between(lastYear, _startYear + 1, _startYear + MaxYears);
        Require.That(conditions.Count > 0, "A scenario needs the conditions of at least one year.");

        var runs = new List<ScenarioRun>();
        foreach (var historicalYear in conditions.Keys)
        {
            for (var year = _startYear + 1; year <= lastYear; year++)
                runs.Add(new(historicalYear, year));
        }

        var dispatches = Work.Map(
            "Running the scenario",
            runs,
            (run, _) => In(run.Year, conditions[run.Conditions]).Run(),
            cancellationToken
        );
        return new(runs.Zip(dispatches).ToDictionary());
    }

    /// <inheritdoc/>
    public override string ToString() => $"A scenario from {_startYear}";

    private Scenario Add(
        IReadOnlyList<(int Year, double Value)> path,
        string what,
        double most,
        Func<PowerSystem, double> startValue,
        Func<PowerSystem, double, PowerSystem> set
    )
    {
        double[] years = [_startYear, .. path.Select(point => point.Year)];
        var yearsRise = years.Zip(years.Skip(1)).All(pair => pair.First < pair.Second);
        Require.That(path.Count > 0 && yearsRise, $"{what} needs points in rising years after {_startYear}.");
        foreach (var (year, value) in path)
        {
            Require.NotNegative(value, $"{what} in {year}");
            Require.Between(value, 0, most, $"{what} in {year}");
        }

        double[] laterValues = [.. path.Select(point => point.Value)];
        PowerSystem FollowPaths(PowerSystem conditions, int year)
        {
            var system = _followPaths(conditions, year);
            double[] values = [startValue(conditions), .. laterValues];
            return set(system, Stats.Interpolate(years, values, year));
        }

        return new(_startYear, _start, FollowPaths);
    }
}
