namespace Workbench;

/// <summary>The unit of a recurrent layer.</summary>
public enum RecurrentCell
{
    /// <summary>The plain RNN: the hyperbolic tangent of the weighted inputs and last outputs.</summary>
    Rnn,

    /// <summary>Long short-term memory, with input, forget and output gates.</summary>
    Lstm,
}

/// <summary>
/// Stacked recurrent layers and a linear output, which estimate each step from a window of steps that ends at it.
/// </summary>
/// <remarks>
/// It is trained on the squared error by backpropagation through the whole window. A window never crosses a gap or the
/// edge of a fold: there it is shorter, and starts from a zero state like any other.
/// </remarks>
public sealed record Recurrent : IRegressor
{
    private const int PredictionBatch = 32;
    private const double ValidationStretches = 12;

    /// <summary>A plain RNN or an LSTM. Default: <c>RecurrentCell.Lstm</c>.</summary>
    public RecurrentCell Cell { get; init; } = RecurrentCell.Lstm;

    /// <summary>The number of stacked layers. Default: <c>1</c>.</summary>
    public int Layers { get; init; } = 1;

    /// <summary>The number of units in each layer. Default: <c>24</c>.</summary>
    public int Units { get; init; } = 24;

    /// <summary>The steps that an estimate sees, its own included. Default: <c>12</c>.</summary>
    public int Window { get; init; } = 12;

    /// <summary>The share of each layer's outputs that training hides from the next. Default: <c>0</c>.</summary>
    public double Dropout { get; init; }

    /// <summary>How the weights follow their gradient. Default: <c>Optimizer.Adam</c>.</summary>
    public Optimizer Optimizer { get; init; }

    /// <summary>The optimiser's step size. Default: <c>0.002</c>.</summary>
    public double LearningRate { get; init; } = 0.002;

    /// <summary>The windows in each step. Default: <c>32</c>.</summary>
    public int BatchSize { get; init; } = 32;

    /// <summary>The most passes over the data. Default: <c>100</c>.</summary>
    public int MaxEpochs { get; init; } = 100;

    /// <summary>
    /// The share of training rows held back to keep the best epoch, in stretches spread over the period. With 0, the
    /// last is kept. Default: <c>0.1</c>.
    /// </summary>
    public double ValidationFraction { get; init; } = 0.1;

    /// <summary>
    /// Training stops after more than this many epochs in a row without a lower error on the rows held back.
    /// Default: <c>10</c>.
    /// </summary>
    public int Patience { get; init; } = 10;

    /// <summary>Seeds the first weights, the dropout and the order of the windows. Default: <c>0</c>.</summary>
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

        var rows = Enumerable.Range(0, samples.Rows);
        var held = rows.Where(row => IsHeldBack(row, samples.Rows)).ToArray();
        var training = rows.Where(row => !IsHeldBack(row, samples.Rows)).ToArray();

        var best = network.Export();
        var lowestError = double.PositiveInfinity;
        var epochsWithoutGain = 0;
        for (var epoch = 0; epoch < MaxEpochs && epochsWithoutGain <= Patience; epoch++)
        {
            random.Shuffle(training.AsSpan());
            var loss = network.TrainEpoch(samples, targets, training, random, work.Token);
            if (!double.IsFinite(loss))
                throw new DivergedException(this, epoch);

            var error = network.SquaredError(samples, targets, held);
            if (error <= lowestError)
            {
                network.Export(best);
                lowestError = error;
                epochsWithoutGain = 0;
            }
            else
            {
                epochsWithoutGain++;
            }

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
    public override string ToString() =>
        $"{Cell.ToString().ToUpperInvariant()} {Layers} × {Units}, window {Window}, dropout {Dropout}, "
        + $"{Optimizer} {LearningRate}, batch {BatchSize}, {MaxEpochs} epochs";

    // Neighbouring windows overlap, so rows held back at random would flatter the network. The end of each stretch is
    // held back.
    private bool IsHeldBack(int row, int rows)
    {
        var placeInStretch = ValidationStretches * (row + 0.5) / rows % 1;
        return placeInStretch > 1 - ValidationFraction;
    }

    private FittedNetwork Fitted(int inputs, float[] parameters) =>
        new(() => new RecurrentNetwork(this, inputs, PredictionBatch), inputs, parameters);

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
