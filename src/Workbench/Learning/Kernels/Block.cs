using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Workbench;

/// <summary>A row-major matrix in an <see cref="Arena"/>, each row padded to whole registers.</summary>
internal readonly unsafe struct Block(float* start, int rows, int columns, int stride)
{
    private const int FloatsInCacheLine = 16;
    private const int FloatsFetchedAhead = 4096;
    private const int MostRowsFetchedAhead = 16;

    public float* Start { get; } = start;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public int Stride { get; } = stride;

    /// <summary>All rows with their padding.</summary>
    public Span<float> Flat => new(Start, Rows * Stride);

    public float* this[int row] => Start + (long)row * Stride;

    public Span<float> Row(int row) => new(this[row], Columns);

    public Block Slice(int first, int count) => new(this[first], count, Columns, Stride);

    public Block Top(int count) => Slice(0, count);

    public Block ColumnsFrom(int first, int count) => new(Start + first, Rows, count, Stride);

    /// <summary>
    /// The same shape at the same place in a buffer that mirrors another, as gradients mirror weights.
    /// </summary>
    public Block Mirror(Block from, Block to) => new(to.Start + (Start - from.Start), Rows, Columns, Stride);

    public void TransposeInto(Block target)
    {
        for (var row = 0; row < Rows; row++)
        {
            var from = this[row];
            var to = target.Start + row;
            for (var column = 0; column < Columns; column++)
                to[column * target.Stride] = from[column];
        }
    }

    /// <summary>Copies some rows of a table into the first rows.</summary>
    /// <remarks>
    /// Shuffled rows lie all over memory, and waiting for each in turn would take as long as a narrow network's
    /// arithmetic.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(float[] table, ReadOnlySpan<int> rows)
    {
        var ahead = Math.Clamp(FloatsFetchedAhead / Columns, 1, MostRowsFetchedAhead);
        fixed (float* first = table)
        {
            for (var i = -ahead; i < rows.Length; i++)
            {
                if (i + ahead < rows.Length)
                    Prefetch(first + (long)rows[i + ahead] * Columns, Columns);
                if (i >= 0)
                    table.AsSpan(rows[i] * Columns, Columns).CopyTo(Row(i));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(float* values, int count)
    {
        if (!Sse.IsSupported)
            return;
        var end = values + count + (FloatsInCacheLine - 1);
        for (var line = values; line < end; line += FloatsInCacheLine)
            Sse.Prefetch1(line);
    }
}
