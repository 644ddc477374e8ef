namespace Workbench;

/// <summary>The first 28 bytes of a GRIB message's grid description section.</summary>
internal sealed class Grib1Grid(byte[] bytes)
{
    public const int BytesUsed = 28;

    private const int VaryingRowLength = 0xFFFF;

    public int Length => Grib1Stream.Unsigned(bytes, 0, 3);

    /// <summary>The same for all messages on one grid.</summary>
    public string Key => Convert.ToHexString(bytes);

    private bool IsLatitudeLongitude => bytes[5] == 0;

    private int Columns => Grib1Stream.Unsigned(bytes, 6, 2);

    private int Rows => Grib1Stream.Unsigned(bytes, 8, 2);

    private double FirstLatitude => Degrees(10);

    private double FirstLongitude => Degrees(13);

    private double LastLatitude => Degrees(17);

    private double LastLongitude => Degrees(20);

    private bool RunsWestward => (bytes[27] & 0x80) != 0;

    private bool IsColumnByColumn => (bytes[27] & 0x20) != 0;

    public GridPlaces Places(Grib1Stream file)
    {
        Require.That(
            IsLatitudeLongitude && Columns != VaryingRowLength,
            $"{file.Path} is not on a regular grid of latitudes and longitudes. Ask the service for one, or for NetCDF."
        );
        if (!IsPossible())
            throw file.Damaged($"it claims a grid of {Rows} × {Columns} points from {FirstLatitude}, {FirstLongitude}");

        var latitudes = Line(FirstLatitude, LastLatitude, Rows);
        var unwrapped = Line(FirstLongitude, UnwrappedLastLongitude(), Columns);
        var longitudes = Array.ConvertAll(unwrapped, longitude => (longitude + 720) % 360);
        return new(latitudes, longitudes, crossed: true, longitudeFirst: IsColumnByColumn);
    }

    private static double[] Line(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => double.Lerp(from, to, i / Math.Max(1.0, count - 1)))];

    private double Degrees(int at) => Grib1Stream.Signed(bytes, at, 3) / 1e3;

    private bool IsPossible() =>
        (long)Columns * Rows is > 0 and <= ArrayVariable.MostValues
        && Math.Max(Math.Abs(FirstLatitude), Math.Abs(LastLatitude)) <= 90
        && Math.Max(Math.Abs(FirstLongitude), Math.Abs(LastLongitude)) <= 360;

    // A row may cross the meridian at which longitudes start again.
    private double UnwrappedLastLongitude()
    {
        if (RunsWestward)
            return LastLongitude > FirstLongitude ? LastLongitude - 360 : LastLongitude;
        return LastLongitude < FirstLongitude ? LastLongitude + 360 : LastLongitude;
    }
}
