namespace Workbench;

/// <summary>A file's table as it stands, for lists such as turbines: each cell a number, a date, text or null.</summary>
internal static class PlainTable
{
    public static Table From(
        RawTable raw,
        ReadOptions options,
        IReadOnlyDictionary<string, string>? renamed,
        Provenance provenance
    )
    {
        var rows = raw.Select(options.Where);
        var columns = renamed?.Select(name => raw.Column(name.Value) with { Name = name.Key }).ToList() ?? raw.Columns;
        var cells = columns.Select(column => Cells(raw, column, rows, options)).ToList();
        return new(
            Path.GetFileName(raw.Path),
            columns.Select(column => column.Name),
            rows.Select((_, at) => cells.Select(column => column[at])),
            provenance
        )
        {
            Place = at => raw.Place(rows[at]),
        };
    }

    private static object?[] Cells(RawTable raw, RawColumn column, int[] rows, ReadOptions options)
    {
        var cells = Array.ConvertAll(rows, row => column.Text(row).Length == 0
                ? null
                : column.Number(row) switch
                {
                    { } number => double.IsNaN(number) || options.Missing.Contains(number) ? null : number,
                    null => (object?)column.Text(row),
                });
        int[] dated =
        [
            .. Enumerable.Range(0, rows.Length).Where(at => cells[at] is string && column.Time(rows[at]) is not null),
        ];
        if (2 * dated.Length <= cells.Count(cell => cell is string))
            return cells;
        var times = new TableTimes(raw with { Columns = [column] }, column.Name).Read(
            Array.ConvertAll(dated, at => rows[at]),
            options.DayFirst
        );
        foreach (var (at, (clock, offset)) in dated.Zip(times))
            cells[at] = TimeAxis.Utc(clock - (offset ?? TimeSpan.Zero));
        return cells;
    }
}
