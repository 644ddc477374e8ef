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

    /// <summary>The polygons of the files as one outline: all, or those of the features with the given properties.</summary>
    public static Outline Read(
        IEnumerable<string> paths,
        string name,
        Provenance provenance,
        IReadOnlyDictionary<string, string>? where = null
    )
    {
        var polygons = paths.SelectMany(path => Polygons(path, where ?? new Dictionary<string, string>())).ToList();
        return new(name, OverlayNGRobust.Union(polygons), provenance);
    }

    private static List<Geometry> Polygons(string path, IReadOnlyDictionary<string, string> where)
    {
        try
        {
            using var document = JsonDocument.Parse(TextDecoding.Read(path));
            var polygons = Chosen(Features(document), where, path)
                .Select(feature => feature.Geometry)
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
            Require.That(
                known.Contains(wanted),
                $"{path} has no feature whose {property} is '{wanted}'. It has: {Names.List(known)}."
            );
            features = features.FindAll(feature => ValueOf(feature) == wanted);
        }
        return features;
    }

    private static List<IFeature> Features(JsonDocument document)
    {
        T As<T>() => document.Deserialize<T>(Options)!;

        return document.RootElement.GetProperty("type").GetString() switch
        {
            "FeatureCollection" => [.. As<FeatureCollection>()],
            "Feature" => [As<IFeature>()],
            _ => [new NetTopologySuite.Features.Feature(As<Geometry>(), new AttributesTable())],
        };
    }
}
