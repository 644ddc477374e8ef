namespace Workbench;

/// <summary>EPSG:3035, the Lambert azimuthal equal-area projection in which European registers give positions.</summary>
internal static class EuropeanGrid
{
    private const double Radius = 6_378_137,
        E2 = 0.00669438002290;

    /// <summary>Degrees from metres east and north, by Snyder's (1987) equations for the ellipsoid.</summary>
    public static (double Latitude, double Longitude) ToDegrees(double x, double y)
    {
        Require.Between(x, 0, 1e7, "x in EPSG:3035");
        Require.Between(y, 0, 1e7, "y in EPSG:3035");
        static double Q(double sin) =>
            (1 - E2) * (sin / (1 - E2 * sin * sin) + Math.Atanh(Math.Sqrt(E2) * sin) / Math.Sqrt(E2));
        var (sinOrigin, cosOrigin) = double.SinCosPi(52 / 180.0);
        var (sinBeta, sphere) = (Q(sinOrigin) / Q(1), Radius * Math.Sqrt(Q(1) / 2));
        var cosBeta = Math.Sqrt(1 - sinBeta * sinBeta);
        var stretch = Radius * cosOrigin / Math.Sqrt(1 - E2 * sinOrigin * sinOrigin) / (sphere * cosBeta);

        var (east, north) = ((x - 4_321_000) / stretch, (y - 3_210_000) * stretch);
        var distance = Math.Max(double.Hypot(east, north), 1e-9);
        var (sinArc, cosArc) = Math.SinCos(2 * Math.Asin(distance / (2 * sphere)));
        var authalic = Math.Asin(cosArc * sinBeta + north * sinArc * cosBeta / distance);
        var latitude =
            authalic
            + (E2 / 3 + 31 * E2 * E2 / 180 + 517 * E2 * E2 * E2 / 5040) * Math.Sin(2 * authalic)
            + (23 * E2 * E2 / 360 + 251 * E2 * E2 * E2 / 3780) * Math.Sin(4 * authalic);
        return (
            double.RadiansToDegrees(latitude),
            10
                + double.RadiansToDegrees(
                    Math.Atan2(east * sinArc, distance * cosBeta * cosArc - north * sinBeta * sinArc)
                )
        );
    }
}
