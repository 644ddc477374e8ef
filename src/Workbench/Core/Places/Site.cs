namespace Workbench;

/// <summary>A place that has weather: a grid point, a station, or the centre of a region.</summary>
public sealed record Site
{
    internal const double KilometresPerDegree = 111.195;

    /// <summary>A site at degrees north and east. Longitudes above 180 are counted westward.</summary>
    public Site(string name, double latitude, double longitude)
    {
        Name = name;
        Latitude = Require.Between(latitude, -90, 90, $"The latitude of '{name}'");
        Require.Between(longitude, -180, 360, $"The longitude of '{name}'");
        Longitude = Signed(longitude);
    }

    /// <summary>The site's name, unique within its set.</summary>
    public string Name { get; }

    /// <summary>Degrees north.</summary>
    public double Latitude { get; }

    /// <summary>Degrees east, from −180 to 180.</summary>
    public double Longitude { get; }

    internal static Site At(double latitude, double longitude)
    {
        var name = $"{latitude:0.####}, {Signed(longitude):0.####}";
        return new(name, latitude, longitude);
    }

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    internal double KilometresTo(double latitude, double longitude)
    {
        var northSouth = Haversine(latitude - Latitude);
        var eastWest = double.CosPi(latitude / 180) * double.CosPi(Latitude / 180) * Haversine(longitude - Longitude);
        var centralAngle = 2 * Math.Asin(Math.Sqrt(Math.Min(1, northSouth + eastWest)));
        return KilometresPerDegree * double.RadiansToDegrees(centralAngle);
    }

    private static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);

    private static double Signed(double longitude) => longitude > 180 ? longitude - 360 : longitude;
}
