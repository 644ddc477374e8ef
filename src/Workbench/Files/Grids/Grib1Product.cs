namespace Workbench;

/// <summary>The first 28 bytes of a GRIB message's product definition section: what it holds, and for when.</summary>
internal sealed class Grib1Product(byte[] bytes)
{
    public const int BytesUsed = 28;

    private const int Ecmwf = 98;

    private const int PressureLevel = 100;
    private const int HeightLevel = 105;
    private const int HybridLevel = 109;

    // ECMWF's parameter tables 128 and 228.
    private static readonly Dictionary<(int Table, int Number), Parameter> Parameters = new()
    {
        [(128, 34)] = new("sst", "K"),
        [(128, 134)] = new("sp", "Pa"),
        [(128, 139)] = new("stl1", "K"),
        [(128, 151)] = new("msl", "Pa"),
        [(128, 164)] = new("tcc", "(0 - 1)"),
        [(128, 165)] = new("10u", "m s**-1"),
        [(128, 166)] = new("10v", "m s**-1"),
        [(128, 167)] = new("2t", "K"),
        [(128, 168)] = new("2d", "K"),
        [(128, 169)] = new("ssrd", "J m**-2"),
        [(128, 176)] = new("ssr", "J m**-2"),
        [(128, 207)] = new("10si", "m s**-1"),
        [(128, 212)] = new("tisr", "J m**-2"),
        [(128, 228)] = new("tp", "m"),
        [(128, 235)] = new("skt", "K"),
        [(128, 244)] = new("fsr", "m"),
        [(128, 130)] = new("t", "K"),
        [(128, 131)] = new("u", "m s**-1"),
        [(128, 132)] = new("v", "m s**-1"),
        [(228, 21)] = new("fdir", "J m**-2"),
        [(228, 246)] = new("100u", "m s**-1"),
        [(228, 247)] = new("100v", "m s**-1"),
    };

    public int Length => Grib1Stream.Unsigned(bytes, 0, 3);

    public bool HasGrid => (bytes[7] & 0x80) != 0;

    public bool HasBitmap => (bytes[7] & 0x40) != 0;

    public int DecimalScale => Grib1Stream.Signed(bytes, 26, 2);

    public string Name
    {
        get
        {
            var name = Known?.Name ?? $"parameter {Table}.{Number}";
            return LevelType is PressureLevel or HeightLevel or HybridLevel ? $"{name}[level={Level}]" : name;
        }
    }

    public string? Unit => Known?.Unit;

    private Parameter? Known => Centre == Ecmwf ? Parameters.GetValueOrDefault((Table, Number)) : null;

    private int Table => bytes[3];

    private int Centre => bytes[4];

    private int Number => bytes[8];

    private int LevelType => bytes[9];

    private int Level => Grib1Stream.Unsigned(bytes, 10, 2);

    private int YearOfCentury => bytes[12];

    private int Month => bytes[13];

    private int Day => bytes[14];

    private int Hour => bytes[15];

    private int Minute => bytes[16];

    private int TimeUnit => bytes[17];

    private int TimeRange => bytes[20];

    private int Century => bytes[24];

    private double HoursPerTimeUnit =>
        TimeUnit switch
        {
            0 => 1 / 60.0,
            1 => 1,
            2 => 24,
            10 => 3,
            11 => 6,
            12 => 12,
            _ => 0,
        };

    /// <summary>How many time units after the reference time the values are valid.</summary>
    private int Lead =>
        TimeRange switch
        {
            0 => bytes[18], // a moment
            >= 2 and <= 5 => bytes[19], // the end of a period, as for means and sums
            10 => Grib1Stream.Unsigned(bytes, 18, 2), // a moment, in two bytes
            _ => 0,
        };

    /// <summary>The UTC time that the values belong to, or null if the date is impossible.</summary>
    public DateTime? ValidTime()
    {
        var year = 100 * (Century - 1) + YearOfCentury;
        if (year is < 1600 or > 2600 || Month is < 1 or > 12)
            return null;
        if (Day < 1 || Day > DateTime.DaysInMonth(year, Month))
            return null;
        var date = new DateTime(year, Month, Day, 0, 0, 0, DateTimeKind.Utc);
        return date.AddHours(Hour + HoursPerTimeUnit * Lead).AddMinutes(Minute);
    }

    private sealed record Parameter(string Name, string Unit);
}
