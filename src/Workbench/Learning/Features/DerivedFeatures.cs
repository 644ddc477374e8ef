using System.Numerics.Tensors;

namespace Workbench;

/// <summary>
/// Another feature some steps earlier or later. Where that step is missing or beyond the weather, the step's own value
/// stands in.
/// </summary>
internal sealed record NeighbourFeature(Feature Of, IReadOnlyList<int> Steps) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        Of.Compute(weather).SelectMany(_ => Steps, Shifted);

    public override string Settings() => Listed("steps", Steps, Of);

    public override string ToString() => $"{Of}, at neighbouring steps";

    public static FeatureColumn Shifted(FeatureColumn column, int offset)
    {
        var own = column.Values;
        var shifted = new float[own.Length];
        for (var step = 0; step < own.Length; step++)
        {
            var neighbour = step + offset;
            var isPresent = neighbour >= 0 && neighbour < own.Length && !float.IsNaN(own[neighbour]);
            shifted[step] = isPresent ? own[neighbour] : own[step];
        }

        return new($"{column.Name}, step {offset:+0;-0}", shifted, column.Site);
    }
}

/// <summary>
/// Another feature some steps earlier or later, less its own value. It is zero where that step is missing.
/// </summary>
internal sealed record ChangeFeature(Feature Of, IReadOnlyList<int> Steps) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        Of.Compute(weather).SelectMany(_ => Steps, Change);

    public override string Settings() => Listed("steps", Steps, Of);

    public override string ToString() => $"changes of {Of}";

    private static FeatureColumn Change(FeatureColumn column, int offset)
    {
        var values = NeighbourFeature.Shifted(column, offset).Values;
        TensorPrimitives.Subtract<float>(values, column.Values, values);
        return new($"{column.Name}, change to step {offset:+0;-0}", values, column.Site);
    }
}

/// <summary>
/// Another feature's past, with weights that halve in the given hours. Missing steps are passed over.
/// </summary>
internal sealed record InertiaFeature(Feature Of, IReadOnlyList<double> HalfLives) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather) =>
        Of.Compute(weather).SelectMany(_ => HalfLives, (column, hours) => Faded(column, hours, weather.Axis.Step));

    public override string Settings() => Listed("half-lives in hours", HalfLives, Of);

    public override string ToString() => $"{Of}, with inertia";

    private static FeatureColumn Faded(FeatureColumn column, double halfLifeHours, TimeSpan stepLength)
    {
        var keptPerStep = Math.Pow(0.5, stepLength.TotalHours / halfLifeHours);
        var faded = new float[column.Values.Length];
        var sum = 0.0;
        var weight = 0.0;
        for (var step = 0; step < faded.Length; step++)
        {
            sum *= keptPerStep;
            weight *= keptPerStep;
            var value = column.Values[step];
            if (!float.IsNaN(value))
            {
                sum += value;
                weight += 1;
            }

            faded[step] = (float)(sum / weight);
        }

        var name = $"{column.Name}, half-life {halfLifeHours} h";
        return new(name, faded, column.Site);
    }
}

/// <summary>Another feature's mean over the sites.</summary>
internal sealed record AveragedFeature(Feature Of) : Feature
{
    public override IEnumerable<FeatureColumn> Compute(Weather weather)
    {
        var columns = Of.Compute(weather).ToList();
        var mean = new float[weather.Axis.Count];
        foreach (var column in columns)
            TensorPrimitives.MultiplyAdd(column.Values, 1f / columns.Count, mean, mean);
        return [new(ToString(), mean)];
    }

    public override string? Settings() => Of.Settings();

    public override string ToString() => $"mean {Of}".Replace(" at each site", "", StringComparison.Ordinal);
}
