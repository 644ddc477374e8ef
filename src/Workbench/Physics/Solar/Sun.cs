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
        var direction = new Observer(site.Latitude, site.Longitude, Require.Between(altitude, -500, 12_000)).Towards(
            sun
        );
        // Equation 42, while the sun's upper edge is above the horizon.
        var elevation = 90 - direction.Zenith;
        var refraction =
            elevation < -(0.26667 + 0.5667)
                ? 0
                : pressure
                    / 101_000
                    * 283
                    / (273 + temperature)
                    * 1.02
                    / (60 * double.TanPi((elevation + 10.3 / (elevation + 5.11)) / 180));
        return new(direction.Zenith, direction.Zenith - refraction, direction.Azimuth, sun.EquationOfTime);
    }

    /// <summary>W/m² on a plane that faces the sun above the air, by Spencer's 1971 series and a solar constant of 1366.1.</summary>
    public static double ExtraterrestrialIrradiance(int dayOfYear)
    {
        var angle = Math.Tau * (Require.Between(dayOfYear, 1, 366) - 1) / 365;
        return SolarConstant
            * (
                1.00011
                + 0.034221 * Math.Cos(angle)
                + 0.00128 * Math.Sin(angle)
                + 0.000719 * Math.Cos(2 * angle)
                + 0.000077 * Math.Sin(2 * angle)
            );
    }

    /// <summary>Global horizontal W/m² under a clear sky at a zenith angle in degrees, by Threlkeld and Jordan's model.</summary>
    public static double ClearSkyIrradiance(int dayOfYear, double zenith) =>
        ClearSky
            .On((int)Require.Between(dayOfYear, 1, 366))
            .Irradiance(double.CosPi(Require.Between(zenith, 0, 180) / 180));
}

/// <summary>Threlkeld and Jordan's clear sky on one day, in the form that Engerer2 was fitted with (Bright and Engerer 2019).</summary>
internal readonly record struct ClearSky(double Flux, double OpticalDepth, double DiffuseShare)
{
    public static ClearSky On(int dayOfYear)
    {
        var season = double.SinPi(2 * (dayOfYear - 100) / 365.0);
        return new(
            1160 + 75 * double.SinPi(2 * (dayOfYear - 275) / 365.0),
            0.174 + 0.035 * season,
            0.095 + 0.04 * season
        );
    }

    public double Irradiance(double cosZenith) =>
        cosZenith <= 0 ? 0 : Flux * Math.Exp(-OpticalDepth / cosZenith) * (cosZenith + DiffuseShare);
}
