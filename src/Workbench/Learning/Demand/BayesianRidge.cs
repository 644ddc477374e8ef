using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// Linear regression whose noise and weights have Gaussian priors of learned precision (MacKay 1992), as in
/// scikit-learn's <c>BayesianRidge</c>.
/// </summary>
/// <param name="Weights">The posterior mean.</param>
/// <param name="Covariance">The posterior covariance.</param>
/// <param name="NoiseVariance">The variance that the weights leave unexplained.</param>
internal sealed record BayesianRidge(Vector<double> Weights, Matrix<double> Covariance, double NoiseVariance)
{
    // The shape and rate of the gamma priors on both precisions.
    private const double Hyperprior = 1e-6;
    private const int MostIterations = 300;
    private const double Tolerance = 1e-9;

    // Keeps the first precision finite where every target is zero.
    private const double TinySum = 1e-300;

    /// <summary>Fits with no intercept, from XᵀX, Xᵀy, yᵀy and the number of rows.</summary>
    public static BayesianRidge Fit(Matrix<double> gram, Vector<double> moments, double squares, int rows)
    {
        // In the basis of the eigenvectors, each weight is solved for on its own.
        var eigen = gram.Evd(Symmetricity.Symmetric);
        var basis = eigen.EigenVectors;
        var eigenvalues = eigen.EigenValues.Real().PointwiseMaximum(0);
        var projected = basis.TransposeThisAndMultiply(moments);

        var noisePrecision = rows / (squares + TinySum);
        var weightPrecision = 1.0;
        Vector<double> Solve() => projected.PointwiseDivide(eigenvalues + weightPrecision / noisePrecision);
        double ShareDetermined(double eigenvalue) =>
            noisePrecision * eigenvalue / (weightPrecision + noisePrecision * eigenvalue);

        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var weights = Solve();
            var fittedSquares = weights.PointwiseMultiply(weights) * eigenvalues;
            var squaredError = Math.Max(0, squares - 2 * weights * projected + fittedSquares);
            var determined = eigenvalues.Sum(ShareDetermined);

            var newWeightPrecision = (determined + 2 * Hyperprior) / (weights * weights + 2 * Hyperprior);
            var newNoisePrecision = (rows - determined + 2 * Hyperprior) / (squaredError + 2 * Hyperprior);
            var weightChange = Math.Abs(newWeightPrecision / weightPrecision - 1);
            var noiseChange = Math.Abs(newNoisePrecision / noisePrecision - 1);
            weightPrecision = newWeightPrecision;
            noisePrecision = newNoisePrecision;
            if (weightChange + noiseChange < Tolerance)
                break;
        }

        var variances = 1 / (noisePrecision * eigenvalues + weightPrecision);
        var covariance = basis * Matrix<double>.Build.DenseOfDiagonalVector(variances).TransposeAndMultiply(basis);
        return new(basis * Solve(), covariance, 1 / noisePrecision);
    }
}
