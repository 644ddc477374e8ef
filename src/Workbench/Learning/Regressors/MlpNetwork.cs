namespace Workbench;

/// <summary>An MLP's forward and backward pass. Everything is allocated here, once.</summary>
internal sealed class MlpNetwork : Network
{
    private readonly Mlp _settings;
    private readonly Block _allWeights,
        _allBiases,
        _weightGradient,
        _biasGradient;

    // Layer l maps _values[l] to _values[l + 1]. The last weights are the output's, as one row.
    private readonly Block[] _weights,
        _biases,
        _values,
        _deltas,
        _transposed;
    private readonly Stepper _weightStepper,
        _biasStepper;
    private readonly float[] _errors;

    public MlpNetwork(Mlp settings, int inputs, int batch)
        : base(batch)
    {
        _settings = settings;
        int[] sizes = [inputs, .. settings.Layers];
        (_allWeights, _weights) = Arena.Packed([.. sizes.Zip(settings.Layers), (1, sizes[^1])]);
        (_allBiases, _biases) = Arena.Packed([.. settings.Layers.Append(1).Select(size => (1, size))]);
        (_weightGradient, _biasGradient) = (Arena.New(1, _allWeights.Columns), Arena.New(1, _allBiases.Columns));
        _values = [.. sizes.Select(size => Arena.New(batch, size))];
        _deltas = [.. settings.Layers.Select(size => Arena.New(batch, size))];
        _transposed = [.. _weights[1..^1].Select(weights => Arena.New(weights.Columns, weights.Rows))];
        _weightStepper = new(Arena, Optimizer.Adam, _allWeights, _weightGradient, settings.LearningRate);
        _biasStepper = new(Arena, Optimizer.Adam, _allBiases, _biasGradient, settings.LearningRate);
        _errors = new float[batch];
    }

    protected override IEnumerable<Block> Parameters => [.. _weights, .. _biases];

    public override float[] ExportGradient() =>
        Copy([.. _weights.Select(WeightGradient), .. _biases.Select(BiasGradient)]);

    /// <summary>Glorot and Bengio's uniform start, for the biases too, as in scikit-learn.</summary>
    public void Initialise(Rng random)
    {
        foreach (var (weights, biases) in _weights.Zip(_biases))
        {
            var bound = Math.Sqrt(
                (_settings.Activation == Activation.Sigmoid ? 2.0 : 6.0) / (weights.Rows + weights.Columns)
            );
            FillUniform(weights, bound, random);
            FillUniform(biases, bound, random);
        }
    }

    /// <summary>One step for each batch of the rows. Returns half the mean squared error on the way.</summary>
    public double TrainEpoch(Samples samples, float[] targets, int[] rows, CancellationToken cancellationToken)
    {
        var loss = 0.0;
        for (var first = 0; first < rows.Length; first += Batch)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var batch = rows.AsSpan(first, Math.Min(Batch, rows.Length - first));
            loss += Gradient(samples, targets, batch) * batch.Length;
            _weightStepper.Step((float)(_settings.L2 / batch.Length));
            _biasStepper.Step();
        }
        return loss / rows.Length;
    }

    /// <summary>Half the mean squared error of a batch, whose gradient is left in the buffers.</summary>
    public double Gradient(Samples samples, float[] targets, ReadOnlySpan<int> batch)
    {
        Forward(samples, batch, _errors);
        var (count, loss) = (batch.Length, ToSlopes(_errors, targets, batch, out BiasGradient(_biases[^1]).Flat[0]));
        LayerKernels.DotBack(_values[^1].Top(count), _weights[^1], _errors, WeightGradient(_weights[^1]), _deltas[^1]);

        for (var layer = _deltas.Length - 1; layer >= 0; layer--)
        {
            var deltas = _deltas[layer].Top(count);
            LayerKernels.ApplySlope(_settings.Activation, _values[layer + 1], deltas);
            LayerKernels.SumRows(deltas, BiasGradient(_biases[layer]));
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
        _values[0].Gather(samples.Values, batch);
        for (var layer = 0; layer < _deltas.Length; layer++)
        {
            var outputs = _values[layer + 1].Top(batch.Length);
            MatMul.Affine(_values[layer], _weights[layer], _biases[layer], outputs);
            LayerKernels.Activate(_settings.Activation, outputs);
        }
        LayerKernels.Dot(_values[^1].Top(batch.Length), _weights[^1], _biases[^1].Flat[0], predicted);
    }

    private Block WeightGradient(Block weights) => weights.Mirror(_allWeights, _weightGradient);

    private Block BiasGradient(Block biases) => biases.Mirror(_allBiases, _biasGradient);
}
