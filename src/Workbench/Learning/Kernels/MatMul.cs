using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Matrix products in tiles that stay in registers: four rows by up to three vectors, which 16 registers can hold, and
/// with AVX-512 up to five by four.
/// </summary>
/// <remarks>Each sum runs in one fixed order, so a row's result does not depend on the rows beside it.</remarks>
internal static unsafe class MatMul
{
    /// <summary>c = a·b.</summary>
    public static void Multiply(Block a, Block b, Block c) => Run(AsIs(a), b, c, initial: null, initialStride: 0);

    /// <summary>c = a·b, with one row added to every row.</summary>
    public static void Affine(Block a, Block b, Block row, Block c) =>
        Run(AsIs(a), b, c, initial: row.Start, initialStride: 0);

    /// <summary>c += a·b.</summary>
    public static void Accumulate(Block a, Block b, Block c) =>
        Run(AsIs(a), b, c, initial: c.Start, initialStride: c.Stride);

    /// <summary>c = aᵀ·b.</summary>
    public static void TransposeMultiply(Block a, Block b, Block c) =>
        Run(Transposed(a), b, c, initial: null, initialStride: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Strided AsIs(Block block) => new(block.Start, rowStride: block.Stride, columnStride: 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Strided Transposed(Block block) => new(block.Start, rowStride: 1, columnStride: block.Stride);

    private static void Run(Strided a, Block b, Block c, float* initial, int initialStride)
    {
        // A tile that reaches past the last row computes that row again, which few rows cannot afford.
        const int ManyRows = 50;
        if (!Simd.Wide)
            Run<SimdNative, Four>(a, b, c, initial, initialStride, mostVectors: 3);
        else if (c.Rows % Five.Value == 0 || c.Rows >= ManyRows)
            Run<Simd512, Five>(a, b, c, initial, initialStride, mostVectors: 4);
        else
            Run<Simd512, Four>(a, b, c, initial, initialStride, mostVectors: 4);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<T, TRows>(Strided a, Block b, Block c, float* initial, int initialStride, int mostVectors)
        where T : struct, ISimd<T>
        where TRows : struct, ICount
    {
        var column = 0;
        var vectorsLeft = (c.Columns + T.Width - 1) / T.Width;
        while (vectorsLeft > 0)
        {
            // Panels of even width keep the multipliers busier than wide ones and a narrow rest.
            var panelsLeft = (vectorsLeft + mostVectors - 1) / mostVectors;
            var vectors = (vectorsLeft + panelsLeft - 1) / panelsLeft;
            if (vectors == 4)
                Panel<T, TRows, Four>(a, b, c, column, initial, initialStride);
            else if (vectors == 3)
                Panel<T, TRows, Three>(a, b, c, column, initial, initialStride);
            else if (vectors == 2)
                Panel<T, TRows, Two>(a, b, c, column, initial, initialStride);
            else
                Panel<T, TRows, One>(a, b, c, column, initial, initialStride);
            column += vectors * T.Width;
            vectorsLeft -= vectors;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Panel<T, TRows, TVectors>(
        Strided a,
        Block b,
        Block c,
        int column,
        float* initial,
        int initialStride
    )
        where T : struct, ISimd<T>
        where TRows : struct, ICount
        where TVectors : struct, ICount
    {
        nint aStep = a.ColumnStride;
        nint bStep = b.Stride;
        var end = b.Rows * aStep;
        for (var r0 = 0; r0 < c.Rows; r0 += TRows.Value)
        {
            nint r1 = Math.Min(r0 + 1, c.Rows - 1);
            nint r2 = Math.Min(r0 + 2, c.Rows - 1);
            nint r3 = Math.Min(r0 + 3, c.Rows - 1);
            nint r4 = Math.Min(r0 + 4, c.Rows - 1);

            // The tile's sums, by row.
            Strip<T, TVectors> c0 = default;
            Strip<T, TVectors> c1 = default;
            Strip<T, TVectors> c2 = default;
            Strip<T, TVectors> c3 = default;
            Strip<T, TVectors> c4 = default;
            if (initial != null)
            {
                c0 = Strip<T, TVectors>.Load(initial + (nint)r0 * initialStride + column, T.Width);
                c1 = Strip<T, TVectors>.Load(initial + r1 * initialStride + column, T.Width);
                c2 = Strip<T, TVectors>.Load(initial + r2 * initialStride + column, T.Width);
                c3 = Strip<T, TVectors>.Load(initial + r3 * initialStride + column, T.Width);
                if (TRows.Value > 4)
                    c4 = Strip<T, TVectors>.Load(initial + r4 * initialStride + column, T.Width);
            }

            var a0 = a.Start + (nint)r0 * a.RowStride;
            var a1 = a.Start + r1 * a.RowStride;
            var a2 = a.Start + r2 * a.RowStride;
            var a3 = a.Start + r3 * a.RowStride;
            var a4 = a.Start + r4 * a.RowStride;
            var bRow = b.Start + column;
            for (nint k = 0; k < end; k += aStep, bRow += bStep)
            {
                var values = Strip<T, TVectors>.Load(bRow, T.Width);
                c0.Add(T.Of(a0[k]), values);
                c1.Add(T.Of(a1[k]), values);
                c2.Add(T.Of(a2[k]), values);
                c3.Add(T.Of(a3[k]), values);
                if (TRows.Value > 4)
                    c4.Add(T.Of(a4[k]), values);
            }

            c0.Store(c.Start + (nint)r0 * c.Stride + column);
            c1.Store(c.Start + r1 * c.Stride + column);
            c2.Store(c.Start + r2 * c.Stride + column);
            c3.Store(c.Start + r3 * c.Stride + column);
            if (TRows.Value > 4)
                c4.Store(c.Start + r4 * c.Stride + column);
        }
    }

    private readonly struct Strided(float* start, int rowStride, int columnStride)
    {
        public readonly float* Start = start;
        public readonly int RowStride = rowStride;
        public readonly int ColumnStride = columnStride;
    }
}
