using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace Workbench;

/// <summary>Reads the features of GeoJSON.</summary>
internal static class GeoJson
{
    private static readonly JsonSerializerOptions Options = new() { Converters = { new GeoJsonConverterFactory() } };

    public static List<IFeature> Features(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(TextDecoding.Read(Gzip.Unpacked(path)));
            T As<T>() => document.Deserialize<T>(Options)!;

            return document.RootElement.GetProperty("type").GetString() switch
            {
                "FeatureCollection" => [.. As<FeatureCollection>()],
                "Feature" => [As<IFeature>()],
                _ => [new NetTopologySuite.Features.Feature(As<Geometry>(), new AttributesTable())],
            };
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            throw new WorkbenchException($"{path} is not valid GeoJSON: {error.Message}", error);
        }
    }
}
