using System.Numerics.Tensors;

namespace Workbench;

/// <summary>A stack of recurrent layers with dropout and a linear output. Everything is allocated here, once.</summary>
internal sealed class RecurrentNetwork : Network
{
    private const int MaskChoices = 1 << 16;

    private readonly Recurrent _settings;
    private readonly RecurrentLayer[] _layers;
    private readonly Block _inputs;

    // Three matrices for each layer, then the output's weights and bias.
    private readonly Block[] _parameters,
        _gradient,
        _layerInputs;
    private readonly Stepper _stepper;
    private readonly int[] _firstSteps,
        _maskStarts;
    private readonly float[] _errors;

    // One long random mask, of which each layer and batch takes a random stretch.
    private float[] _masks = [];

    public RecurrentNetwork(Recurrent settings, int inputs, int batch)
        : base(batch)
    {
        _settings = settings;
        var gates = (settings.Cell == RecurrentCell.Lstm ? 4 : 1) * Simd.Pad(settings.Units);
        (int, int)[] shapes =
        [
            .. Enumerable
                .Range(0, settings.Layers)
                .SelectMany(layer =>
                    new[] { (layer == 0 ? inputs : settings.Units, gates), (settings.Units, gates), (1, gates) }
                ),
            (1, settings.Units),
            (1, 1),
        ];
        (var all, _parameters) = Arena.Packed(shapes);
        (var gradient, _gradient) = Arena.Packed(shapes);
        _stepper = new(Arena, settings.Optimizer, all, gradient, settings.LearningRate);
        _layers =
        [
            .. Enumerable
                .Range(0, settings.Layers)
                .Select(layer => new RecurrentLayer(Arena, settings, batch, _parameters.AsSpan(3 * layer))),
        ];
        (_inputs, _layerInputs) = (Arena.New(settings.Window * batch, inputs), new Block[settings.Layers + 1]);
        (_firstSteps, _maskStarts, _errors) = (new int[batch], new int[settings.Layers], new float[batch]);
    }

    protected override IEnumerable<Block> Parameters => Unpadded(_parameters);

    public override float[] ExportGradient() => Copy(Unpadded(_gradient));

    /// <summary>Glorot's uniform start, with zero biases but for the forget gates, which start open.</summary>
    public void Initialise(Rng random)
    {
        foreach (var (index, matrix) in _parameters[..^2].Index())
        {
            foreach (var (gate, part) in Gates(matrix).Index())
            {
                if (index % 3 < 2)
                    FillUniform(part, Math.Sqrt(6.0 / (part.Rows + part.Columns * Gates(matrix).Count())), random);
                else if (gate == 1)
                    part.Row(0).Fill(1);
            }
        }

        FillUniform(_parameters[^2], Math.Sqrt(6.0 / (_settings.Units + 1)), random);
        if (_settings.Dropout > 0)
        {
            _masks =
            [
                .. Enumerable
                    .Range(0, MaskChoices + _layers[0].Passed.Flat.Length)
                    .Select(_ => random.NextDouble() < _settings.Dropout ? 0 : (float)(1 / (1 - _settings.Dropout))),
            ];
        }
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
            loss += Gradient(samples, targets, rows.AsSpan(first, Math.Min(Batch, rows.Length - first)));
            _stepper.Step();
        }
        return loss;
    }

    /// <summary>Half the mean squared error of the windows that end at some rows, with dropout. Its gradient is left in the buffers.</summary>
    public double Gradient(Samples samples, float[] targets, ReadOnlySpan<int> batch)
    {
        var last = Forward(samples, batch, _errors, training: true);
        var loss = ToSlopes(_errors, targets, batch, out _gradient[^1].Flat[0]);
        var top = _layers[^1].Slopes;
        top.Flat.Clear();
        LayerKernels.DotBack(
            last,
            _parameters[^2],
            _errors,
            _gradient[^2],
            top.Slice((_settings.Window - 1) * batch.Length, batch.Length)
        );
        for (var layer = _layers.Length - 1; layer >= 0; layer--)
        {
            var slopes = _layers[layer].Slopes.Top(_settings.Window * batch.Length);
            if (_masks.Length > 0)
                Drop(layer, slopes, slopes);
            _layers[layer]
                .Backward(
                    _layerInputs[layer],
                    _firstSteps.AsSpan(0, batch.Length),
                    _gradient.AsSpan(3 * layer),
                    layer > 0 ? _layers[layer - 1].Slopes : null
                );
        }
        return loss;
    }

    protected override void Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted) =>
        Forward(samples, batch, predicted, training: false);

    private Block Forward(Samples samples, ReadOnlySpan<int> batch, Span<float> predicted, bool training)
    {
        var (count, window) = (batch.Length, _settings.Window);
        for (var i = 0; i < count; i++)
        {
            var (step, row) = (window - 1, batch[i]);
            samples.Row(row).CopyTo(_inputs.Row(step * count + i));
            while (step > 0 && samples.Follows(row))
                samples.Row(--row).CopyTo(_inputs.Row(--step * count + i));
            _firstSteps[i] = step;
        }

        _layerInputs[0] = _inputs;
        for (var layer = 0; layer < _layers.Length; layer++)
        {
            var outputs = _layers[layer].Forward(_layerInputs[layer], _firstSteps.AsSpan(0, count));
            _layerInputs[layer + 1] =
                training && _masks.Length > 0 ? Drop(layer, outputs, _layers[layer].Passed) : outputs;
        }
        var last = _layerInputs[^1].Slice((window - 1) * count, count);
        LayerKernels.Dot(last, _parameters[^2], _parameters[^1].Flat[0], predicted);
        return last;
    }

    private Block Drop(int layer, Block values, Block into)
    {
        TensorPrimitives.Multiply(values.Flat, _masks.AsSpan(_maskStarts[layer], values.Flat.Length), into.Flat);
        return into;
    }

    private IEnumerable<Block> Unpadded(Block[] matrices) => matrices[..^2].SelectMany(Gates).Concat(matrices[^2..]);

    private IEnumerable<Block> Gates(Block matrix) =>
        Enumerable
            .Range(0, matrix.Columns / Simd.Pad(_settings.Units))
            .Select(gate => matrix.ColumnsFrom(gate * Simd.Pad(_settings.Units), _settings.Units));
}
