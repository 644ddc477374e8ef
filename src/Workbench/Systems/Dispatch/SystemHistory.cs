using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Workbench;

/// <summary>A power system's historical years, each calibrated to what was observed in it.</summary>
/// <remarks>It gives the system of each year, and so serves as the conditions of a <see cref="Scenario"/>.</remarks>
[SuppressMessage("Naming", "CA1710", Justification = "It is a history first, and a dictionary only for scenarios.")]
public sealed class SystemHistory : IReadOnlyDictionary<int, PowerSystem>, ITabular
{
    private readonly SortedDictionary<int, PowerSystem> _systems;
    private readonly Dictionary<int, Dispatch> _dispatches;
    private readonly IReadOnlyDictionary<string, TimeSeries> _observed;

    private SystemHistory(Dictionary<int, PowerSystem> systems, IReadOnlyDictionary<string, TimeSeries> observed)
    {
        _systems = new(systems);
        _dispatches = systems.ToDictionary(year => year.Key, year => year.Value.Run());
        _observed = observed;
    }

    /// <summary>The largest relative error in the energy of any flow in any year.</summary>
    public double LargestEnergyError =>
        _systems.Keys.Max(year => _observed.Keys.Max(flow => Math.Abs(EnergyError(flow, year))));

    IEnumerable<int> IReadOnlyDictionary<int, PowerSystem>.Keys => _systems.Keys;

    IEnumerable<PowerSystem> IReadOnlyDictionary<int, PowerSystem>.Values => _systems.Values;

    int IReadOnlyCollection<KeyValuePair<int, PowerSystem>>.Count => _systems.Count;

    private PowerSystem Latest => _systems.Values.Last();

    private Provenance Provenance =>
        Provenance.Of([
            .. _systems.Values.Select(system => system.Provenance),
            .. _observed.Values.Select(series => series.Provenance),
        ]);

    /// <summary>The calibrated system of a year.</summary>
    public PowerSystem this[int year] =>
        _systems.GetValueOrDefault(year)
        ?? throw new WorkbenchException($"The history has no year {year}. It has {Names.Years(_systems.Keys)}.");

    /// <summary>Calibrates each year's system to that year's observed energies, in parallel.</summary>
    /// <param name="years">The UTC years.</param>
    /// <param name="system">Gives the system of a year.</param>
    /// <param name="observed">
    /// The MW of all years, with no gap, by the names of <see cref="PowerSystem.Calibrate"/>. Only the energy of each
    /// year counts.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static SystemHistory Calibrate(
        IReadOnlyList<int> years,
        Func<int, PowerSystem> system,
        IReadOnlyDictionary<string, TimeSeries> observed,
        CancellationToken cancellationToken = default
    )
    {
        Require.That(years.Count > 0, "A history needs at least one year.");
        var uncalibrated = years.Distinct().ToDictionary(year => year, system);

        (int, PowerSystem) CalibrateYear(int year, CancellationToken token)
        {
            var axis = uncalibrated[year].Demand.Axis;
            var energies = observed.ToDictionary(flow => flow.Key, flow => Whole(flow.Value, axis).Energy());
            return (year, uncalibrated[year].Calibrate(energies, token));
        }

        var calibrated = Work.Map("Calibrating each year", [.. uncalibrated.Keys], CalibrateYear, cancellationToken);
        return new(calibrated.ToDictionary(), observed);
    }

    /// <summary>
    /// Each year but the first with the priorities of the year before, which tests them out of sample.
    /// </summary>
    public SystemHistory WithEarlierPriorities()
    {
        Require.That(_systems.Count > 1, "Priorities can be carried over only in a history of two or more years.");
        var carried = new Dictionary<int, PowerSystem>();
        foreach (var (earlier, later) in _systems.Zip(_systems.Skip(1)))
        {
            var system = later.Value;
            foreach (var competitor in earlier.Value.Technologies.OfType<Competitor>())
                system = system.With<Competitor>(competitor.Name, own => own with { Priority = competitor.Priority });
            carried[later.Key] = system;
        }
        return new(carried, _observed);
    }

    /// <summary>The calibrated years, each changed in the same way and not calibrated again.</summary>
    public SystemHistory With(Func<PowerSystem, PowerSystem> change) =>
        new(_systems.ToDictionary(year => year.Key, year => change(year.Value)), _observed);

    /// <summary>Each year's factor on the demand and on each profile, and each storage's efficiency.</summary>
    public Table Corrections()
    {
        var corrected = Latest.Technologies.Where(technology => technology is Profiled or PumpedStorage);
        var names = corrected.Select(technology => technology.Name).Prepend(Dispatch.DemandName);
        return ByYear("Corrections and efficiencies", names, Correction);
    }

    /// <summary>Each year's priority of each plant and storage.</summary>
    public Table Priorities()
    {
        var names = Latest.Technologies.OfType<Competitor>().Select(competitor => competitor.Name);
        return ByYear("Priorities", names, (name, year) => _systems[year].Get<Competitor>(name).Priority);
    }

    /// <summary>The observed less the modelled energy of each flow and year, in per cent of the observed.</summary>
    public Table EnergyErrors() =>
        ByYear("Errors in the energies (%)", _observed.Keys, (flow, year) => 100 * EnergyError(flow, year));

    /// <summary>How some flows' hours compare with the observed ones: their moments, and their correlation.</summary>
    /// <remarks>
    /// The last column is the correlation that needs no model: that of a constant share of all that the plants and
    /// storages were observed to generate.
    /// </remarks>
    public Table HourlyFit(IReadOnlyDictionary<string, TimeSeries> observed, params IEnumerable<string> flows)
    {
        string[] columns =
        [
            "Flow",
            "Mean, model",
            "Mean, actual",
            "SD, model",
            "SD, actual",
            "SD of the residual",
            "Kurtosis, model",
            "Kurtosis, actual",
            "r",
            "r of a constant share",
        ];
        var rows = flows.SelectMany(flow => _systems.Keys.Select(year => FitOf(observed, flow, year)));
        return new("The hours in MW", columns, rows, Provenance);
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<int, PowerSystem>> GetEnumerator() => _systems.GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => $"A power system, calibrated for {Names.Years(_systems.Keys)}";

    Table ITabular.ToTable() => Priorities();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    bool IReadOnlyDictionary<int, PowerSystem>.ContainsKey(int key) => _systems.ContainsKey(key);

    bool IReadOnlyDictionary<int, PowerSystem>.TryGetValue(int key, [MaybeNullWhen(false)] out PowerSystem value) =>
        _systems.TryGetValue(key, out value);

    private static TimeSeries Whole(TimeSeries observed, TimeAxis year)
    {
        var part = observed.On(year);
        var gap = Array.FindIndex(part.Data, double.IsNaN);
        if (gap < 0)
            return part;
        throw new WorkbenchException(
            $"'{observed.Name}' is missing at {Names.Time(year[gap])}, so its energy in that year is not known. "
                + "Fill it with FillGaps or FillFrom."
        );
    }

    private TimeSeries InYear(IReadOnlyDictionary<string, TimeSeries> observed, string flow, int year)
    {
        Require.That(
            observed.ContainsKey(flow),
            $"'{flow}' was not observed. These were: {Names.List(observed.Keys)}."
        );
        return observed[flow].On(_systems[year].Demand.Axis);
    }

    private double EnergyError(string flow, int year) =>
        1 - _dispatches[year].Energy(flow) / InYear(_observed, flow, year).Energy();

    private double Correction(string name, int year)
    {
        var system = _systems[year];
        if (name == Dispatch.DemandName)
            return system.DemandCorrection;
        return system.Get<Technology>(name) is PumpedStorage storage
            ? storage.Efficiency
            : system.Get<Profiled>(name).Correction;
    }

    private object[] FitOf(IReadOnlyDictionary<string, TimeSeries> observed, string flow, int year)
    {
        var actual = InYear(observed, flow, year);
        var model = _dispatches[year][flow];
        var competitors = _systems[year].Technologies.OfType<Competitor>().Select(competitor => competitor.Name);
        var dispatched = competitors
            .Intersect(observed.Keys)
            .Select(name => InYear(observed, name, year))
            .DefaultIfEmpty(actual * 0)
            .Sum();
        return
        [
            $"{flow} {year}",
            model.Mean(),
            actual.Mean(),
            model.StandardDeviation(),
            actual.StandardDeviation(),
            (actual - model).StandardDeviation(),
            model.ExcessKurtosis(),
            actual.ExcessKurtosis(),
            new Score(model.Data, actual.Data).R,
            new Score(dispatched.Data, actual.Data).R,
        ];
    }

    private Table ByYear(string title, IEnumerable<string> names, Func<string, int, double> value)
    {
        var columns = _systems.Keys.Select(year => $"{year}").Prepend("");
        var rows = names.Select(name => _systems.Keys.Select(year => (object)value(name, year)).Prepend(name));
        return new(title, columns, rows, Provenance);
    }
}
