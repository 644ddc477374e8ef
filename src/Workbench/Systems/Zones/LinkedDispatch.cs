namespace Workbench;

/// <summary>The dispatch of each of some linked zones, and the flows between them.</summary>
public sealed class LinkedDispatch : ITabular
{
    private readonly LinkedSystems _systems;
    private readonly GridModel _grid;
    private readonly Foresight _foresight;
    private readonly List<Dispatch> _dispatches;

    private LinkedDispatch(LinkedSystems systems, GridModel grid, Foresight foresight, List<Dispatch> dispatches)
    {
        _systems = systems;
        _grid = grid;
        _foresight = foresight;
        _dispatches = dispatches;
    }

    /// <summary>The demand in MW that nothing could serve, in all zones together.</summary>
    public TimeSeries Unserved => _dispatches.Select(dispatch => dispatch.Unserved).Sum().Named("unserved");

    /// <summary>A zone's dispatch, in which the links are the flow <c>net imports</c>.</summary>
    public Dispatch this[string zone] => _dispatches[IndexOf(zone)];

    /// <summary>The MW that go from one zone straight to another; below zero where they go the other way.</summary>
    public TimeSeries Flow(string from, string to) =>
        new(
            _foresight.FlowBetween(IndexOf(from), IndexOf(to)),
            $"{from} to {to}",
            _grid.Axis,
            Unit.Megawatt,
            _systems.Provenance
        );

    /// <summary>Each zone's net imports and its lack.</summary>
    public Table ToTable()
    {
        object[] Row(string zone)
        {
            var unserved = this[zone].Unserved;
            var imports = _systems.Zones.Sum(other => Flow(other.Name, zone).Energy());
            var hours = unserved.Data.Count(megawatts => megawatts > 0) * unserved.Axis.Step.TotalHours;
            return [zone, imports, unserved.Energy(), hours, this[zone].UnservedWithoutForesight().Energy()];
        }

        string[] columns =
        [
            "Zone",
            "Net imports (MWh)",
            "Unserved (MWh)",
            "Hours short",
            "Unserved without foresight (MWh)",
        ];
        return new("Linked dispatch", columns, _systems.Zones.Select(zone => Row(zone.Name)), _systems.Provenance)
        {
            Note = "The dispatch knows the future. Links carry only what lowers a lack.",
        };
    }

    /// <inheritdoc/>
    public override string ToString() => ToTable().ToString();

    internal static LinkedDispatch Of(LinkedSystems systems)
    {
        var grid = new GridModel(systems);
        var foresight = Foresight.Solve(grid.WithoutOutages);
        var dispatches = grid.Zones.Select((_, zone) => new PlannedDispatch(grid, foresight, zone).Finish());
        return new(systems, grid, foresight, [.. dispatches]);
    }

    private int IndexOf(string zone)
    {
        _ = _systems[zone];
        return _grid.IndexOf(zone);
    }
}
