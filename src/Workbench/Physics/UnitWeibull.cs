using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Workbench;

/// <summary>The Weibull distribution with a mean of 1, which its shape alone describes.</summary>
internal static class UnitWeibull
{
    public const double LowestShape = 0.5;
    public const double HighestShape = 100;

    // Both lie just inside the variances of the highest and the lowest shape, so that a root is always found.
    private const double LowestVariance = 2e-4;
    private const double HighestVariance = 4.9;

    // A probability of 0 or 1 would map to an infinite normal value.
    private const double Tail = 1e-4;

    /// <summary>The shape whose distribution has this variance.</summary>
    public static double ShapeFor(double variance)
    {
        if (variance < LowestVariance)
            return HighestShape;
        var target = Math.Min(variance, HighestVariance);
        return FindRoots.OfFunction(shape => Variance(shape) - target, LowestShape, HighestShape);
    }

    /// <summary>The standard normal values at the same quantiles.</summary>
    public static double[] ToNormal(double[] values, double shape)
    {
        var inverseScale = InverseScale(shape);
        return Array.ConvertAll(values, value =>
        {
            var probability = 1 - Math.Exp(-Math.Pow(value * inverseScale, shape));
            return Normal.InvCDF(0, 1, Math.Clamp(probability, Tail, 1 - Tail));
        });
    }

    /// <summary>The values at the same quantiles as some standard normal ones.</summary>
    public static float[] FromNormal(IEnumerable<double> normals, double shape)
    {
        var scale = 1 / InverseScale(shape);
        return [.. normals.Select(AtSameQuantile)];

        float AtSameQuantile(double normal)
        {
            var exceedance = SpecialFunctions.Erfc(normal / Math.Sqrt(2)) / 2;
            return (float)(scale * Math.Pow(-Math.Log(exceedance), 1 / shape));
        }
    }

    private static double InverseScale(double shape) => SpecialFunctions.Gamma(1 + 1 / shape);

    private static double Variance(double shape) =>
        SpecialFunctions.Gamma(1 + 2 / shape) / Math.Pow(InverseScale(shape), 2) - 1;
}
