namespace Workbench;

/// <summary>Where the sun stands. Angles are in degrees.</summary>
/// <param name="Zenith">The angle from the vertical, without refraction.</param>
/// <param name="ApparentZenith">The same as it is seen through the air.</param>
/// <param name="Azimuth">Clockwise from north, so that south is 180.</param>
/// <param name="EquationOfTime">Apparent minus mean solar time, in minutes.</param>
public sealed record SunPosition(double Zenith, double ApparentZenith, double Azimuth, double EquationOfTime);

/// <summary>The sun's position, and its irradiance above the air and under a clear sky.</summary>
public static class Sun
{
    private const double SolarConstant = 1366.1;

    // Both in degrees.
    private const double SunRadius = 0.26667;
    private const double RefractionAtHorizon = 0.5667;

    /// <summary>The position by the Solar Position Algorithm (Reda and Andreas 2004), good to 0.0003°.</summary>
    /// <param name="time">The moment, in UTC.</param>
    /// <param name="site">The place.</param>
    /// <param name="altitude">Metres above the sea.</param>
    /// <param name="pressure">Pa, for the refraction.</param>
    /// <param name="temperature">°C, for the refraction.</param>
    public static SunPosition Position(
        DateTime time,
        Site site,
        double altitude = 0,
        double pressure = 101_325,
        double temperature = 12
    )
    {
        Require.Between(pressure, 20_000, 120_000, "The pressure in Pa");
        Require.Between(temperature, -95, 65, "The temperature in °C");
        var sun = SunInSpace.At(time);
        Require.Between(altitude, -500, 12_000);
        var direction = new Observer(site.Latitude, site.Longitude, altitude).Towards(sun);
        var refraction = Refraction(elevation: 90 - direction.Zenith, pressure, temperature);
        return new(direction.Zenith, direction.Zenith - refraction, direction.Azimuth, sun.EquationOfTime);
    }

    /// <summary>
    /// W/m² on a plane that faces the sun above the air, by Spencer's 1971 series and a solar constant of 1366.1.
    /// </summary>
    public static double ExtraterrestrialIrradiance(int dayOfYear)
    {
        Require.Between(dayOfYear, 1, 366);
        var angle = Math.Tau * (dayOfYear - 1) / 365;
        var eccentricityFactor =
            1.00011
            + 0.034221 * Math.Cos(angle)
            + 0.00128 * Math.Sin(angle)
            + 0.000719 * Math.Cos(2 * angle)
            + 0.000077 * Math.Sin(2 * angle);
        return SolarConstant * eccentricityFactor;
    }

    /// <summary>
    /// Global horizontal W/m² under a clear sky at a zenith angle in degrees, by Threlkeld and Jordan's model.
    /// </summary>
    public static double ClearSkyIrradiance(int dayOfYear, double zenith)
    {
        Require.Between(dayOfYear, 1, 366);
        Require.Between(zenith, 0, 180);
        return ClearSky.On(dayOfYear).Irradiance(cosZenith: double.CosPi(zenith / 180));
    }

    // Equation 42, in degrees, while the sun's upper edge is above the horizon.
    private static double Refraction(double elevation, double pressure, double temperature)
    {
        if (elevation < -(SunRadius + RefractionAtHorizon))
            return 0;
        var relativeDensity = pressure / 101_000 * 283 / (273 + temperature);
        var angle = elevation + 10.3 / (elevation + 5.11);
        return relativeDensity * 1.02 / (60 * double.TanPi(angle / 180));
    }
}
