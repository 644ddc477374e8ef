using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>
/// Weather from downloads for single places: ERA5, Open-Meteo, NASA POWER, PVGIS and Renewables.ninja.
/// </summary>
internal static class PointWeather
{
    private static readonly Regex WindSpeedName = new("^(?:windspeed|ws)([0-9]{1,3})m(?:mean)?$");

    /// <summary>Files for one place follow each other in time. A variable is kept if every place has it.</summary>
    public static Weather Read(IReadOnlyList<TimeTable> files, ReadOptions options)
    {
        var found = files.SelectMany(file => WeatherColumns(file, options)).ToList();
        var sites = found.Select(one => one.Site).Distinct().ToList();
        IEnumerable<TimeSeries> Parts(WeatherVariable variable, Site site) =>
            found.Where(one => one.Variable == variable && one.Site == site).Select(one => one.Series);
        bool IsEverywhere(WeatherVariable variable) => sites.TrueForAll(site => Parts(variable, site).Any());
        TimeSeries Joined(WeatherVariable variable, Site site) => Parts(variable, site).Aggregate(Resampling.FillFrom);

        var variables = found.Select(one => one.Variable).Distinct().Where(IsEverywhere).ToList();
        Require.That(
            variables.Count > 0,
            $"{files[0].Path} has no wind speed, temperature, horizontal irradiance or pressure under a usual name. "
                + $"It has: {Names.List(files[0].ColumnNames)}."
        );
        return Weather.From(SiteSet.Points(sites), variables, Joined);
    }

    private static IEnumerable<WeatherColumn> WeatherColumns(TimeTable file, ReadOptions options)
    {
        foreach (var name in file.ColumnNames)
        {
            if (Meaning(name) is not { } variable)
                continue;

            var series = file.Series(name, options);
            var site = file.Site
                ?? throw new WorkbenchException(
                    $"{file.Path} is a table that names no place. "
                        + "Give its site and columns in an area file, or use Weather.From."
                );
            yield return new(variable, site, series);
        }
    }

    private static WeatherVariable? Meaning(string column) =>
        Names.Key(StoredUnit.Strip(column)) switch
        {
            "temperature2m" or "temperature2mmean" or "t2m" or "temperature" => WeatherVariable.Temperature,
            "shortwaveradiation" or "shortwaveradiationsum" or "allskysfcswdwn" or "gh" or "swgdn" or "ssrd" =>
                WeatherVariable.Irradiance,
            "u10" => WeatherVariable.WindU(10),
            "v10" => WeatherVariable.WindV(10),
            "u100" => WeatherVariable.WindU(100),
            "v100" => WeatherVariable.WindV(100),
            "surfacepressure" or "ps" or "sp" => WeatherVariable.Pressure,
            var key => WindSpeedNamed(key),
        };

    private static WeatherVariable? WindSpeedNamed(string key)
    {
        var match = WindSpeedName.Match(key);
        if (!match.Success)
            return null;

        var height = int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        return WeatherVariable.WindSpeed(height);
    }

    private sealed record WeatherColumn(WeatherVariable Variable, Site Site, TimeSeries Series);
}
