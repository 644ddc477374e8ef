namespace Workbench;

/// <summary>A recurrent layer's weights on its inputs and on its own last outputs, and its bias.</summary>
internal readonly record struct RecurrentWeights(Block Input, Block Own, Block Bias);

/// <summary>
/// The parameters of a recurrent network, or their gradient. A layer's matrices hold its gates side by side, each
/// padded.
/// </summary>
internal sealed class RecurrentParameters
{
    private const int MatricesPerLayer = 3;
    private const int LstmGates = 4;
    private const int ForgetGate = 1;

    private readonly int _units;

    public RecurrentParameters(Arena arena, Recurrent settings, int inputs)
    {
        _units = settings.Units;
        GateCount = settings.Cell == RecurrentCell.Lstm ? LstmGates : 1;
        var width = GateCount * Simd.Pad(_units);

        var shapes = new List<BlockShape>();
        for (var layer = 0; layer < settings.Layers; layer++)
        {
            var layerInputs = layer == 0 ? inputs : _units;
            shapes.AddRange([new(layerInputs, width), new(_units, width), new(1, width)]);
        }

        shapes.AddRange([new(1, _units), new(1, 1)]);

        var (all, matrices) = arena.Packed(shapes);
        var byLayer = matrices[..^2].Chunk(MatricesPerLayer);
        All = all;
        Layers = [.. byLayer.Select(layer => new RecurrentWeights(Input: layer[0], Own: layer[1], Bias: layer[2]))];
        OutputWeights = matrices[^2];
        OutputBias = matrices[^1];
    }

    public int GateCount { get; }

    /// <summary>Everything as one row, for the optimiser.</summary>
    public Block All { get; }

    public RecurrentWeights[] Layers { get; }

    public Block OutputWeights { get; }

    public Block OutputBias { get; }

    /// <summary>Every matrix without its padding, in the order in which they are saved.</summary>
    public IEnumerable<Block> Unpadded()
    {
        var layerMatrices = Layers.SelectMany(layer => new[] { layer.Input, layer.Own, layer.Bias });
        return layerMatrices.SelectMany(Gates).Append(OutputWeights).Append(OutputBias);
    }

    public IEnumerable<Block> Gates(Block matrix) => Enumerable.Range(0, GateCount).Select(gate => Gate(matrix, gate));

    public void OpenForgetGates()
    {
        if (GateCount != LstmGates)
            return;
        foreach (var layer in Layers)
            Gate(layer.Bias, ForgetGate).Row(0).Fill(1);
    }

    private Block Gate(Block matrix, int gate) => matrix.ColumnsFrom(gate * Simd.Pad(_units), _units);
}
