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
/// <remarks>
/// It follows scikit-learn's <c>MLPRegressor</c> and has its defaults, except that early stopping is on.
/// </remarks>
public sealed record Mlp : IRegressor
{
    private const int PredictionBatch = 128;

    /// <summary>The number of neurons in each hidden layer. Default: <c>[100]</c>.</summary>
    public IReadOnlyList<int> Layers { get; init; } = [100];

    /// <summary>The activation of the hidden layers. Default: <c>Activation.Relu</c>.</summary>
    public Activation Activation { get; init; }

    /// <summary>Adam's step size. Default: <c>0.001</c>.</summary>
    public double LearningRate { get; init; } = 0.001;

    /// <summary>The L2 penalty on the weights; scikit-learn's <c>alpha</c>. Default: <c>1e-4</c>.</summary>
    public double L2 { get; init; } = 1e-4;

    /// <summary>The rows in each step. Default: <c>200</c>.</summary>
    public int BatchSize { get; init; } = 200;

    /// <summary>The most passes over the data. Default: <c>200</c>.</summary>
    public int MaxEpochs { get; init; } = 200;

    /// <summary>
    /// The share of training rows held back, at random, to keep the best epoch. With 0, training stops on its own loss.
    /// Default: <c>0.1</c>.
    /// </summary>
    public double ValidationFraction { get; init; } = 0.1;

    /// <summary>
    /// Rows are held back in runs of this many. Neighbouring hours are alike, so runs of a week notice overfitting that
    /// single rows miss. Default: <c>1</c>.
    /// </summary>
    public int ValidationBlock { get; init; } = 1;

    /// <summary>
    /// Training stops after more than this many epochs in a row without a gain of <see cref="Tolerance"/>.
    /// Default: <c>10</c>.
    /// </summary>
    public int Patience { get; init; } = 10;

    /// <summary>
    /// The smallest gain that counts: in R² on the rows held back, or else in the loss. Default: <c>1e-4</c>.
    /// </summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>
    /// Above 0, what is judged and kept is a fading mean of the weights over about so many epochs, which is steadier
    /// than the last of them. Default: <c>0</c>.
    /// </summary>
    public double AveragedEpochs { get; init; }

    /// <summary>Seeds the first weights, the rows held back and the order of the rest. Default: <c>0</c>.</summary>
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

        var order = ShuffledInRuns(samples.Rows, random);
        var heldCount = (int)Math.Ceiling(ValidationFraction * order.Length);
        var held = order[..heldCount];
        var training = order[heldCount..];
        Array.Sort(held);
        var heldVariance = VarianceOrOne(targets, held);

        using var mean = AveragedEpochs > 0 ? new MeanNetwork(this, samples.Columns) : null;
        var best = network.Export();
        var lowestLoss = double.PositiveInfinity;
        var epochsWithoutGain = 0;
        for (var epoch = 0; epoch < MaxEpochs && epochsWithoutGain <= Patience; epoch++)
        {
            random.Shuffle(training.AsSpan());
            var loss = mean is null
                ? network.TrainEpoch(samples, targets, training, work.Token)
                : mean.TrainEpoch(network, samples, targets, training, work.Token);
            if (!double.IsFinite(loss))
                throw new DivergedException(this, epoch);

            var judged = mean?.Network ?? network;
            if (held.Length > 0)
                loss = judged.SquaredError(samples, targets, held) / held.Length / heldVariance;

            epochsWithoutGain = loss > lowestLoss - Tolerance ? epochsWithoutGain + 1 : 0;
            if (loss < lowestLoss || held.Length == 0)
                judged.Export(best);
            lowestLoss = Math.Min(lowestLoss, loss);
            work.Advance(1);
        }

        return Fitted(samples.Columns, best);
    }

    /// <inheritdoc/>
    public IPredictor Load(Stream stream)
    {
        Check();
        var inputs = stream.ReadArray<int>(1)[0];
        var parameters = stream.ReadArray<float>();
        return Fitted(inputs, parameters);
    }

    /// <inheritdoc/>
    public override string ToString() => $"MLP {string.Join('-', Layers)}, {Activation}, rate {LearningRate}";

    private static double VarianceOrOne(float[] targets, int[] rows)
    {
        var variance = Stats.Variance(Array.ConvertAll(rows, row => (double)targets[row]));
        return variance > 0 ? variance : 1;
    }

    private int[] ShuffledInRuns(int rows, Rng random)
    {
        var runs = Enumerable.Range(0, rows).Chunk(ValidationBlock).ToArray();
        random.Shuffle(runs.AsSpan());
        return [.. runs.SelectMany(run => run)];
    }

    private FittedNetwork Fitted(int inputs, float[] parameters) =>
        new(() => new MlpNetwork(this, inputs, PredictionBatch), inputs, parameters);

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
        Require.NotNegative(AveragedEpochs);
    }
}
