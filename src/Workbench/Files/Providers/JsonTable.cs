using System.Text.Json;

namespace Workbench;

/// <summary>What the readers of providers' JSON share.</summary>
internal static class JsonTable
{
    public static RawTable Read(string path, string text, Func<JsonElement, RawTable> table)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return table(document.RootElement);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new WorkbenchException($"{path} is damaged or cut-off JSON: {error.Message}", error);
        }
    }

    public static Site SiteOf(JsonElement place) =>
        Site.At(place.GetProperty("latitude").GetDouble(), place.GetProperty("longitude").GetDouble());
}
