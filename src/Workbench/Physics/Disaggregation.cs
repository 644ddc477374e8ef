namespace Workbench;

/// <summary>From daily to hourly weather, for climate models and archives that keep daily means only.</summary>
public static class Disaggregation
{
    private const int HoursInDay = 24;

    /// <summary>Hourly weather from daily means: Tantet et al. 2019, Appendix A.3.</summary>
    /// <remarks>
    /// Irradiance follows the sun above the air at the day's clearness index, which keeps each day's mean exactly. Wind
    /// speeds are drawn around the daily mean, with one draw for all heights; the components are dropped. Everything
    /// else is level through the day.
    /// </remarks>
    public static Weather ToHourly(
        this Weather daily,
        IntradayWind wind,
        int seed,
        CancellationToken cancellationToken = default
    )
    {
        Require.That(
            daily.Axis.Step == TimeSpan.FromDays(1),
            $"ToHourly takes daily weather, and this has steps of {Names.Duration(daily.Axis.Step)}."
        );
        var withoutHeight = daily.Variables.Where(variable => variable.Height == 0);
        var windSpeeds = daily.WindHeights.Select(WeatherVariable.WindSpeed);
        var variables = withoutHeight.Concat(windSpeeds).ToList();
        var years = Work.Map(
            "Making the weather hourly",
            [.. daily.Chunks()],
            (year, _) => HourlyFields(year, variables, wind, seed),
            cancellationToken
        );

        var whole = HoursOf(daily.Axis);
        var fields = variables.ToDictionary(variable => variable, JoinYears);
        var provenance = Provenance.Of(daily.Provenance, wind.Provenance);
        return new(whole, daily.Sites, variables, provenance, (variable, axis, sites) =>
            [.. sites.Select(site => whole.Move(fields[variable][site], axis, float.NaN))]
        );

        float[][] JoinYears(WeatherVariable variable)
        {
            var field = new float[daily.Sites.Count][];
            for (var site = 0; site < field.Length; site++)
                field[site] = [.. years.SelectMany(year => year[variable][site])];
            return field;
        }
    }

    private static TimeAxis HoursOf(TimeAxis days) => new(days.Start, TimeAxis.Hour, HoursInDay * days.Count);

    private static Dictionary<WeatherVariable, float[][]> HourlyFields(
        Weather year,
        List<WeatherVariable> variables,
        IntradayWind wind,
        int seed
    )
    {
        var axis = HoursOf(year.Axis);
        var random = new Rng(seed, stream: axis.Start.Year);
        var gusts = year.WindHeights.Count > 0 ? wind.Draw(year.Sites, axis.Count, random) : [];

        var fields = new Dictionary<WeatherVariable, float[][]>();
        foreach (var variable in variables)
        {
            float[][]? shapes = null;
            if (variable == WeatherVariable.Irradiance)
                shapes = SunShapes(axis, year.Sites);
            else if (variable.Height > 0)
                shapes = gusts;

            var dailyMeans = year.Field(variable);
            fields.Add(variable, [.. dailyMeans.Select((means, site) => Spread(means, shapes?[site]))]);
        }
        return fields;
    }

    /// <summary>Each day's mean times each of its hours' factors. With no shape, the day is level.</summary>
    private static float[] Spread(float[] dailyMeans, float[]? shape)
    {
        var hourly = new float[HoursInDay * dailyMeans.Length];
        for (var hour = 0; hour < hourly.Length; hour++)
            hourly[hour] = dailyMeans[hour / HoursInDay] * (shape?[hour] ?? 1);
        return hourly;
    }

    private static float[][] SunShapes(TimeAxis axis, SiteSet sites)
    {
        var moments = Moment.Along(axis);
        return [.. sites.Select(site => SunShape(moments, site))];
    }

    // Each hour's extraterrestrial irradiance on the ground, over the day's mean of it: equations A1 and A2.
    private static float[] SunShape(Moment[] moments, Site site)
    {
        var observer = new Observer(site.Latitude, site.Longitude);
        var heights = moments.Select(moment => Math.Max(0, observer.Towards(moment.Sun).Up));
        var shape = new List<float>(moments.Length);
        foreach (var day in heights.Chunk(HoursInDay))
        {
            var mean = day.Average();
            foreach (var height in day)
                shape.Add(mean > 0 ? (float)(height / mean) : 1);
        }
        return [.. shape];
    }
}
