namespace Workbench;

/// <summary>Reads a fleet from a list of farms, which has each one's capacity in place of its turbines.</summary>
internal static class FarmList
{
    public static Fleet Read(Table table, Turbine turbine, double hubHeight)
    {
        var latitude = table.Need(RegisterNames.Latitudes);
        var longitude = table.Need(RegisterNames.Longitudes);
        var capacity = RegisterNames.CapacityIn(table) ?? table.Need("capacity MW");
        var kilowattsPerUnit = RegisterNames.KilowattsPerUnit(table.Columns[capacity]);

        double Megawatts(int row) => kilowattsPerUnit / 1000 * Table.Number(table.Rows[row][capacity]) ?? double.NaN;
        var rows = new RegisterRows(table, [latitude, longitude], Megawatts);

        WindFarm FarmAt(int row)
        {
            var site = new Site($"row {row + 1}", table.NeedNumber(row, latitude), table.NeedNumber(row, longitude));
            var count = kilowattsPerUnit * table.NeedNumber(row, capacity) / turbine.Curve.RatedPower;
            rows.Note(row, $"get the turbine '{turbine.Name}' at {hubHeight} m");
            return new(site, turbine, hubHeight, count);
        }

        return new(rows.Read(FarmAt), table.Provenance);
    }
}
