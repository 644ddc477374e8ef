using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// Sums of some series and of their products. Those of single years add up to those of any choice of years.
/// </summary>
internal sealed record Moments(int Count, Vector<double> Sums, Matrix<double> Products)
{
    public Vector<double> Mean => Sums / Count;

    public Matrix<double> Covariance => Products / Count - Mean.OuterProduct(Mean);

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
