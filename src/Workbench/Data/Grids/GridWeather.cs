using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Weather that stays in its files until a part of it is asked for.</summary>
internal static class GridWeather
{
    private static readonly Regex WindName = new(
        "^(?:(?<part>[uv])(?<height>[0-9]+)m?|(?<height>[0-9]+)(?:(?<part>[uv])|si)|(?<part>[uv])a(?<height>[0-9]+)m|(?<part>[uv])as|(?:ws|si|wnd)(?<height>[0-9]+)m?|sfcwind)$",
        RegexOptions.IgnoreCase
    );

    /// <summary>The weather variables that the usual names of ERA5, MERRA-2, CORDEX, CMIP and atlite stand for.</summary>
    public static Dictionary<WeatherVariable, GridSeries[]> Recognise(
        IReadOnlyList<GridField> fields,
        ReadOptions options
    )
    {
        var found = fields
            .Where(field => field.Times.Length > 0 && Meaning(field) is not null)
            .GroupBy(field => Meaning(field)!)
            .ToDictionary(
                same => same.Key,
                same =>
                    // atlite keeps the direct and the diffuse part of the irradiance apart.
                    same.GroupBy(field => field.Name.StartsWith("influx_", StringComparison.Ordinal) ? field.Name : "")
                        .Select(part => new GridSeries(part, options))
                        .ToArray()
            );
        if (fields.Select(field => field.Name).Intersect(["influx_direct", "influx_diffuse"]).Count() == 1)
            found.Remove(WeatherVariable.Irradiance);
        Require.That(
            found.Count > 0,
            $"{fields[0].Path} has no wind, temperature, irradiance or pressure under a usual name. It has: "
                + $"{Names.List(fields.Select(field => field.Name).Distinct())}. Name the variables in an area file."
        );
        return found;
    }

    /// <summary>Weather in which each variable is the sum of its parts.</summary>
    public static Weather Create(Dictionary<WeatherVariable, GridSeries[]> variables, Provenance provenance)
    {
        var all = variables.Values.SelectMany(parts => parts).ToList();
        var sites = SiteSet.Points(
            all[0].Places.All.Distinct().Order().Select(place => Site.At(place.Latitude, place.Longitude))
        );
        var indices = variables
            .SelectMany(variable => variable.Value, (variable, part) => (variable.Key, Part: part))
            .ToDictionary(
                entry => entry.Part,
                entry =>
                {
                    Require.That(
                        entry.Part.Unit == entry.Key.Unit,
                        $"The files give {entry.Key} in {entry.Part.Unit.Symbol()}, but it must be convertible to {entry.Key.Unit.Symbol()}."
                    );
                    var own = entry
                        .Part.Places.All.Index()
                        .DistinctBy(place => place.Item)
                        .ToDictionary(place => place.Item, place => place.Index);
                    return sites
                        .Select(site =>
                            own.TryGetValue((site.Latitude, site.Longitude), out var index)
                                ? index
                                : throw new WorkbenchException(
                                    $"The files have {variables.Keys.First()} at {site.Name}, but no {entry.Key}. Download all variables for the same area."
                                )
                        )
                        .ToArray();
                }
            );

        // Radiation that is stamped at its end starts one step early, which would open a year of its own.
        var whole = all.Select(part => part.Axis).Aggregate((a, b) => a.Union(b));
        if (whole.Count > 1 && whole[1] == whole[1].Date && whole.Step < TimeSpan.FromDays(1))
            whole = whole.Slice(1, whole.Count - 1);
        var recent = new RecentYears();
        return new(whole, sites, variables.Keys, provenance, (variable, axis, asked) =>
        {
            Require.That(
                (long)asked.Length * Math.Max(axis.Count, whole.Year(axis.Start.Year).Count) <= 500_000_000,
                $"{asked.Length:N0} sites for {axis.Count:N0} steps are too many to hold at once. Select an area first, with Inside."
            );
            var field = Array.ConvertAll(asked, _ => new float[axis.Count]);
            foreach (var (wanted, year) in axis.Years.Select(year => (axis.Year(year), whole.Year(year))))
            {
                var held = recent.Get(variable, year.Start.Year, asked, missing =>
                    variables[variable]
                        .Select(part => part.Read(year, Array.ConvertAll(missing, site => indices[part][site])))
                        .Aggregate((sums, more) => [.. sums.Zip(more, (a, b) => a.Zip(b, (x, y) => x + y).ToArray())])
                );
                foreach (var (into, values) in field.Zip(held))
                    Array.Copy(values, year.OffsetOf(wanted), into, axis.OffsetOf(wanted), wanted.Count);
            }
            return field;
        });
    }

    private static WeatherVariable? Meaning(GridField field)
    {
        // MERRA-2's U850 and the like are winds at pressure levels.
        if (WindName.Match(field.Name) is { Success: true, Groups: var wind })
        {
            return
                (
                    wind["height"].Success
                        ? int.Parse(
                            wind["height"].Value.AsSpan(0, Math.Min(4, wind["height"].Length)),
                            CultureInfo.InvariantCulture
                        )
                        : (int)(field.Height ?? 10)
                )
                    is > 0
                        and <= 200
                        and var height
                ? wind["part"].Value.ToLowerInvariant() switch
                {
                    "u" => WeatherVariable.WindU(height),
                    "v" => WeatherVariable.WindV(height),
                    _ => WeatherVariable.WindSpeed(height),
                }
                : null;
        }

        return field.Name.ToLowerInvariant() switch
        {
            "t2m" or "2t" or "tas" or "temperature" => WeatherVariable.Temperature,
            "ssrd" or "swgdn" or "rsds" or "influx" or "influx_direct" or "influx_diffuse" =>
                WeatherVariable.Irradiance,
            "sp" or "ps" => WeatherVariable.Pressure,
            "qv2m" or "huss" => WeatherVariable.SpecificHumidity,
            "rhoa" => WeatherVariable.AirDensity,
            _ => null,
        };
    }
}
