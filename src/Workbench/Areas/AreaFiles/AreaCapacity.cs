namespace Workbench;

/// <summary>Reads the installed capacity that an area file gives for one of its series.</summary>
internal sealed class AreaCapacity(AreaFile entry, AreaInputs inputs, string series)
{
    public Capacity Read(CapacityEntry capacity) =>
        capacity switch
        {
            { Megawatts: { } constant, Points: null, From: null } => Capacity.Constant(constant),
            { Megawatts: null, Points: { } points, From: null } => FromPoints(points),
            { Megawatts: null, Points: null, From: { } input } => FromTables(input),
            _ => throw new WorkbenchException(
                $"The capacity of '{series}' in the area '{entry.Name}' "
                    + "needs exactly one of megawatts, points and from."
            ),
        };

    private static Capacity FromPoints(IReadOnlyDictionary<DateTime, double> points) =>
        new(points.Select(point => (point.Key, point.Value)));

    private Capacity FromTables(InputEntry input)
    {
        var options = inputs.Options(input);
        var rows = Cells(input, options).Distinct().GroupBy(cell => cell.Time).ToList();
        var columnCount = input.SummedColumns().Count();
        if (rows.Find(row => row.Count() != columnCount) is { } odd)
        {
            throw new WorkbenchException(
                $"{input.File}: the capacity of '{series}' at {Names.Time(odd.Key)} "
                    + "needs one value in each of its columns. Choose the rows with where."
            );
        }

        // A figure for the end of a year or month stands in the row of that year or month.
        var monthsPerRow = rows.All(row => row.Key.Month == 1) ? 12 : 1;
        var times = rows.Select(row => options.Stamp == Stamp.End ? row.Key.AddMonths(monthsPerRow) : row.Key);
        var totals = rows.Select(row => row.Sum(cell => cell.Megawatts));
        return new(times.Zip(totals), inputs.Credit(input));
    }

    private IEnumerable<Cell> Cells(InputEntry input, ReadOptions options)
    {
        foreach (var path in inputs.Paths(input))
        {
            var table = new TimeTable(FileFormats.OpenTable(path, options), options);
            foreach (var (index, column) in input.SummedColumns().Index())
            {
                var (points, unit) = table.Points(column, options);
                Require.That(
                    unit is { Unit: Unit.Megawatt, IsEnergy: false },
                    $"The capacity of '{series}' must be in W, kW, MW or GW."
                );
                foreach (var point in points)
                    yield return new(point.Time, index, point.Value * unit.Factor);
            }
        }
    }

    private sealed record Cell(DateTime Time, int Column, double Megawatts);
}
