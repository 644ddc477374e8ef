using System.Text.Json;

namespace Workbench;

/// <summary>The JSON files of a run's folder.</summary>
internal static class JsonFile
{
    public static T Read<T>(string path, int version) => Json.Read<T>(TextDecoding.Read(path), path, version);

    /// <summary>A bare list whose entries each carry the version.</summary>
    public static IReadOnlyList<T> ReadList<T>(string path, int version)
    {
        try
        {
            using var list = JsonDocument.Parse(TextDecoding.Read(path));
            Require.That(list.RootElement.ValueKind == JsonValueKind.Array, $"{path} is not a list.");
            return
            [
                .. list.RootElement.EnumerateArray().Select(entry => Json.Read<T>(entry.GetRawText(), path, version)),
            ];
        }
        catch (JsonException error)
        {
            throw new WorkbenchException($"{path}, line {error.LineNumber + 1}, is not JSON or is cut short.", error);
        }
    }

    public static void Write<T>(string path, T value) =>
        Storage.WriteText(path, JsonSerializer.Serialize(value, Json.Options) + "\n");
}
