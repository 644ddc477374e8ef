namespace Workbench;

/// <summary>Turbines that share their weather, height, type and start, and so are computed once.</summary>
internal sealed record TurbineGroup(
    Stencil Place,
    double HubHeight,
    CurveTable Curve,
    DateTime? Commissioned,
    double Count
)
{
    public static List<TurbineGroup> Of(Fleet fleet, SiteSet sites)
    {
        var stencils = new StencilFinder(sites);
        var curves = fleet.Farms.Select(farm => farm.Turbine.Curve).Distinct();
        var tables = curves.ToDictionary(curve => curve, curve => new CurveTable(curve));
        var farmsByKind = fleet.Farms.GroupBy(farm =>
            (Place: stencils.For(farm), farm.HubHeight, farm.Turbine.Curve, farm.Commissioned)
        );

        var groups = new List<TurbineGroup>();
        foreach (var farms in farmsByKind)
        {
            var kind = farms.Key;
            DateTime? commissioned = kind.Commissioned is { } start ? TimeAxis.Utc(start) : null;
            var count = farms.Sum(farm => farm.Count);
            groups.Add(new(kind.Place, kind.HubHeight, tables[kind.Curve], commissioned, count));
        }
        return groups;
    }
}
