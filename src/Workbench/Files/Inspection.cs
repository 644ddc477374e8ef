namespace Workbench;

/// <summary>A variable as its file holds it, before any conversion.</summary>
/// <param name="Source">Its name in the file.</param>
/// <param name="Unit">Its unit as the file or its provider states it, if either does.</param>
/// <param name="Steps">The number of times.</param>
/// <param name="Missing">The number of missing values, over all times and places.</param>
/// <param name="First">The first stamp, in UTC.</param>
/// <param name="Last">The last stamp, in UTC.</param>
/// <param name="StoredMean">The mean of the values that are present.</param>
internal sealed record FileVariable(
    string Source,
    string? Unit,
    int Steps,
    long Missing,
    DateTime? First,
    DateTime? Last,
    double? StoredMean
)
{
    /// <summary>The start of the first interval, once the variable is read.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The weather variable that it is taken for.</summary>
    public string? Weather { get; init; }

    /// <summary>What reading takes the stamps and values to mean.</summary>
    public IReadOnlyList<string> Assumed { get; init; } = [];

    /// <summary>The error that reading it with these options ends in.</summary>
    public string? Problem { get; init; }

    /// <summary>What can be said of a table's variable whose times could not be read.</summary>
    public static FileVariable WithoutTimes(RawTable table, TableVariable variable, WorkbenchException error)
    {
        var rows = table.Select(variable.Key);
        var numbers = NumbersIn(variable.Column, rows);
        var mean = Saving.OrNull(Stats.Mean(numbers));
        return new(
            variable.Name,
            variable.Column.Unit,
            rows.Length,
            rows.Count(variable.Column.IsEmpty),
            First: null,
            Last: null,
            mean
        )
        {
            Problem = error.Message,
        };
    }

    private static double[] NumbersIn(RawColumn column, int[] rows)
    {
        try
        {
            return Array.ConvertAll(rows, row => column.Number(row) ?? double.NaN);
        }
        catch (WorkbenchException)
        {
            // The decimal mark is in doubt.
            return [];
        }
    }
}

/// <summary>An opened file that holds named series.</summary>
internal interface ISeriesFile
{
    string Path { get; }

    string Format { get; }

    TimeSeries Series(string? name, ReadOptions options);

    IEnumerable<FileVariable> Inspect(ReadOptions options);
}

/// <summary>What the readers make of a file. This is what <c>workbench inspect --json</c> prints.</summary>
internal sealed record Inspection(string Format, IReadOnlyList<FileVariable> Variables)
{
    public static Inspection Of(string path, ReadOptions options)
    {
        if (Outlines.FormatOf(path) is { } format)
            return new(format, [Outlines.Describe(path, options.Where)]);

        var file = FileFormats.Open(path, options);
        var variables = file.Inspect(options).ToList();
        Require.That(variables.Count > 0, $"{path} has no column or variable of numbers.");
        return new(file.Format, variables);
    }

    /// <summary>Why not even the times of any variable could be read, if that is so.</summary>
    public string? Failure() =>
        Variables.All(one => one is { First: null, Problem: not null }) ? Variables[0].Problem : null;

    /// <summary>What was assumed and what stands in the way, each once, with the variables that it holds for.</summary>
    public IEnumerable<string> Remarks()
    {
        var sources = Variables.SelectMany(one => RemarksOn(one).Select(text => KeyValuePair.Create(text, one.Source)));
        foreach (var remark in sources.GroupBy(pair => pair.Key, pair => pair.Value))
        {
            yield return remark.Count() == Variables.Count
                ? remark.Key
                : $"{Names.List(remark, most: 6)}: {remark.Key}";
        }
    }

    public Table ToTable(string name)
    {
        string[] columns = ["Variable", "Unit", "Steps", "Missing", "First (UTC)", "Last (UTC)", "Stored mean"];
        static object?[] Row(FileVariable one) =>
            [one.Source, one.Unit ?? "not stated", one.Steps, one.Missing, one.First, one.Last, one.StoredMean];

        return new($"{name}: {Format}", columns, Variables.Select(Row)) { Note = string.Join(' ', Remarks()) };
    }

    private static IEnumerable<string> RemarksOn(FileVariable variable)
    {
        if (variable.Weather is { } weather)
            yield return $"As weather it is {weather}.";
        foreach (var assumption in variable.Assumed)
            yield return assumption;

        // The same problem of many columns is told once, without its place.
        if (variable.Problem is { } problem)
            yield return $"Not readable yet: {problem.Split($"'{variable.Source}': ")[^1]}";
    }
}
