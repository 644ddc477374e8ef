using System.Numerics.Tensors;

namespace Workbench;

/// <summary>Who supplied what in each step. The outputs and the unserved load add up to the demand, the pumping and the curtailment.</summary>
public sealed class Dispatch : ITabular
{
    internal const string DemandName = "demand";

    private readonly Dictionary<string, double[]> _flows,
        _levels;
    private readonly double[] _curtailed,
        _unserved;

    internal Dispatch(
        PowerSystem system,
        Dictionary<string, double[]> flows,
        Dictionary<string, double[]> levels,
        double[] curtailed,
        double[] unserved
    ) => (System, _flows, _levels, _curtailed, _unserved) = (system, flows, levels, curtailed, unserved);

    /// <summary>The system that was dispatched.</summary>
    public PowerSystem System { get; }

    /// <summary>The surplus in MW that no storage took.</summary>
    public TimeSeries Curtailed => Series("curtailed", _curtailed);

    /// <summary>The demand in MW that nothing could serve.</summary>
    public TimeSeries Unserved => Series("unserved", _unserved);

    /// <summary>The curtailed energy over that of the variable renewables.</summary>
    public double CurtailedShare => Variable().Sum(Total) is > 0 and var variable ? Total(_curtailed) / variable : 0;

    /// <summary>Renewable over all generation, both without the curtailed energy. Storage counts as generation that is not renewable, and trade not at all.</summary>
    public double RenewableShare
    {
        get
        {
            var variable = new double[_curtailed.Length];
            foreach (var output in Variable())
                TensorPrimitives.Add(variable, output, variable);
            var available = Total(variable);
            TensorPrimitives.Min(variable, _curtailed, variable);
            var renewable =
                available + System.Technologies.OfType<Plant>().Sum(plant => plant.RenewableShare * Energy(plant.Name));
            return (renewable - Total(variable))
                / (
                    System
                        .Technologies.Where(one => one is not Profiled { Kind: ProfileKind.Exchange })
                        .Sum(one => Energy(one.Name)) - Total(variable)
                );
        }
    }

    /// <summary>The MW of a technology before any curtailment, of <c>demand</c>, or of a storage's name followed by <c> pumping</c>.</summary>
    public TimeSeries this[string name] => Series(name, Flow(name));

    /// <summary>The MWh of what the indexer gives.</summary>
    public double Energy(string name) => Total(Flow(name));

    /// <summary>The largest rise and the largest fall in MW from one step to the next, of the sum of the named flows. The fall is negative.</summary>
    public (double Up, double Down) Ramps(params IEnumerable<string> names)
    {
        var sum = new double[_curtailed.Length];
        foreach (var name in names)
            TensorPrimitives.Add(sum, Flow(name), sum);
        var changes = sum.Zip(sum.Skip(1), (before, after) => after - before).Append(0).ToList();
        return (changes.Max(), changes.Min());
    }

    /// <summary>How full a storage with an energy limit is at the end of each step, from 0 to 1.</summary>
    public TimeSeries StateOfCharge(string name) =>
        System.Get<PumpedStorage>(name).EnergyLimit is { } limit
            ? Series($"{name} level", _levels[name]).Map(level => limit > 0 ? level / limit : 0, Unit.Ratio)
            : throw new WorkbenchException(
                $"'{name}' has no EnergyLimit, so its energy balances over the year only and it has no level."
            );

    /// <summary>The energy, peak and ramps of every flow.</summary>
    public Table ToTable() =>
        new(
            "Dispatch",
            ["Flow", "TWh", "Peak (MW)", "Hours in use", "Ramp up (MW)", "Ramp down (MW)"],
            System
                .Technologies.Select(one => one.Name)
                .Concat(System.Technologies.OfType<PumpedStorage>().Select(PumpingName))
                .Prepend(DemandName)
                .Select(name => (Name: name, Values: Flow(name), Ramps: ((double Up, double Down)?)Ramps(name)))
                .Append(("curtailed", _curtailed, null))
                .Append(("unserved", _unserved, null))
                .Select(flow =>
                    new object?[]
                    {
                        flow.Name,
                        Total(flow.Values) / 1e6,
                        flow.Values.Max(),
                        flow.Values.Count(value => value != 0) * StepHours,
                        flow.Ramps?.Up,
                        flow.Ramps?.Down,
                    }
                ),
            System.Provenance
        )
        {
            Note = $"Renewable share {RenewableShare:P1}. Curtailed: {CurtailedShare:P1} of the variable renewables.",
        };

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    internal static string PumpingName(PumpedStorage storage) => $"{storage.Name} pumping";

    private double StepHours => System.Demand.Axis.Step.TotalHours;

    private double Total(double[] values) => TensorPrimitives.Sum<double>(values) * StepHours;

    private IEnumerable<double[]> Variable() =>
        System
            .Technologies.Where(one => one is Profiled { Kind: ProfileKind.VariableRenewable })
            .Select(one => _flows[one.Name]);

    private double[] Flow(string name) =>
        _flows.GetValueOrDefault(name)
        ?? throw new WorkbenchException($"The dispatch has no '{name}'. It has: {Names.List(_flows.Keys)}.");

    private TimeSeries Series(string name, double[] values) =>
        new(values, name, System.Demand.Axis, Unit.Megawatt, System.Provenance);
}
