namespace Workbench;

/// <summary>Gaussian kernel estimates of a probability density.</summary>
internal static class Density
{
    /// <summary>Silverman's rule of thumb, or a width that suits the values' size if they are all equal.</summary>
    public static double Bandwidth(double[] values) =>
        1.06 * Math.Sqrt(Stats.Variance(values)) * Math.Pow(values.Length, -0.2) is > 0 and var width
            ? width
            : Math.Max(0.01 * Math.Abs(values[0]), 0.5);

    public static double[] At(double[] values, double bandwidth, double[] points) =>
        Array.ConvertAll(points, point =>
            values.Sum(value => Math.Exp(-0.5 * (point - value) * (point - value) / (bandwidth * bandwidth)))
            / (values.Length * bandwidth * Math.Sqrt(Math.Tau))
        );
}
