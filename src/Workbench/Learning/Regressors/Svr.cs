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
    /// <summary>The kernel.</summary>
    public SvrKernel Kernel { get; init; }

    /// <summary>The price of an error beyond <see cref="Epsilon"/>. It scales with the target's unit.</summary>
    public double C { get; init; } = 1;

    /// <summary>Errors up to this size, in the target's unit, cost nothing.</summary>
    public double Epsilon { get; init; } = 0.1;

    /// <summary>γ of the radial kernel; by default 1 / (columns × the variance of all inputs).</summary>
    public double? Gamma { get; init; }

    /// <summary>Training ends when the optimality conditions hold to within this, in the target's unit.</summary>
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>The memory for kernel values. It changes the speed, not the result.</summary>
    public int CacheMegabytes { get; init; } = 400;

    /// <summary>Training stops here at the latest, with a notice.</summary>
    public int MaxIterations { get; init; } = 10_000_000;

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        Require.Positive(C);
        Require.NotNegative(Epsilon);
        Require.Positive(Tolerance);
        Require.Positive(CacheMegabytes);
        Require.Positive(MaxIterations);
        samples.CheckTargets(targets);
        var mean = samples.Values.Average(value => (double)value);
        var variance = samples.Values.Average(value => (value - mean) * (value - mean));
        var gamma = (float)
            Require.Positive(Gamma ?? (variance > 0 ? 1 / (samples.Columns * variance) : 1), nameof(Gamma));
        // Moving the origin to the mean changes neither kernel's solution, and keeps single precision from cancelling.
        float[] centre =
        [
            .. Enumerable
                .Range(0, samples.Columns)
                .Select(column =>
                    (float)Enumerable.Range(0, samples.Rows).Average(row => (double)samples[row, column])
                ),
        ];

        using var work = new Work($"Training {this}", 100, cancellationToken);
        using var kernel = new KernelMatrix(samples, centre, Kernel == SvrKernel.Rbf ? gamma : null);
        var (weights, bias) = new SmoSolver(this, kernel, targets, work).Solve();
        int[] support = [.. Enumerable.Range(0, samples.Rows).Where(row => weights[row] != 0)];
        return new Fitted(
            Kernel,
            [gamma, bias],
            centre,
            [.. support.SelectMany(row => samples.Row(row).ToArray())],
            Array.ConvertAll(support, row => weights[row])
        );
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream)
    {
        var (numbers, centre, vectors) = (
            stream.ReadArray<double>(2),
            stream.ReadArray<float>(),
            stream.ReadArray<float>()
        );
        return new Fitted(
            Kernel,
            numbers,
            centre,
            vectors,
            stream.ReadArray<double>(vectors.Length / Math.Max(1, centre.Length))
        );
    }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"SVR {Kernel.ToString().ToLowerInvariant()}, C {C:G5}, ε {Epsilon:G4}");

    private sealed class Fitted(
        SvrKernel kind,
        double[] gammaAndBias,
        float[] centre,
        float[] vectors,
        double[] weights
    ) : IPredictor
    {
        public float[] Predict(Samples samples)
        {
            samples.CheckColumns(centre.Length);
            using var kernel = new KernelMatrix(
                new(vectors, centre.Length, null),
                centre,
                kind == SvrKernel.Rbf ? (float)gammaAndBias[0] : null
            );
            return Array.ConvertAll(
                kernel.WeightedSums(samples, [.. Enumerable.Range(0, samples.Rows)], weights),
                sum => (float)(sum + gammaAndBias[1])
            );
        }

        public void Save(Stream stream)
        {
            stream.WriteArray<double>(gammaAndBias);
            stream.WriteArray<float>(centre);
            stream.WriteArray<float>(vectors);
            stream.WriteArray<double>(weights);
        }
    }
}
