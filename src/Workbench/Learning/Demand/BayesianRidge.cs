using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>Linear regression whose noise and weights have Gaussian priors of learned precision (MacKay 1992), as in scikit-learn's <c>BayesianRidge</c>.</summary>
/// <param name="Weights">The posterior mean.</param>
/// <param name="Covariance">The posterior covariance.</param>
/// <param name="NoiseVariance">The variance that the weights leave unexplained.</param>
internal sealed record BayesianRidge(Vector<double> Weights, Matrix<double> Covariance, double NoiseVariance)
{
    private const double Prior = 1e-6;

    /// <summary>Fits with no intercept, from XᵀX, Xᵀy, yᵀy and the number of rows.</summary>
    public static BayesianRidge Fit(Matrix<double> gram, Vector<double> moments, double squares, int rows)
    {
        var eigen = gram.Evd(Symmetricity.Symmetric);
        var (values, projected) = (
            eigen.EigenValues.Real().PointwiseMaximum(0),
            eigen.EigenVectors.TransposeThisAndMultiply(moments)
        );
        var (noise, prior) = (rows / (squares + 1e-300), 1.0);
        Vector<double> Solve() => projected.PointwiseDivide(values + prior / noise);
        for (var i = 0; i < 300; i++)
        {
            var weights = Solve();
            var residual = Math.Max(0, squares - 2 * weights * projected + weights.PointwiseMultiply(weights) * values);
            var determined = values.Sum(value => noise * value / (prior + noise * value));
            var (newPrior, newNoise) = (
                (determined + 2 * Prior) / (weights * weights + 2 * Prior),
                (rows - determined + 2 * Prior) / (residual + 2 * Prior)
            );
            var settled = Math.Abs(newPrior / prior - 1) + Math.Abs(newNoise / noise - 1) < 1e-9;
            (prior, noise) = (newPrior, newNoise);
            if (settled)
                break;
        }
        var inverse = Matrix<double>.Build.DenseOfDiagonalVector(1 / (noise * values + prior));
        return new(
            eigen.EigenVectors * Solve(),
            eigen.EigenVectors * inverse.TransposeAndMultiply(eigen.EigenVectors),
            1 / noise
        );
    }
}
