using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>The element-wise steps of recurrent layers. A row of gates holds four padded parts: input, forget, candidate and output.</summary>
internal static unsafe class RecurrentKernels
{
    /// <summary>Activates the gates in place, and gives the new cell states and outputs.</summary>
    public static void LstmForward(Block gates, Block cellsBefore, Block cells, Block outputs)
    {
        if (Simd.Wide)
            LstmForward<Simd512>(gates, cellsBefore, cells, outputs);
        else
            LstmForward<SimdNative>(gates, cellsBefore, cells, outputs);
    }

    /// <summary>Replaces the gates by the loss's slope before their activation, and carries the cell states' slope one step back.</summary>
    public static void LstmBackward(Block gates, Block cellsBefore, Block cells, Block outputSlopes, Block cellSlopes)
    {
        if (Simd.Wide)
            LstmBackward<Simd512>(gates, cellsBefore, cells, outputSlopes, cellSlopes);
        else
            LstmBackward<SimdNative>(gates, cellsBefore, cells, outputSlopes, cellSlopes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LstmForward<T>(Block gates, Block cellsBefore, Block cells, Block outputs)
        where T : struct, ISimd<T>
    {
        for (int row = 0, part = cells.Stride; row < gates.Rows; row++)
        {
            for (var j = 0; j < part; j += T.Width)
            {
                var at = gates[row] + j;
                T input = VectorMath.Sigmoid(T.Load(at)),
                    forget = VectorMath.Sigmoid(T.Load(at + part));
                T candidate = VectorMath.Tanh(T.Load(at + 2 * part)),
                    output = VectorMath.Sigmoid(T.Load(at + 3 * part));
                T.Store(input, at);
                T.Store(forget, at + part);
                T.Store(candidate, at + 2 * part);
                T.Store(output, at + 3 * part);
                T.Store(T.Fma(forget, T.Load(cellsBefore[row] + j), input * candidate), cells[row] + j);
            }
        }
        // A loop of its own keeps the chain of dependent steps short, so that several rows are in flight at once.
        for (int row = 0, part = cells.Stride; row < gates.Rows; row++)
        {
            for (var j = 0; j < part; j += T.Width)
                T.Store(T.Load(gates[row] + j + 3 * part) * VectorMath.Tanh(T.Load(cells[row] + j)), outputs[row] + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LstmBackward<T>(
        Block gates,
        Block cellsBefore,
        Block cells,
        Block outputSlopes,
        Block cellSlopes
    )
        where T : struct, ISimd<T>
    {
        for (int row = 0, part = cells.Stride; row < gates.Rows; row++)
        {
            for (var j = 0; j < part; j += T.Width)
            {
                var at = gates[row] + j;
                T input = T.Load(at),
                    forget = T.Load(at + part),
                    candidate = T.Load(at + 2 * part),
                    output = T.Load(at + 3 * part),
                    one = T.Of(1);
                T squashed = VectorMath.Tanh(T.Load(cells[row] + j)),
                    slope = VectorMath.Flush(T.Load(outputSlopes[row] + j), 1e-18f);
                var cell = VectorMath.Flush(
                    T.Fma(slope * output, one - squashed * squashed, T.Load(cellSlopes[row] + j)),
                    1e-18f
                );
                T.Store(cell * candidate * input * (one - input), at);
                T.Store(cell * T.Load(cellsBefore[row] + j) * forget * (one - forget), at + part);
                T.Store(cell * input * (one - candidate * candidate), at + 2 * part);
                T.Store(slope * squashed * output * (one - output), at + 3 * part);
                T.Store(cell * forget, cellSlopes[row] + j);
            }
        }
    }
}
