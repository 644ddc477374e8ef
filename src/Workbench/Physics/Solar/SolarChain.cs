namespace Workbench;

/// <summary>From horizontal to tilted irradiance for all sites of some weather: sun position, separation, transposition.</summary>
internal static class SolarChain
{
    // With the sun less than 3° high, dividing by its height would turn small errors into a huge beam.
    private const double LowestSun = 0.052335956;

    /// <summary>One array for each site, in W/m².</summary>
    public static float[][] Tilted(Weather weather, PvArray array)
    {
        Require.That(
            weather.Axis.Step <= TimeSpan.FromHours(3),
            $"The sun moves too far in a step of {Names.Duration(weather.Axis.Step)} to place it in the middle. Make the weather hourly first."
        );
        var (moments, horizon) = (
            Moment.Along(weather.Axis),
            double.SinPi(Require.Between(array.Horizon, 0, 60) / 180)
        );
        return
        [
            .. weather
                .Field(WeatherVariable.Irradiance)
                .Zip(weather.Sites, (horizontal, site) =>
                {
                    var (observer, plane) = (new Observer(site.Latitude, site.Longitude), array.PlaneAt(site));
                    var tilted = new float[horizontal.Length];
                    for (var t = 0; t < tilted.Length; t++)
                    {
                        if (horizontal[t] <= 0)
                            continue;
                        var sun = observer.Towards(moments[t].Sun);
                        if (sun.Up < LowestSun || float.IsNaN(horizontal[t]))
                        {
                            tilted[t] = (float)plane.Twilight(horizontal[t]);
                            continue;
                        }
                        var light = Separate(horizontal[t], sun, moments[t], site.Longitude, array.Separation);
                        tilted[t] = (float)
                            plane.Irradiance(sun.Up < horizon ? light with { Beam = 0 } : light, array.Transposition);
                    }
                    return tilted;
                }),
        ];
    }

    public static Sunlight Separate(double global, Direction sun, in Moment moment, double longitude, Separation model)
    {
        var (zenith, kt) = (sun.Zenith, DiffuseFraction.Clearness(global, moment.Extraterrestrial, sun.Up));
        double fraction;
        if (sun.Up < LowestSun)
        {
            fraction = 1;
        }
        else if (model == Separation.Erbs)
        {
            fraction = DiffuseFraction.Erbs(kt);
        }
        else if (model == Separation.Reindl)
        {
            fraction = DiffuseFraction.Reindl(kt, sun.Up);
        }
        else
        {
            var (clear, hour) = (moment.ClearSky.Irradiance(sun.Up), moment.SolarHourAtGreenwich + longitude / 15);
            fraction = DiffuseFraction.Engerer2(
                kt,
                hour - 24 * Math.Floor(hour / 24),
                zenith,
                DiffuseFraction.Clearness(clear, moment.Extraterrestrial, sun.Up) - kt,
                Math.Max(0, 1 - clear / global)
            );
        }
        // No beam is stronger than it was above the air; what is left over is diffuse.
        var beam = Math.Min(global * (1 - fraction) / Math.Max(sun.Up, LowestSun), moment.Extraterrestrial);
        return new(sun, zenith, beam, global - beam * sun.Up, moment.Extraterrestrial);
    }
}

/// <summary>What the solar chain needs of one time, computed once for all sites.</summary>
internal readonly record struct Moment(
    SunInSpace Sun,
    double Extraterrestrial,
    ClearSky ClearSky,
    double SolarHourAtGreenwich
)
{
    public static Moment At(DateTime time)
    {
        var sun = SunInSpace.At(time);
        return new(
            sun,
            Workbench.Sun.ExtraterrestrialIrradiance(time.DayOfYear),
            ClearSky.On(time.DayOfYear),
            time.TimeOfDay.TotalHours + sun.EquationOfTime / 60
        );
    }

    /// <summary>The middle of each step, since irradiance is a mean over it.</summary>
    public static Moment[] Along(TimeAxis axis) =>
        [.. Enumerable.Range(0, axis.Count).Select(step => At(axis.Middle(step)))];
}
