using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Weather from downloads for single places: ERA5, Open-Meteo, NASA POWER, PVGIS and Renewables.ninja.</summary>
internal static class PointWeather
{
    private static readonly Regex Wind = new("^(?:windspeed|ws)([0-9]{1,3})m(?:mean)?$");

    /// <summary>Files for one place follow each other in time. A variable is kept if every place has it.</summary>
    public static Weather Read(IReadOnlyList<TimeTable> files, ReadOptions options)
    {
        var found = files
            .SelectMany(
                file => file.ColumnNames.Where(name => Meaning(name) is not null),
                (file, name) =>
                    (
                        Variable: Meaning(name)!,
                        Series: file.Series(name, options),
                        Site: file.Site
                            ?? throw new WorkbenchException(
                                $"{file.Path} is a table that names no place. Give its site and columns in an area file, or use Weather.From."
                            )
                    )
            )
            .ToList();
        var sites = found.Select(one => one.Site).Distinct().ToList();
        var variables = found
            .GroupBy(one => one.Variable)
            .Where(same => same.DistinctBy(one => one.Site).Count() == sites.Count)
            .Select(same => same.Key)
            .ToList();
        Require.That(
            variables.Count > 0,
            $"{files[0].Path} has no wind speed, temperature, horizontal irradiance or pressure under a usual name. It has: {Names.List(files[0].ColumnNames)}."
        );
        return Weather.From(SiteSet.Points(sites), variables, (variable, site) =>
            found
                .Where(one => one.Variable == variable && one.Site == site)
                .Select(one => one.Series)
                .Aggregate(Resampling.FillFrom)
        );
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
            var key => Wind.Match(key) is { Success: true } match
                ? WeatherVariable.WindSpeed(int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
                : null,
        };
}
