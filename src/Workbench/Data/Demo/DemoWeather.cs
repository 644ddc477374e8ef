namespace Workbench;

/// <summary>Seeded synthetic weather for a mid-latitude area: seasons, days, and systems that last for days and span the sites.</summary>
internal static class DemoWeather
{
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
        var (u, v, warmth, cloud) = (
            new Pattern(sites, axis, 1, 30),
            new Pattern(sites, axis, 2, 24),
            new Pattern(sites, axis, 3, 110),
            new Pattern(sites, axis, 4, 20)
        );
        var fields = new float[sites.Count][][];
        Parallel.For(0, sites.Count, s =>
        {
            var field = fields[s] = [.. variables.Select(_ => new float[axis.Count])];
            var (sinLatitude, cosLatitude) = double.SinCosPi(sites[s].Latitude / 180);
            for (var t = 0; t < axis.Count; t++)
            {
                var time = axis.Middle(t);
                var winter = Math.Sign(sinLatitude) * double.CosPi(2 * (time.DayOfYear - 15) / 365.25);
                var solarHour = time.TimeOfDay.TotalHours + sites[s].Longitude / 15;
                var (sinDeclination, cosDeclination) = double.SinCosPi(
                    -23.44 / 180 * double.CosPi(2 * (time.DayOfYear + 10) / 365.25)
                );
                var sunHeight = Math.Max(
                    0,
                    sinLatitude * sinDeclination - cosLatitude * cosDeclination * double.CosPi(solarHour / 12)
                );
                var clearness =
                    0.2 + 0.8 / (1 + Math.Exp(1.6 * cloud.At(s, t) + 0.3 * u.At(s, t) + 0.8 * winter - 0.7));

                var spread = 4.6 + 0.8 * winter;
                var (east, north) = (1.8 + spread * u.At(s, t), spread * v.At(s, t));
                // Sunshine mixes the air, which brings the wind at 10 m closer to that at 100 m.
                var low = 0.58 + 0.2 * sunHeight * clearness;
                (field[0][t], field[1][t], field[2][t], field[3][t]) = (
                    (float)(low * east),
                    (float)(low * north),
                    (float)east,
                    (float)north
                );
                field[4][t] = (float)(
                    11
                    - 0.6 * (Math.Abs(sites[s].Latitude) - 47)
                    - 10.5 * winter
                    + 3.5 * warmth.At(s, t)
                    + (4.5 - 1.5 * winter) * clearness * double.CosPi((solarHour - 15) / 12)
                );
                field[5][t] = (float)(1080 * Math.Pow(sunHeight, 1.15) * clearness);
            }
        });
        return new(axis, sites, variables, provenance, (variable, part, asked) =>
            [.. asked.Select(s => axis.Move(fields[s][Array.IndexOf(variables, variable)], part, float.NaN))]
        );
    }

    /// <summary>Smooth noise with mean 0 and variance 1 that forgets itself in about <paramref name="memory"/> steps.</summary>
    public static float[] Noise(int count, int stream, double memory)
    {
        var random = new Rng(2023, stream);
        var (slow, fast) = (Math.Exp(-1 / memory), Math.Exp(-6 / memory));
        var scale = Math.Sqrt((1 + fast) * (1 - slow * fast) / ((1 - fast) * (1 + slow * fast)));
        var (values, rough, smooth) = (new float[count], 0.0, 0.0);
        for (var t = 0; t < count; t++)
        {
            rough = slow * rough + Math.Sqrt(1 - slow * slow) * random.Normal();
            smooth = fast * smooth + (1 - fast) * rough;
            values[t] = (float)(smooth * scale);
        }
        return values;
    }

    /// <summary>Noise that neighbours share: a common part, and a slope towards the north and the east.</summary>
    private sealed class Pattern(SiteSet sites, TimeAxis axis, int stream, double memory)
    {
        private readonly float[][] _modes =
        [
            .. Enumerable.Range(0, 3).Select(mode => Noise(axis.Count, 10 * stream + mode, memory)),
        ];

        private readonly (double North, double East)[] _slopes =
        [
            .. sites.Select(site =>
                ((site.Latitude - sites.Latitudes.Average()) / 4, (site.Longitude - sites.Longitudes.Average()) / 6)
            ),
        ];

        public double At(int site, int step)
        {
            var (north, east) = _slopes[site];
            return (_modes[0][step] + north * _modes[1][step] + east * _modes[2][step])
                / Math.Sqrt(1 + north * north + east * east);
        }
    }
}
