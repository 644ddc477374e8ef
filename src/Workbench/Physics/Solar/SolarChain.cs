using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// From horizontal to tilted irradiance for all sites of some weather: sun position, separation, transposition.
/// </summary>
internal static class SolarChain
{
    // With the sun less than 3° high, dividing by its height would turn small errors into a huge beam.
    private const double LowestSun = 0.052335956;

    private const double DegreesPerHour = 15;

    /// <summary>One array for each site, in W/m².</summary>
    public static float[][] Tilted(Weather weather, PvArray array)
    {
        Require.That(
            weather.Axis.Step <= TimeSpan.FromHours(3),
            $"The sun moves too far in a step of {Names.Duration(weather.Axis.Step)} to place it in the middle. "
                + "Make the weather hourly first."
        );
        Require.Between(array.Horizon, 0, 60);
        var moments = Moment.Along(weather.Axis);
        var irradiance = weather.Field(WeatherVariable.Irradiance);
        return [.. irradiance.Zip(weather.Sites, (horizontal, site) => TiltedAt(site, horizontal, moments, array))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sunlight Separate(double global, Direction sun, in Moment moment, double longitude, Separation model)
    {
        var zenith = SunHeight.Zenith(sun.Up);
        var kt = DiffuseFraction.Clearness(global, moment.Extraterrestrial, sun.Up);
        var diffuseFraction = model switch
        {
            _ when sun.Up < LowestSun => 1,
            Separation.Erbs => DiffuseFraction.Erbs(kt),
            Separation.Reindl => DiffuseFraction.Reindl(kt, sun.Up),
            _ => Engerer2(global, kt, zenith, sun.Up, moment, longitude),
        };

        // No beam is stronger than it was above the air; what is left over is diffuse.
        var beamOnGround = global * (1 - diffuseFraction);
        var beam = Math.Min(beamOnGround / Math.Max(sun.Up, LowestSun), moment.Extraterrestrial);
        var diffuse = global - beam * sun.Up;
        return new(sun, zenith, beam, diffuse, moment.Extraterrestrial);
    }

    private static float[] TiltedAt(Site site, float[] horizontal, Moment[] moments, PvArray array)
    {
        var observer = new Observer(site.Latitude, site.Longitude);
        var plane = array.PlaneAt(site);
        var sinHorizon = double.SinPi(array.Horizon / 180);
        var tilted = new float[horizontal.Length];
        for (var t = 0; t < tilted.Length; t++)
        {
            var global = horizontal[t];
            if (global <= 0)
                continue;

            var sun = observer.Towards(moments[t].Sun);
            if (sun.Up < LowestSun || float.IsNaN(global))
            {
                tilted[t] = (float)plane.Twilight(global);
                continue;
            }

            var light = Separate(global, sun, moments[t], site.Longitude, array.Separation);
            if (sun.Up < sinHorizon)
                light = light with { Beam = 0 };
            tilted[t] = (float)plane.Irradiance(light, array.Transposition);
        }
        return tilted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Engerer2(
        double global,
        double kt,
        double zenith,
        double cosZenith,
        in Moment moment,
        double longitude
    )
    {
        var hour = moment.SolarHourAtGreenwich + longitude / DegreesPerHour;
        var hourOfDay = hour - 24 * Math.Floor(hour / 24);
        var clear = moment.ClearSky.Irradiance(cosZenith);
        var belowClear = DiffuseFraction.Clearness(clear, moment.Extraterrestrial, cosZenith) - kt;
        var enhancement = Math.Max(0, 1 - clear / global);
        return DiffuseFraction.Engerer2(kt, hourOfDay, zenith, belowClear, enhancement);
    }
}
