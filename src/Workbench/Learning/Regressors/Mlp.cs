namespace Workbench;

/// <summary>The function that a hidden neuron applies to its weighted inputs.</summary>
public enum Activation
{
    /// <summary>max(0, x).</summary>
    Relu,

    /// <summary>The hyperbolic tangent.</summary>
    Tanh,

    /// <summary>1 / (1 + exp(−x)).</summary>
    Sigmoid,
}

/// <summary>A multilayer perceptron with a linear output, trained by Adam on the squared error.</summary>
/// <remarks>It follows scikit-learn's <c>MLPRegressor</c> and has its defaults, except that early stopping is on.</remarks>
public sealed record Mlp : IRegressor
{
    /// <summary>The number of neurons in each hidden layer.</summary>
    public IReadOnlyList<int> Layers { get; init; } = [100];

    /// <summary>The activation of the hidden layers.</summary>
    public Activation Activation { get; init; }

    /// <summary>Adam's step size.</summary>
    public double LearningRate { get; init; } = 0.001;

    /// <summary>The L2 penalty on the weights; scikit-learn's <c>alpha</c>.</summary>
    public double L2 { get; init; } = 1e-4;

    /// <summary>The rows in each step.</summary>
    public int BatchSize { get; init; } = 200;

    /// <summary>The most passes over the data.</summary>
    public int MaxEpochs { get; init; } = 200;

    /// <summary>The share of training rows held back, at random, to keep the best epoch. With 0, training stops on its own loss.</summary>
    public double ValidationFraction { get; init; } = 0.1;

    /// <summary>Rows are held back in runs of this many. Neighbouring hours are alike, so runs of a week notice overfitting that single rows miss.</summary>
    public int ValidationBlock { get; init; } = 1;

    /// <summary>Training stops after more than this many epochs in a row without a gain of <see cref="Tolerance"/>.</summary>
    public int Patience { get; init; } = 10;

    /// <summary>The smallest gain that counts: in R² on the rows held back, or else in the loss.</summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>Seeds the first weights, the rows held back and the order of the rest.</summary>
    public int Seed { get; init; }

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        Check();
        samples.CheckTargets(targets);
        using var work = new Work($"Training {this}", MaxEpochs, cancellationToken);
        using var network = new MlpNetwork(this, samples.Columns, Math.Min(BatchSize, samples.Rows));
        var random = new Rng(Seed);
        network.Initialise(random);

        var runs = Enumerable.Range(0, samples.Rows).Chunk(ValidationBlock).ToArray();
        random.Shuffle(runs.AsSpan());
        int[] order = [.. runs.SelectMany(run => run)];
        var held = order[..(int)Math.Ceiling(ValidationFraction * order.Length)];
        var training = order[held.Length..];
        Array.Sort(held);
        var spread = Stats.Variance([.. held.Select(row => (double)targets[row])]) is > 0 and var variance
            ? variance
            : 1;

        var (best, lowest, stale, predicted) = (network.Export(), double.PositiveInfinity, 0, new float[held.Length]);
        for (var epoch = 0; epoch < MaxEpochs && stale <= Patience; epoch++)
        {
            random.Shuffle(training.AsSpan());
            var loss = network.TrainEpoch(samples, targets, training, work.Token);
            if (!double.IsFinite(loss))
                throw new DivergedException(this, epoch);
            if (held.Length > 0)
            {
                network.Predict(samples, held, predicted);
                loss = held.Select((row, i) => Math.Pow(predicted[i] - targets[row], 2)).Average() / spread;
            }
            stale = loss > lowest - Tolerance ? stale + 1 : 0;
            if (loss < lowest || held.Length == 0)
                network.Export(best);
            lowest = Math.Min(lowest, loss);
            work.Advance(1);
        }
        return Fitted(samples.Columns, best);
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream)
    {
        Check();
        return Fitted(stream.ReadArray<int>(1)[0], stream.ReadArray<float>());
    }

    /// <inheritdoc/>
    public override string ToString() =>
        FormattableString.Invariant($"MLP {string.Join('-', Layers)}, {Activation}, rate {LearningRate}");

    private FittedNetwork Fitted(int inputs, float[] parameters) =>
        new(() => new MlpNetwork(this, inputs, 128), inputs, parameters);

    private void Check()
    {
        Require.That(Layers.Count > 0, "An MLP needs at least one hidden layer, as in Layers = [20, 20].");
        foreach (var size in Layers)
            Require.Between(size, 1, 10_000, "A layer's size");
        Require.Positive(LearningRate);
        Require.NotNegative(L2);
        Require.Positive(BatchSize);
        Require.Positive(MaxEpochs);
        Require.Between(ValidationFraction, 0, 0.9);
        Require.Positive(ValidationBlock);
        Require.NotNegative(Patience);
        Require.NotNegative(Tolerance);
    }
}
