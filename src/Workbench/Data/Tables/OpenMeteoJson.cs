using System.Text.Json;

namespace Workbench;

/// <summary>Reads an answer of Open-Meteo for one place: lists of times and values, with their units beside them.</summary>
internal static class OpenMeteoJson
{
    private static readonly string[] Blocks = ["minutely_15", "hourly", "daily"];

    public static RawTable Read(string path, string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            var root = document.RootElement;
            Require.That(
                root.ValueKind == JsonValueKind.Object,
                $"{path} is a JSON list, as Open-Meteo sends for several places. Download one place for each file."
            );
            if (root.TryGetProperty("reason", out var reason))
                throw new WorkbenchException($"{path} holds no data, but Open-Meteo's refusal: {reason}");
            var block = Blocks.FirstOrDefault(name => root.TryGetProperty(name, out _))
                ?? throw new WorkbenchException(
                    $"{path} is JSON, but not an answer of Open-Meteo, which is the only JSON that is read."
                );
            var units = root.GetProperty($"{block}_units");
            var columns = root.GetProperty(block)
                .EnumerateObject()
                .Select(column =>
                    (column.Name, Cells: column.Value.EnumerateArray().Select(cell => cell.ToString()).ToArray())
                )
                .ToList();
            Require.That(
                columns.Count > 1 && columns.TrueForAll(column => column.Cells.Length == columns[0].Cells.Length),
                $"{path}: the lists in '{block}' differ in length, or there is only one."
            );
            return new(
                path,
                [
                    .. columns.Select(column =>
                        TextColumn.Of(column.Name, column.Cells) with
                        {
                            Unit = units.TryGetProperty(column.Name, out var unit) ? unit.GetString() : null,
                        }
                    ),
                ],
                columns[0].Cells.Length,
                row => $"entry {row + 1} of '{block}'"
            )
            {
                Dialect = Dialect.OpenMeteo(
                    "open-meteo-json",
                    Site.At(root.GetProperty("latitude").GetDouble(), root.GetProperty("longitude").GetDouble()),
                    root.GetProperty("utc_offset_seconds").GetInt32(),
                    block == "daily"
                ),
            };
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new WorkbenchException($"{path} is damaged or cut-off JSON: {error.Message}", error);
        }
    }
}
