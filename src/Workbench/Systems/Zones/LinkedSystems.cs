namespace Workbench;

/// <summary>Power systems that help each other over links, as in <c>new LinkedSystems([("A", a), ("B", b)], [new("A", "B", 300)])</c>.</summary>
/// <remarks>
/// Links carry only what lowers a lack. No zone is a net exporter while it is short. Zones that are short together share
/// in proportion to their own lack, as far as the links allow.
/// </remarks>
public sealed class LinkedSystems
{
    internal const string ImportsName = "net imports";

    /// <summary>Systems with the same steps, each under its zone's name, and the links between them.</summary>
    public LinkedSystems(IEnumerable<(string Name, PowerSystem System)> zones, IEnumerable<Interconnector> links)
    {
        Zones = [.. zones];
        Links = [.. links];
    }

    /// <summary>The zones.</summary>
    public IReadOnlyList<(string Name, PowerSystem System)> Zones { get; }

    /// <summary>The links. Several between the same zones add up.</summary>
    public IReadOnlyList<Interconnector> Links { get; }

    internal Provenance Provenance => Provenance.Of(Zones.Select(zone => zone.System.Provenance));

    internal TimeAxis Axis => Zones[0].System.Demand.Axis;

    /// <summary>A zone's system.</summary>
    public PowerSystem this[string zone] =>
        Zones.FirstOrDefault(one => one.Name == zone).System
        ?? throw new WorkbenchException(
            $"There is no zone '{zone}'. The zones are: {Names.List(Zones.Select(one => one.Name))}."
        );

    /// <summary>Dispatches all zones together, with the least unserved energy that is possible. No outages are drawn.</summary>
    public LinkedDispatch Run()
    {
        Check();
        Provenance.NotifyOfBestEstimates();
        return LinkedDispatch.Of(this);
    }

    /// <inheritdoc/>
    public override string ToString()
    {
        var links = Links.Select(link =>
            $"{link.From} to {link.To}: {link.Capacity:N0} MW, and {link.CapacityBack ?? link.Capacity:N0} back"
        );
        return string.Join('\n', Zones.Select(zone => $"{zone.Name}: {zone.System}").Concat(links));
    }

    internal static LinkedSystems Alone(PowerSystem system) => new([("", system)], []);

    /// <summary>A zone's system with its net imports as a profile, so that its flows add up.</summary>
    internal static PowerSystem WithImports(PowerSystem system, double[] megawatts)
    {
        var imports = new TimeSeries(megawatts, ImportsName, system.Demand.Axis, Unit.Megawatt, Provenance.None);
        var peak = Math.Max(1, imports.Abs().Quantile(1));
        return system.With(Profiled.FromOutput(ImportsName, peak, imports, ProfileKind.Exchange));
    }

    internal LinkedSystems WithEach(Func<string, PowerSystem, PowerSystem> change) =>
        new(Zones.Select(zone => (zone.Name, change(zone.Name, zone.System))), Links);

    /// <summary>Refuses zones and links that do not fit together.</summary>
    internal void CheckLayout()
    {
        Require.That(Zones.Count > 0, "Linked systems need at least one zone.");
        foreach (var (name, system) in Zones)
        {
            Require.That(Zones.Count(zone => zone.Name == name) == 1, $"Two zones are named '{name}'. Rename one.");
            Require.That(
                system.Demand.Axis == Axis,
                $"The zone '{name}' runs from {system.Demand.Axis}, and '{Zones[0].Name}' from {Axis}. Give all zones the same years."
            );
        }

        foreach (var link in Links)
        {
            var its = $"the link from '{link.From}' to '{link.To}'";
            Require.That(
                this[link.From] is not null && this[link.To] is not null && link.From != link.To,
                $"The two ends of {its} must differ."
            );
            Require.NotNegative(link.Capacity, $"The capacity of {its}");
            Require.NotNegative(link.CapacityBack ?? 0, $"The capacity back of {its}");
        }
    }

    internal void Check()
    {
        CheckLayout();
        foreach (var (name, system) in Zones)
        {
            try
            {
                SystemChecks.CheckForAdequacy(system);
                Require.That(
                    Zones.Count == 1 || !system.FlowNames.Contains(ImportsName),
                    $"The links need the name '{ImportsName}'. Rename that technology."
                );
            }
            catch (WorkbenchException error) when (name.Length > 0)
            {
                throw new WorkbenchException($"In the zone '{name}': {error.Message}", error);
            }
        }
    }
}
