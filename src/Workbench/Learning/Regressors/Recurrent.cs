namespace Workbench;

/// <summary>The unit of a recurrent layer.</summary>
public enum RecurrentCell
{
    /// <summary>The plain RNN: the hyperbolic tangent of the weighted inputs and last outputs.</summary>
    Rnn,

    /// <summary>Long short-term memory, with input, forget and output gates.</summary>
    Lstm,
}

/// <summary>Stacked recurrent layers and a linear output, which estimate each step from a window of steps that ends at it.</summary>
/// <remarks>
/// It is trained on the squared error by backpropagation through the whole window. A window never crosses a gap or the edge of a
/// fold: there it is shorter, and starts from a zero state like any other.
/// </remarks>
public sealed record Recurrent : IRegressor
{
    /// <summary>A plain RNN or an LSTM.</summary>
    public RecurrentCell Cell { get; init; } = RecurrentCell.Lstm;

    /// <summary>The number of stacked layers.</summary>
    public int Layers { get; init; } = 1;

    /// <summary>The number of units in each layer.</summary>
    public int Units { get; init; } = 24;

    /// <summary>The steps that an estimate sees, its own included.</summary>
    public int Window { get; init; } = 12;

    /// <summary>The share of each layer's outputs that training hides from the next.</summary>
    public double Dropout { get; init; }

    /// <summary>How the weights follow their gradient.</summary>
    public Optimizer Optimizer { get; init; }

    /// <summary>The optimiser's step size.</summary>
    public double LearningRate { get; init; } = 0.002;

    /// <summary>The windows in each step.</summary>
    public int BatchSize { get; init; } = 32;

    /// <summary>The most passes over the data.</summary>
    public int MaxEpochs { get; init; } = 100;

    /// <summary>The share of training rows held back to keep the best epoch, in stretches spread over the period. With 0, the last is kept.</summary>
    public double ValidationFraction { get; init; } = 0.1;

    /// <summary>Training stops after more than this many epochs in a row without a lower error on the rows held back.</summary>
    public int Patience { get; init; } = 10;

    /// <summary>Seeds the first weights, the dropout and the order of the windows.</summary>
    public int Seed { get; init; }

    /// <inheritdoc/>
    public IPredictor Fit(Samples samples, float[] targets, CancellationToken cancellationToken)
    {
        Check();
        samples.CheckTargets(targets);
        using var work = new Work($"Training {this}", MaxEpochs, cancellationToken);
        var random = new Rng(Seed);
        using var network = new RecurrentNetwork(this, samples.Columns, BatchSize);
        network.Initialise(random);

        // Neighbouring windows overlap, so rows held back at random would flatter the network. The end of each twelfth is held back.
        var split = Enumerable
            .Range(0, samples.Rows)
            .ToLookup(row => 12.0 * (row + 0.5) / samples.Rows % 1 > 1 - ValidationFraction);
        var (held, training) = (split[true].ToArray(), split[false].ToArray());
        var (best, lowest, stale, predicted) = (network.Export(), double.PositiveInfinity, 0, new float[held.Length]);
        for (var epoch = 0; epoch < MaxEpochs && stale <= Patience; epoch++)
        {
            random.Shuffle(training.AsSpan());
            if (!double.IsFinite(network.TrainEpoch(samples, targets, training, random, work.Token)))
                throw new DivergedException(this, epoch);
            network.Predict(samples, held, predicted);
            var error = held.Select((row, i) => Math.Pow(predicted[i] - targets[row], 2)).Sum();
            if (error <= lowest)
                (best, lowest, stale) = (network.Export(best), error, 0);
            else
                stale++;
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
        FormattableString.Invariant(
            $"{Cell.ToString().ToUpperInvariant()} {Layers} × {Units}, window {Window}, dropout {Dropout}, {Optimizer} {LearningRate}, batch {BatchSize}, {MaxEpochs} epochs"
        );

    private FittedNetwork Fitted(int inputs, float[] parameters) =>
        new(() => new RecurrentNetwork(this, inputs, 32), inputs, parameters);

    private void Check()
    {
        Require.Between(Layers, 1, 32);
        Require.Between(Units, 1, 2048);
        Require.Between(Window, 1, Regressors.LongestWindow);
        Require.Between(Dropout, 0, 0.9);
        Require.Positive(LearningRate);
        Require.Between(BatchSize, 1, 10_000);
        Require.Positive(MaxEpochs);
        Require.Between(ValidationFraction, 0, 0.5);
        Require.NotNegative(Patience);
    }
}
