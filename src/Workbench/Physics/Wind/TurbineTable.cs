using System.Globalization;

namespace Workbench;

/// <summary>Reads turbine types from a table with a row for each type and a column for each wind speed.</summary>
internal static class TurbineTable
{
    public static IEnumerable<Turbine> Read(Table table, string unit, double cutOut)
    {
        var toKilowatts = unit switch
        {
            "W" => 1e-3,
            "kW" => 1,
            "MW" => 1e3,
            _ => throw new WorkbenchException($"The unit of a power curve is W, kW or MW, not '{unit}'."),
        };
        var speedColumns = SpeedColumns(table).OrderBy(column => column.Speed).ToList();
        var nameColumn = Enumerable.Range(0, table.Columns.Count).FirstOrDefault(HoldsText, -1);
        Require.That(
            nameColumn >= 0 && speedColumns.Count >= 3,
            $"{table.Title} needs a column of names, and columns named by wind speeds. "
                + $"It has: {Names.List(table.Columns, 8)}."
        );
        return table.Each(TypeAt).OfType<Turbine>();

        bool HoldsText(int column) => table.Rows.Any(row => row[column] is string);

        Turbine? TypeAt(int row)
        {
            var points = new List<CurvePoint>();
            foreach (var column in speedColumns)
            {
                if (table.NumberAt(row, column.Index) is { } output)
                    points.Add(new(column.Speed, toKilowatts * output));
            }
            if (points.TrueForAll(point => point.Kilowatts == 0))
                return null;

            var curve = CurveThrough(points, cutOut);
            var name = table.TextAt(row, nameColumn) ?? throw new WorkbenchException("The type has no name.");
            return new(name, curve);
        }
    }

    private static IEnumerable<SpeedColumn> SpeedColumns(Table table)
    {
        foreach (var (index, name) in table.Columns.Index())
        {
            if (double.TryParse(name.Replace(',', '.'), CultureInfo.InvariantCulture, out var speed) && speed >= 0)
                yield return new(index, speed);
        }
    }

    private static PowerCurve CurveThrough(List<CurvePoint> points, double cutOut)
    {
        var lastRunning = points.FindLast(point => point.Kilowatts > 0).Speed;
        var fallsToZero = points[^1].Kilowatts == 0;
        return PowerCurve.FromTable(
            points.Select(point => point.Speed),
            points.Select(point => point.Kilowatts),
            cutOut: fallsToZero ? lastRunning : Math.Max(lastRunning, cutOut)
        );
    }

    private readonly record struct SpeedColumn(int Index, double Speed);

    private readonly record struct CurvePoint(double Speed, double Kilowatts);
}
