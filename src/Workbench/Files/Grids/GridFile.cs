namespace Workbench;

/// <summary>A file of fields on a grid. One with a single place gives its variables as series, too.</summary>
internal sealed record GridFile(string Path, string Format, IReadOnlyList<GridField> Fields) : ISeriesFile
{
    private const int ValuesAtOnce = 1 << 22;

    /// <summary>Its variables that are read as a table's columns are.</summary>
    public CfTables Tables { get; init; } = CfTables.None;

    /// <summary>The fields of one name in some files.</summary>
    public static GridSeries Named(IReadOnlyList<GridField> fields, string? name, ReadOptions options)
    {
        var names = fields.Select(field => field.Name).Distinct().ToList();
        var chosen = Choose(names, name);
        var problem = name is null ? "several variables" : $"no variable '{name}'";
        Require.That(chosen is not null, $"{fields[0].Path} has {problem}. Choose from: {Names.List(names)}.");
        return new(fields.Where(field => field.Name == chosen), options);
    }

    /// <summary>A variable of files that have a single place.</summary>
    public static TimeSeries Series(IReadOnlyList<GridField> fields, string? name, ReadOptions options)
    {
        var path = fields[0].Path;
        var variable = Named(fields, name, options);
        Require.That(
            variable.Places.Count == 1,
            $"{path} has {variable.Places.Count} places. "
                + "Read it with DataFile.ReadWeather, and take one with At, or their Mean."
        );
        var values = variable.Read(variable.Axis, places: [0]);
        var chosen = fields.First(field => name is null || field.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var isSunlight = GridNames.Meaning(chosen) == WeatherVariable.Irradiance;
        var spikes = isSunlight ? variable.CheckAgainstSun(variable.Axis, places: [0], values) : null;
        foreach (var notice in new[] { variable.Notice, spikes }.OfType<string>())
            Work.Notify(notice);

        var provenance = Provenance.Of(fields.Select(field => field.Path).Distinct().Select(DataFile.Credit));
        return new(values[0], name ?? chosen.Name, variable.Axis, variable.Unit, provenance);
    }

    public TimeSeries Series(string? name, ReadOptions options) =>
        Tables.Has(name, Fields) ? Tables.Series(name, options) : Series(Fields, name, options);

    public IEnumerable<FileVariable> Inspect(ReadOptions options)
    {
        var meanings = Fields.Select(GridNames.Meaning).OfType<WeatherVariable>().ToList();
        var shared = meanings.Count > 0 ? new WeatherOptions(Path, options, meanings) : null;
        foreach (var column in Tables.Inspect(options))
            yield return column;

        foreach (var field in Fields.Where(field => !Tables.Holds(field)))
        {
            var meaning = GridNames.Meaning(field);
            var settings = meaning is null ? options with { Unit = null, RunningSum = null } : shared!.For(meaning);
            var summary = Summarise(field) with { Weather = meaning?.Name };
            yield return field.Times.Length == 0 ? summary : WithReading(summary, field, settings);
        }
    }

    /// <summary>Reads the variable as a weather would, at one place, and adds what came of that.</summary>
    private static FileVariable WithReading(FileVariable summary, GridField field, ReadOptions options)
    {
        try
        {
            var series = new GridSeries([field], options);
            int[] places = [series.PlacesWithValues[series.PlacesWithValues.Length / 2]];
            var firstYear = series.Axis.Between(series.Axis.Start, series.Axis.Start.AddYears(1));
            var values = series.Read(firstYear, places);
            var isSunlight = summary.Weather == WeatherVariable.Irradiance.Name;
            var spikes = isSunlight ? series.CheckAgainstSun(firstYear, places, values) : null;

            var empty = field.Places.Count - series.PlacesWithValues.Length;
            string?[] assumed =
            [
                series.Assumed,
                series.Notice,
                spikes,
                empty > 0 ? $"{empty:N0} places have no values, and are left out." : null,
                field.IsOnPressureLevel ? "It lies on a pressure level, which is no height." : null,
            ];
            return summary with { Start = series.Axis.Start, Assumed = [.. assumed.OfType<string>()] };
        }
        catch (WorkbenchException error)
        {
            return summary with { Problem = error.Message };
        }
    }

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
