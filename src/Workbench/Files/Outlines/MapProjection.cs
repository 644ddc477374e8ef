using System.Globalization;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>Tells the coordinate system of a shapefile from the well-known text in its .prj.</summary>
internal static class MapProjection
{
    private const RegexOptions Style = Patterns.AnyCase | RegexOptions.NonBacktracking;

    /// <summary>True for EPSG:3035, and false for degrees. Any other system is refused by its name.</summary>
    public static bool IsEuropeanGrid(string path, string text)
    {
        bool Has(string pattern) => Regex.IsMatch(text, pattern, Style);
        bool Sets(string parameter, double wanted)
        {
            var number = Regex.Match(text, $"\"(?:{parameter})\", *([-0-9.e+]+)", Style).Groups[1].Value;
            return double.TryParse(number, CultureInfo.InvariantCulture, out var value) && value == wanted;
        }

        // These datums lie within two metres of each other.
        var isLikeWgs84 = Has("WGS[ _]?(?:19)?84|ETRS[ _]?(?:19)?89|GRS[ _]?(?:19)?80");
        if (isLikeWgs84 && Has(@"^\s*GEOGC") && Has("Greenwich") && Has("\"degree"))
            return false;

        var isEuropeanGrid =
            isLikeWgs84
            && Has("Lambert[ _]Azimuthal[ _]Equal[ _]Area")
            && Sets("false[ _]easting", 4_321_000)
            && Sets("false[ _]northing", 3_210_000)
            && Sets("central_meridian|longitude[ _]of[ _](?:center|natural origin)", 10)
            && Sets("latitude[ _]of[ _](?:origin|center|natural origin)", 52);
        var name = Regex.Match(text, "\"([^\"]{1,100})\"", Style).Groups[1].Value;
        Require.That(
            isEuropeanGrid,
            $"{path} is in the coordinate system '{name}', and only EPSG:4326 and EPSG:3035 are read. "
                + "Convert it, as with 'ogr2ogr -t_srs EPSG:4326 outline.geojson FILE.shp'."
        );
        return true;
    }
}
