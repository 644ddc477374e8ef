namespace Workbench;

/// <summary>Turbines that share their weather, height, type and years of running, and so are computed once.</summary>
internal sealed record TurbineGroup(
    Stencil Place,
    double HubHeight,
    CurveTable Curve,
    DateTime? Commissioned,
    DateTime? Decommissioned,
    double Count
)
{
    /// <summary>The steps of an axis in which they run.</summary>
    public TimeAxis RunningIn(TimeAxis axis) => axis.Between(Commissioned ?? axis.Start, Decommissioned ?? axis.End);

    public static List<TurbineGroup> Of(Fleet fleet, SiteSet sites)
    {
        var stencils = new StencilFinder(sites);
        var curves = fleet.Farms.Select(farm => farm.Turbine.Curve).Distinct();
        var tables = curves.ToDictionary(curve => curve, curve => new CurveTable(curve));
        var farmsByKind = fleet.Farms.GroupBy(farm =>
            (Place: stencils.For(farm), farm.HubHeight, farm.Turbine.Curve, farm.Commissioned, farm.Decommissioned)
        );

        var groups = new List<TurbineGroup>();
        foreach (var farms in farmsByKind)
        {
            var kind = farms.Key;

            var count = farms.Sum(farm => farm.Count);
            groups.Add(
                new(
                    kind.Place,
                    kind.HubHeight,
                    tables[kind.Curve],
                    InUtc(kind.Commissioned),
                    InUtc(kind.Decommissioned),
                    count
                )
            );
        }

        return groups;
    }

    private static DateTime? InUtc(DateTime? time) => time is { } known ? TimeAxis.Utc(known) : null;
}
