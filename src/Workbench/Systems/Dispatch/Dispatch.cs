using System.Numerics.Tensors;

namespace Workbench;

/// <summary>
/// Who supplied what in each step. The outputs and the unserved load add up to the demand, the pumping and the
/// curtailment.
/// </summary>
public sealed class Dispatch : ITabular
{
    internal const string DemandName = "demand";
    internal const double MegawattHoursPerTerawattHour = 1e6;

    internal Dispatch(PowerSystem system, DispatchFlows flows)
    {
        System = system;
        Held = new(flows, system);
        Outlook = new(() => Workbench.Outlook.Of(system));
    }

    /// <summary>The system that was dispatched.</summary>
    public PowerSystem System { get; }

    /// <summary>The surplus in MW that no storage took.</summary>
    public TimeSeries Curtailed => Series("curtailed", Held.Keep().Curtailed);

    /// <summary>The demand in MW that nothing could serve.</summary>
    public TimeSeries Unserved => Series("unserved", Held.Keep().Unserved);

    /// <summary>The curtailed energy over that of the variable renewables.</summary>
    public double CurtailedShare
    {
        get
        {
            var available = VariableOutputs().Sum(Total);
            return available > 0 ? Total(Held.Look().Curtailed) / available : 0;
        }
    }

    /// <summary>
    /// Renewable over all generation, both without the curtailed energy. Storage counts as generation that is not
    /// renewable, and trade not at all.
    /// </summary>
    public double RenewableShare => RenewableOver(System.Technologies.Where(technology => !IsExchange(technology)));

    /// <summary>The same with net imports added to the generation, as energy that is not renewable.</summary>
    public double RenewableShareWithImports => RenewableOver(System.Technologies);

    /// <summary>
    /// The MW of a flow: a technology before any curtailment, a storage's pumping as in <c>battery pumping</c>,
    /// <c>demand</c>, <c>curtailed</c> or <c>unserved</c>.
    /// </summary>
    public TimeSeries this[string name] => Series(name, Flow(name, Held.Keep()));

    internal Lazy<Outlook> Outlook { get; init; }

    internal HeldFlows Held { get; }

    internal bool IsShort => Held.Look().Unserved is [_, ..] unserved && !TensorPrimitives.IsZeroAll<double>(unserved);

    /// <summary>How many hours would be short if the same lack were spread evenly over all that can share it.</summary>
    /// <remarks>The unserved energy is unique, and its hours are not. In <see cref="Unserved"/> they are concentrated.</remarks>
    public double HoursShortIfSpread() => SourceTrace.Read(Outlook.Value.HoursIfSpread, System.Provenance);

    /// <summary>The demand in MW that would go unserved if neither storage nor water knew the future. It adds up to no less.</summary>
    /// <remarks>Storage then charges whenever it can, and gives first, the longest-lasting before the others. Water comes last.</remarks>
    public TimeSeries UnservedWithoutForesight() =>
        Series("unserved without foresight", Outlook.Value.UnservedWithoutForesight());

    /// <summary>The MWh of a flow, such as <c>wind</c>, <c>demand</c> or <c>curtailed</c>.</summary>
    public double Energy(string name) => Total(Flow(name));

    /// <summary>
    /// The largest rise and the largest fall in MW from one step to the next, of the sum of the named flows. The fall
    /// is negative.
    /// </summary>
    public (double Up, double Down) Ramps(params IEnumerable<string> names)
    {
        var sum = Sum(names.Select(Flow));
        var changes = sum.Zip(sum.Skip(1), (before, after) => after - before).Append(0).ToList();
        return (changes.Max(), changes.Min());
    }

    /// <summary>How full a reservoir, or a storage with an energy limit, is at the end of each step, from 0 to 1.</summary>
    public TimeSeries StateOfCharge(string name)
    {
        var reservoir = System.Technologies.OfType<Reservoir>().FirstOrDefault(one => one.Name == name);
        if ((reservoir?.EnergyLimit ?? System.Get<PumpedStorage>(name).EnergyLimit) is not { } limit)
        {
            throw new WorkbenchException(
                $"'{name}' has no EnergyLimit, so its energy balances over the year only and it has no level."
            );
        }

        var levels = Series($"{name} level", Held.Keep().Levels[name]);
        return levels.Map(level => limit > 0 ? level / limit : 0, Unit.Ratio);
    }

    /// <summary>The energy, peak and ramps of every flow.</summary>
    public Table ToTable()
    {
        var rows = new List<object?[]>();
        foreach (var name in System.FlowNames.Prepend(DemandName))
        {
            var (up, down) = Ramps(name);
            rows.Add(Row(name, Flow(name), up, down));
        }
        rows.Add(Row("curtailed", Held.Look().Curtailed));
        rows.Add(Row("unserved", Held.Look().Unserved));

        string[] columns = ["Flow", "TWh", "Peak (MW)", "Hours in use", "Ramp up (MW)", "Ramp down (MW)"];
        return new("Dispatch", columns, rows, System.Provenance)
        {
            Note =
                $"Renewable share {RenewableShare:P1}. Curtailed: {CurtailedShare:P1} of the variable renewables.{AboutLack()}",
        };
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    internal static string PumpingName(PumpedStorage storage) => $"{storage.Name} pumping";

    private double StepHours => System.Demand.Axis.Step.TotalHours;

    private string AboutLack()
    {
        var followsThePaper = System.Technologies.Any(technology =>
            technology is PumpedStorage { UnlimitedPumping: true }
        );
        if (followsThePaper || !System.Technologies.Any(ZoneModel.IsStore))
            return "";

        var blind = UnservedWithoutForesight().Energy();
        var spread = IsShort ? $" Spread evenly, the lack would fall on {HoursShortIfSpread():N0} hours." : "";
        return blind > 0
            ? $" The dispatch knows the future. Otherwise {blind:N0} MWh would go unserved, not {Total(Held.Look().Unserved):N0}.{spread}"
            : "";
    }

    private static double[] Flow(string name, DispatchFlows flows) =>
        name switch
        {
            _ when flows.ByName.TryGetValue(name, out var flow) => flow,
            "curtailed" => flows.Curtailed,
            "unserved" => flows.Unserved,
            _ => throw new WorkbenchException(
                $"The dispatch has no '{name}'. It has: {Names.List(flows.ByName.Keys)}."
            ),
        };

    private static bool IsExchange(Technology technology) => technology is Profiled { Kind: ProfileKind.Exchange };

    private double RenewableOver(IEnumerable<Technology> counted)
    {
        var variable = Sum(VariableOutputs());
        var variableCurtailed = new double[variable.Length];
        Elementwise.Min(variable, Held.Look().Curtailed, variableCurtailed);
        var curtailed = Total(variableCurtailed);

        var plants = System.Technologies.OfType<Plant>();
        var water = System.Technologies.OfType<Reservoir>().Sum(reservoir => Energy(reservoir.Name));
        var renewable = Total(variable) + water + plants.Sum(plant => plant.RenewableShare * Energy(plant.Name));
        var all = counted.Sum(technology => Energy(technology.Name));
        return (renewable - curtailed) / (all - curtailed);
    }

    private double Total(double[] values) => TensorPrimitives.Sum<double>(Traced(values)) * StepHours;

    private double[] Traced(double[] values) => SourceTrace.IsOn ? SourceTrace.Read(values, System.Provenance) : values;

    private object?[] Row(string name, double[] values, double? rampUp = null, double? rampDown = null)
    {
        var terawattHours = Total(values) / MegawattHoursPerTerawattHour;
        var hoursInUse = values.Count(value => value != 0) * StepHours;
        return [name, terawattHours, values.Max(), hoursInUse, rampUp, rampDown];
    }

    private double[] Sum(IEnumerable<double[]> flows)
    {
        var sum = new double[System.Demand.Axis.Count];
        foreach (var flow in flows)
            Elementwise.Add(sum, Traced(flow), sum);
        return sum;
    }

    private IEnumerable<double[]> VariableOutputs() =>
        System
            .Technologies.Where(one => one is Profiled { Kind: ProfileKind.VariableRenewable })
            .Select(one => Flow(one.Name));

    private double[] Flow(string name) => Flow(name, Held.Look());

    private TimeSeries Series(string name, double[] values) =>
        new(values, name, System.Demand.Axis, Unit.Megawatt, System.Provenance);
}
