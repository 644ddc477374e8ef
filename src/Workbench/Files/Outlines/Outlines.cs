using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace Workbench;

/// <summary>Reads outlines from GeoJSON and from shapefiles.</summary>
internal static class Outlines
{
    // Coordinates that were converted overshoot the date line and the poles by a rounding error.
    private static readonly Envelope World = new(-180.001, 180.001, -90.001, 90.001);

    /// <summary>
    /// The polygons of the files as one outline: all, or those of the features with the given properties.
    /// </summary>
    public static Outline Read(
        IEnumerable<string> paths,
        string name,
        Provenance provenance,
        IReadOnlyDictionary<string, string>? where = null,
        Func<string, List<IFeature>>? featuresOf = null
    )
    {
        var files = paths.ToList();
        var withoutCompanions = files.FindAll(path => !Shapefile.IsCompanion(path));
        featuresOf ??= Features;
        var mains = withoutCompanions.DefaultIfEmpty(files[0]);
        var polygons = mains.SelectMany(path => Polygons(path, featuresOf(path), where)).ToList();
        return new(name, OverlayNGRobust.Union(polygons), provenance);
    }

    /// <summary>The format's name, if the file holds outlines.</summary>
    public static string? FormatOf(string path)
    {
        if (!File.Exists(path))
            return null;
        if (Shapefile.IsAt(path))
            return "shapefile";

        const int HeadBytes = 2000;
        using var stream = Storage.Open(path);
        var head = new byte[HeadBytes];
        var text = Encoding.Latin1.GetString(head, 0, stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false));
        string[] types = ["\"FeatureCollection\"", "\"Feature\"", "\"Polygon\"", "\"MultiPolygon\""];
        var isJson = text.TrimStart('ï', '»', '¿').TrimStart().StartsWith('{');
        return isJson && types.Any(type => text.Contains(type, StringComparison.Ordinal)) ? "geojson" : null;
    }

    public static FileVariable Describe(string path, IReadOnlyDictionary<string, string>? where)
    {
        var polygons = Polygons(path, Features(path), where);
        var box = new Envelope();
        polygons.ForEach(polygon => box.ExpandToInclude(polygon.EnvelopeInternal));
        var span = $"{box.MinY:0.###} to {box.MaxY:0.###}° N and {box.MinX:0.###} to {box.MaxX:0.###}° E";
        return new("outline", "degrees", Steps: 0, Missing: 0, First: null, Last: null, StoredMean: null)
        {
            Assumed = [$"Its polygons, {polygons.Count:N0} in all, span {span}. Read it with DataFile.ReadOutline."],
        };
    }

    public static List<IFeature> Features(string path)
    {
        ForeignFormats.Refuse(path, path);
        return Shapefile.IsAt(path) ? Shapefile.Features(path) : GeoJson.Features(path);
    }

    private static List<Geometry> Polygons(
        string path,
        List<IFeature> features,
        IReadOnlyDictionary<string, string>? where
    )
    {
        var polygons = Chosen(features, where ?? new Dictionary<string, string>(), path)
            .Select(feature => feature.Geometry)
            .OfType<Geometry>()
            .SelectMany(PolygonExtracter.GetPolygons)
            .Where(polygon => !polygon.IsEmpty)
            .ToList();
        Require.That(polygons.Count > 0, $"{path} holds no polygon.");
        Require.That(
            polygons.TrueForAll(polygon => polygon.Coordinates.All(World.Contains)),
            $"{path} has coordinates that are not degrees of longitude and latitude. Export it in WGS 84 (EPSG:4326)."
        );
        return polygons.ConvertAll(polygon => GeometryFixer.Fix(polygon));
    }

    private static List<IFeature> Chosen(
        List<IFeature> features,
        IReadOnlyDictionary<string, string> where,
        string path
    )
    {
        foreach (var (property, wanted) in where)
        {
            string? ValueOf(IFeature feature) =>
                feature.Attributes?.GetOptionalValue(property) is { } value ? Table.Label(value) : null;

            var known = features.Select(ValueOf).OfType<string>().Distinct().ToList();
            var properties = features.SelectMany(feature => feature.Attributes?.GetNames() ?? []).Distinct();
            var choices =
                known.Count > 0 ? $"It has: {Names.List(known)}" : $"Its properties are: {Names.List(properties)}";
            Require.That(known.Contains(wanted), $"{path} has no feature whose {property} is '{wanted}'. {choices}.");
            features = features.FindAll(feature => ValueOf(feature) == wanted);
        }
        return features;
    }
}
