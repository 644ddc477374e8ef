namespace Workbench;

/// <summary>Reads the installed capacity that an area file gives for one of its series.</summary>
internal sealed class AreaCapacity(AreaFile entry, AreaInputs inputs, string series)
{
    private static readonly int[] MonthsOfPeriods = [12, 6, 3, 1];

    public Capacity Read(CapacityEntry capacity) =>
        capacity switch
        {
            { Published.Count: > 0 } => throw NeedsOne(),
            { Megawatts: { } constant, Points: null, From: null } => Capacity.Constant(constant),
            { Megawatts: null, Points: { } points, From: null } => FromPoints(points),
            { Megawatts: null, Points: null, From: { } input } => FromTables(input),
            _ => throw NeedsOne(),
        };

    private static Capacity FromPoints(IReadOnlyDictionary<DateTime, double> points) =>
        new(points.Select(point => (point.Key, point.Value)));

    public PublishedCapacity Published(InputEntry input) => new(FromTables(input), input.MayBeOfYearsEnd);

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

        var dates = rows.ConvertAll(row => row.Key);
        var times = options.Stamp == Stamp.End ? EndsOf(dates, new(options.TimeZone ?? "UTC")) : dates;
        var totals = rows.Select(row => row.Sum(cell => cell.Megawatts));
        return new(times.Zip(totals), inputs.Credit(input));
    }

    // A figure for the end of a period stands in a row that names the period's first day, or its last.
    private static List<DateTime> EndsOf(List<DateTime> dates, LocalCalendar clock)
    {
        var local = dates.ConvertAll(clock.ToLocal);
        if (local.Exists(date => date.TimeOfDay != TimeSpan.Zero))
            return dates;
        if (local.Exists(date => date.Day != 1))
            return dates.ConvertAll(date => date.AddDays(1));

        var months = MonthsOfPeriods.First(length => local.TrueForAll(date => (date.Month - 1) % length == 0));
        return [.. dates.Zip(local, (date, first) => date + (first.AddMonths(months) - first))];
    }

    private WorkbenchException NeedsOne() =>
        new(
            $"The capacity of '{series}' in the area '{entry.Name}' needs exactly one of megawatts, points, from and published."
        );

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
