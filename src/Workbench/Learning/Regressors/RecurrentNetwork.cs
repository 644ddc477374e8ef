using System.Numerics.Tensors;

namespace Workbench;

/// <summary>A stack of recurrent layers with dropout and a linear output. Everything is allocated here, once.</summary>
internal sealed class RecurrentNetwork : Network
{
    private const int MaskChoices = 1 << 16;

    private readonly Recurrent _settings;
    private readonly RecurrentParameters _parameters;
    private readonly RecurrentParameters _gradient;
    private readonly Stepper _stepper;
    private readonly RecurrentLayer[] _layers;
    private readonly Block _inputs;

    // What each layer was last given, and then what the output was.
    private readonly Block[] _layerInputs;

    // The step at which each window of the batch starts: later than 0 where a gap cuts it short.
    private readonly int[] _firstSteps;

    // One long random mask, of which each layer and batch takes a random stretch.
    private float[] _masks = [];
    private readonly int[] _maskStarts;

    public RecurrentNetwork(Recurrent settings, int inputs, int batch)
        : base(batch)
    {
        _settings = settings;
        _parameters = new(Arena, settings, inputs);
        _gradient = new(Arena, settings, inputs);
        _stepper = new(Arena, settings.Optimizer, _parameters.All, _gradient.All, settings.LearningRate);
        _layers = Array.ConvertAll(_parameters.Layers, weights => new RecurrentLayer(Arena, settings, batch, weights));
        _inputs = Arena.New(settings.Window * batch, inputs);
        _layerInputs = new Block[settings.Layers + 1];
        _firstSteps = new int[batch];
        _maskStarts = new int[settings.Layers];
    }

    protected override IEnumerable<Block> Parameters => _parameters.Unpadded();

    private bool HasDropout => _masks.Length > 0;

    public override float[] ExportGradient() => Copy(_gradient.Unpadded());

    /// <summary>Glorot's uniform start, with zero biases but for the forget gates, which start open.</summary>
    public void Initialise(Rng random)
    {
        foreach (var layer in _parameters.Layers)
        {
            FillGates(layer.Input, random);
            FillGates(layer.Own, random);
        }

        _parameters.OpenForgetGates();
        FillUniform(_parameters.OutputWeights, GlorotBound(_settings.Units, 1), random);
        if (_settings.Dropout > 0)
            _masks = DrawMasks(random);
    }

    /// <summary>One step for each batch of the rows. Returns the sum of the batches' losses.</summary>
    public double TrainEpoch(
        Samples samples,
        float[] targets,
        int[] rows,
        Rng random,
        CancellationToken cancellationToken
    )
    {
        var loss = 0.0;
        for (var first = 0; first < rows.Length; first += Batch)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (ref var start in _maskStarts.AsSpan())
                start = random.Next(MaskChoices);
            loss += Gradient(samples, targets, BatchFrom(rows, first));
            _stepper.Step();
        }

        return loss;
    }

    /// <summary>
    /// Half the mean squared error of the windows that end at some rows, with dropout. Its gradient is left in the
    /// buffers.
    /// </summary>
    public double Gradient(Samples samples, float[] targets, ReadOnlySpan<int> batch)
    {
        var count = batch.Length;
        var lastOutputs = Forward(samples, batch, Outputs, training: true);
        var loss = ToSlopes(Outputs, targets, batch, out var sumOfSlopes);
        _gradient.OutputBias.Flat[0] = sumOfSlopes;

        var topSlopes = _layers[^1].Slopes;
        topSlopes.Flat.Clear();
        var lastSlopes = LastStep(topSlopes, count);
        LayerKernels.DotBack(lastOutputs, _parameters.OutputWeights, Outputs, _gradient.OutputWeights, lastSlopes);

        var firstSteps = _firstSteps.AsSpan(0, count);
        for (var layer = _layers.Length - 1; layer >= 0; layer--)
        {
            var slopes = _layers[layer].Slopes.Top(_settings.Window * count);
            if (HasDropout)
                Drop(layer, slopes, into: slopes);
            Block? slopesBelow = layer > 0 ? _layers[layer - 1].Slopes : null;
            _layers[layer].Backward(_layerInputs[layer], firstSteps, _gradient.Layers[layer], slopesBelow);
        }

        return loss;
    }

    protected override void Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted) =>
        Forward(samples, batch, predicted, training: false);

    private static double GlorotBound(int inputs, int outputs) => Math.Sqrt(6.0 / (inputs + outputs));

    private void FillGates(Block matrix, Rng random)
    {
        var bound = GlorotBound(matrix.Rows, _settings.Units * _parameters.GateCount);
        foreach (var gate in _parameters.Gates(matrix))
            FillUniform(gate, bound, random);
    }

    private float[] DrawMasks(Rng random)
    {
        var masks = new float[MaskChoices + _layers[0].Passed.Flat.Length];
        var scaleOfKept = (float)(1 / (1 - _settings.Dropout));
        for (var i = 0; i < masks.Length; i++)
            masks[i] = random.NextDouble() < _settings.Dropout ? 0 : scaleOfKept;
        return masks;
    }

    /// <summary>Predicts, and returns the top layer's outputs at the last step of each window.</summary>
    private Block Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted, bool training)
    {
        GatherWindows(samples, batch);
        var firstSteps = _firstSteps.AsSpan(0, batch.Length);
        _layerInputs[0] = _inputs;
        for (var layer = 0; layer < _layers.Length; layer++)
        {
            var outputs = _layers[layer].Forward(_layerInputs[layer], firstSteps);
            if (training && HasDropout)
            {
                Drop(layer, outputs, into: _layers[layer].Passed);
                outputs = _layers[layer].Passed;
            }

            _layerInputs[layer + 1] = outputs;
        }

        var lastOutputs = LastStep(_layerInputs[^1], batch.Length);
        LayerKernels.Dot(lastOutputs, _parameters.OutputWeights, _parameters.OutputBias.Flat[0], predicted);
        return lastOutputs;
    }

    /// <summary>
    /// Copies the window that ends at each row into the inputs, going back until it is full or meets a gap.
    /// </summary>
    private void GatherWindows(Samples samples, ReadOnlySpan<int> batch)
    {
        var count = batch.Length;
        for (var i = 0; i < count; i++)
        {
            var step = _settings.Window - 1;
            var row = batch[i];
            samples.Row(row).CopyTo(_inputs.Row(step * count + i));
            while (step > 0 && samples.Follows(row))
            {
                step--;
                row--;
                samples.Row(row).CopyTo(_inputs.Row(step * count + i));
            }

            _firstSteps[i] = step;
        }
    }

    private Block LastStep(Block block, int count) => block.Slice((_settings.Window - 1) * count, count);

    private void Drop(int layer, Block values, Block into)
    {
        var mask = _masks.AsSpan(_maskStarts[layer], values.Flat.Length);
        TensorPrimitives.Multiply(values.Flat, mask, into.Flat);
    }
}
