using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>One variable at one time in a GRIB file.</summary>
/// <param name="Position">Its first byte in the file.</param>
/// <param name="Length">Its length in bytes.</param>
/// <param name="Product">What it holds.</param>
/// <param name="Time">The UTC time that its values belong to.</param>
/// <param name="Places">Its grid.</param>
/// <param name="AfterGrid">Where in the message its bitmap starts, or its data section if it has none.</param>
internal sealed record Grib1Message(
    long Position,
    int Length,
    Grib1Product Product,
    DateTime Time,
    GridPlaces Places,
    int AfterGrid
)
{
    private const int IndicatorBytes = 8;
    private const int BitmapHeaderBytes = 6;
    private const int DataHeaderBytes = 11;
    private const int EndMarkerBytes = 4;
    private const int FewestBytes = 100;
    private const int MostBitsPerValue = 32;

    // Where ECMWF's part of the product section has the experiment version, as four digits.
    private const int VersionAt = 45;
    private const int VersionBytes = 4;

    public DataRelease Release { get; private init; }

    /// <summary>
    /// Reads all but the values. Messages on one grid share its places, through <paramref name="grids"/>.
    /// </summary>
    public static Grib1Message Describe(Grib1Stream file, long position, Dictionary<string, GridPlaces> grids)
    {
        var start = file.Bytes(position, IndicatorBytes + Grib1Product.BytesUsed);
        var edition = start[7];
        Require.That(
            edition == 1,
            $"{file.Path} holds GRIB edition {edition}, and only edition 1 is read. Download the data as NetCDF, "
                + "or convert the GRIB2 file with 'grib_to_netcdf -o weather.nc FILE' "
                + "or 'cdo -f nc4 copy FILE weather.nc'."
        );
        var length = Grib1Stream.Unsigned(start, 4, 3);
        if (length < FewestBytes || !file.Holds(position + length - EndMarkerBytes, "7777"u8))
            throw file.Damaged($"the message at byte {position:N0} has no end");

        var product = new Grib1Product(start[IndicatorBytes..]);
        Require.That(
            product.HasGrid,
            $"{file.Path} refers to a grid that it does not describe. Download the data as NetCDF."
        );
        var gridAt = IndicatorBytes + product.Length;
        var grid = new Grib1Grid(file.Bytes(position + gridAt, Grib1Grid.BytesUsed));
        if (!grids.TryGetValue(grid.Key, out var places))
        {
            places = grid.Places(file);
            grids[grid.Key] = places;
        }

        var time = product.ValidTime() ?? throw file.Damaged("a message has an impossible date");
        return new(position, length, product, time, places, gridAt + grid.Length)
        {
            Release = ReleaseOf(file, position, product),
        };
    }

    /// <summary>The values at some places. Each is (reference + packed·2^binary) / 10^decimal.</summary>
    public double[] Values(Grib1Stream file, int[] places)
    {
        var bytes = file.Bytes(Position, Length);
        var bitmap = Product.HasBitmap ? ReadBitmap(file, bytes) : null;
        var sectionAt = AfterGrid + (bitmap?.Length ?? 0);
        if (!HoldsValues(bytes, sectionAt, bitmap?.PackedCount ?? Places.Count))
            throw file.Damaged("a message has too few values");
        var isSimplyPacked = (bytes[sectionAt + 3] & 0xC0) == 0;
        Require.That(isSimplyPacked, $"{file.Path} is packed in a way that is not read. Download the data as NetCDF.");

        var binaryScale = Grib1Stream.Signed(bytes, sectionAt + 4, 2);
        var reference = IbmFloat(bytes, sectionAt + 6);
        var width = BitsPerValue(bytes, sectionAt);
        var decimalFactor = Math.Pow(10, -Product.DecimalScale);
        var values = new double[places.Length];
        for (var i = 0; i < places.Length; i++)
        {
            var index = bitmap is null ? places[i] : bitmap.PackedIndices[places[i]];
            if (index < 0)
            {
                values[i] = double.NaN;
                continue;
            }
            var packed = Bits(bytes, sectionAt + DataHeaderBytes, (long)index * width, width);
            values[i] = (reference + Math.ScaleB(packed, binaryScale)) * decimalFactor;
        }
        return values;
    }

    private static DataRelease ReleaseOf(Grib1Stream file, long position, Grib1Product product)
    {
        if (product.Length < VersionAt + VersionBytes)
            return DataRelease.Unstated;
        var digits = file.Bytes(position + IndicatorBytes + VersionAt, VersionBytes);
        return int.TryParse(digits, out var version) ? GridField.ReleaseOf(version) : DataRelease.Unstated;
    }

    private static int BitsPerValue(byte[] bytes, int sectionAt) => bytes[sectionAt + 10];

    private static bool HoldsValues(byte[] bytes, int sectionAt, int count)
    {
        var valuesAt = (long)sectionAt + DataHeaderBytes;
        if (valuesAt > bytes.Length)
            return false;
        var width = BitsPerValue(bytes, sectionAt);
        var valueBytes = ((long)count * width + 7) / 8;
        return width <= MostBitsPerValue && valuesAt + valueBytes <= bytes.Length - EndMarkerBytes;
    }

    // A sign, a power of 16 in excess of 64, and a 24-bit fraction.
    private static double IbmFloat(byte[] bytes, int at)
    {
        var sign = bytes[at] < 128 ? 1 : -1;
        var powerOf16 = (bytes[at] & 127) - 64;
        var fraction = Grib1Stream.Unsigned(bytes, at + 1, 3);
        return sign * Math.ScaleB(fraction, 4 * powerOf16 - 24);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(byte[] bytes, int valuesAt, long firstBit, int width)
    {
        // Five bytes hold 32 bits wherever in the first of them they start.
        const int WindowBytes = 5;
        var firstByte = valuesAt + firstBit / 8;
        var window = 0L;
        for (var i = 0; i < WindowBytes; i++)
            window = (window << 8) | bytes[Math.Min(bytes.Length - 1, firstByte + i)];

        var bitsAfter = (int)(8 * WindowBytes - width - firstBit % 8);
        var mask = (1L << width) - 1;
        return (window >> bitsAfter) & mask;
    }

    private Bitmap ReadBitmap(Grib1Stream file, byte[] bytes)
    {
        var bitsAt = AfterGrid + BitmapHeaderBytes;
        if ((long)bitsAt + (Places.Count + 7) / 8 > bytes.Length)
            throw file.Damaged("a bitmap is too short");

        var indices = new int[Places.Count];
        var packedCount = 0;
        for (var point = 0; point < indices.Length; point++)
        {
            var isMarked = (bytes[bitsAt + point / 8] & (0x80 >> (point % 8))) != 0;
            indices[point] = isMarked ? packedCount : -1;
            if (isMarked)
                packedCount++;
        }
        return new(Grib1Stream.Unsigned(bytes, AfterGrid, 3), indices, packedCount);
    }

    /// <summary>With a bitmap, only the points that it marks are packed. The others have the index −1.</summary>
    private sealed record Bitmap(int Length, int[] PackedIndices, int PackedCount);
}
