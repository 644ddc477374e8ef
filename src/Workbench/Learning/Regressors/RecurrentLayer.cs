namespace Workbench;

/// <summary>
/// One recurrent layer over a batch of windows. Its matrices hold the whole batch's first step, then its second, and so
/// on.
/// </summary>
internal sealed class RecurrentLayer
{
    private readonly bool _isLstm;
    private readonly int _window;
    private readonly RecurrentWeights _weights;
    private readonly Block _inputTransposed;
    private readonly Block _ownTransposed;
    private readonly Block _gates;
    private readonly Block _cellSlopes;

    // The outputs and cell states start with one step of zeros: the state before a window.
    private readonly Block _outputs;
    private readonly Block _cells;

    public RecurrentLayer(Arena arena, Recurrent settings, int batch, RecurrentWeights weights)
    {
        _isLstm = settings.Cell == RecurrentCell.Lstm;
        _window = settings.Window;
        _weights = weights;

        var units = settings.Units;
        var gateColumns = weights.Bias.Columns;
        var rows = _window * batch;
        _inputTransposed = arena.New(gateColumns, weights.Input.Rows);
        _ownTransposed = arena.New(gateColumns, units);
        _gates = arena.New(rows, gateColumns);
        Slopes = arena.New(rows, units);
        Passed = arena.New(rows, units);
        _outputs = arena.New(batch + rows, units);
        _cells = arena.New(batch + rows, units);
        _cellSlopes = arena.New(batch, units);
    }

    /// <summary>The loss's slope in each output, which the layer above fills in.</summary>
    public Block Slopes { get; }

    /// <summary>Room for the outputs after dropout.</summary>
    public Block Passed { get; }

    /// <summary>Runs the windows, each from its own first step, and returns the outputs.</summary>
    public Block Forward(Block inputs, ReadOnlySpan<int> firstSteps)
    {
        var count = firstSteps.Length;
        _outputs.Top(count).Flat.Clear();
        _cells.Top(count).Flat.Clear();
        MatMul.Affine(inputs, _weights.Input, _weights.Bias, _gates.Top(_window * count));
        for (var step = 0; step < _window; step++)
            StepForward(step, firstSteps);
        return _outputs.Slice(count, _window * count);
    }

    /// <summary>
    /// Back through time from <see cref="Slopes"/>: the gradient of the weights, and the slopes in the inputs if they
    /// are wanted.
    /// </summary>
    public void Backward(Block inputs, ReadOnlySpan<int> firstSteps, RecurrentWeights gradient, Block? inputSlopes)
    {
        var count = firstSteps.Length;
        _weights.Own.TransposeInto(_ownTransposed);
        _cellSlopes.Flat.Clear();
        for (var step = _window - 1; step >= 0; step--)
            StepBack(step, firstSteps);

        var gateSlopes = _gates.Top(_window * count);
        MatMul.TransposeMultiply(inputs, gateSlopes, gradient.Input);
        LayerKernels.SumRows(gateSlopes, gradient.Bias);

        // The first step saw only zeros from before it, and each later one the outputs of the step before.
        var laterRows = gateSlopes.Rows - count;
        var earlierOutputs = _outputs.Slice(count, laterRows);
        MatMul.TransposeMultiply(earlierOutputs, gateSlopes.Slice(count, laterRows), gradient.Own);

        if (inputSlopes is { } below)
        {
            _weights.Input.TransposeInto(_inputTransposed);
            MatMul.Multiply(gateSlopes, _inputTransposed, below.Top(gateSlopes.Rows));
        }
    }

    private void StepForward(int step, ReadOnlySpan<int> firstSteps)
    {
        var count = firstSteps.Length;
        var gates = AtStep(_gates, step, count);
        var outputs = AtStep(_outputs, step + 1, count);
        var cells = AtStep(_cells, step + 1, count);
        if (step > 0)
            MatMul.Accumulate(AtStep(_outputs, step, count), _weights.Own, gates);

        if (_isLstm)
        {
            var cellsBefore = AtStep(_cells, step, count);
            RecurrentKernels.LstmForward(gates, cellsBefore, cells, outputs);
        }
        else
        {
            gates.Flat.CopyTo(outputs.Flat);
            LayerKernels.Activate(Activation.Tanh, outputs);
        }

        ClearUnstarted(outputs, firstSteps, step);
        ClearUnstarted(cells, firstSteps, step);
    }

    /// <summary>
    /// Replaces a step's gates by the loss's slopes in them, and adds their share to the step before.
    /// </summary>
    private void StepBack(int step, ReadOnlySpan<int> firstSteps)
    {
        var count = firstSteps.Length;
        var gates = AtStep(_gates, step, count);
        var slopes = AtStep(Slopes, step, count);
        if (_isLstm)
        {
            var cellsBefore = AtStep(_cells, step, count);
            var cells = AtStep(_cells, step + 1, count);
            RecurrentKernels.LstmBackward(gates, cellsBefore, cells, slopes, _cellSlopes);
        }
        else
        {
            slopes.Flat.CopyTo(gates.Flat);
            LayerKernels.ApplySlope(Activation.Tanh, AtStep(_outputs, step + 1, count), gates);
        }

        ClearUnstarted(gates, firstSteps, step);
        if (step > 0)
            MatMul.Accumulate(gates, _ownTransposed, AtStep(Slopes, step - 1, count));
    }

    private static Block AtStep(Block block, int step, int count) => block.Slice(step * count, count);

    private static void ClearUnstarted(Block block, ReadOnlySpan<int> firstSteps, int step)
    {
        for (var row = 0; row < firstSteps.Length; row++)
        {
            if (step < firstSteps[row])
                block.Slice(row, 1).Flat.Clear();
        }
    }
}
