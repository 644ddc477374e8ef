namespace Workbench;

/// <summary>One recurrent layer over a batch of windows. Its matrices hold the whole batch's first step, then its second, and so on.</summary>
internal sealed class RecurrentLayer
{
    private readonly bool _lstm;
    private readonly int _window;
    private readonly Block _inputWeights,
        _ownWeights,
        _bias,
        _inputTransposed,
        _ownTransposed;

    // The outputs and cell states start with one step of zeros: the state before a window.
    private readonly Block _gates,
        _outputs,
        _cells,
        _cellSlopes;

    public RecurrentLayer(Arena arena, Recurrent settings, int batch, ReadOnlySpan<Block> parameters)
    {
        (_lstm, _window) = (settings.Cell == RecurrentCell.Lstm, settings.Window);
        (_inputWeights, _ownWeights, _bias) = (parameters[0], parameters[1], parameters[2]);
        (_inputTransposed, _ownTransposed) = (
            arena.New(_bias.Columns, _inputWeights.Rows),
            arena.New(_bias.Columns, settings.Units)
        );
        (_gates, Slopes, Passed) = (
            arena.New(_window * batch, _bias.Columns),
            arena.New(_window * batch, settings.Units),
            arena.New(_window * batch, settings.Units)
        );
        (_outputs, _cells, _cellSlopes) = (
            arena.New((_window + 1) * batch, settings.Units),
            arena.New((_window + 1) * batch, settings.Units),
            arena.New(batch, settings.Units)
        );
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
        MatMul.Affine(inputs, _inputWeights, _bias, _gates.Top(_window * count));
        for (var step = 0; step < _window; step++)
        {
            Block gates = At(_gates, step, count),
                outputs = At(_outputs, step + 1, count),
                cells = At(_cells, step + 1, count);
            if (step > 0)
                MatMul.Accumulate(At(_outputs, step, count), _ownWeights, gates);
            if (_lstm)
            {
                RecurrentKernels.LstmForward(gates, At(_cells, step, count), cells, outputs);
            }
            else
            {
                gates.Flat.CopyTo(outputs.Flat);
                LayerKernels.Activate(Activation.Tanh, outputs);
            }
            ClearUnstarted(outputs, firstSteps, step);
            ClearUnstarted(cells, firstSteps, step);
        }
        return _outputs.Slice(count, _window * count);
    }

    /// <summary>Back through time from <see cref="Slopes"/>: the gradient of the three parameters, and the slopes in the inputs if they are wanted.</summary>
    public void Backward(Block inputs, ReadOnlySpan<int> firstSteps, ReadOnlySpan<Block> gradient, Block? inputSlopes)
    {
        var count = firstSteps.Length;
        _ownWeights.TransposeInto(_ownTransposed);
        _cellSlopes.Flat.Clear();
        for (var step = _window - 1; step >= 0; step--)
        {
            Block gates = At(_gates, step, count),
                slopes = At(Slopes, step, count);
            if (_lstm)
            {
                RecurrentKernels.LstmBackward(
                    gates,
                    At(_cells, step, count),
                    At(_cells, step + 1, count),
                    slopes,
                    _cellSlopes
                );
            }
            else
            {
                slopes.Flat.CopyTo(gates.Flat);
                LayerKernels.ApplySlope(Activation.Tanh, At(_outputs, step + 1, count), gates);
            }
            ClearUnstarted(gates, firstSteps, step);
            if (step > 0)
                MatMul.Accumulate(gates, _ownTransposed, At(Slopes, step - 1, count));
        }

        var all = _gates.Top(_window * count);
        MatMul.TransposeMultiply(inputs, all, gradient[0]);
        MatMul.TransposeMultiply(_outputs.Slice(count, 0), all.Slice(count, all.Rows - count), gradient[1]);
        LayerKernels.SumRows(all, gradient[2]);
        if (inputSlopes is not { } below)
            return;
        _inputWeights.TransposeInto(_inputTransposed);
        MatMul.Multiply(all, _inputTransposed, below.Top(all.Rows));
    }

    private static Block At(Block block, int step, int count) => block.Slice(step * count, count);

    private static void ClearUnstarted(Block block, ReadOnlySpan<int> firstSteps, int step)
    {
        for (var row = 0; row < firstSteps.Length; row++)
        {
            if (step < firstSteps[row])
                block.Slice(row, 1).Flat.Clear();
        }
    }
}
