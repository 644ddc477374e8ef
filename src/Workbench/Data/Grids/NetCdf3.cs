using System.Buffers.Binary;
using System.Text;

namespace Workbench;

/// <summary>Reads the classic NetCDF formats: CDF-1, CDF-2 with 64-bit offsets, and CDF-5 with 64-bit counts. All is big-endian.</summary>
internal sealed class NetCdf3
{
    private readonly string _path;
    private readonly Stream _header;
    private readonly long _length;
    private readonly int _version;

    private NetCdf3(string path, Stream stream)
    {
        (_path, _header, _length) = (path, stream, stream.Length);
        _version = Bytes(4)[3];
        if (_version is not (1 or 2 or 5))
            throw Damaged($"it claims format version {_version}");
    }

    private enum Kind
    {
        Byte = 1,
        Char,
        Short,
        Int,
        Float,
        Double,
        UByte,
        UShort,
        UInt,
        Long,
        ULong,
    }

    /// <summary>The numeric variables. Their values are read when asked for, each time from a stream that <paramref name="open"/> gives.</summary>
    public static List<ArrayVariable> Read(string path, Func<Stream> open)
    {
        using var stream = open();
        return new NetCdf3(path, stream).Variables(open);
    }

    private static int Size(Kind kind) =>
        kind switch
        {
            Kind.Byte or Kind.Char or Kind.UByte => 1,
            Kind.Short or Kind.UShort => 2,
            Kind.Int or Kind.UInt or Kind.Float => 4,
            _ => 8,
        };

    private static void Decode(Kind kind, ReadOnlySpan<byte> bytes, Span<double> values)
    {
        for (int i = 0, size = Size(kind); i < values.Length; i++)
        {
            var item = bytes.Slice(i * size, size);
            values[i] = kind switch
            {
                Kind.Short => BinaryPrimitives.ReadInt16BigEndian(item),
                Kind.Float => BinaryPrimitives.ReadSingleBigEndian(item),
                Kind.Double => BinaryPrimitives.ReadDoubleBigEndian(item),
                Kind.Int => BinaryPrimitives.ReadInt32BigEndian(item),
                Kind.Byte => (sbyte)item[0],
                Kind.UShort => BinaryPrimitives.ReadUInt16BigEndian(item),
                Kind.UInt => BinaryPrimitives.ReadUInt32BigEndian(item),
                Kind.Long => BinaryPrimitives.ReadInt64BigEndian(item),
                Kind.ULong => BinaryPrimitives.ReadUInt64BigEndian(item),
                _ => item[0],
            };
        }
    }

    private static double[] ReadBox(Stream stream, Kind kind, long begin, long[] strides, int[] start, int[] count)
    {
        var values = new double[count.Aggregate(1, (size, length) => checked(size * length))];
        // Inner dimensions that lie side by side in the file are read in one piece.
        var (outer, run) = (count.Length, 1);
        while (outer > 0 && strides[outer - 1] == (long)run * Size(kind))
            run *= count[--outer];
        var buffer = new byte[(long)run * Size(kind)];
        var first = begin + start.Zip(strides, (index, stride) => index * stride).Sum();
        for (var done = 0; done < values.Length; done += run)
        {
            var position = first;
            for (int dimension = outer - 1, rest = done / run; dimension >= 0; rest /= count[dimension--])
                position += rest % count[dimension] * strides[dimension];
            stream.Position = position;
            stream.ReadExactly(buffer);
            Decode(kind, buffer, values.AsSpan(done, run));
        }
        return values;
    }

    private List<ArrayVariable> Variables(Func<Stream> open)
    {
        var records = Integer(_version == 5);
        var dimensions = List(0x0A, () => (Name: Name(), Length: Count(int.MaxValue)));
        Attributes();
        var entries = List(0x0B, () =>
        {
            var name = Name();
            var used = Enumerable.Range(0, Count(32)).Select(_ => dimensions[Count(dimensions.Count - 1)]).ToArray();
            var (attributes, kind, _, begin) = (Attributes(), KindOf(), Integer(_version == 5), Integer(_version > 1));
            var isRecord = used is [{ Length: 0 }, ..];
            var bytes = used.Skip(isRecord ? 1 : 0)
                .Aggregate((double)Size(kind), (size, dimension) => size * dimension.Length);
            return bytes is > 0 and < 1e15 && begin >= 0
                ? new Entry(name, used, attributes, kind, begin, isRecord, (long)bytes)
                : throw Damaged($"'{name}' has an impossible size or place");
        });

        // A record holds one step of every variable along the unlimited dimension, each padded to four bytes unless it is alone.
        var inRecords = entries.FindAll(entry => entry.IsRecord);
        var recordBytes = inRecords.Count == 1 ? inRecords[0].Bytes : inRecords.Sum(entry => (entry.Bytes + 3) / 4 * 4);
        if (records == -1 && inRecords.Count > 0)
            records = (_length - inRecords.Min(entry => entry.Begin)) / recordBytes;
        if (records is < 0 or > int.MaxValue)
            throw Damaged($"it claims {records} records");
        foreach (var entry in entries.Where(entry => !entry.IsRecord || records > 0))
        {
            if (
                (double)entry.Begin + entry.Bytes + (entry.IsRecord ? (records - 1.0) * recordBytes : 0) is var end
                && end > _length
            )
            {
                throw Damaged($"'{entry.Name}' should reach to byte {end:N0}, but the file has {_length:N0}");
            }
        }

        return entries
            .FindAll(entry => entry.Kind != Kind.Char)
            .ConvertAll(entry =>
            {
                var shape = Array.ConvertAll(entry.Dimensions, dimension =>
                    dimension.Length == 0 ? (int)records : dimension.Length
                );
                var strides = shape
                    .Select(
                        (_, at) =>
                            at == 0 && entry.IsRecord
                                ? recordBytes
                                : shape.Skip(at + 1).Aggregate((long)Size(entry.Kind), (size, length) => size * length)
                    )
                    .ToArray();
                return new ArrayVariable(
                    entry.Name,
                    [.. entry.Dimensions.Select(dimension => dimension.Name)],
                    shape,
                    entry.Attributes,
                    (start, count) =>
                    {
                        using var stream = open();
                        Require.That(
                            stream.Length == _length,
                            $"{_path} has changed since it was opened. Open it again."
                        );
                        return ReadBox(stream, entry.Kind, entry.Begin, strides, start, count);
                    }
                )
                {
                    DefaultFill = entry.Kind switch
                    {
                        Kind.Float or Kind.Double => 9.969209968386869e36,
                        Kind.Int => -2147483647,
                        _ => double.NaN,
                    },
                };
            });
    }

    private Dictionary<string, AttributeValue> Attributes() =>
        List(0x0C, () =>
            {
                var (name, kind) = (Name(), KindOf());
                var bytes = Padded((long)Count(1 << 24) * Size(kind));
                var numbers = new double[kind == Kind.Char ? 0 : bytes.Length / Size(kind)];
                Decode(kind, bytes, numbers);
                return (
                    Name: name,
                    Value: new AttributeValue(
                        kind == Kind.Char ? Encoding.UTF8.GetString(bytes).TrimEnd('\0') : null,
                        numbers
                    )
                );
            })
            .DistinctBy(attribute => attribute.Name)
            .ToDictionary();

    private List<T> List<T>(int tag, Func<T> item)
    {
        var (found, count) = (Integer(wide: false), Count(100_000));
        return found == tag || (found == 0 && count == 0)
            ? [.. Enumerable.Range(0, count).Select(_ => item())]
            : throw Damaged("its header is out of order");
    }

    private string Name() => Encoding.UTF8.GetString(Padded(Count(4096)));

    private Kind KindOf() =>
        Integer(wide: false) is var code && code is >= 1 and <= 11
            ? (Kind)code
            : throw Damaged($"its header names the unknown type {code}");

    private int Count(int most) =>
        Integer(_version == 5) is var count && count >= 0 && count <= most
            ? (int)count
            : throw Damaged($"its header claims a count of {count}");

    private long Integer(bool wide) =>
        wide ? BinaryPrimitives.ReadInt64BigEndian(Bytes(8)) : BinaryPrimitives.ReadInt32BigEndian(Bytes(4));

    private byte[] Padded(long length) => Bytes((length + 3) / 4 * 4)[..(int)length];

    private byte[] Bytes(long length)
    {
        if (length > _length - _header.Position)
            throw Damaged("it ends inside its header");
        var bytes = new byte[length];
        _header.ReadExactly(bytes);
        return bytes;
    }

    private WorkbenchException Damaged(string cause) =>
        new($"{_path} is a damaged or cut-off NetCDF file: {cause}. Fetch it again.");

    private sealed record Entry(
        string Name,
        (string Name, int Length)[] Dimensions,
        Dictionary<string, AttributeValue> Attributes,
        Kind Kind,
        long Begin,
        bool IsRecord,
        long Bytes
    );
}
