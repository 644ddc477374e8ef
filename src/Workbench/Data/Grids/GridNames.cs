using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What the usual names of ERA5, MERRA-2, CORDEX, CMIP and atlite stand for.</summary>
internal static class GridNames
{
    private const int NearSurfaceHeight = 10;

    // MERRA-2's U850 and the like are winds at pressure levels.
    private const int GreatestHeight = 200;

    private static readonly Regex WindName = new(
        """
        ^(?:
            (?<part>[uv]) (?<height>[0-9]+) m?          # u100, U50M
          | (?<height>[0-9]+) (?: (?<part>[uv]) | si )  # 100u, 10si
          | (?<part>[uv]) a (?<height>[0-9]+) m         # ua100m
          | (?<part>[uv]) as                            # uas
          | (?:ws|si|wnd) (?<height>[0-9]+) m?          # si10, wnd100m
          | sfcwind
        )$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    );

    public static WeatherVariable? Meaning(GridField field)
    {
        var wind = WindName.Match(field.Name);
        if (wind.Success)
            return Wind(wind.Groups["part"].Value, HeightOf(field, wind.Groups["height"]));

        return field.Name.ToLowerInvariant() switch
        {
            "t2m" or "2t" or "tas" or "temperature" => WeatherVariable.Temperature,
            "ssrd" or "swgdn" or "rsds" => WeatherVariable.Irradiance,
            "influx" or "influx_direct" or "influx_diffuse" => WeatherVariable.Irradiance,
            "sp" or "ps" => WeatherVariable.Pressure,
            "qv2m" or "huss" => WeatherVariable.SpecificHumidity,
            "rhoa" => WeatherVariable.AirDensity,
            _ => null,
        };
    }

    private static int HeightOf(GridField field, Group inName)
    {
        if (!inName.Success)
            return (int)(field.Height ?? NearSurfaceHeight);
        // More digits could overflow.
        var digits = inName.ValueSpan[..Math.Min(4, inName.Length)];
        return int.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static WeatherVariable? Wind(string part, int height)
    {
        if (height is <= 0 or > GreatestHeight)
            return null;
        return part.ToLowerInvariant() switch
        {
            "u" => WeatherVariable.WindU(height),
            "v" => WeatherVariable.WindV(height),
            _ => WeatherVariable.WindSpeed(height),
        };
    }
}
