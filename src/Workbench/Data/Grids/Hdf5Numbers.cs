using System.Numerics;
using System.Numerics.Tensors;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Workbench;

/// <summary>Reads HDF5's numbers of any type as doubles.</summary>
internal static class Hdf5Numbers
{
    private interface ISource
    {
        T[] Read<T>();
    }

    public static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;

    public static double[] Read(IH5Attribute attribute) => Read(attribute.Type, new AttributeSource(attribute));

    public static double[] ReadBox(IH5Dataset set, int[] start, int[] count)
    {
        if (count.Contains(0))
            return [];
        var isScalar = count.Length == 0;
        var selection = isScalar ? null : new HyperslabSelection(count.Length, Unsigned(start), Unsigned(count));
        return Read(set.Type, new DataSource(set, selection));
    }

    private static ulong[] Unsigned(int[] values) => Array.ConvertAll(values, value => (ulong)value);

    private static double[] Read(IH5DataType type, ISource source)
    {
        if (type.Class == H5DataTypeClass.FloatingPoint)
            return type.Size == 4 ? Widen<float>(source) : source.Read<double>();

        var isSigned = type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        return type.Size switch
        {
            1 => isSigned ? Widen<sbyte>(source) : Widen<byte>(source),
            2 => isSigned ? Widen<short>(source) : Widen<ushort>(source),
            4 => isSigned ? Widen<int>(source) : Widen<uint>(source),
            _ => isSigned ? Widen<long>(source) : Widen<ulong>(source),
        };
    }

    private static double[] Widen<T>(ISource source)
        where T : INumberBase<T>
    {
        var stored = source.Read<T>();
        var values = GC.AllocateUninitializedArray<double>(stored.Length);
        TensorPrimitives.ConvertTruncating<T, double>(stored, values);
        return values;
    }

    private sealed record AttributeSource(IH5Attribute Attribute) : ISource
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }

    private sealed record DataSource(IH5Dataset Set, Selection? Selection) : ISource
    {
        private const int CacheSlots = 1 << 16;
        private const ulong CacheBytes = 1UL << 30;

        public T[] Read<T>()
        {
            // The library walks a box row by row. With its own cache of 1 MB it would unpack each chunk again for every
            // row.
            var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(CacheSlots, CacheBytes));
            return ((NativeDataset)Set).Read<T[]>(access, Selection);
        }
    }
}
