using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.Operation.OverlayNG;

namespace Workbench;

/// <summary>Reads outlines from GeoJSON.</summary>
internal static class GeoJson
{
    private static readonly JsonSerializerOptions Options = new() { Converters = { new GeoJsonConverterFactory() } };

    /// <summary>All polygons of the files as one outline.</summary>
    public static Outline Read(IEnumerable<string> paths, string name, Provenance provenance)
    {
        var polygons = paths.SelectMany(Polygons).ToList();
        return new(name, OverlayNGRobust.Union(polygons), provenance);
    }

    private static List<Geometry> Polygons(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(TextDecoding.Read(path));
            var polygons = Shapes(document)
                .OfType<Geometry>()
                .SelectMany(PolygonExtracter.GetPolygons)
                .Select(polygon => GeometryFixer.Fix(polygon))
                .ToList();
            Require.That(polygons.Count > 0, $"{path} holds no polygon.");
            var world = new Envelope(-180, 180, -90, 90);
            Require.That(
                polygons.All(polygon => world.Contains(polygon.EnvelopeInternal)),
                $"{path} has coordinates that are not degrees of longitude and latitude. "
                    + "Export it in WGS 84 (EPSG:4326)."
            );
            return polygons;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            throw new WorkbenchException($"{path} is not valid GeoJSON: {error.Message}", error);
        }
    }

    private static IEnumerable<Geometry?> Shapes(JsonDocument document)
    {
        T As<T>() => document.Deserialize<T>(Options)!;

        return document.RootElement.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => As<FeatureCollection>().Select(feature => feature.Geometry),
            "Feature" => [As<IFeature>().Geometry],
            _ => [As<Geometry>()],
        };
    }
}
