namespace Workbench;

/// <summary>Reads a fleet from a list of farms, which has each one's capacity in place of its turbines.</summary>
internal static class FarmList
{
    public static Fleet Read(Table table, Turbine turbine, double hubHeight)
    {
        var latitude = table.Need(FleetColumns.Latitudes);
        var longitude = table.Need(FleetColumns.Longitudes);
        var megawatts = table.Need("capacity MW");
        var commissioned = table.Find(FleetColumns.Commissionings);

        WindFarm FarmAt(int row)
        {
            var site = new Site($"row {row + 1}", table.NeedNumber(row, latitude), table.NeedNumber(row, longitude));
            var count = 1000 * table.NeedNumber(row, megawatts) / turbine.Curve.RatedPower;
            var farm = new WindFarm(site, turbine, hubHeight, count);
            return Fleet.Checked(farm with { Commissioned = FleetTable.CommissionedAt(table, row, commissioned) });
        }

        return new(table.Each(FarmAt), table.Provenance);
    }
}
