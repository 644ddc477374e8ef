namespace Workbench;

/// <summary>
/// EPSG:3035, the Lambert azimuthal equal-area projection in which European registers give positions.
/// </summary>
internal static class EuropeanGrid
{
    // The GRS 80 ellipsoid: its equatorial radius in metres, and its squared eccentricity.
    private const double Radius = 6_378_137;
    private const double E2 = 0.00669438002290;

    // The projection's centre, in degrees and in its own metres.
    private const double OriginLatitude = 52;
    private const double OriginLongitude = 10;
    private const double OriginX = 4_321_000;
    private const double OriginY = 3_210_000;

    /// <summary>Degrees from metres east and north, by Snyder's (1987) equations for the ellipsoid.</summary>
    public static (double Latitude, double Longitude) ToDegrees(double x, double y)
    {
        Require.Between(x, 0, 1e7, "x in EPSG:3035");
        Require.Between(y, 0, 1e7, "y in EPSG:3035");
        return Unproject(x, y);
    }

    /// <summary>
    /// The same for any place on Earth, as maps with overseas regions need. Beyond the Earth it is NaN.
    /// </summary>
    public static (double Latitude, double Longitude) Unproject(double x, double y)
    {
        // The origin lies at the latitude β on the sphere that has the ellipsoid's area.
        var (sinOrigin, cosOrigin) = double.SinCosPi(OriginLatitude / 180);
        var sphereRadius = Radius * Math.Sqrt(Q(1) / 2);
        var sinBeta = Q(sinOrigin) / Q(1);
        var cosBeta = Math.Sqrt(1 - sinBeta * sinBeta);
        var stretch = Radius * cosOrigin / Math.Sqrt(1 - E2 * sinOrigin * sinOrigin) / (sphereRadius * cosBeta);

        var east = (x - OriginX) / stretch;
        var north = (y - OriginY) * stretch;
        var distance = Math.Max(double.Hypot(east, north), 1e-9);
        var (sinArc, cosArc) = Math.SinCos(2 * Math.Asin(distance / (2 * sphereRadius)));

        var authalicLatitude = Math.Asin(cosArc * sinBeta + north * sinArc * cosBeta / distance);
        var eastOfOrigin = Math.Atan2(east * sinArc, distance * cosBeta * cosArc - north * sinBeta * sinArc);
        var latitude = double.RadiansToDegrees(GeodeticLatitude(authalicLatitude));
        var longitude = OriginLongitude + double.RadiansToDegrees(eastOfOrigin);
        return (latitude, Math.IEEERemainder(longitude, 360));
    }

    /// <summary>Snyder's q, which is proportional to the area between the equator and a latitude.</summary>
    private static double Q(double sinLatitude)
    {
        var e = Math.Sqrt(E2);
        return (1 - E2) * (sinLatitude / (1 - E2 * sinLatitude * sinLatitude) + Math.Atanh(e * sinLatitude) / e);
    }

    private static double GeodeticLatitude(double authalic) =>
        authalic
        + (E2 / 3 + 31 * E2 * E2 / 180 + 517 * E2 * E2 * E2 / 5040) * Math.Sin(2 * authalic)
        + (23 * E2 * E2 / 360 + 251 * E2 * E2 * E2 / 3780) * Math.Sin(4 * authalic);
}
