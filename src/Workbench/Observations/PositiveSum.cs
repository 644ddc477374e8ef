using System.Numerics.Tensors;

namespace Workbench;

/// <summary>The sum of some parts, with no negative weight, that comes closest to a series.</summary>
internal static class PositiveSum
{
    private const int Sweeps = 300;

    /// <summary>The sum in every step. It is missing where a part is.</summary>
    public static double[] Fit(List<float[]> parts, double[] values)
    {
        var allParts = new float[values.Length];
        parts.ForEach(part => TensorPrimitives.Add<float>(allParts, part, allParts));
        var unused = Enumerable
            .Range(0, values.Length)
            .Where(step => double.IsNaN(values[step] + allParts[step]))
            .ToList();

        var target = FieldMath.ToFloats(values);
        var weights = WithoutSteps(unused, [.. parts, target], () => Weights(parts, target));

        var sum = new float[values.Length];
        foreach (var (part, weight) in parts.Zip(weights))
            TensorPrimitives.MultiplyAdd(part, (float)weight, sum, sum);
        return FieldMath.ToDoubles(sum);
    }

    // The steps are zero while the fit runs, which spares a copy of all parts.
    private static double[] WithoutSteps(List<int> steps, List<float[]> series, Func<double[]> fit)
    {
        var kept = series.ConvertAll(values => steps.ConvertAll(step => values[step]));
        series.ForEach(values => steps.ForEach(step => values[step] = 0));
        var weights = fit();

        foreach (var (values, own) in series.Zip(kept))
        {
            foreach (var (step, value) in steps.Zip(own))
                values[step] = value;
        }

        return weights;
    }

    // Least squares by coordinate descent on the parts' products.
    private static double[] Weights(List<float[]> parts, float[] target)
    {
        var products = parts.ConvertAll(_ => new double[parts.Count]);
        for (var one = 0; one < parts.Count; one++)
        {
            for (var other = 0; other <= one; other++)
                products[one][other] = products[other][one] = TensorPrimitives.Dot<float>(parts[one], parts[other]);
        }

        var withTarget = parts.ConvertAll(part => (double)TensorPrimitives.Dot<float>(part, target));
        var weights = new double[parts.Count];
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            for (var part = 0; part < weights.Length; part++)
            {
                var unexplained = withTarget[part] - TensorPrimitives.Dot<double>(products[part], weights);
                if (products[part][part] > 0)
                    weights[part] = Math.Max(0, weights[part] + unexplained / products[part][part]);
            }
        }
        return weights;
    }
}
