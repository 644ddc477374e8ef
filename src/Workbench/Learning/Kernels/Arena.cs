using System.Runtime.InteropServices;

namespace Workbench;

internal readonly record struct BlockShape(int Rows, int Columns);

/// <summary>Aligned, zeroed memory for one fit or prediction, freed all at once.</summary>
internal sealed unsafe class Arena : IDisposable
{
    private const int AlignmentInBytes = 64;

    private readonly List<nint> _blocks = [];

    public Block New(int rows, int columns)
    {
        var stride = Simd.Pad(columns);
        var bytes = (nuint)Math.Max(1, (long)rows * stride) * sizeof(float);
        var start = NativeMemory.AlignedAlloc(bytes, AlignmentInBytes);
        _blocks.Add((nint)start);
        NativeMemory.Clear(start, bytes);
        return new((float*)start, rows, columns, stride);
    }

    /// <summary>
    /// Matrices that lie one after another in one row, so that an optimiser can treat them as a single vector.
    /// </summary>
    public (Block All, Block[] Parts) Packed(IReadOnlyList<BlockShape> shapes)
    {
        var length = shapes.Sum(shape => checked(shape.Rows * Simd.Pad(shape.Columns)));
        var all = New(1, length);
        var parts = new Block[shapes.Count];
        var next = all.Start;
        for (var i = 0; i < parts.Length; i++)
        {
            var (rows, columns) = shapes[i];
            parts[i] = new(next, rows, columns, Simd.Pad(columns));
            next += parts[i].Flat.Length;
        }

        return (all, parts);
    }

    public void Dispose()
    {
        foreach (var block in _blocks)
            NativeMemory.AlignedFree((void*)block);
        _blocks.Clear();
    }
}
