namespace Workbench;

/// <summary>A file of fields on a grid. One with a single place gives its variables as series, too.</summary>
internal sealed record GridFile(string Path, string Format, IReadOnlyList<GridField> Fields) : ISeriesFile
{
    /// <summary>The fields of one name in some files.</summary>
    public static GridSeries Named(IReadOnlyList<GridField> fields, string? name, ReadOptions options)
    {
        var names = fields.Select(field => field.Name).Distinct().ToList();
        var chosen =
            names.Count == 1 && name is null
                ? names[0]
                : names.Find(one => one == name)
                    ?? names.Find(one => one.Equals(name, StringComparison.OrdinalIgnoreCase));
        Require.That(
            chosen is not null,
            $"{fields[0].Path} has {(name is null ? "several variables" : $"no variable '{name}'")}. Choose from: {Names.List(names)}."
        );
        return new(fields.Where(field => field.Name == chosen), options);
    }

    public TimeSeries Series(string? name, ReadOptions options)
    {
        var variable = Named(Fields, name, options);
        Require.That(
            variable.Places.Count == 1,
            $"{Path} has {variable.Places.Count} places. Read it with DataFile.ReadWeather, and take one with At, or their Mean."
        );
        return new(
            variable.Read(variable.Axis, [0])[0],
            name ?? Fields[0].Name,
            variable.Axis,
            variable.Unit,
            DataFile.Credit(Path)
        );
    }

    public IEnumerable<FileVariable> Inspect(ReadOptions options) =>
        Fields.Select(field =>
        {
            var (sum, present, missing, places) = (0.0, 0L, 0L, Enumerable.Range(0, field.Places.Count).ToArray());
            foreach (
                var steps in Enumerable
                    .Range(0, Math.Max(1, field.Times.Length))
                    .Chunk(Math.Max(1, (1 << 22) / places.Length))
            )
            {
                foreach (var values in field.Read(steps[0], steps.Length, places))
                {
                    foreach (var value in values)
                    {
                        if (double.IsFinite(value))
                            (sum, present) = (sum + value, present + 1);
                        else
                            missing++;
                    }
                }
            }

            DateTime?[] times = [.. field.Times.Cast<DateTime?>()];
            return new FileVariable(
                field.Member is null ? field.Name : $"{field.Member}:{field.Name}",
                field.Unit,
                times.Length,
                missing,
                times.Min(),
                times.Max(),
                double.IsFinite(sum / present) ? sum / present : null
            );
        });
}
