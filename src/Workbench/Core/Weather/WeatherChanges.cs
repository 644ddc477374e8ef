using MathNet.Numerics;

namespace Workbench;

/// <summary>Weather in another climate, or with a further input.</summary>
public static class WeatherChanges
{
    // The mean temperatures of years scatter by half a degree, which hides the trend of fewer.
    private const int FewestYearsForTrend = 20;

    /// <summary>The weather with one more variable, which is the same at all sites.</summary>
    /// <param name="weather">The weather.</param>
    /// <param name="variable">The variable, such as <c>WeatherVariable.Modelled("wind")</c>. It replaces its namesake.</param>
    /// <param name="series">Its values, in the weather's time step.</param>
    public static Weather With(this Weather weather, WeatherVariable variable, TimeSeries series)
    {
        var values = FieldMath.ToFloats(series.Expect(variable.Unit).On(weather.Axis).Data);
        Require.That(
            values.Any(float.IsFinite),
            $"'{series.Name}' ({series.Axis}) has no value in the time of the weather ({weather.Axis})."
        );

        float[][] Read(WeatherVariable asked, TimeAxis axis, int[] sites) =>
            asked == variable
                ? [.. Enumerable.Repeat(weather.Axis.Move(values, axis, float.NaN), sites.Length)]
                : weather.Field(asked, axis, sites);

        var sources = Provenance.Of(weather.Provenance, series.Provenance);
        return new(weather.Axis, weather.Sites, weather.Variables.Union([variable]), sources, Read, readsSpeeds: true);
    }

    /// <summary>The weather with some degrees more, in every hour and at every site. All else stays.</summary>
    public static Weather Warmer(this Weather weather, double degrees)
    {
        Require.Between(degrees, -10, 10);
        return WithTemperatureRaised(weather, _ => degrees);
    }

    /// <summary>The weather with all its years in the climate of the last: their trend of temperature is taken out.</summary>
    /// <remarks>The trend is a straight line through the yearly means over all sites. It needs twenty years.</remarks>
    public static Weather WithoutWarming(this Weather weather)
    {
        var means = weather.Mean(WeatherVariable.Temperature).YearlyMeans();
        Require.That(
            means.Count >= FewestYearsForTrend,
            $"A trend of temperature needs {FewestYearsForTrend} whole years, and the weather has {means.Count}."
        );

        var degreesPerYear = Fit.Line([.. means.Keys.Select(year => (double)year)], [.. means.Values]).B;
        var today = TimeAxis.NewYear(means.Keys.Max()).AddMonths(6);
        Work.NotifyOnce(
            $"From {Names.Years(means.Keys)}, a warming of {10 * degreesPerYear:0.00} °C a decade is taken out."
        );
        return WithTemperatureRaised(weather, time => degreesPerYear * (today - time).TotalDays / 365.25);
    }

    private static Weather WithTemperatureRaised(Weather weather, Func<DateTime, double> degreesAt)
    {
        Require.That(weather.Has(WeatherVariable.Temperature), $"The weather has no temperature: {weather}.");

        float[][] Read(WeatherVariable variable, TimeAxis axis, int[] sites)
        {
            float[] Raised(float[] values) => [.. values.Select((value, step) => value + (float)degreesAt(axis[step]))];

            var field = weather.Field(variable, axis, sites);
            return variable == WeatherVariable.Temperature ? Array.ConvertAll(field, Raised) : field;
        }

        return new(weather.Axis, weather.Sites, weather.Variables, weather.Provenance, Read, readsSpeeds: true);
    }
}
