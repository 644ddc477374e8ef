using System.Text.Json;

namespace Workbench;

/// <summary>
/// Reads an answer of Open-Meteo: for each place, lists of times and values with their units beside them.
/// </summary>
internal static class OpenMeteoJson
{
    private static readonly string[] Blocks = ["minutely_15", "hourly", "daily"];

    public static RawTable Read(string path, string text) => JsonTable.Read(path, text, root => Table(path, root));

    private static RawTable Table(string path, JsonElement root)
    {
        List<JsonElement> places = root.ValueKind == JsonValueKind.Array ? [.. root.EnumerateArray()] : [root];
        var block = BlockName(path, places[0]);
        var names = places[0].GetProperty(block).EnumerateObject().Select(list => list.Name).ToList();
        var cells = names.ConvertAll(_ => new List<string>());
        var placeOfRow = new List<string>();
        var dialects = new Dictionary<string, Dialect>();
        foreach (var (index, place) in places.Index())
        {
            foreach (var (name, column) in names.Zip(cells))
            {
                column.AddRange(
                    place.GetProperty(block).GetProperty(name).EnumerateArray().Select(cell => cell.ToString())
                );
            }
            Require.That(
                cells.Count > 1 && cells.TrueForAll(column => column.Count == cells[0].Count),
                $"{path}: the lists in '{block}' differ in length, or there is only one."
            );
            placeOfRow.AddRange(Enumerable.Repeat($"{index}", cells[0].Count - placeOfRow.Count));
            dialects[$"{index}"] = DialectOf(place, block);
        }

        var units = places[0].GetProperty($"{block}_units");
        RawColumn Column(string name, List<string> column)
        {
            var unit = units.TryGetProperty(name, out var stated) ? stated.GetString() : null;
            return TextColumn.Of(name, [.. column]) with { Unit = unit };
        }

        var columns = names.Zip(cells, Column).ToList();
        if (places.Count > 1)
            columns.Add(TextColumn.Of(OpenMeteo.PlaceColumn, [.. placeOfRow]));
        return new(path, columns, placeOfRow.Count, row => $"entry {row + 1} of '{block}'")
        {
            Dialect = OpenMeteo.ForPlaces(dialects),
        };
    }

    private static string BlockName(string path, JsonElement root)
    {
        if (root.TryGetProperty("reason", out var reason))
            throw new WorkbenchException($"{path} holds no data, but Open-Meteo's refusal: {reason}");

        return Blocks.FirstOrDefault(name => root.TryGetProperty(name, out _))
            ?? throw new WorkbenchException(
                $"{path} is JSON, but no answer of Open-Meteo or PVGIS, which is the only JSON that is read as a table."
            );
    }

    private static Dialect DialectOf(JsonElement place, string block)
    {
        var offsetSeconds = (int)place.GetProperty("utc_offset_seconds").GetDouble();
        return OpenMeteo.ForPlace("open-meteo-json", JsonTable.SiteOf(place), offsetSeconds, isDaily: block == "daily");
    }
}
