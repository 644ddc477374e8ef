using System.Runtime.InteropServices;
using System.Text;

namespace Workbench;

/// <summary>Reads Feather V1: plain little-endian arrays, described by a FlatBuffers table at the end of the file.</summary>
internal sealed class FeatherReader(string path, byte[] bytes)
{
    private enum Kind : byte
    {
        Bool,
        Int8,
        Int16,
        Int32,
        Int64,
        UInt8,
        UInt16,
        UInt32,
        UInt64,
        Float,
        Double,
        Utf8,
    }

    private enum Meaning : byte
    {
        Plain,
        Category,
        Timestamp,
        Date,
    }

    private bool _padded;

    public static RawTable Read(string path, byte[] bytes)
    {
        Require.That(
            bytes.Length > 12 && bytes.AsSpan().EndsWith("FEA1"u8),
            $"{path} starts as a Feather file and does not end as one. It is cut off; fetch it again."
        );
        try
        {
            return new FeatherReader(path, bytes).Table();
        }
        catch (Exception error)
            when (error is ArgumentException or IndexOutOfRangeException or OverflowException or InvalidDataException)
        {
            throw new WorkbenchException(
                $"{path} is a damaged Feather file: its index points outside its data. Fetch it again.",
                error
            );
        }
    }

    private RawTable Table()
    {
        var root = Follow(bytes.Length - 8 - At<int>(bytes.Length - 8));
        var rows = checked((int)Field<long>(root, 1));
        _padded = Field<int>(root, 3) >= 2;
        var list = Child(root, 2);
        // Every cell takes at least a bit, which bounds what a false header can make us allocate.
        if (rows < 0 || At<int>(list) < 0 || (long)At<int>(list) * Math.Max(rows, 32) > 8L * bytes.Length)
            throw new InvalidDataException();
        return new(
            path,
            [.. Enumerable.Range(0, At<int>(list)).Select(i => Column(Follow(list + 4 + 4 * i), rows))],
            rows,
            row => $"row {row + 1}"
        );
    }

    private RawColumn Column(int column, int rows)
    {
        var (name, array) = (Text(column, 0), Child(column, 1));
        if (Field<long>(array, 3) != rows)
            throw new InvalidDataException();
        if (Field<Kind>(array, 0) == Kind.Utf8)
            return TextColumn.Of(name, Strings(array));
        switch (Field<Meaning>(column, 2))
        {
            case Meaning.Category:
                var levels = Child(Child(column, 3), 0);
                var labels =
                    Field<Kind>(levels, 0) == Kind.Utf8
                        ? Strings(levels)
                        : [.. Numbers(levels, name).Select(level => FormattableString.Invariant($"{level}"))];
                return TextColumn.Of(
                    name,
                    [.. Numbers(array, name).Select(code => code >= 0 ? labels[(int)code] : null)]
                );
            case Meaning.Timestamp:
                var about = Child(column, 3);
                var perSecond = Math.Pow(1000, Field<byte>(about, 0));
                return Times(
                    name,
                    array,
                    count => Math.Round(count / perSecond),
                    Text(about, 1).Length > 0 ? DateTimeKind.Utc : DateTimeKind.Unspecified
                );
            case Meaning.Date:
                return Times(name, array, days => days * 86_400, DateTimeKind.Unspecified);
            default:
                return new NumberColumn(name, Numbers(array, name));
        }
    }

    private TimeColumn Times(string name, int array, Func<double, double> seconds, DateTimeKind kind) =>
        new(
            name,
            [
                .. Numbers(array, name)
                    .Select(count =>
                        double.IsNaN(count)
                            ? (DateTime?)null
                            : DateTime.SpecifyKind(DateTime.UnixEpoch.AddSeconds(seconds(count)), kind)
                    ),
            ]
        );

    private double[] Numbers(int array, string name)
    {
        var (count, start, present) = Layout(array);
        Func<int, double> read = Field<Kind>(array, 0) switch
        {
            Kind.Bool => i => Bit(start, i) ? 1 : 0,
            Kind.Int8 => i => At<sbyte>(start + i),
            Kind.Int16 => i => At<short>(start + 2 * i),
            Kind.Int32 => i => At<int>(start + 4 * i),
            Kind.Int64 => i => At<long>(start + 8 * i),
            Kind.UInt8 => i => bytes[start + i],
            Kind.UInt16 => i => At<ushort>(start + 2 * i),
            Kind.UInt32 => i => At<uint>(start + 4 * i),
            Kind.UInt64 => i => At<ulong>(start + 8 * i),
            Kind.Float => i => At<float>(start + 4 * i),
            Kind.Double => i => At<double>(start + 8 * i),
            _ => throw new WorkbenchException(
                $"{path}: the column '{name}' holds neither numbers, text nor times. Save the file without it."
            ),
        };
        return [.. Enumerable.Range(0, count).Select(i => present(i) ? read(i) : double.NaN)];
    }

    private string?[] Strings(int array)
    {
        var (count, offsets, present) = Layout(array);
        var text = offsets + Pad(4 * (count + 1));
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => (From: At<int>(offsets + 4 * i), To: At<int>(offsets + 4 * i + 4)))
                .Select(
                    (cell, i) =>
                        present(i) ? Encoding.UTF8.GetString(bytes, text + cell.From, cell.To - cell.From) : null
                ),
        ];
    }

    // An array with nulls starts with one bit for each value, set where the value is present.
    private (int Count, int Start, Func<int, bool> Present) Layout(int array)
    {
        var (offset, count) = (checked((int)Field<long>(array, 2)), checked((int)Field<long>(array, 3)));
        if (count > 8L * bytes.Length)
            throw new InvalidDataException();
        return Field<long>(array, 4) > 0
            ? (count, offset + Pad((count + 7) / 8), i => Bit(offset, i))
            : (count, offset, _ => true);
    }

    private int Pad(int length) => _padded ? (length + 7) & ~7 : length;

    private bool Bit(int start, int index) => (bytes[start + index / 8] >> (index % 8) & 1) == 1;

    private T At<T>(int position)
        where T : struct => MemoryMarshal.Read<T>(bytes.AsSpan(position));

    private int Follow(int position) => checked(position + At<int>(position));

    // A FlatBuffers table starts with the distance back to a list of its fields' offsets; 0 there means the default.
    private int? Slot(int table, int field)
    {
        var list = table - At<int>(table);
        return 4 + 2 * field < At<ushort>(list) && At<ushort>(list + 4 + 2 * field) is > 0 and var offset
            ? table + offset
            : null;
    }

    private T Field<T>(int table, int field)
        where T : struct => Slot(table, field) is { } slot ? At<T>(slot) : default;

    private int Child(int table, int field) => Follow(Slot(table, field) ?? throw new InvalidDataException());

    private string Text(int table, int field) =>
        Slot(table, field) is { } slot ? Encoding.UTF8.GetString(bytes, Follow(slot) + 4, At<int>(Follow(slot))) : "";
}
