namespace Workbench;

/// <summary>Heights and zones of some weather.</summary>
public static class WeatherSelection
{
    /// <summary>The height in metres, among those that have wind, that is nearest to the wanted one.</summary>
    public static int NearestWindHeight(this Weather weather, int height)
    {
        var variables = weather.Variables.Select(variable => variable.Name);
        Require.That(weather.WindHeights.Count > 0, $"The weather has no wind. It has: {Names.List(variables)}.");
        return weather.WindHeights.MinBy(known => Math.Abs(known - height));
    }

    /// <summary>The weather as if its only wind were the speed at one height in metres.</summary>
    public static Weather WithWindAt(this Weather weather, int height)
    {
        var notWind = weather.Variables.Where(variable => variable.Height == 0);
        return weather.Keep([WeatherVariable.WindSpeed(height), .. notWind]);
    }

    /// <summary>A model's series for each zone, from that zone's weather. Each is named after its zone.</summary>
    public static IReadOnlyList<TimeSeries> ByZone(
        this Weather weather,
        IEnumerable<Zone> zones,
        Func<Weather, TimeSeries> model
    ) => [.. zones.Select(zone => model(weather.In(zone)).Named(zone.Name))];
}
