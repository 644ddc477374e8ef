namespace Workbench;

/// <summary>A file of fields on a grid. One with a single place gives its variables as series, too.</summary>
internal sealed record GridFile(string Path, string Format, IReadOnlyList<GridField> Fields) : ISeriesFile
{
    private const int ValuesAtOnce = 1 << 22;

    /// <summary>The fields of one name in some files.</summary>
    public static GridSeries Named(IReadOnlyList<GridField> fields, string? name, ReadOptions options)
    {
        var names = fields.Select(field => field.Name).Distinct().ToList();
        var chosen = Choose(names, name);
        var problem = name is null ? "several variables" : $"no variable '{name}'";
        Require.That(chosen is not null, $"{fields[0].Path} has {problem}. Choose from: {Names.List(names)}.");
        return new(fields.Where(field => field.Name == chosen), options);
    }

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var variable = Named(Fields, name, options);
        Require.That(
            variable.Places.Count == 1,
            $"{Path} has {variable.Places.Count} places. "
                + "Read it with DataFile.ReadWeather, and take one with At, or their Mean."
        );
        var values = variable.Read(variable.Axis, places: [0])[0];
        return new(values, name ?? Fields[0].Name, variable.Axis, variable.Unit, DataFile.Credit(Path));
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) => Fields.Select(Summarise);

    private static string? Choose(List<string> names, string? wanted)
    {
        if (wanted is null)
            return names.Count == 1 ? names[0] : null;
        if (names.Contains(wanted))
            return wanted;
        return names.Find(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }

    private static FileVariable Summarise(GridField field)
    {
        var sum = 0.0;
        var present = 0L;
        var missing = 0L;
        foreach (var values in InPieces(field))
        {
            foreach (var value in values)
            {
                if (double.IsFinite(value))
                {
                    sum += value;
                    present++;
                }
                else
                {
                    missing++;
                }
            }
        }

        var name = field.Member is null ? field.Name : $"{field.Member}:{field.Name}";
        DateTime?[] times = [.. field.Times.Cast<DateTime?>()];
        double? mean = double.IsFinite(sum / present) ? sum / present : null;
        return new(name, field.Unit, times.Length, missing, times.Min(), times.Max(), mean);
    }

    /// <summary>All of a field's values, of which only a bounded number is in memory at a time.</summary>
    private static IEnumerable<double[]> InPieces(GridField field)
    {
        var places = Enumerable.Range(0, field.Places.Count).ToArray();
        var allSteps = Enumerable.Range(0, Math.Max(1, field.Times.Length));
        var stepsAtOnce = Math.Max(1, ValuesAtOnce / places.Length);
        return allSteps.Chunk(stepsAtOnce).SelectMany(steps => field.Read(steps[0], steps.Length, places));
    }
}
