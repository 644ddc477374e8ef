using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Seeded synthetic weather for a mid-latitude area: seasons, days, and systems that last for days and span the sites.
/// </summary>
internal sealed class DemoWeather
{
    private const double DaysPerYear = 365.25;
    private const double AxialTiltDegrees = 23.44;
    private const int ColdestDayOfYear = 15;
    private const int WarmestHour = 15;

    private readonly SiteSet _sites;
    private readonly TimeAxis _axis;
    private readonly Pattern _eastward;
    private readonly Pattern _northward;
    private readonly Pattern _warmth;
    private readonly Pattern _cloud;

    private DemoWeather(SiteSet sites, TimeAxis axis)
    {
        _sites = sites;
        _axis = axis;
        _eastward = new(sites, axis, DemoRandom.EastwardWind, memory: 30);
        _northward = new(sites, axis, DemoRandom.NorthwardWind, memory: 24);
        _warmth = new(sites, axis, DemoRandom.Warmth, memory: 110);
        _cloud = new(sites, axis, DemoRandom.Cloud, memory: 20);
    }

    public static Weather Create(SiteSet sites, TimeAxis axis, Provenance provenance)
    {
        WeatherVariable[] variables =
        [
            WeatherVariable.WindU(10),
            WeatherVariable.WindV(10),
            WeatherVariable.WindU(100),
            WeatherVariable.WindV(100),
            WeatherVariable.Temperature,
            WeatherVariable.Irradiance,
        ];
        var generator = new DemoWeather(sites, axis);
        var bySite = new float[sites.Count][][];
        Parallel.For(0, sites.Count, site => bySite[site] = generator.Generate(site));

        return new(axis, sites, variables, provenance, (variable, part, asked) =>
        {
            var index = Array.IndexOf(variables, variable);
            return [.. asked.Select(site => axis.Move(bySite[site][index], part, float.NaN))];
        });
    }

    /// <summary>1 at the solstice in December, and −1 at that in June.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SolarSeason(DateTime time) => double.CosPi(2 * (time.DayOfYear + 10) / DaysPerYear);

    /// <summary>The sine of the sun's elevation, and zero at night.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SunHeight(DateTime time, double solarHour, double sinLatitude, double cosLatitude)
    {
        var (sinDeclination, cosDeclination) = double.SinCosPi(-AxialTiltDegrees / 180 * SolarSeason(time));
        var height = sinLatitude * sinDeclination - cosLatitude * cosDeclination * double.CosPi(solarHour / 12);
        return Math.Max(0, height);
    }

    /// <summary>A site's series, in the order of the variables in <see cref="Create"/>.</summary>
    private float[][] Generate(int site)
    {
        var u10 = new float[_axis.Count];
        var v10 = new float[_axis.Count];
        var u100 = new float[_axis.Count];
        var v100 = new float[_axis.Count];
        var temperature = new float[_axis.Count];
        var irradiance = new float[_axis.Count];

        var place = _sites[site];
        var (sinLatitude, cosLatitude) = double.SinCosPi(place.Latitude / 180);
        var annualMean = 11 - 0.6 * (Math.Abs(place.Latitude) - 47);
        for (var t = 0; t < _axis.Count; t++)
        {
            var time = _axis.Middle(t);
            var winter = Math.Sign(sinLatitude) * double.CosPi(2 * (time.DayOfYear - ColdestDayOfYear) / DaysPerYear);
            var solarHour = time.TimeOfDay.TotalHours + place.Longitude / 15;
            var sunHeight = SunHeight(time, solarHour, sinLatitude, cosLatitude);

            var overcast = 1.6 * _cloud.At(site, t) + 0.3 * _eastward.At(site, t) + 0.8 * winter - 0.7;
            var clearness = 0.2 + 0.8 / (1 + Math.Exp(overcast));
            irradiance[t] = (float)(1080 * Math.Pow(sunHeight, 1.15) * clearness);

            var windSpread = 4.6 + 0.8 * winter;
            var eastward = 1.8 + windSpread * _eastward.At(site, t);
            var northward = windSpread * _northward.At(site, t);
            // Sunshine mixes the air, which brings the wind at 10 m closer to that at 100 m.
            var shareAt10 = 0.58 + 0.2 * sunHeight * clearness;
            u10[t] = (float)(shareAt10 * eastward);
            v10[t] = (float)(shareAt10 * northward);
            u100[t] = (float)eastward;
            v100[t] = (float)northward;

            var dailyMean = annualMean - 10.5 * winter + 3.5 * _warmth.At(site, t);
            var dailySwing = (4.5 - 1.5 * winter) * clearness;
            temperature[t] = (float)(dailyMean + dailySwing * double.CosPi((solarHour - WarmestHour) / 12));
        }
        return [u10, v10, u100, v100, temperature, irradiance];
    }

    /// <summary>Noise that neighbours share: a common part, and a slope towards the north and the east.</summary>
    private sealed class Pattern
    {
        private readonly float[] _common;
        private readonly float[] _northSlope;
        private readonly float[] _eastSlope;
        private readonly double[] _northOfCentre;
        private readonly double[] _eastOfCentre;

        public Pattern(SiteSet sites, TimeAxis axis, int firstStream, double memory)
        {
            _common = DemoRandom.Noise(axis.Count, firstStream, memory);
            _northSlope = DemoRandom.Noise(axis.Count, firstStream + 1, memory);
            _eastSlope = DemoRandom.Noise(axis.Count, firstStream + 2, memory);

            var centreLatitude = sites.Latitudes.Average();
            var centreLongitude = sites.Longitudes.Average();
            _northOfCentre = [.. sites.Select(site => (site.Latitude - centreLatitude) / 4)];
            _eastOfCentre = [.. sites.Select(site => (site.Longitude - centreLongitude) / 6)];
        }

        public double At(int site, int step)
        {
            var north = _northOfCentre[site];
            var east = _eastOfCentre[site];
            var sum = _common[step] + north * _northSlope[step] + east * _eastSlope[step];
            return sum / Math.Sqrt(1 + north * north + east * east);
        }
    }
}
