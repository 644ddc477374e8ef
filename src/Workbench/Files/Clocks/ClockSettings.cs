namespace Workbench;

/// <summary>All that a table's rows and their times depend on. Columns with equal settings share them.</summary>
/// <param name="Dialect">What the provider says of the rows' place.</param>
/// <param name="UsualStamp">What the provider's stamps stand for, for this column.</param>
internal sealed record ClockSettings(Dialect Dialect, Stamp? UsualStamp)
{
    public ClockSettings(Dialect dialect, string column, ReadOptions options)
        : this(dialect, dialect.Stamp(column))
    {
        Where = options.Where;
        TimeZone = options.TimeZone;
        Stamp = options.Stamp;
        DayFirst = options.DayFirst ?? dialect.DayFirst;
        AutumnHourSummed = options.AutumnHourSummed;
        SpringHourFilled = options.SpringHourFilled;
        YearFromFileName = options.YearFromFileName;
        Year = options.Year;
    }

    public IReadOnlyDictionary<string, string>? Where { get; }

    public string? TimeZone { get; }

    public Stamp? Stamp { get; }

    public bool? DayFirst { get; }

    public bool AutumnHourSummed { get; }

    public bool SpringHourFilled { get; }

    public bool YearFromFileName { get; }

    public int? Year { get; }
}
