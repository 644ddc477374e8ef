namespace Workbench;

/// <summary>Wind speed from series of its components.</summary>
internal static class WindComponents
{
    /// <summary>The heights at which some variables have both components and no speed.</summary>
    public static IEnumerable<int> Heights(IReadOnlyCollection<WeatherVariable> variables) =>
        variables
            .Select(variable => variable.Height)
            .Distinct()
            .Where(height => height > 0 && !variables.Contains(WeatherVariable.WindSpeed(height)))
            .Where(height => variables.Contains(WeatherVariable.WindU(height)))
            .Where(height => variables.Contains(WeatherVariable.WindV(height)));

    /// <summary>Instants give their speed first and are averaged then, since a wind may turn within a step.</summary>
    public static TimeSeries Speed(TimeSeries eastward, TimeSeries northward, bool areInstants)
    {
        double[] speeds = [.. eastward.Data.Zip(northward.On(eastward.Axis).Data, double.Hypot)];
        if (areInstants)
            StoredSeries.AverageWithNext(speeds);
        return eastward.With(speeds);
    }
}
