using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Workbench;

/// <summary>Reads NetCDF-4, which is HDF5 in which dimensions are data sets that the variables refer to.</summary>
internal static class NetCdf4
{
    public static List<ArrayVariable> Read(string path) => Guarded(path, file =>
        {
            var sets = file.Children().OfType<IH5Dataset>().ToList();
            var attributes = sets.ToDictionary(set => set, Attributes);
            var byId = sets.Where(set =>
                    attributes[set].GetValueOrDefault("CLASS")?.Text == "DIMENSION_SCALE"
                    && attributes[set].ContainsKey("_Netcdf4Dimid")
                )
                .DistinctBy(set => attributes[set]["_Netcdf4Dimid"].Numbers[0])
                .ToDictionary(set => attributes[set]["_Netcdf4Dimid"].Numbers[0], set => set.Name);

            string[] Dimensions(IH5Dataset set) =>
                set.AttributeExists("DIMENSION_LIST")
                    ?
                    [
                        .. set.Attribute("DIMENSION_LIST")
                            .Read<NativeObjectReference1[][]>()
                            .Select(scales => file.Get(scales[0]).Name.Split('/')[^1]),
                    ]
                : attributes[set].TryGetValue("_Netcdf4Coordinates", out var ids)
                && ids.Numbers.Length == set.Space.Rank
                && ids.Numbers.All(byId.ContainsKey)
                    ? [.. ids.Numbers.Select(id => byId[id])]
                : [.. Enumerable.Range(0, set.Space.Rank).Select(axis => axis == 0 ? set.Name : $"{set.Name} {axis}")];

            return sets.Where(set =>
                    IsNumeric(set.Type)
                    && attributes[set]
                        .GetValueOrDefault("NAME")
                        ?.Text?.StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal) != true
                )
                .Select(set =>
                {
                    var name = set.Name;
                    return new ArrayVariable(
                        name,
                        Dimensions(set),
                        [.. set.Space.Dimensions.Select(length => checked((int)length))],
                        attributes[set],
                        (start, count) => Guarded(path, again => Box(again.Dataset(name), start, count))
                    )
                    {
                        DefaultFill =
                            set.Type.Class == H5DataTypeClass.FloatingPoint ? 9.969209968386869e36 : double.NaN,
                    };
                })
                .ToList();
        });

    // The HDF5 library reports damage with exceptions of any type.
    private static T Guarded<T>(string path, Func<NativeFile, T> read)
    {
        using var stream = Storage.Open(path);
        try
        {
            var head = new byte[48];
            stream.ReadExactly(head);
            if (
                head[8] switch
                {
                    0 when head[13] == 8 => BitConverter.ToInt64(head, 40),
                    >= 2 when head[9] == 8 => BitConverter.ToInt64(head, 28),
                    _ => 0,
                }
                    is var end
                && end > stream.Length
            )
            {
                throw new InvalidDataException($"It should have {end:N0} bytes, and has {stream.Length:N0}.");
            }

            stream.Position = 0;
            using var file = H5File.Open(stream, leaveOpen: true);
            return read(file);
        }
        catch (Exception error) when (error is not WorkbenchException)
        {
            throw new WorkbenchException(
                $"{path} is a damaged or cut-off NetCDF-4 file, or uses a compression other than zlib. Fetch it again. ({error.GetBaseException().Message})",
                error
            );
        }
    }

    private static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint;

    private static Dictionary<string, AttributeValue> Attributes(IH5Dataset set) =>
        set.Attributes()
            .Where(attribute =>
                attribute.Space.Type != H5DataspaceType.Null
                && (
                    IsNumeric(attribute.Type)
                    || attribute.Type.Class == H5DataTypeClass.String
                    || attribute.Type is { Class: H5DataTypeClass.VariableLength } && attribute.Name != "DIMENSION_LIST"
                )
            )
            .ToDictionary(
                attribute => attribute.Name,
                attribute =>
                    IsNumeric(attribute.Type)
                        ? new AttributeValue(null, Numbers(attribute.Type, new AttributeSource(attribute)))
                        : new(attribute.Read<string[]>().FirstOrDefault()?.TrimEnd('\0'), [])
            );

    private static double[] Box(IH5Dataset set, int[] start, int[] count) =>
        count.Contains(0)
            ? []
            : Numbers(
                set.Type,
                new DataSource(
                    set,
                    count.Length == 0
                        ? null
                        : new HyperslabSelection(
                            count.Length,
                            [.. start.Select(index => (ulong)index)],
                            [.. count.Select(length => (ulong)length)]
                        )
                )
            );

    private static double[] Numbers(IH5DataType type, ISource source) =>
        (
            type.Class == H5DataTypeClass.FloatingPoint,
            type.Size,
            type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned
        ) switch
        {
            (true, 4, _) => Widen<float>(source),
            (true, _, _) => source.Read<double>(),
            (_, 1, true) => Widen<sbyte>(source),
            (_, 1, _) => Widen<byte>(source),
            (_, 2, true) => Widen<short>(source),
            (_, 2, _) => Widen<ushort>(source),
            (_, 4, true) => Widen<int>(source),
            (_, 4, _) => Widen<uint>(source),
            (_, _, true) => Widen<long>(source),
            _ => Widen<ulong>(source),
        };

    private static double[] Widen<T>(ISource source)
        where T : System.Numerics.INumberBase<T>
    {
        var stored = source.Read<T>();
        var values = GC.AllocateUninitializedArray<double>(stored.Length);
        System.Numerics.Tensors.TensorPrimitives.ConvertTruncating<T, double>(stored, values);
        return values;
    }

    private interface ISource
    {
        T[] Read<T>();
    }

    private sealed record AttributeSource(IH5Attribute Attribute) : ISource
    {
        public T[] Read<T>() => Attribute.Read<T[]>();
    }

    private sealed record DataSource(IH5Dataset Set, Selection? Selection) : ISource
    {
        // The library walks a box row by row. With its own cache of 1 MB it would unpack each chunk again for every row.
        public T[] Read<T>() =>
            ((NativeDataset)Set).Read<T[]>(
                new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(1 << 16, 1UL << 30)),
                Selection
            );
    }
}
