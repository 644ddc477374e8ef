namespace Workbench;

/// <summary>The computed, unscaled features on a part of the weather's axis.</summary>
internal sealed class FeatureTable
{
    // Features that look at neighbouring steps get the same values wherever the axis is cut.
    private static readonly TimeSpan Margin = TimeSpan.FromDays(31);

    public FeatureTable(FeaturePlan plan, Weather weather, TimeAxis axis)
    {
        Require.That(
            plan.Features.Count > 0,
            "There are no features. Add some after Features.Of, such as WindSpeed(100)."
        );
        Axis = axis;
        foreach (var year in axis.Years.Select(axis.Year))
        {
            var around = weather.On(weather.Axis.Between(year.Start - Margin, year.End + Margin));
            foreach (
                var (index, column) in plan
                    .Features.SelectMany(feature =>
                        feature.Compute(around).Select(column => column with { Feature = feature.ToString() })
                    )
                    .Index()
            )
            {
                if (index == Columns.Count)
                    Columns.Add(column with { Values = new float[axis.Count] });
                Array.Copy(
                    column.Values,
                    around.Axis.OffsetOf(year),
                    Columns[index].Values,
                    axis.OffsetOf(year),
                    year.Count
                );
            }
        }

        var day = plan.DaytimeOnly ? weather.On(axis).Daytime().Data : null;
        Night = [.. Enumerable.Range(0, axis.Count).Select(step => day?[step] == 0)];
        Usable = Array.ConvertAll(Night, night => !night);
        foreach (var column in Columns)
        {
            for (var step = 0; step < axis.Count; step++)
                Usable[step] &= float.IsFinite(column.Values[step]);
        }
    }

    public TimeAxis Axis { get; }

    public List<FeatureColumn> Columns { get; } = [];

    /// <summary>The steps that a daytime model sets to zero.</summary>
    public bool[] Night { get; }

    /// <summary>The steps that a regressor is given: not night, and with every feature present.</summary>
    public bool[] Usable { get; }

    public Samples Samples(int[] steps, IReadOnlyList<Line> scalers)
    {
        var width = Columns.Count;
        Require.That(
            (long)steps.Length * width < Array.MaxLength,
            $"{steps.Length} steps of {width} features are too many for one model. Select fewer sites or years."
        );
        var values = GC.AllocateUninitializedArray<float>(steps.Length * width);
        // In blocks of rows, so that turning columns into rows stays in the processor's cache.
        for (var first = 0; first < steps.Length; first += 64)
        {
            for (var column = 0; column < width; column++)
            {
                var (from, scaler) = (Columns[column].Values, scalers[column]);
                for (var row = first; row < Math.Min(first + 64, steps.Length); row++)
                    values[row * width + column] = (float)scaler.At(from[steps[row]]);
            }
        }

        return new(values, width, steps);
    }
}
