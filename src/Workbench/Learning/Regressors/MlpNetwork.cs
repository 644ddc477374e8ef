namespace Workbench;

/// <summary>An MLP's forward and backward pass. Everything is allocated here, once.</summary>
internal sealed class MlpNetwork : Network
{
    private readonly Mlp _settings;
    private readonly Block _allWeights;
    private readonly Block _allBiases;
    private readonly Block _weightGradient;
    private readonly Block _biasGradient;
    private readonly Stepper _weightStepper;
    private readonly Stepper _biasStepper;

    // Layer l maps _values[l] to _values[l + 1]. The last weights are the output's, as one row.
    private readonly Block[] _weights;
    private readonly Block[] _biases;
    private readonly Block[] _values;

    // The loss's slope in the neurons of each hidden layer.
    private readonly Block[] _deltas;

    // Room for the transposed weights of each hidden layer but the first.
    private readonly Block[] _transposed;

    // The first layer's weights with a row for each input, as they are saved. A wide layer works on their transpose.
    private readonly Block _firstAsSaved;
    private readonly bool _isWide;

    public MlpNetwork(Mlp settings, int inputs, int batch)
        : base(batch)
    {
        _settings = settings;
        int[] sizes = [inputs, .. settings.Layers];
        var hiddenWeightShapes = sizes.Zip(settings.Layers, (from, to) => new BlockShape(from, to)).ToArray();
        _isWide = WideLayer.Suits(inputs, neurons: sizes[1]);
        if (_isWide)
            hiddenWeightShapes[0] = new(sizes[1], inputs);
        var hiddenBiasShapes = settings.Layers.Select(size => new BlockShape(1, size));
        (_allWeights, _weights) = Arena.Packed([.. hiddenWeightShapes, new BlockShape(1, sizes[^1])]);
        (_allBiases, _biases) = Arena.Packed([.. hiddenBiasShapes, new BlockShape(1, 1)]);
        _firstAsSaved = _isWide ? Arena.New(inputs, sizes[1]) : _weights[0];
        _weightGradient = Arena.New(1, _allWeights.Columns);
        _biasGradient = Arena.New(1, _allBiases.Columns);

        _values = [.. sizes.Select(size => Arena.New(batch, size))];
        _deltas = [.. settings.Layers.Select(size => Arena.New(batch, size))];
        _transposed = [.. _weights[1..^1].Select(weights => Arena.New(weights.Columns, weights.Rows))];
        _weightStepper = new(Arena, Optimizer.Adam, _allWeights, _weightGradient, settings.LearningRate);
        _biasStepper = new(Arena, Optimizer.Adam, _allBiases, _biasGradient, settings.LearningRate);
    }

    protected override IEnumerable<Block> Parameters => [.. WeightsAsSaved, .. _biases];

    private Block[] WeightsAsSaved => [_firstAsSaved, .. _weights[1..]];

    public override float[] Export(float[]? into = null)
    {
        if (_isWide)
            _weights[0].TransposeInto(_firstAsSaved);
        return base.Export(into);
    }

    public override void Import(ReadOnlySpan<float> values)
    {
        base.Import(values);
        TakeFirstAsSaved();
    }

    public override float[] ExportGradient()
    {
        var weights = Array.ConvertAll(_weights, WeightGradient);
        if (_isWide)
        {
            weights[0].TransposeInto(_firstAsSaved);
            weights[0] = _firstAsSaved;
        }
        return Copy([.. weights, .. _biases.Select(BiasGradient)]);
    }

    /// <summary>Glorot and Bengio's uniform start, for the biases too, as in scikit-learn.</summary>
    public void Initialise(Rng random)
    {
        var factor = _settings.Activation == Activation.Sigmoid ? 2.0 : 6.0;
        foreach (var (weights, biases) in WeightsAsSaved.Zip(_biases))
        {
            var bound = Math.Sqrt(factor / (weights.Rows + weights.Columns));
            FillUniform(weights, bound, random);
            FillUniform(biases, bound, random);
        }
        TakeFirstAsSaved();
    }

    /// <summary>One step for each batch of the rows. Returns half the mean squared error on the way.</summary>
    public double TrainEpoch(Samples samples, float[] targets, int[] rows, CancellationToken cancellationToken)
    {
        var loss = 0.0;
        for (var first = 0; first < rows.Length; first += Batch)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var batch = BatchFrom(rows, first);
            loss += Gradient(samples, targets, batch) * batch.Length;
            _weightStepper.Step(penalty: (float)(_settings.L2 / batch.Length));
            _biasStepper.Step();
        }
        return loss / rows.Length;
    }

    /// <summary>Half the mean squared error of a batch, whose gradient is left in the buffers.</summary>
    public double Gradient(Samples samples, float[] targets, ReadOnlySpan<int> batch)
    {
        var count = batch.Length;
        Forward(samples, batch, Outputs);
        var loss = ToSlopes(Outputs, targets, batch, out var sumOfSlopes);

        var outputWeights = _weights[^1];
        BiasGradient(_biases[^1]).Flat[0] = sumOfSlopes;
        LayerKernels.DotBack(
            _values[^1].Top(count),
            outputWeights,
            Outputs,
            WeightGradient(outputWeights),
            _deltas[^1]
        );

        for (var layer = _deltas.Length - 1; layer >= 0; layer--)
        {
            var deltas = _deltas[layer].Top(count);
            LayerKernels.ApplySlope(_settings.Activation, _values[layer + 1], deltas);
            LayerKernels.SumRows(deltas, BiasGradient(_biases[layer]));
            if (layer == 0 && _isWide)
                MatMul.TransposeMultiply(deltas, _values[0].Top(count), WeightGradient(_weights[0]));
            else
                MatMul.TransposeMultiply(_values[layer], deltas, WeightGradient(_weights[layer]));
            if (layer == 0)
                break;
            _weights[layer].TransposeInto(_transposed[layer - 1]);
            MatMul.Multiply(deltas, _transposed[layer - 1], _deltas[layer - 1].Top(count));
        }
        return loss;
    }

    protected override void Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted)
    {
        if (!_isWide)
            _values[0].Gather(samples.Values, batch);
        for (var layer = 0; layer < _deltas.Length; layer++)
        {
            var outputs = _values[layer + 1].Top(batch.Length);
            if (layer == 0 && _isWide)
                WideLayer.Forward(samples.Values, batch, _values[0], _weights[0], _biases[0], outputs);
            else
                MatMul.Affine(_values[layer], _weights[layer], _biases[layer], outputs);
            LayerKernels.Activate(_settings.Activation, outputs);
        }

        var lastHidden = _values[^1].Top(batch.Length);
        var outputBias = _biases[^1].Flat[0];
        LayerKernels.Dot(lastHidden, _weights[^1], outputBias, predicted);
    }

    private void TakeFirstAsSaved()
    {
        if (_isWide)
            _firstAsSaved.TransposeInto(_weights[0]);
    }

    private Block WeightGradient(Block weights) => weights.Mirror(_allWeights, _weightGradient);

    private Block BiasGradient(Block biases) => biases.Mirror(_allBiases, _biasGradient);
}
