using System.Globalization;
using PureHDF;
using PureHDF.VOL.Native;

namespace Workbench;

/// <summary>Reads NetCDF-4, which is HDF5 in which dimensions are data sets that the variables refer to.</summary>
internal sealed class NetCdf4
{
    private const string DimensionList = "DIMENSION_LIST";
    private const string DimensionId = "_Netcdf4Dimid";

    private readonly string _path;
    private readonly NativeFile _file;
    private readonly List<IH5Dataset> _sets;
    private readonly Dictionary<IH5Dataset, Dictionary<string, AttributeValue>> _attributes;
    private readonly Dictionary<string, AttributeValue> _fileAttributes;
    private readonly Dictionary<double, string> _dimensionsById = [];

    private NetCdf4(string path, NativeFile file)
    {
        _path = path;
        _file = file;
        _sets = [.. file.Children().OfType<IH5Dataset>()];
        _attributes = _sets.ToDictionary(set => set, Attributes);
        _fileAttributes = file.Attributes().Where(IsNote).ToDictionary(attribute => attribute.Name, ValueOf);
        foreach (var set in _sets)
        {
            if (Text(set, "CLASS") == "DIMENSION_SCALE" && _attributes[set].TryGetValue(DimensionId, out var id))
                _dimensionsById.TryAdd(id.Numbers[0], set.Name);
        }
    }

    public static List<ArrayVariable> Read(string path) => Guarded(path, file => new NetCdf4(path, file).Variables());

    // The HDF5 library reports damage with exceptions of any type.
    private static T Guarded<T>(string path, Func<NativeFile, T> read)
    {
        using var stream = Storage.Open(path);
        try
        {
            var stated = StatedLength(stream);
            if (stated > stream.Length)
                throw new InvalidDataException($"It should have {stated:N0} bytes, and has {stream.Length:N0}.");

            stream.Position = 0;
            using var file = H5File.Open(stream, leaveOpen: true);
            return read(file);
        }
        catch (Exception error) when (error is not WorkbenchException)
        {
            throw new WorkbenchException(
                $"{path} is a damaged or cut-off NetCDF-4 file, or uses a compression other than zlib. "
                    + $"Fetch it again. ({error.GetBaseException().Message})",
                error
            );
        }
    }

    /// <summary>The file's length according to its superblock, or zero if that has an unusual layout.</summary>
    private static long StatedLength(Stream stream)
    {
        const int AddressBytes = 8;
        var superblock = new byte[48];
        stream.ReadExactly(superblock);
        var version = superblock[8];
        return version switch
        {
            0 when superblock[13] == AddressBytes => BitConverter.ToInt64(superblock, 40),
            >= 2 when superblock[9] == AddressBytes => BitConverter.ToInt64(superblock, 28),
            _ => 0,
        };
    }

    private static Dictionary<string, AttributeValue> Attributes(IH5Dataset set) =>
        set.Attributes().Where(IsNumbersOrText).ToDictionary(attribute => attribute.Name, ValueOf);

    private static bool IsNote(IH5Attribute attribute) => CfNotes.IsNote(attribute.Name) && IsNumbersOrText(attribute);

    private static bool IsNumbersOrText(IH5Attribute attribute)
    {
        if (attribute.Space.Type == H5DataspaceType.Null)
            return false;
        return attribute.Type.Class switch
        {
            H5DataTypeClass.String => true,
            H5DataTypeClass.VariableLength => attribute.Name != DimensionList,
            _ => Hdf5Numbers.IsNumeric(attribute.Type),
        };
    }

    private static AttributeValue ValueOf(IH5Attribute attribute)
    {
        if (Hdf5Numbers.IsNumeric(attribute.Type))
            return new(null, Hdf5Numbers.Read(attribute));
        var text = attribute.Read<string[]>().FirstOrDefault();
        return new(text?.TrimEnd('\0'), []);
    }

    // Static, so that a variable holds on to its path and name and not to the closed file.
    private static Func<int[], int[], T> BoxReader<T>(
        string path,
        string name,
        object owner,
        Func<IH5Dataset, int[], int[], object, T> read
    ) => (start, count) => Guarded(path, file => read(file.Dataset(name), start, count, owner));

    private List<ArrayVariable> Variables()
    {
        var numeric = _sets.Where(set => Hdf5Numbers.IsNumeric(set.Type) && !IsOnlyDimension(set));
        return
        [
            .. numeric.Select(Describe),
            .. _sets
                .Where(IsText)
                .Select(set => set.Name == CfSlices.VersionDimension ? VersionsAsNumbers(set) : AsLabels(set)),
        ];
    }

    private static bool IsText(IH5Dataset set) =>
        set.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
        && set.Space.Rank <= 1
        && set.Space.Dimensions.All(length => length <= ArrayVariable.MostValues);

    private ArrayVariable AsLabels(IH5Dataset set)
    {
        var (path, name) = (_path, set.Name);
        return Describe(set) with { Labels = () => Guarded(path, file => file.Dataset(name).Read<string[]>()) };
    }

    // The CDS writes each step's experiment version as text, such as "0001".
    private ArrayVariable VersionsAsNumbers(IH5Dataset set)
    {
        static double Number(string? text) =>
            double.TryParse(text?.TrimEnd('\0'), CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

        var versions = Array.ConvertAll(set.Read<string[]>(), Number);
        return Describe(set) with { Read = (_, _) => [.. versions] };
    }

    private string? Text(IH5Dataset set, string attribute) => _attributes[set].GetValueOrDefault(attribute)?.Text;

    private bool IsOnlyDimension(IH5Dataset set) =>
        Text(set, "NAME")?.StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal) == true;

    private ArrayVariable Describe(IH5Dataset set)
    {
        var dimensions = Dimensions(set);
        var shape = Array.ConvertAll(set.Space.Dimensions, length => checked((int)length));
        var isFloatingPoint = set.Type.Class == H5DataTypeClass.FloatingPoint;
        var owner = new object();
        return new(
            set.Name,
            dimensions,
            shape,
            _attributes[set],
            BoxReader(_path, set.Name, owner, Hdf5Numbers.ReadBox)
        )
        {
            FileAttributes = _fileAttributes,
            ReadSeries = ChunkedBox.Suits(set) ? BoxReader(_path, set.Name, owner, Hdf5Numbers.ReadSeries) : null,
            DefaultFill = isFloatingPoint ? ArrayVariable.FloatingPointFill : double.NaN,
            StaysUnpacked = ChunkedBox.Suits(set) && ChunkedBox.BytesOfYear(set) <= RecentChunks.MostBytes,
        };
    }

    private string[] Dimensions(IH5Dataset set)
    {
        if (set.AttributeExists(DimensionList))
        {
            var scalesByAxis = set.Attribute(DimensionList).Read<NativeObjectReference1[][]>();
            return Array.ConvertAll(scalesByAxis, scales => _file.Get(scales[0]).Name.Split('/')[^1]);
        }

        var ids = _attributes[set].GetValueOrDefault("_Netcdf4Coordinates")?.Numbers;
        if (ids is not null && ids.Length == set.Space.Rank && ids.All(_dimensionsById.ContainsKey))
            return Array.ConvertAll(ids, id => _dimensionsById[id]);

        var axes = Enumerable.Range(0, set.Space.Rank);
        return [.. axes.Select(axis => axis == 0 ? set.Name : $"{set.Name} {axis}")];
    }
}
