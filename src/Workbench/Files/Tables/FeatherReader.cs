using System.Text;

namespace Workbench;

/// <summary>
/// Reads Feather V1: plain little-endian arrays, described by a FlatBuffers table at the end of the file.
/// </summary>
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

    // The file ends with the length of its description, and then "FEA1".
    private const int FooterBytes = 8;
    private const int FirstPaddedVersion = 2;
    private const int SecondsPerDay = 86_400;

    private readonly FlatBuffer _buffer = new(bytes);
    private bool _padded;

    // Every cell takes at least a bit, which bounds what a false header can make us allocate.
    private long MostCells => 8L * bytes.Length;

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
        var footer = bytes.Length - FooterBytes;
        var root = _buffer.Follow(footer - _buffer.At<int>(footer));
        var rows = checked((int)_buffer.Field<long>(root, TableField.Rows));
        _padded = _buffer.Field<int>(root, TableField.Version) >= FirstPaddedVersion;

        var list = _buffer.Child(root, TableField.Columns);
        var columnCount = _buffer.Length(list);
        // Even without rows, a column takes the 32 bits of its place in the list.
        var claimedCells = (long)columnCount * Math.Max(rows, 32);
        if (rows < 0 || columnCount < 0 || claimedCells > MostCells)
            throw new InvalidDataException();

        var columns = Enumerable.Range(0, columnCount).Select(i => Column(_buffer.Item(list, i), rows));
        return new(path, [.. columns], rows, row => $"row {row + 1}");
    }

    private RawColumn Column(int column, int rows)
    {
        var name = _buffer.Text(column, ColumnField.Name);
        var array = _buffer.Child(column, ColumnField.Values);
        if (_buffer.Field<long>(array, ArrayField.Length) != rows)
            throw new InvalidDataException();
        if (KindOf(array) == Kind.Utf8)
            return TextColumn.Of(name, Strings(array));

        return _buffer.Field<Meaning>(column, ColumnField.Meaning) switch
        {
            Meaning.Category => Categories(name, array, _buffer.Child(column, ColumnField.Details)),
            Meaning.Timestamp => Timestamps(name, array, _buffer.Child(column, ColumnField.Details)),
            Meaning.Date => Times(name, array, days => days * SecondsPerDay, DateTimeKind.Unspecified),
            _ => new NumberColumn(name, Numbers(array, name)),
        };
    }

    private TextColumn Categories(string name, int array, int details)
    {
        var levels = _buffer.Child(details, CategoryField.Levels);
        var labels =
            KindOf(levels) == Kind.Utf8 ? Strings(levels) : [.. Numbers(levels, name).Select(level => $"{level}")];
        var cells = Array.ConvertAll(Numbers(array, name), code => code >= 0 ? labels[(int)code] : null);
        return TextColumn.Of(name, cells);
    }

    private TimeColumn Timestamps(string name, int array, int details)
    {
        // The units are numbered from 0: seconds, milliseconds, microseconds, nanoseconds.
        var perSecond = Math.Pow(1000, _buffer.Field<byte>(details, TimestampField.Unit));
        var zone = _buffer.Text(details, TimestampField.Zone);
        var kind = zone.Length > 0 ? DateTimeKind.Utc : DateTimeKind.Unspecified;
        return Times(name, array, count => Math.Round(count / perSecond), kind) with { Zone = Zones.FindIfAny(zone) };
    }

    private TimeColumn Times(string name, int array, Func<double, double> toSeconds, DateTimeKind kind)
    {
        DateTime? Time(double count)
        {
            if (double.IsNaN(count))
                return null;
            var time = DateTime.UnixEpoch.AddSeconds(toSeconds(count));
            return DateTime.SpecifyKind(time, kind);
        }

        return new(name, Array.ConvertAll(Numbers(array, name), Time));
    }

    private double[] Numbers(int array, string name)
    {
        var (count, start, isPresent) = Layout(array);
        Func<int, double> read = KindOf(array) switch
        {
            Kind.Bool => i => Bit(start, i) ? 1 : 0,
            Kind.Int8 => i => _buffer.At<sbyte>(start + i),
            Kind.Int16 => i => _buffer.At<short>(start + 2 * i),
            Kind.Int32 => i => _buffer.At<int>(start + 4 * i),
            Kind.Int64 => i => _buffer.At<long>(start + 8 * i),
            Kind.UInt8 => i => bytes[start + i],
            Kind.UInt16 => i => _buffer.At<ushort>(start + 2 * i),
            Kind.UInt32 => i => _buffer.At<uint>(start + 4 * i),
            Kind.UInt64 => i => _buffer.At<ulong>(start + 8 * i),
            Kind.Float => i => _buffer.At<float>(start + 4 * i),
            Kind.Double => i => _buffer.At<double>(start + 8 * i),
            _ => throw new WorkbenchException(
                $"{path}: the column '{name}' holds neither numbers, text nor times. Save the file without it."
            ),
        };
        return [.. Enumerable.Range(0, count).Select(i => isPresent(i) ? read(i) : double.NaN)];
    }

    // The offsets of the cells come first, with one more for the end, and then the text of them all.
    private string?[] Strings(int array)
    {
        var (count, offsets, isPresent) = Layout(array);
        var text = offsets + Pad(sizeof(int) * (count + 1));
        string? Cell(int i)
        {
            var from = _buffer.At<int>(offsets + sizeof(int) * i);
            var to = _buffer.At<int>(offsets + sizeof(int) * (i + 1));
            return isPresent(i) ? Encoding.UTF8.GetString(bytes, text + from, to - from) : null;
        }

        return [.. Enumerable.Range(0, count).Select(Cell)];
    }

    private ArrayLayout Layout(int array)
    {
        var offset = checked((int)_buffer.Field<long>(array, ArrayField.Offset));
        var count = checked((int)_buffer.Field<long>(array, ArrayField.Length));
        if (count > MostCells)
            throw new InvalidDataException();

        var hasNulls = _buffer.Field<long>(array, ArrayField.Nulls) > 0;
        if (!hasNulls)
            return new(count, offset, IsPresent: _ => true);

        // An array with nulls starts with one bit for each value, set where the value is present.
        var maskBytes = Pad((count + 7) / 8);
        return new(count, offset + maskBytes, IsPresent: i => Bit(offset, i));
    }

    private Kind KindOf(int array) => _buffer.Field<Kind>(array, ArrayField.Kind);

    // Up to a multiple of eight bytes.
    private int Pad(int length) => _padded ? (length + 7) & ~7 : length;

    private bool Bit(int start, int index)
    {
        var eightBits = bytes[start + index / 8];
        return ((eightBits >> (index % 8)) & 1) == 1;
    }

    private readonly record struct ArrayLayout(int Count, int Start, Func<int, bool> IsPresent);

    // The numbers of the fields in Feather's schema.
    private static class TableField
    {
        public const int Rows = 1;
        public const int Columns = 2;
        public const int Version = 3;
    }

    private static class ColumnField
    {
        public const int Name = 0;
        public const int Values = 1;
        public const int Meaning = 2;
        public const int Details = 3;
    }

    private static class ArrayField
    {
        public const int Kind = 0;
        public const int Offset = 2;
        public const int Length = 3;
        public const int Nulls = 4;
    }

    private static class CategoryField
    {
        public const int Levels = 0;
    }

    private static class TimestampField
    {
        public const int Unit = 0;
        public const int Zone = 1;
    }
}
