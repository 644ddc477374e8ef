using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// Sums of some series and of their products. Those of single years add up to those of any choice of years.
/// </summary>
internal sealed record Moments(int Count, Vector<double> Sums, Matrix<double> Products)
{
    // What the sums' rounding leaves of the variance of a constant, as a share of its square.
    private const double Rounding = 1e-11;

    public Vector<double> Mean => Sums / Count;

    public Matrix<double> Covariance
    {
        get
        {
            var mean = Mean;
            var covariance = Products / Count - mean.OuterProduct(mean);
            bool IsConstant(int i) => covariance[i, i] <= Rounding * mean[i] * mean[i];

            return covariance.MapIndexed((i, j, value) => IsConstant(i) || IsConstant(j) ? 0 : value);
        }
    }

    public static Moments Of(double[][] series)
    {
        double SumOf(int i) => TensorPrimitives.Sum<double>(series[i]);
        double ProductOf(int i, int j) => TensorPrimitives.Dot<double>(series[i], series[j]);

        var sums = Vector<double>.Build.Dense(series.Length, SumOf);
        var products = Matrix<double>.Build.Dense(series.Length, series.Length, ProductOf);
        return new(series[0].Length, sums, products);
    }

    public static Moments Sum(IEnumerable<Moments> parts) =>
        parts.Aggregate((a, b) => new(a.Count + b.Count, a.Sums + b.Sums, a.Products + b.Products));
}
