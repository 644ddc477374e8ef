using System.Buffers.Binary;

namespace Workbench;

/// <summary>The types of values in classic NetCDF, by their codes in the file.</summary>
internal enum NetCdf3Type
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

internal static class NetCdf3Types
{
    public static int Size(this NetCdf3Type type) =>
        type switch
        {
            NetCdf3Type.Byte or NetCdf3Type.Char or NetCdf3Type.UByte => 1,
            NetCdf3Type.Short or NetCdf3Type.UShort => 2,
            NetCdf3Type.Int or NetCdf3Type.UInt or NetCdf3Type.Float => 4,
            _ => 8,
        };

    public static double DefaultFill(this NetCdf3Type type) =>
        type switch
        {
            NetCdf3Type.Float or NetCdf3Type.Double => ArrayVariable.FloatingPointFill,
            NetCdf3Type.Int => -int.MaxValue,
            _ => double.NaN,
        };

    public static void Decode(this NetCdf3Type type, ReadOnlySpan<byte> bytes, Span<double> values)
    {
        var size = type.Size();
        for (var i = 0; i < values.Length; i++)
        {
            var item = bytes.Slice(i * size, size);
            values[i] = type switch
            {
                NetCdf3Type.Short => BinaryPrimitives.ReadInt16BigEndian(item),
                NetCdf3Type.Float => BinaryPrimitives.ReadSingleBigEndian(item),
                NetCdf3Type.Double => BinaryPrimitives.ReadDoubleBigEndian(item),
                NetCdf3Type.Int => BinaryPrimitives.ReadInt32BigEndian(item),
                NetCdf3Type.Byte => (sbyte)item[0],
                NetCdf3Type.UShort => BinaryPrimitives.ReadUInt16BigEndian(item),
                NetCdf3Type.UInt => BinaryPrimitives.ReadUInt32BigEndian(item),
                NetCdf3Type.Long => BinaryPrimitives.ReadInt64BigEndian(item),
                NetCdf3Type.ULong => BinaryPrimitives.ReadUInt64BigEndian(item),
                _ => item[0],
            };
        }
    }
}
