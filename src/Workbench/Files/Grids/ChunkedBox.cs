using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Workbench;

/// <summary>Reads a box of a chunked HDF5 array, a chunk at a time.</summary>
/// <remarks>
/// The library looks up the chunk anew for each row of a box, which takes longer than unpacking it. So it is asked for
/// one value of each chunk, and the rows are copied from the chunk that it has unpacked for that.
/// </remarks>
internal sealed class ChunkedBox(NativeDataset set, int[] start, int[] count, object owner)
{
    // Smaller chunks are not worth a request each.
    private const int FewestValues = 4096;

    private readonly int[] _chunk = Array.ConvertAll(set.Layout.Chunks, length => checked((int)length));

    public static bool Suits(IH5Dataset set)
    {
        var isChunked = set.Layout.Class == H5DataLayoutClass.Chunked && set.Space.Rank > 1;
        return isChunked && set.Layout.Chunks.Aggregate(1.0, (size, length) => size * length) >= FewestValues;
    }

    /// <summary>At most how large the chunks are that a year of hours touches, if time is the first axis.</summary>
    public static double BytesOfYear(IH5Dataset set)
    {
        const int HoursInLeapYear = 8784;
        var lengths = set.Space.Dimensions;
        var chunk = set.Layout.Chunks;
        double Padded(int axis) => Math.Ceiling((double)lengths[axis] / chunk[axis]) * chunk[axis];

        var steps = Math.Min(Padded(0), HoursInLeapYear + 2 * chunk[0]);
        return Enumerable
            .Range(1, lengths.Length - 1)
            .Aggregate(steps * set.Type.Size, (size, axis) => size * Padded(axis));
    }

    /// <summary>The values in row-major order; null if a chunk does not hold them as this machine does.</summary>
    public double[]? Read<T>()
        where T : unmanaged, INumberBase<T>
    {
        var values = GC.AllocateUninitializedArray<double>(Size(count));

        void CopyPart(ReadOnlySpan<T> stored, int[] inBox, int[] lengths) =>
            Copy(stored, values.AsSpan(Offset(inBox, count)), lengths, axis: 0);

        return VisitChunks<T>(CopyPart) ? values : null;
    }

    /// <summary>Like <see cref="Read"/>, but as one series along the first axis for each cell of the others.</summary>
    public double[][]? ReadSeries<T>()
        where T : unmanaged, INumberBase<T>
    {
        var series = new double[Size(count.AsSpan(1))][];
        for (var cell = 0; cell < series.Length; cell++)
            series[cell] = GC.AllocateUninitializedArray<double>(count[0]);

        void CopyPart(ReadOnlySpan<T> stored, int[] inBox, int[] lengths)
        {
            var into = Array.ConvertAll(CellOffsets(lengths, count), cell =>
                series[Offset([0, .. inBox[1..]], count) + cell]
            );
            Transpose(stored, CellOffsets(lengths, _chunk), into, firstStep: inBox[0], steps: lengths[0]);
        }

        return VisitChunks<T>(CopyPart) ? series : null;
    }

    /// <summary>Passes on each chunk's values from the box's first, where that lies in the box, and the part's lengths.</summary>
    private bool VisitChunks<T>(Action<ReadOnlySpan<T>, int[], int[]> visit)
        where T : unmanaged, INumberBase<T>
    {
        var cache = new RecentChunks(owner);
        var access = new H5DatasetAccess(ChunkCache: cache);
        foreach (var corner in Corners(axis: 0, new int[start.Length]))
        {
            var point = new HyperslabSelection(corner.Length, Unsigned(corner), [.. corner.Select(_ => 1UL)]);
            var first = set.Read<T[]>(access, point)[0];
            var stored = MemoryMarshal.Cast<byte, T>(cache.Last.Span);
            var inChunk = Offset([.. corner.Select((index, axis) => index % _chunk[axis])], _chunk);
            if (stored.Length < Size(_chunk) || !stored[inChunk].Equals(first))
                return false;

            int[] inBox = [.. corner.Select((index, axis) => index - start[axis])];
            int[] lengths = [.. corner.Select((index, axis) => EndOfPart(axis, index) - index)];
            visit(stored[inChunk..], inBox, lengths);
        }

        return true;
    }

    /// <summary>Where the cells of one step of a part lie in an array of some shape.</summary>
    private static int[] CellOffsets(int[] lengths, int[] shape)
    {
        int[] offsets = [0];
        for (var axis = 1; axis < shape.Length; axis++)
            offsets = [.. offsets.SelectMany(outer => Enumerable.Range(outer * shape[axis], lengths[axis]))];

        return offsets;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose<T>(ReadOnlySpan<T> stored, int[] cells, double[][] series, int firstStep, int steps)
        where T : INumberBase<T>
    {
        // So many steps of a chunk stay in the processor's cache while all cells take their values.
        const int StepsInBlock = 256;

        var stride = Size(_chunk.AsSpan(1));
        for (var first = 0; first < steps; first += StepsInBlock)
        {
            for (var cell = 0; cell < cells.Length; cell++)
            {
                var from = stored[(first * stride + cells[cell])..];
                var into = series[cell].AsSpan(firstStep + first, Math.Min(StepsInBlock, steps - first));
                for (var step = 0; step < into.Length; step++)
                    into[step] = double.CreateTruncating(from[step * stride]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Size(ReadOnlySpan<int> lengths)
    {
        var size = 1;
        foreach (var length in lengths)
            size = checked(size * length);
        return size;
    }

    private static int Offset(int[] point, int[] shape) =>
        point.Index().Aggregate(0, (offset, axis) => offset * shape[axis.Index] + axis.Item);

    private static ulong[] Unsigned(int[] values) => Array.ConvertAll(values, value => (ulong)value);

    private int EndOfPart(int axis, int index) =>
        Math.Min(start[axis] + count[axis], (index / _chunk[axis] + 1) * _chunk[axis]);

    /// <summary>The first point of each chunk's part of the box.</summary>
    private IEnumerable<int[]> Corners(int axis, int[] corner)
    {
        if (axis == corner.Length)
        {
            yield return corner;
            yield break;
        }

        var end = start[axis] + count[axis];
        for (var index = start[axis]; index < end; index = EndOfPart(axis, index))
        {
            corner[axis] = index;
            foreach (var point in Corners(axis + 1, corner))
                yield return point;
        }
    }

    private void Copy<T>(ReadOnlySpan<T> from, Span<double> to, int[] lengths, int axis)
        where T : INumberBase<T>
    {
        var fromStride = Size(_chunk.AsSpan(axis + 1));
        var toStride = Size(count.AsSpan(axis + 1));
        var holdsRows = axis == lengths.Length - 2;
        for (var i = 0; i < lengths[axis]; i++)
        {
            if (holdsRows)
                TensorPrimitives.ConvertTruncating(from.Slice(i * fromStride, lengths[^1]), to[(i * toStride)..]);
            else
                Copy(from[(i * fromStride)..], to[(i * toStride)..], lengths, axis + 1);
        }
    }
}
