using System.Buffers.Binary;
using System.Text;

namespace Workbench;

/// <summary>The header of a classic NetCDF file: its variables, and where their values lie.</summary>
/// <remarks>A record holds one step of every variable along the unlimited dimension.</remarks>
internal sealed class NetCdf3Header
{
    private const int DimensionsTag = 0x0A;
    private const int VariablesTag = 0x0B;
    private const int AttributesTag = 0x0C;

    // A file that was written as a stream does not state its number of records.
    private const long UnstatedRecords = -1;

    private const int MostListItems = 100_000;
    private const int MostDimensions = 32;
    private const int MostNameBytes = 4096;
    private const int MostAttributeValues = 1 << 24;
    private const double MostVariableBytes = 1e15;

    private readonly string _path;
    private readonly Stream _stream;
    private readonly int _version;

    public NetCdf3Header(string path, Stream stream)
    {
        _path = path;
        _stream = stream;
        FileBytes = stream.Length;
        _version = ReadBytes(4)[3];
        if (_version is not (1 or 2 or 5))
            throw Damaged($"it claims format version {_version}");

        var statedRecords = ReadInteger(HasWideCounts);
        var dimensions = ReadList(DimensionsTag, ReadDimension);
        Attributes = ReadAttributes();
        Variables = ReadList(VariablesTag, () => ReadVariable(dimensions));

        var inRecords = Variables.FindAll(variable => variable.IsInRecords);
        RecordBytes = SizeOfRecord(inRecords);
        Records = CountRecords(statedRecords, inRecords);
        Variables.ForEach(CheckFitsInFile);
    }

    public long FileBytes { get; }

    public List<Variable> Variables { get; }

    /// <summary>Those of the whole file.</summary>
    public Dictionary<string, AttributeValue> Attributes { get; }

    public int Records { get; }

    public long RecordBytes { get; }

    private bool HasWideCounts => _version == 5;

    private bool HasWideOffsets => _version > 1;

    private static long PaddedToFour(long bytes) => (bytes + 3) / 4 * 4;

    // A variable that is alone in the records is not padded.
    private static long SizeOfRecord(List<Variable> inRecords) =>
        inRecords.Count == 1 ? inRecords[0].Bytes : inRecords.Sum(variable => PaddedToFour(variable.Bytes));

    private int CountRecords(long stated, List<Variable> inRecords)
    {
        var records = stated;
        if (stated == UnstatedRecords && inRecords.Count > 0)
            records = (FileBytes - inRecords.Min(variable => variable.Begin)) / RecordBytes;
        if (records is < 0 or > int.MaxValue)
            throw Damaged($"it claims {records} records");
        return (int)records;
    }

    private void CheckFitsInFile(Variable variable)
    {
        if (variable.IsInRecords && Records == 0)
            return;
        var toLastRecord = variable.IsInRecords ? (Records - 1.0) * RecordBytes : 0;
        var end = (double)variable.Begin + variable.Bytes + toLastRecord;
        if (end > FileBytes)
            throw Damaged($"'{variable.Name}' should reach to byte {end:N0}, but the file has {FileBytes:N0}");
    }

    private Dimension ReadDimension()
    {
        var name = ReadName();
        var length = ReadCount(int.MaxValue);
        return new(name, length);
    }

    private Variable ReadVariable(List<Dimension> allDimensions)
    {
        var name = ReadName();
        var dimensions = new Dimension[ReadCount(MostDimensions)];
        for (var axis = 0; axis < dimensions.Length; axis++)
            dimensions[axis] = allDimensions[ReadCount(allDimensions.Count - 1)];
        var attributes = ReadAttributes();
        var type = ReadType();
        // The stated size follows from the dimensions.
        ReadInteger(HasWideCounts);
        var begin = ReadInteger(HasWideOffsets);

        var isInRecords = dimensions is [{ IsUnlimited: true }, ..];
        double bytes = type.Size();
        foreach (var dimension in dimensions.Skip(isInRecords ? 1 : 0))
            bytes *= dimension.Length;
        var isPossible = bytes is > 0 and < MostVariableBytes && begin >= 0;
        if (!isPossible)
            throw Damaged($"'{name}' has an impossible size or place");
        return new(name, dimensions, attributes, type, begin, isInRecords, (long)bytes);
    }

    private Dictionary<string, AttributeValue> ReadAttributes() =>
        ReadList(AttributesTag, ReadAttribute).DistinctBy(attribute => attribute.Key).ToDictionary();

    private KeyValuePair<string, AttributeValue> ReadAttribute()
    {
        var name = ReadName();
        var type = ReadType();
        var count = ReadCount(MostAttributeValues);
        var bytes = ReadPadded((long)count * type.Size());
        if (type == NetCdf3Type.Char)
        {
            var text = Encoding.UTF8.GetString(bytes).TrimEnd('\0');
            return new(name, new AttributeValue(text, []));
        }

        var numbers = new double[count];
        type.Decode(bytes, numbers);
        return new(name, new AttributeValue(null, numbers));
    }

    private List<T> ReadList<T>(int expectedTag, Func<T> readItem)
    {
        var tag = ReadInteger(wide: false);
        var count = ReadCount(MostListItems);
        var isAbsent = tag == 0 && count == 0;
        if (tag != expectedTag && !isAbsent)
            throw Damaged("its header is out of order");

        var items = new List<T>(count);
        for (var i = 0; i < count; i++)
            items.Add(readItem());
        return items;
    }

    private string ReadName()
    {
        var length = ReadCount(MostNameBytes);
        return Encoding.UTF8.GetString(ReadPadded(length));
    }

    private NetCdf3Type ReadType()
    {
        var code = ReadInteger(wide: false);
        var type = (NetCdf3Type)code;
        return Enum.IsDefined(type) ? type : throw Damaged($"its header names the unknown type {code}");
    }

    private int ReadCount(int most)
    {
        var count = ReadInteger(HasWideCounts);
        if (count < 0 || count > most)
            throw Damaged($"its header claims a count of {count}");
        return (int)count;
    }

    private long ReadInteger(bool wide) =>
        wide ? BinaryPrimitives.ReadInt64BigEndian(ReadBytes(8)) : BinaryPrimitives.ReadInt32BigEndian(ReadBytes(4));

    private byte[] ReadPadded(long length) => ReadBytes(PaddedToFour(length))[..(int)length];

    private byte[] ReadBytes(long length)
    {
        if (length > FileBytes - _stream.Position)
            throw Damaged("it ends inside its header");
        var bytes = new byte[length];
        _stream.ReadExactly(bytes);
        return bytes;
    }

    private WorkbenchException Damaged(string cause) =>
        new($"{_path} is a damaged or cut-off NetCDF file: {cause}. Fetch it again.");

    public sealed record Dimension(string Name, int Length)
    {
        public bool IsUnlimited => Length == 0;
    }

    /// <summary>For a variable in the records, <c>Begin</c> and <c>Bytes</c> are those of its first step.</summary>
    public sealed record Variable(
        string Name,
        Dimension[] Dimensions,
        Dictionary<string, AttributeValue> Attributes,
        NetCdf3Type Type,
        long Begin,
        bool IsInRecords,
        long Bytes
    );
}
