namespace Workbench;

/// <summary>Another feature some steps earlier or later. Where that step is missing or beyond the weather, the step's own value stands in.</summary>
internal sealed record NeighbourFeature(Feature Of, IReadOnlyList<int> Steps) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        Of.Compute(weather)
            .SelectMany(column =>
                Steps.Select(offset =>
                {
                    var (own, values) = (column.Values, new float[column.Values.Length]);
                    for (var t = 0; t < own.Length; t++)
                    {
                        values[t] =
                            (uint)(t + offset) < own.Length && !float.IsNaN(own[t + offset]) ? own[t + offset] : own[t];
                    }

                    return new FeatureColumn($"{column.Name}, step {offset:+0;-0}", values, column.Site);
                })
            );

    public override string ToString() => $"{Of}, at neighbouring steps";
}

/// <summary>Another feature's past, with weights that halve in the given hours. Missing steps are passed over.</summary>
internal sealed record InertiaFeature(Feature Of, IReadOnlyList<double> HalfLives) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        Of.Compute(weather)
            .SelectMany(column =>
                HalfLives.Select(hours =>
                {
                    var (kept, sum, weight, values) = (
                        Math.Pow(0.5, weather.Axis.Step.TotalHours / hours),
                        0.0,
                        0.0,
                        new float[column.Values.Length]
                    );
                    for (var t = 0; t < values.Length; t++)
                    {
                        (sum, weight) = float.IsNaN(column.Values[t])
                            ? (kept * sum, kept * weight)
                            : (kept * sum + column.Values[t], kept * weight + 1);
                        values[t] = (float)(sum / weight);
                    }
                    return new FeatureColumn(
                        FormattableString.Invariant($"{column.Name}, half-life {hours} h"),
                        values,
                        column.Site
                    );
                })
            );

    public override string ToString() => $"{Of}, with inertia";
}

/// <summary>Another feature's mean over the sites.</summary>
internal sealed record AveragedFeature(Feature Of) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var (columns, mean) = (Of.Compute(weather).ToList(), new float[weather.Axis.Count]);
        foreach (var column in columns)
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(column.Values, 1f / columns.Count, mean, mean);
        return [new(ToString(), mean)];
    }

    public override string ToString() => $"mean {Of}".Replace(" at each site", "", StringComparison.Ordinal);
}
