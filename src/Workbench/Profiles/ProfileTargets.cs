namespace Workbench;

/// <summary>What the models of an area learn: capacity factors, and load over each year's mean.</summary>
internal sealed class ProfileTargets
{
    private const int FewestYears = 2;

    private static readonly string[] Wanted = ["wind", "pv", "load", "wind-offshore"];

    private readonly Area _area;
    private readonly Weather _weather;

    private ProfileTargets(Area area, Weather weather)
    {
        _area = area;
        _weather = weather;
    }

    public List<TimeSeries> Series { get; } = [];

    /// <summary>For each series that cannot be learned, why not.</summary>
    public List<string> LeftOut { get; } = [];

    public LoadLevel? Level { get; private set; }

    public static ProfileTargets Of(Area area, Weather weather)
    {
        var targets = new ProfileTargets(area, weather);
        foreach (var name in Wanted.Where(name => name != "wind-offshore" || area.Has(name)))
            targets.Add(name);

        Require.That(
            targets.Series.Count > 0,
            $"The area '{area.Name}' has nothing to make profiles of. They need a series named wind, pv or load, "
                + $"and it has: {Names.List(area.SeriesNames)}. {string.Join(' ', targets.LeftOut)}".TrimEnd()
        );
        return targets;
    }

    private void Add(string name)
    {
        // The wind at sea must not count twice.
        var isSplit = name == "wind" && _area.Has("wind-onshore") && _area.Has("wind-offshore");
        var source = isSplit ? "wind-onshore" : name;
        var years = _area.Has(source) ? _weather.YearsWith(_area.Series(source)) : [];

        if (years.Length < FewestYears)
            LeftOut.Add($"It lacks two years of {name} with weather, so that is left out.");
        else if (LackOfWeather(name) is { } lack)
            LeftOut.Add($"Its weather has no {lack}, so {name} is left out.");
        else
            Series.Add(InStepsOfWeather(name == "load" ? LoadShape(years) : _area.CapacityFactor(source)).Named(name));
    }

    private string? LackOfWeather(string name)
    {
        var hasTemperature = _weather.Has(WeatherVariable.Temperature);
        if (name == "load")
            return hasTemperature ? null : "temperature";
        if (name != "pv")
            return _weather.WindHeights.Count > 0 || _weather.Has(WeatherVariable.Modelled(name)) ? null : "wind";
        if (_weather.Has(WeatherVariable.Irradiance))
            return hasTemperature ? null : "temperature";
        return _weather.Has(WeatherVariable.Modelled("pv")) ? null : "irradiance";
    }

    // One season's mean is not the year's, so a year with a long gap counts only where it cannot be spared.
    private TimeSeries LoadShape(int[] years)
    {
        var load = _area.Load;
        var nearlyWhole = _weather.YearsWith(load, SeriesStatistics.MostOfYear);
        var kept = load.InYears(nearlyWhole.Length >= FewestYears ? nearlyWhole : years);

        var lastYear = nearlyWhole.Length > 0 ? nearlyWhole[^1] : years[^1];
        Level = new(load.InYears(lastYear).Mean(), lastYear);
        return kept.OverYearlyMean();
    }

    private TimeSeries InStepsOfWeather(TimeSeries series)
    {
        var step = _weather.Axis.Step;
        return (series.Axis.Step == step ? series : series.Resample(step)).Within(_weather.Axis).Trimmed();
    }
}

/// <summary>The mean load that all years are given, and the observed year that had it.</summary>
internal sealed record LoadLevel(double Megawatts, int Year);
