namespace Workbench;

/// <summary>What a time stamp in a file stands for.</summary>
public enum Stamp
{
    /// <summary>The start of the interval that the value is the mean of.</summary>
    Start,

    /// <summary>The end of that interval, as for ERA5's radiation.</summary>
    End,

    /// <summary>The middle of that interval, as in MERRA-2.</summary>
    Middle,

    /// <summary>One moment, as for ERA5's wind. An interval gets the mean of the values at its two ends.</summary>
    Instant,
}

/// <summary>What to do when one time has several different values.</summary>
public enum Repeats
{
    /// <summary>Stop with an error.</summary>
    Refuse,

    /// <summary>Keep the first.</summary>
    First,

    /// <summary>Take their mean.</summary>
    Mean,
}

/// <summary>
/// What a file does not say about itself. Every setting is optional, and one that is set overrules what
/// is usual for the file's provider. A zone or an interval's end that the file itself states is heeded, with a notice.
/// </summary>
public sealed record ReadOptions
{
    /// <summary>
    /// The unit of the values in the file, such as <c>GW</c>, <c>MWh</c>, <c>K</c>, <c>J/m2</c> or
    /// <c>capacity factor</c>.
    /// </summary>
    public string? Unit { get; init; }

    /// <summary>A factor that is applied before the unit. Default: <c>1</c>.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>
    /// The zone of stamps that carry no offset: an IANA name, <c>UTC</c>, or a fixed offset such as <c>UTC+01</c>.
    /// </summary>
    public string? TimeZone { get; init; }

    /// <summary>What a stamp stands for; by default the start of its interval.</summary>
    public Stamp? Stamp { get; init; }

    /// <summary>
    /// The column with the times, where it is not the first that holds dates; or the one that numbers each date's hours
    /// or periods.
    /// </summary>
    public string? TimeColumn { get; init; }

    /// <summary>Whether 01/02/2024 is 1 February, where no date in the file settles it.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Whether numbers are written as 1.234,5, where no number in the file settles it.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>The character between fields.</summary>
    public char? Separator { get; init; }

    /// <summary>The text encoding, such as <c>windows-1250</c>, where it is neither Unicode nor Windows-1252.</summary>
    public string? Encoding { get; init; }

    /// <summary>The sheet of a workbook, if several have content.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The line that holds the column names, counted from 1; 0 if there is none, and the columns are named 1, 2 and so
    /// on.
    /// </summary>
    public int? HeaderLine { get; init; }

    /// <summary>A file whose one line holds the column names, where the table has none.</summary>
    public string? HeaderFile { get; init; }

    /// <summary>A file with one time for each row, where the table has none.</summary>
    public string? TimeFile { get; init; }

    /// <summary>Keeps the rows in which each named column holds the given text; for tables in long layout.</summary>
    public IReadOnlyDictionary<string, string>? Where { get; init; }

    /// <summary>Numbers that stand for a missing value, such as −999. Default: <c>[]</c>.</summary>
    public IReadOnlyList<double> Missing { get; init; } = [];

    /// <summary>Values below this one, after conversion to the workbench's unit, become missing.</summary>
    public double? ValidMin { get; init; }

    /// <summary>Values above this one, after conversion to the workbench's unit, become missing.</summary>
    public double? ValidMax { get; init; }

    /// <summary>What to do when one time has several different values. Default: <c>Repeats.Refuse</c>.</summary>
    public Repeats Repeats { get; init; }

    /// <summary>
    /// Whether the hour that local clocks show twice in autumn has a single row, with the sum of both hours.
    /// Default: <c>false</c>.
    /// </summary>
    public bool AutumnHourSummed { get; init; }

    /// <summary>
    /// Whether the hour that local clocks skip in spring has made-up rows, which are then left out.
    /// Default: <c>false</c>.
    /// </summary>
    public bool SpringHourFilled { get; init; }

    /// <summary>
    /// The year to put all rows in, for a typical year, whose months come from different ones, or a file that names
    /// none.
    /// </summary>
    public int? Year { get; init; }

    /// <summary>
    /// Whether the year in the file's name replaces that of the stamps, for models that give every weather year the
    /// same dates. Default: <c>false</c>.
    /// </summary>
    public bool YearFromFileName { get; init; }

    /// <summary>Whether values are running sums that start again at 00:00 UTC, as ERA5-Land's radiation is.</summary>
    public bool? RunningSum { get; init; }
}
