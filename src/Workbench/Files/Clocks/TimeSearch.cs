namespace Workbench;

/// <summary>Finds the columns that hold a table's times.</summary>
internal sealed class TimeSearch(RawTable table, ReadOptions options)
{
    private const int SampleRows = 5;
    private const int RowsForTrial = 50;
    private const int LeapYear = 2000;

    private IEnumerable<int> Sample => Enumerable.Range(0, Math.Min(table.Rows, SampleRows));

    /// <summary>Starts from the column that the options name, or else looks for the times.</summary>
    public TimeLayout Find()
    {
        Require.That(table.Rows > 0, $"{table.Path} has no rows.");
        if (table.Dialect.Times is { } providers)
            return providers(table);

        var named = options.TimeColumn is { } name ? table.Column(name) : null;
        var counter = named is not null && NumberedTimes.CountsPeriods(table, named) ? named : null;
        var chosen = counter is null ? named : null;

        var written = WrittenColumns();
        var main = chosen ?? written.FirstOrDefault();
        var dates = main is null ? InNumbers() : WithoutYear(main) ?? TimeLayout.InColumn(table, main);
        var layout = Completed(NumberedTimes.AddTo(dates, table, counter));

        var stamps = written.Except(layout.Columns).Select(column => new TimeLayout([column], column.Time));
        var rivals = stamps.Concat(OtherClocks(layout)).Select(Completed);
        return new RivalTimes(table, options).Weigh(layout, rivals, mayChange: named is null);
    }

    /// <summary>The settings that would take the times from elsewhere, if they are tried and found to.</summary>
    public IEnumerable<Remedy> Remedies()
    {
        foreach (
            var column in table.Columns.Where(column => column.Name != options.TimeColumn && RunsLikeTimes(column))
        )
        {
            yield return TimeColumnRemedy(column);
        }

        foreach (var line in table.Text?.OtherHeaderLines() ?? [])
        {
            yield return new($"If line {line} holds the columns' names, set HeaderLine = {line}.", given =>
                given with
                {
                    HeaderLine = line,
                }
            );
        }
    }

    public static Remedy TimeColumnRemedy(RawColumn column) =>
        new($"If '{column.Name}' holds the times, set TimeColumn = \"{column.Name}\".", given =>
            given with
            {
                TimeColumn = column.Name,
            }
        );

    private TimeLayout Completed(TimeLayout layout)
    {
        var saysEnd = layout.Stamp is null && layout.Columns.Any(column => TimeNames.SaysEnd(column.Name));
        return SideColumns.AddTo(saysEnd ? layout with { Stamp = Stamp.End } : layout, table);
    }

    /// <summary>The columns whose cells are times by their looks, the likeliest first.</summary>
    private List<RawColumn> WrittenColumns()
    {
        bool IsTimeAndNoNumber(RawColumn column, int row) =>
            WrittenNumber.Parse(column.Text(row), decimalComma: false) is null && column.Time(row) is not null;

        return
        [
            .. table
                .Columns.Where(column => column is TimeColumn || Sample.Any(row => IsTimeAndNoNumber(column, row)))
                .OrderBy(column => TimeNames.IsBookkeeping(column.Name))
                .ThenByDescending(column => TimeNames.IsInUtc(column.Name))
                .ThenBy(column => TimeNames.SaysEnd(column.Name)),
        ];
    }

    // Beside a date, as "from" and "to" are.
    private IEnumerable<TimeLayout> OtherClocks(TimeLayout layout)
    {
        var dates = layout with { Columns = [] };
        var clocks = table.Columns.Except(layout.Columns).Where(column => TimeSpelling.IsClock(column.Text(0)));
        return clocks.Select(dates.WithClocksIn);
    }

    private TimeLayout InNumbers()
    {
        var named = table.Columns.Where(column => TimeNames.IsOfTimes(column.Name)).ToList();
        var readable = named.Where(IsReadable).Concat(table.Columns.Where(HoldsPackedDates));
        var inColumn = readable.Select(column => TimeLayout.InColumn(table, column));

        return TimeParts.WithYears(table)
            ?? inColumn.FirstOrDefault()
            ?? table.Columns.Select(WithoutYear).FirstOrDefault(layout => layout is not null)
            ?? TimeParts.WithoutYears(table, Year)
            ?? throw NoTimes(named.Find(column => !NumberedTimes.CountsPeriods(table, column)));
    }

    private bool IsReadable(RawColumn column) =>
        Sample.Any(row => (column.Time(row) ?? CountedTimes.Parse(column.Text(row))) is not null);

    // As 20240131 and 202401311300.
    private bool HoldsPackedDates(RawColumn column) =>
        Enumerable
            .Range(0, Math.Min(table.Rows, RowsForTrial))
            .All(row => column.Time(row)?.Resolve(dayFirst: true) is { Year: >= 1900 and <= 2100 });

    private TimeLayout? WithoutYear(RawColumn column)
    {
        bool LacksYear(int row) =>
            column.Number(row) is null && TimeSpelling.ParseWithoutYear(column.Text(row), LeapYear) is not null;

        if (!Sample.All(LacksYear))
            return null;

        var year = Year();
        return new TimeLayout([column], row => TimeSpelling.ParseWithoutYear(column.Text(row), year)).WithClocksOf(
            table
        );
    }

    private int Year() =>
        (int)
            Require.Between(
                options.Year ?? throw new WorkbenchException($"{table.Path} names no year. Set Year, such as 2021."),
                1800,
                2200,
                "Year"
            );

    // Values can pass for times as well, but do not move on by a steady step.
    private bool RunsLikeTimes(RawColumn column)
    {
        var layout = TimeLayout.InColumn(table, column);
        var rows = Enumerable.Range(0, Math.Min(table.Rows, RowsForTrial));
        var times = rows.Select(row => layout.Read(row)?.Resolve(dayFirst: true)).Distinct().ToList();
        var steps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).OfType<TimeSpan>();
        return column.Name.Length > 0 && steps.CountBy(step => step).Any(same => 2 * same.Value >= times.Count);
    }

    private Refusal NoTimes(RawColumn? byName)
    {
        var finding = byName is null
            ? $"{table.Path} has no column of times. Its columns are: {table.ListColumns()}."
            : $"{table.Place(0)}: '{byName.Text(0)}' is not a time.";
        return new(
            finding,
            "Write times as 2024-01-31 13:00, or name a file with one for each row as TimeFile. "
                + "A list with no times is read by DataFile.ReadTable.",
            Remedies()
        );
    }
}
