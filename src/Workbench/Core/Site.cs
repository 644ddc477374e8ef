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
        Longitude =
            Require.Between(longitude, -180, 360, $"The longitude of '{name}'") > 180 ? longitude - 360 : longitude;
    }

    /// <summary>The site's name, unique within its set.</summary>
    public string Name { get; }

    /// <summary>Degrees north.</summary>
    public double Latitude { get; }

    /// <summary>Degrees east, from −180 to 180.</summary>
    public double Longitude { get; }

    internal static Site At(double latitude, double longitude) =>
        new(
            FormattableString.Invariant($"{latitude:0.####}, {(longitude > 180 ? longitude - 360 : longitude):0.####}"),
            latitude,
            longitude
        );

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    internal double KilometresTo(double latitude, double longitude)
    {
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);
        var h =
            Haversine(latitude - Latitude)
            + double.CosPi(latitude / 180) * double.CosPi(Latitude / 180) * Haversine(longitude - Longitude);
        return KilometresPerDegree * double.RadiansToDegrees(2 * Math.Asin(Math.Sqrt(Math.Min(1, h))));
    }
}
