namespace Workbench;

/// <summary>How support vector regression measures the likeness of two rows.</summary>
public enum SvrKernel
{
    /// <summary>The radial basis function exp(−γ·|x − y|²).</summary>
    Rbf,

    /// <summary>The dot product.</summary>
    Linear,
}

/// <summary>ε-support vector regression, with scikit-learn's settings and defaults. It has no random part.</summary>
public sealed record Svr : IRegressor
{
    /// <summary>The kernel. Default: <c>SvrKernel.Rbf</c>.</summary>
    public SvrKernel Kernel { get; init; }

    /// <summary>
    /// The price of an error beyond <see cref="Epsilon"/>. It scales with the target's unit. Default: <c>1</c>.
    /// </summary>
    public double C { get; init; } = 1;

    /// <summary>Errors up to this size, in the target's unit, cost nothing. Default: <c>0.1</c>.</summary>
    public double Epsilon { get; init; } = 0.1;

    /// <summary>γ of the radial kernel; by default 1 / (columns × the variance of all inputs).</summary>
    public double? Gamma { get; init; }

    /// <summary>
    /// Training ends when the optimality conditions hold to within this, in the target's unit. Default: <c>1e-3</c>.
    /// </summary>
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>The memory for kernel values. It changes the speed, not the result. Default: <c>400</c>.</summary>
    public int CacheMegabytes { get; init; } = 400;

    /// <summary>Training stops here at the latest, with a notice. Default: <c>10_000_000</c>.</summary>
    public int MaxIterations { get; init; } = 10_000_000;

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        Check();
        samples.CheckTargets(targets);
        var gamma = (float)Require.Positive(Gamma ?? DefaultGamma(samples), nameof(Gamma));
        // Moving the origin to the mean changes neither kernel's solution, and keeps single precision from cancelling.
        var centre = ColumnMeans(samples);

        using var work = new Work($"Training {this}", SmoSolver.ProgressSteps, cancellationToken);
        using var kernel = new KernelMatrix(samples, centre, Kernel == SvrKernel.Rbf ? gamma : null);
        using var solver = new SmoSolver(this, kernel, targets, work);
        var (weights, bias) = solver.Solve();

        int[] supportRows = [.. Enumerable.Range(0, samples.Rows).Where(row => weights[row] != 0)];
        float[] supportVectors = [.. supportRows.SelectMany(row => samples.Row(row).ToArray())];
        var supportWeights = Array.ConvertAll(supportRows, row => weights[row]);
        return new Fitted(Kernel, gamma, bias, centre, supportVectors, supportWeights);
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream)
    {
        var gammaAndBias = stream.ReadArray<double>(2);
        var centre = stream.ReadArray<float>();
        var vectors = stream.ReadArray<float>();
        var vectorCount = vectors.Length / Math.Max(1, centre.Length);
        var weights = stream.ReadArray<double>(vectorCount);
        return new Fitted(Kernel, gamma: gammaAndBias[0], bias: gammaAndBias[1], centre, vectors, weights);
    }

    /// <inheritdoc/>
    public override string ToString() => $"SVR {Kernel.ToString().ToLowerInvariant()}, C {C:G5}, ε {Epsilon:G4}";

    private static double DefaultGamma(Samples samples)
    {
        var mean = samples.Values.Average(value => (double)value);
        var variance = samples.Values.Average(value => (value - mean) * (value - mean));
        return variance > 0 ? 1 / (samples.Columns * variance) : 1;
    }

    private static float[] ColumnMeans(Samples samples)
    {
        var rows = Enumerable.Range(0, samples.Rows);
        var means = new float[samples.Columns];
        for (var column = 0; column < means.Length; column++)
            means[column] = (float)rows.Average(row => (double)samples[row, column]);
        return means;
    }

    private void Check()
    {
        Require.Positive(C);
        Require.NotNegative(Epsilon);
        Require.Positive(Tolerance);
        Require.Positive(CacheMegabytes);
        Require.Positive(MaxIterations);
    }

    private sealed class Fitted(
        SvrKernel kind,
        double gamma,
        double bias,
        float[] centre,
        float[] vectors,
        double[] weights
    ) : IPredictor
    {
        public float[] Predict(Samples samples)
        {
            samples.CheckColumns(centre.Length);
            var support = new Samples(vectors, centre.Length, steps: null);
            using var kernel = new KernelMatrix(support, centre, kind == SvrKernel.Rbf ? (float)gamma : null);
            var sums = kernel.WeightedSums(samples, [.. Enumerable.Range(0, samples.Rows)], weights);
            return Array.ConvertAll(sums, sum => (float)(sum + bias));
        }

        public void Save(Stream stream)
        {
            stream.WriteArray<double>([gamma, bias]);
            stream.WriteArray<float>(centre);
            stream.WriteArray<float>(vectors);
            stream.WriteArray<double>(weights);
        }
    }
}
