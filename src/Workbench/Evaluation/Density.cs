namespace Workbench;

/// <summary>Gaussian kernel estimates of a probability density.</summary>
internal static class Density
{
    /// <summary>Silverman's rule of thumb, or a width that suits the values' size if they are all equal.</summary>
    public static double Bandwidth(double[] values)
    {
        var standardDeviation = Math.Sqrt(Stats.Variance(values));
        var silverman = 1.06 * standardDeviation * Math.Pow(values.Length, -0.2);
        return silverman > 0 ? silverman : Math.Max(0.01 * Math.Abs(values[0]), 0.5);
    }

    public static double[] At(double[] values, double bandwidth, double[] points)
    {
        var totalArea = values.Length * bandwidth * Math.Sqrt(Math.Tau);
        return Array.ConvertAll(points, point => SumOfKernels(values, bandwidth, point) / totalArea);
    }

    private static double SumOfKernels(double[] values, double bandwidth, double point)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            var distance = point - value;
            sum += Math.Exp(-0.5 * distance * distance / (bandwidth * bandwidth));
        }

        return sum;
    }
}
