using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Workbench;

/// <summary>A row-major matrix in an <see cref="Arena"/>, each row padded to whole registers.</summary>
internal readonly unsafe struct Block(float* start, int rows, int columns, int stride)
{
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

    /// <summary>The same shape at the same place in a buffer that mirrors another, as gradients mirror weights.</summary>
    public Block Mirror(Block from, Block to) => new(to.Start + (Start - from.Start), Rows, Columns, Stride);

    public void TransposeInto(Block target)
    {
        for (var row = 0; row < Rows; row++)
        {
            float* from = this[row],
                to = target.Start + row;
            for (var column = 0; column < Columns; column++)
                to[column * target.Stride] = from[column];
        }
    }

    /// <summary>Copies some rows of a table into the first rows.</summary>
    /// <remarks>Shuffled rows lie all over memory, and waiting for each in turn would take as long as a narrow network's arithmetic.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(float[] table, ReadOnlySpan<int> rows)
    {
        var ahead = Math.Clamp(4096 / Columns, 1, 16);
        fixed (float* first = table)
        {
            for (var i = -ahead; i < rows.Length; i++)
            {
                if (Sse.IsSupported && i + ahead < rows.Length)
                {
                    for (
                        float* line = first + (long)rows[i + ahead] * Columns, end = line + Columns + 15;
                        line < end;
                        line += 16
                    )
                    {
                        Sse.Prefetch1(line);
                    }
                }

                if (i >= 0)
                    table.AsSpan(rows[i] * Columns, Columns).CopyTo(Row(i));
            }
        }
    }
}

/// <summary>Aligned, zeroed memory for one fit or prediction, freed all at once.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private readonly List<nint> _blocks = [];

    public Block New(int rows, int columns)
    {
        var stride = Simd.Pad(columns);
        var bytes = (nuint)Math.Max(1, (long)rows * stride) * sizeof(float);
        var start = NativeMemory.AlignedAlloc(bytes, 64);
        _blocks.Add((nint)start);
        NativeMemory.Clear(start, bytes);
        return new((float*)start, rows, columns, stride);
    }

    /// <summary>Matrices that lie one after another in one row, so that an optimiser can treat them as a single vector.</summary>
    public (Block All, Block[] Parts) Packed(IReadOnlyList<(int Rows, int Columns)> shapes)
    {
        var all = New(1, shapes.Sum(shape => checked(shape.Rows * Simd.Pad(shape.Columns))));
        var parts = new Block[shapes.Count];
        for (int i = 0, offset = 0; i < parts.Length; offset += parts[i++].Flat.Length)
            parts[i] = new(all.Start + offset, shapes[i].Rows, shapes[i].Columns, Simd.Pad(shapes[i].Columns));
        return (all, parts);
    }

    public void Dispose()
    {
        foreach (var block in _blocks)
            NativeMemory.AlignedFree((void*)block);
        _blocks.Clear();
    }
}
