namespace Workbench;

/// <summary>From daily to hourly weather, for climate models and archives that keep daily means only.</summary>
public static class Disaggregation
{
    /// <summary>Hourly weather from daily means: Tantet et al. 2019, Appendix A.3.</summary>
    /// <remarks>
    /// Irradiance follows the sun above the air at the day's clearness index, which keeps each day's mean exactly. Wind speeds are drawn
    /// around the daily mean, with one draw for all heights; the components are dropped. Everything else is level through the day.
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
        var variables = daily
            .Variables.Where(variable => variable.Height == 0)
            .Concat(daily.WindHeights.Select(WeatherVariable.WindSpeed))
            .ToList();
        var years = Work.Map(
            "Making the weather hourly",
            [.. daily.Chunks()],
            (year, _) =>
            {
                var axis = new TimeAxis(year.Axis.Start, TimeAxis.Hour, 24 * year.Axis.Count);
                var gusts =
                    daily.WindHeights.Count > 0 ? wind.Draw(year.Sites, axis.Count, new(seed, axis.Start.Year)) : [];
                return variables.ToDictionary(
                    variable => variable,
                    variable =>
                    {
                        var shapes =
                            variable == WeatherVariable.Irradiance ? SunShapes(axis, year.Sites)
                            : variable.Height > 0 ? gusts
                            : null;
                        return year.Field(variable)
                            .Select(
                                (means, site) =>
                                    Enumerable
                                        .Range(0, axis.Count)
                                        .Select(hour => means[hour / 24] * (shapes?[site][hour] ?? 1))
                                        .ToArray()
                            )
                            .ToArray();
                    }
                );
            },
            cancellationToken
        );

        var whole = new TimeAxis(daily.Axis.Start, TimeAxis.Hour, 24 * daily.Axis.Count);
        var fields = variables.ToDictionary(
            variable => variable,
            variable =>
                daily.Sites.Select((_, site) => years.SelectMany(year => year[variable][site]).ToArray()).ToArray()
        );
        return new(
            whole,
            daily.Sites,
            variables,
            Provenance.Of(daily.Provenance, wind.Provenance),
            (variable, axis, sites) => [.. sites.Select(site => whole.Move(fields[variable][site], axis, float.NaN))]
        );
    }

    // Each hour's extraterrestrial irradiance on the ground, over the day's mean of it: equations A1 and A2.
    private static float[][] SunShapes(TimeAxis axis, SiteSet sites)
    {
        var moments = Moment.Along(axis);
        return
        [
            .. sites
                .Select(site => new Observer(site.Latitude, site.Longitude))
                .Select(observer =>
                    moments
                        .Select(moment => Math.Max(0, observer.Towards(moment.Sun).Up))
                        .Chunk(24)
                        .Select(day => (Heights: day, Mean: day.Average()))
                        .SelectMany(day => day.Heights.Select(height => day.Mean > 0 ? (float)(height / day.Mean) : 1))
                        .ToArray()
                ),
        ];
    }
}
