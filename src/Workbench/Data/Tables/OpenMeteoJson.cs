using System.Text.Json;

namespace Workbench;

/// <summary>
/// Reads an answer of Open-Meteo for one place: lists of times and values, with their units beside them.
/// </summary>
internal static class OpenMeteoJson
{
    private static readonly string[] Blocks = ["minutely_15", "hourly", "daily"];

    public static RawTable Read(string path, string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return Table(path, document.RootElement);
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new WorkbenchException($"{path} is damaged or cut-off JSON: {error.Message}", error);
        }
    }

    private static RawTable Table(string path, JsonElement root)
    {
        var block = BlockName(path, root);
        var units = root.GetProperty($"{block}_units");
        var lists = root.GetProperty(block).EnumerateObject().Select(NamedList.Of).ToList();
        Require.That(
            lists.Count > 1 && lists.TrueForAll(list => list.Cells.Length == lists[0].Cells.Length),
            $"{path}: the lists in '{block}' differ in length, or there is only one."
        );

        RawColumn Column(NamedList list)
        {
            var unit = units.TryGetProperty(list.Name, out var stated) ? stated.GetString() : null;
            return TextColumn.Of(list.Name, list.Cells) with { Unit = unit };
        }

        var columns = lists.ConvertAll(Column);
        var rows = lists[0].Cells.Length;
        return new(path, columns, rows, row => $"entry {row + 1} of '{block}'") { Dialect = DialectOf(root, block) };
    }

    private static string BlockName(string path, JsonElement root)
    {
        Require.That(
            root.ValueKind == JsonValueKind.Object,
            $"{path} is a JSON list, as Open-Meteo sends for several places. Download one place for each file."
        );
        if (root.TryGetProperty("reason", out var reason))
            throw new WorkbenchException($"{path} holds no data, but Open-Meteo's refusal: {reason}");

        return Blocks.FirstOrDefault(name => root.TryGetProperty(name, out _))
            ?? throw new WorkbenchException(
                $"{path} is JSON, but not an answer of Open-Meteo, which is the only JSON that is read."
            );
    }

    private static Dialect DialectOf(JsonElement root, string block)
    {
        var latitude = root.GetProperty("latitude").GetDouble();
        var longitude = root.GetProperty("longitude").GetDouble();
        var site = Site.At(latitude, longitude);
        var offsetSeconds = root.GetProperty("utc_offset_seconds").GetInt32();
        return Dialect.OpenMeteo("open-meteo-json", site, offsetSeconds, daily: block == "daily");
    }

    private sealed record NamedList(string Name, string[] Cells)
    {
        public static NamedList Of(JsonProperty list) =>
            new(list.Name, [.. list.Value.EnumerateArray().Select(cell => cell.ToString())]);
    }
}
