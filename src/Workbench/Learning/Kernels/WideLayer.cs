using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Workbench;

/// <summary>
/// The forward pass of a first layer with hundreds of inputs, whose weights have a row for each neuron.
/// </summary>
/// <remarks>
/// Its vectors run along the inputs, so 20 neurons waste no lanes. And it fetches the batch's next rows from memory
/// while it multiplies, which would otherwise take about as long again.
/// </remarks>
internal static unsafe class WideLayer
{
    private const int NeuronsInTile = 5;

    // With fewer, adding up each vector's lanes costs more than this layout gains.
    private const int FewestVectorsInRow = 24;

    public static bool Suits(int inputs, int neurons) =>
        inputs >= FewestVectorsInRow * Simd.Width && neurons >= NeuronsInTile;

    /// <summary>
    /// Copies some rows of a table to <paramref name="inputs"/>, and gives each neuron's weighted sum.
    /// </summary>
    public static void Forward(
        float[] table,
        ReadOnlySpan<int> rows,
        Block inputs,
        Block weights,
        Block biases,
        Block outputs
    )
    {
        if (Simd.Wide)
            Forward<Simd512, Four>(table, rows, inputs, weights, biases, outputs);
        else
            Forward<SimdNative, Two>(table, rows, inputs, weights, biases, outputs);
    }

    private static void Forward<T, TRows>(
        float[] table,
        ReadOnlySpan<int> rows,
        Block inputs,
        Block weights,
        Block biases,
        Block outputs
    )
        where T : struct, ISimd<T>
        where TRows : struct, ICount
    {
        fixed (float* start = table)
        {
            var first = 0;
            while (first < rows.Length)
            {
                var count = first + TRows.Value <= rows.Length ? TRows.Value : 1;
                for (var i = first; i < first + count; i++)
                    table.AsSpan(rows[i] * inputs.Columns, inputs.Columns).CopyTo(inputs.Row(i));

                for (var tile = 0; tile * NeuronsInTile < weights.Rows; tile++)
                {
                    // A last tile that would reach past the neurons starts earlier. Each tile fetches one of the next
                    // rows.
                    var neuron = Math.Min(tile * NeuronsInTile, weights.Rows - NeuronsInTile);
                    var nextRow = rows[Math.Min(first + count + tile % count, rows.Length - 1)];
                    var ahead = start + (long)nextRow * inputs.Columns;
                    var tileWeights = weights.Slice(neuron, NeuronsInTile);
                    var sums = outputs.Slice(first, count).ColumnsFrom(neuron, NeuronsInTile);
                    if (count == 1)
                        Tile<T, One>(inputs[first], tileWeights, biases.Start + neuron, sums, ahead);
                    else
                        Tile<T, TRows>(inputs[first], tileWeights, biases.Start + neuron, sums, ahead);
                }
                first += count;
            }
        }
    }

    /// <summary>Some rows of inputs times five rows of weights, which are equally long.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Tile<T, TRows>(float* inputs, Block tileWeights, float* biases, Block sums, float* ahead)
        where T : struct, ISimd<T>
        where TRows : struct, ICount
    {
        var weights = tileWeights.Start;
        nint length = tileWeights.Stride;
        Strip<T, TRows> neuron0 = default;
        Strip<T, TRows> neuron1 = default;
        Strip<T, TRows> neuron2 = default;
        Strip<T, TRows> neuron3 = default;
        Strip<T, TRows> neuron4 = default;
        for (var end = inputs + length; inputs < end; inputs += T.Width)
        {
            if (Sse.IsSupported)
                Sse.Prefetch0(ahead);
            var values = Strip<T, TRows>.Load(inputs, length);
            neuron0.Add(T.Load(weights), values);
            neuron1.Add(T.Load(weights + length), values);
            neuron2.Add(T.Load(weights + 2 * length), values);
            neuron3.Add(T.Load(weights + 3 * length), values);
            neuron4.Add(T.Load(weights + 4 * length), values);
            weights += T.Width;
            ahead += T.Width;
        }

        neuron0.StoreSums(biases[0], sums.Start, sums.Stride);
        neuron1.StoreSums(biases[1], sums.Start + 1, sums.Stride);
        neuron2.StoreSums(biases[2], sums.Start + 2, sums.Stride);
        neuron3.StoreSums(biases[3], sums.Start + 3, sums.Stride);
        neuron4.StoreSums(biases[4], sums.Start + 4, sums.Stride);
    }
}
