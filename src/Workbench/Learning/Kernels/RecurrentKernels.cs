using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// The element-wise steps of recurrent layers. A row of gates holds four padded parts: input, forget, candidate and
/// output.
/// </summary>
internal static unsafe class RecurrentKernels
{
    private const float SmallestSlope = 1e-18f;

    /// <summary>Activates the gates in place, and gives the new cell states and outputs.</summary>
    public static void LstmForward(Block gates, Block cellsBefore, Block cells, Block outputs)
    {
        if (Simd.Wide)
            LstmForward<Simd512>(gates, cellsBefore, cells, outputs);
        else
            LstmForward<SimdNative>(gates, cellsBefore, cells, outputs);
    }

    /// <summary>
    /// Replaces the gates by the loss's slope before their activation, and carries the cell states' slope one step
    /// back.
    /// </summary>
    public static void LstmBackward(Block gates, Block cellsBefore, Block cells, Block outputSlopes, Block cellSlopes)
    {
        if (Simd.Wide)
            LstmBackward<Simd512>(gates, cellsBefore, cells, outputSlopes, cellSlopes);
        else
            LstmBackward<SimdNative>(gates, cellsBefore, cells, outputSlopes, cellSlopes);
    }

    [MethodImpl(Simd.Kernel)]
    private static void LstmForward<T>(Block gates, Block cellsBefore, Block cells, Block outputs)
        where T : struct, ISimd<T>
    {
        var part = cells.Stride;
        for (var row = 0; row < gates.Rows; row++)
        {
            for (var unit = 0; unit < part; unit += T.Width)
            {
                var at = gates[row] + unit;
                var input = VectorMath.Sigmoid(T.Load(at));
                var forget = VectorMath.Sigmoid(T.Load(at + part));
                var candidate = VectorMath.Tanh(T.Load(at + 2 * part));
                var output = VectorMath.Sigmoid(T.Load(at + 3 * part));
                T.Store(input, at);
                T.Store(forget, at + part);
                T.Store(candidate, at + 2 * part);
                T.Store(output, at + 3 * part);

                var cellBefore = T.Load(cellsBefore[row] + unit);
                var cell = T.Fma(forget, cellBefore, input * candidate);
                T.Store(cell, cells[row] + unit);
            }
        }

        // A loop of its own keeps the chain of dependent steps short, so that several rows are in flight at once.
        for (var row = 0; row < gates.Rows; row++)
        {
            for (var unit = 0; unit < part; unit += T.Width)
            {
                var output = T.Load(gates[row] + unit + 3 * part);
                var squashedCell = VectorMath.Tanh(T.Load(cells[row] + unit));
                T.Store(output * squashedCell, outputs[row] + unit);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void LstmBackward<T>(
        Block gates,
        Block cellsBefore,
        Block cells,
        Block outputSlopes,
        Block cellSlopes
    )
        where T : struct, ISimd<T>
    {
        var part = cells.Stride;
        var one = T.Of(1);
        for (var row = 0; row < gates.Rows; row++)
        {
            for (var unit = 0; unit < part; unit += T.Width)
            {
                var at = gates[row] + unit;
                var input = T.Load(at);
                var forget = T.Load(at + part);
                var candidate = T.Load(at + 2 * part);
                var output = T.Load(at + 3 * part);
                var cellBefore = T.Load(cellsBefore[row] + unit);
                var squashedCell = VectorMath.Tanh(T.Load(cells[row] + unit));

                var outputSlope = VectorMath.Flush(T.Load(outputSlopes[row] + unit), SmallestSlope);
                var carriedSlope = T.Load(cellSlopes[row] + unit);
                var cellSlope = T.Fma(outputSlope * output, one - squashedCell * squashedCell, carriedSlope);
                cellSlope = VectorMath.Flush(cellSlope, SmallestSlope);

                T.Store(cellSlope * candidate * input * (one - input), at);
                T.Store(cellSlope * cellBefore * forget * (one - forget), at + part);
                T.Store(cellSlope * input * (one - candidate * candidate), at + 2 * part);
                T.Store(outputSlope * squashedCell * output * (one - output), at + 3 * part);
                T.Store(cellSlope * forget, cellSlopes[row] + unit);
            }
        }
    }
}
