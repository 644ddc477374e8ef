using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Matrix products in tiles that stay in registers: four rows by up to three vectors, which 16 registers can hold.
/// </summary>
/// <remarks>Each sum runs in one fixed order, so a row's result does not depend on the rows beside it.</remarks>
internal static unsafe class MatMul
{
    private const int RowsInTile = 4;

    /// <summary>A count as a type, so that the JIT compiles a panel for each and drops the vectors beyond it.</summary>
    private interface ICount
    {
        static abstract int Value { get; }
    }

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
        if (Simd.Wide)
            Run<Simd512>(a, b, c, initial, initialStride);
        else
            Run<SimdNative>(a, b, c, initial, initialStride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<T>(Strided a, Block b, Block c, float* initial, int initialStride)
        where T : struct, ISimd<T>
    {
        var column = 0;
        var vectorsLeft = (c.Columns + T.Width - 1) / T.Width;
        while (vectorsLeft > 0)
        {
            // Two and two keep the multipliers busier than three and one.
            var vectors = vectorsLeft == 4 ? 2 : Math.Min(vectorsLeft, 3);
            if (vectors == 3)
                Panel<T, Three>(a, b, c, column, initial, initialStride);
            else if (vectors == 2)
                Panel<T, Two>(a, b, c, column, initial, initialStride);
            else
                Panel<T, One>(a, b, c, column, initial, initialStride);
            column += vectors * T.Width;
            vectorsLeft -= vectors;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Panel<T, TVectors>(Strided a, Block b, Block c, int column, float* initial, int initialStride)
        where T : struct, ISimd<T>
        where TVectors : struct, ICount
    {
        nint aStep = a.ColumnStride;
        nint bStep = b.Stride;
        var end = b.Rows * aStep;
        for (var r0 = 0; r0 < c.Rows; r0 += RowsInTile)
        {
            // A tile that reaches past the last row computes that row again.
            nint r1 = Math.Min(r0 + 1, c.Rows - 1);
            nint r2 = Math.Min(r0 + 2, c.Rows - 1);
            nint r3 = Math.Min(r0 + 3, c.Rows - 1);

            // The tile's sums, by row and vector.
            T c00 = default;
            T c01 = default;
            T c02 = default;
            T c10 = default;
            T c11 = default;
            T c12 = default;
            T c20 = default;
            T c21 = default;
            T c22 = default;
            T c30 = default;
            T c31 = default;
            T c32 = default;
            if (initial != null)
            {
                Load<T, TVectors>(initial + (nint)r0 * initialStride + column, ref c00, ref c01, ref c02);
                Load<T, TVectors>(initial + r1 * initialStride + column, ref c10, ref c11, ref c12);
                Load<T, TVectors>(initial + r2 * initialStride + column, ref c20, ref c21, ref c22);
                Load<T, TVectors>(initial + r3 * initialStride + column, ref c30, ref c31, ref c32);
            }

            var a0 = a.Start + (nint)r0 * a.RowStride;
            var a1 = a.Start + r1 * a.RowStride;
            var a2 = a.Start + r2 * a.RowStride;
            var a3 = a.Start + r3 * a.RowStride;
            var bRow = b.Start + column;
            for (nint k = 0; k < end; k += aStep, bRow += bStep)
            {
                T b0 = default;
                T b1 = default;
                T b2 = default;
                Load<T, TVectors>(bRow, ref b0, ref b1, ref b2);
                Add<T, TVectors>(T.Of(a0[k]), b0, b1, b2, ref c00, ref c01, ref c02);
                Add<T, TVectors>(T.Of(a1[k]), b0, b1, b2, ref c10, ref c11, ref c12);
                Add<T, TVectors>(T.Of(a2[k]), b0, b1, b2, ref c20, ref c21, ref c22);
                Add<T, TVectors>(T.Of(a3[k]), b0, b1, b2, ref c30, ref c31, ref c32);
            }

            Store<T, TVectors>(c.Start + (nint)r0 * c.Stride + column, c00, c01, c02);
            Store<T, TVectors>(c.Start + r1 * c.Stride + column, c10, c11, c12);
            Store<T, TVectors>(c.Start + r2 * c.Stride + column, c20, c21, c22);
            Store<T, TVectors>(c.Start + r3 * c.Stride + column, c30, c31, c32);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load<T, TVectors>(float* source, ref T v0, ref T v1, ref T v2)
        where T : struct, ISimd<T>
        where TVectors : struct, ICount
    {
        v0 = T.Load(source);
        if (TVectors.Value > 1)
            v1 = T.Load(source + T.Width);
        if (TVectors.Value > 2)
            v2 = T.Load(source + 2 * T.Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T, TVectors>(T a, T b0, T b1, T b2, ref T c0, ref T c1, ref T c2)
        where T : struct, ISimd<T>
        where TVectors : struct, ICount
    {
        c0 = T.Fma(a, b0, c0);
        if (TVectors.Value > 1)
            c1 = T.Fma(a, b1, c1);
        if (TVectors.Value > 2)
            c2 = T.Fma(a, b2, c2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T, TVectors>(float* target, T v0, T v1, T v2)
        where T : struct, ISimd<T>
        where TVectors : struct, ICount
    {
        T.Store(v0, target);
        if (TVectors.Value > 1)
            T.Store(v1, target + T.Width);
        if (TVectors.Value > 2)
            T.Store(v2, target + 2 * T.Width);
    }

    private readonly struct Strided(float* start, int rowStride, int columnStride)
    {
        public readonly float* Start = start;
        public readonly int RowStride = rowStride;
        public readonly int ColumnStride = columnStride;
    }

    private readonly struct One : ICount
    {
        public static int Value => 1;
    }

    private readonly struct Two : ICount
    {
        public static int Value => 2;
    }

    private readonly struct Three : ICount
    {
        public static int Value => 3;
    }
}
