namespace Workbench;

/// <summary>
/// A file's table as it stands, for lists such as turbines: each cell a number, a date, text or null.
/// </summary>
internal static class PlainTable
{
    public static Table From(
        RawTable raw,
        ReadOptions options,
        IReadOnlyDictionary<string, string>? renamed,
        Provenance provenance
    )
    {
        if (raw.Dialect.IsPlain && raw.LeftOut?.Notice is { } notice)
            Work.Notify(notice);

        var rows = raw.Select(options.Where);
        var columns = renamed is null ? raw.Columns : Renamed(raw, renamed);
        var cellsByColumn = columns.Select(column => Cells(raw, column, rows, options)).ToList();
        IEnumerable<object?> Row(int at) => cellsByColumn.Select(cells => cells[at]);

        var title = Path.GetFileName(raw.Path);
        var names = columns.Select(column => column.Name);
        var cellsByRow = Enumerable.Range(0, rows.Length).Select(Row);
        return new(title, names, cellsByRow, provenance) { Place = at => raw.Place(rows[at]) };
    }

    private static List<RawColumn> Renamed(RawTable raw, IReadOnlyDictionary<string, string> renamed)
    {
        var columns = new List<RawColumn>();
        foreach (var (name, nameInFile) in renamed)
            columns.Add(raw.Column(nameInFile) with { Name = name });
        return columns;
    }

    private static object?[] Cells(RawTable raw, RawColumn column, int[] rows, ReadOptions options)
    {
        var cells = Array.ConvertAll(rows, row => NumberOrText(column, row, options));
        var worded = Enumerable.Range(0, rows.Length).Where(at => cells[at] is string).ToList();
        var dated = worded.FindAll(at => column.Time(rows[at]) is not null);
        var isMostlyDates = 2 * dated.Count > worded.Count;
        if (!isMostlyDates)
            return cells;

        var columnAlone = raw with { Columns = [column], Dialect = new(raw.Dialect.Format) };
        var datedRows = dated.ConvertAll(at => rows[at]);
        var times = new TableTimes(columnAlone, new() { TimeColumn = column.Name }).Read(
            [.. datedRows],
            options.DayFirst
        );
        foreach (var (at, time) in dated.Zip(times))
        {
            var offset = time.Offset ?? ZoneAbbreviations.UsualOffset(time.Abbreviation ?? "") ?? TimeSpan.Zero;
            cells[at] = TimeAxis.Utc(time.Clock - offset);
        }

        return cells;
    }

    private static object? NumberOrText(RawColumn column, int row, ReadOptions options)
    {
        var text = column.Text(row);
        if (text.Length == 0)
            return null;
        if (column.Number(row) is not { } number)
            return text;
        return double.IsNaN(number) || options.Missing.Contains(number) ? null : number;
    }
}
