using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>What the usual names of ERA5, MERRA-2, CORDEX, CMIP, SARAH and atlite stand for.</summary>
internal static class GridNames
{
    private const int NearSurfaceHeight = 10;

    private const int GreatestHeight = 300;

    // U200 and U850 are winds at pressure levels, so a greater number counts as metres only if the file says so.
    private const int GreatestBareHeight = 100;

    private static readonly Regex InMetres = new("[0-9][ _-]*(?:m(?![a-z])|met(?:er|re))", Patterns.AnyCase);

    private static readonly Regex EcmwfName = new(
        "^(?:t2m|2t|sp|ssrd|ssr|fdir|[uv][0-9]+|[0-9]+(?:[uv]|si)|si[0-9]+)$"
    );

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
        Patterns.AnyCase | RegexOptions.IgnorePatternWhitespace
    );

    public static WeatherVariable? Meaning(GridField field)
    {
        if (field.IsOnPressureLevel)
            return null;

        var wind = WindName.Match(field.Name);
        if (wind.Success)
        {
            var height = HeightOf(field, wind.Groups["height"]);
            return IsInMetres(field, height) ? Wind(wind.Groups["part"].Value, height) : null;
        }

        return field.Name.ToLowerInvariant() switch
        {
            "t2m" or "2t" or "tas" or "temperature" => WeatherVariable.Temperature,
            "avg_sdswrf" or "msdwswrf" => WeatherVariable.Irradiance,
            "ssrd" or "swgdn" or "rsds" or "sis" => WeatherVariable.Irradiance,
            "influx" or "influx_direct" or "influx_diffuse" => WeatherVariable.Irradiance,
            "sp" or "ps" => WeatherVariable.Pressure,
            "qv2m" or "huss" => WeatherVariable.SpecificHumidity,
            "rhoa" => WeatherVariable.AirDensity,
            _ => null,
        };
    }

    /// <summary>Whether a name is ECMWF's, whose files hold instants and sums that end at their stamps.</summary>
    public static bool IsEcmwfs(GridField field) => EcmwfName.IsMatch(field.Name);

    /// <summary>Whether a name is that of SARAH's irradiance: global, direct, or direct normal.</summary>
    public static bool IsSarahs(GridField field) => field.Name is "SIS" or "SID" or "SISC" or "DNI";

    private static bool IsInMetres(GridField field, int height) =>
        height <= GreatestBareHeight
        || field.Height == height
        || InMetres.IsMatch($"{field.Name} {field.Description}")
        || char.IsAsciiDigit(field.Name[0]);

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
