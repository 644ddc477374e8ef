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

        float[] Used(float[] series)
        {
            var used = (float[])series.Clone();
            unused.ForEach(step => used[step] = 0);
            return used;
        }

        var weights = Weights(parts.ConvertAll(Used), Used(FieldMath.ToFloats(values)));
        var sum = new float[values.Length];
        foreach (var (part, weight) in parts.Zip(weights))
            TensorPrimitives.MultiplyAdd(part, (float)weight, sum, sum);
        return FieldMath.ToDoubles(sum);
    }

    // Least squares by coordinate descent on the parts' products.
    private static double[] Weights(List<float[]> parts, float[] target)
    {
        var products = parts.ConvertAll(one =>
            parts.Select(other => (double)TensorPrimitives.Dot<float>(one, other)).ToArray()
        );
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
