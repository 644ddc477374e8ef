using System.Numerics;
using System.Numerics.Tensors;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Workbench;

/// <summary>Reads HDF5's numbers of any type as doubles.</summary>
internal static class Hdf5Numbers
{
    private interface ISource<out TValues>
    {
        TValues Read<T>()
            where T : unmanaged, INumberBase<T>;
    }

    public static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;

    public static double[] Read(IH5Attribute attribute) => Read(attribute.Type, new AttributeSource(attribute));

    /// <param name="set">The array.</param>
    /// <param name="start">The box's first indices.</param>
    /// <param name="count">Its lengths.</param>
    /// <param name="owner">The same object for all reads that may share unpacked chunks.</param>
    public static double[] ReadBox(IH5Dataset set, int[] start, int[] count, object owner) =>
        count.Contains(0) ? [] : Read(set.Type, new DataSource((NativeDataset)set, start, count, owner));

    /// <summary>A box as <see cref="ChunkedBox.ReadSeries"/> gives it, of an array that suits that.</summary>
    public static double[][]? ReadSeries(IH5Dataset set, int[] start, int[] count, object owner) =>
        Read(set.Type, new SeriesSource(new((NativeDataset)set, start, count, owner)));

    private static ulong[] Unsigned(int[] values) => Array.ConvertAll(values, value => (ulong)value);

    private static TValues Read<TValues>(IH5DataType type, ISource<TValues> source)
    {
        if (type.Class == H5DataTypeClass.FloatingPoint)
            return type.Size == 4 ? source.Read<float>() : source.Read<double>();

        var isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        return type.Size switch
        {
            1 => isSigned ? source.Read<sbyte>() : source.Read<byte>(),
            2 => isSigned ? source.Read<short>() : source.Read<ushort>(),
            4 => isSigned ? source.Read<int>() : source.Read<uint>(),
            _ => isSigned ? source.Read<long>() : source.Read<ulong>(),
        };
    }

    private static double[] Widen<T>(T[] stored)
        where T : INumberBase<T>
    {
        if (stored is double[] wide)
            return wide;

        var values = GC.AllocateUninitializedArray<double>(stored.Length);
        TensorPrimitives.ConvertTruncating<T, double>(stored, values);
        return values;
    }

    private sealed record AttributeSource(IH5Attribute Attribute) : ISource<double[]>
    {
        public double[] Read<T>()
            where T : unmanaged, INumberBase<T> => Widen(Attribute.Read<T[]>());
    }

    private sealed record SeriesSource(ChunkedBox Box) : ISource<double[][]?>
    {
        public double[][]? Read<T>()
            where T : unmanaged, INumberBase<T> => Box.ReadSeries<T>();
    }

    private sealed record DataSource(NativeDataset Set, int[] Start, int[] Count, object Owner) : ISource<double[]>
    {
        private const int CacheSlots = 1 << 16;
        private const ulong CacheBytes = 1UL << 30;

        public double[] Read<T>()
            where T : unmanaged, INumberBase<T>
        {
            if (ChunkedBox.Suits(Set) && new ChunkedBox(Set, Start, Count, Owner).Read<T>() is { } values)
                return values;

            // The library walks a box row by row. With its own cache of 1 MB it would unpack each chunk again for every
            // row.
            var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(CacheSlots, CacheBytes));
            var isScalar = Count.Length == 0;
            var selection = isScalar ? null : new HyperslabSelection(Count.Length, Unsigned(Start), Unsigned(Count));
            return Widen(Set.Read<T[]>(access, selection));
        }
    }
}
