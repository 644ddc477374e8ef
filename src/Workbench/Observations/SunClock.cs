namespace Workbench;

/// <summary>Holds the weather's irradiance against the sun, which tells whose clock is wrong if PV and weather differ.</summary>
internal static class SunClock
{
    private const double DegreesPerHour = 15;

    // The equation of time, and clouds that prefer the afternoon, stay below this.
    private const double LargestNaturalHours = 0.6;

    /// <summary>The whole hours by which the irradiance peaks after the sun does.</summary>
    public static int HoursLate(Weather weather)
    {
        var light = weather.Mean(WeatherVariable.Irradiance);
        var noon = 12 - weather.Sites.Average(site => site.Longitude) / DegreesPerHour;
        double Angle(int step) => Math.Tau * (light.Axis.Middle(step).TimeOfDay.TotalHours - noon) / 24;

        var steps = light.PresentSteps().ToList();
        var west = steps.Sum(step => light[step] * Math.Sin(Angle(step)));
        var south = steps.Sum(step => light[step] * Math.Cos(Angle(step)));
        var hours = 24 * Math.Atan2(west, south) / Math.Tau;
        var isWholeSteps = weather.Axis.Step <= TimeAxis.Hour;
        return isWholeSteps && Math.Abs(hours) > LargestNaturalHours ? (int)Math.Round(hours) : 0;
    }

    /// <summary>The irradiance moved back to the sun, beside the temperature.</summary>
    public static Weather MovedBack(Weather weather, int hoursLate)
    {
        TimeSeries At(WeatherVariable variable, Site site)
        {
            var late = TimeSpan.FromHours(variable == WeatherVariable.Irradiance ? hoursLate : 0);
            return weather.At(site, variable).Shift(-late).On(weather.Axis);
        }

        return Weather.From(weather.Sites, [WeatherVariable.Irradiance, WeatherVariable.Temperature], At);
    }

    public static string Warning(int hoursLate) =>
        $"The weather's irradiance comes {Math.Abs(hoursLate)} h {(hoursLate > 0 ? "after" : "before")} the sun, "
        + "so the PV was held against irradiance that was moved. Mend the weather before a model learns from it: "
        + (hoursLate == 1 ? "ERA5's stamps need \"stamp\": \"end\"." : "check its time zone and its \"stamp\".");
}
