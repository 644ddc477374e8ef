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
);

/// <summary>An opened file that holds named series.</summary>
internal interface ISeriesFile
{
    string Format { get; }

    TimeSeries Series(string? name, ReadOptions options);

    IEnumerable<FileVariable> Inspect(ReadOptions options);
}

/// <summary>What the readers make of a file. This is what <c>workbench inspect --json</c> prints.</summary>
internal sealed record Inspection(string Format, IReadOnlyList<FileVariable> Variables)
{
    public static Inspection Of(string path, ReadOptions options)
    {
        var file = FileFormats.Open(path, options);
        var variables = file.Inspect(options).ToList();
        Require.That(variables.Count > 0, $"{path} has no column or variable of numbers.");
        return new(file.Format, variables);
    }

    public Table ToTable(string name)
    {
        string[] columns = ["Variable", "Unit", "Steps", "Missing", "First (UTC)", "Last (UTC)", "Stored mean"];
        static object?[] Row(FileVariable one) =>
            [one.Source, one.Unit ?? "not stated", one.Steps, one.Missing, one.First, one.Last, one.StoredMean];

        return new($"{name}: {Format}", columns, Variables.Select(Row));
    }
}
