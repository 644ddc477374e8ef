using System.Text.Json;

namespace Workbench;

/// <summary>
/// Reads PVGIS's JSON: an object for each hour, of some years or of a typical one, and the units apart.
/// </summary>
internal static class PvgisJson
{
    private static readonly string[] Blocks = ["hourly", "tmy_hourly"];

    public static bool IsIn(string text) =>
        text.Contains("\"inputs\"", StringComparison.Ordinal) && text.Contains("\"outputs\"", StringComparison.Ordinal);

    public static RawTable Read(string path, string text) => JsonTable.Read(path, text, root => Table(path, root));

    private static RawTable Table(string path, JsonElement root)
    {
        var outputs = root.GetProperty("outputs");
        var block = Blocks.FirstOrDefault(name => outputs.TryGetProperty(name, out _))
            ?? throw new WorkbenchException(
                $"{path} is from PVGIS, but has no hours. Download its hourly data or a typical year."
            );
        var hours = outputs.GetProperty(block).EnumerateArray().ToList();
        Require.That(hours.Count > 0, $"{path} has no entry in '{block}'.");

        var about = root.GetProperty("meta").GetProperty("outputs").GetProperty(block).GetProperty("variables");
        RawColumn Column(JsonProperty first)
        {
            var cells = hours.Select(hour => hour.GetProperty(first.Name).ToString());
            return TextColumn.Of(first.Name, [.. cells]) with { Unit = UnitOf(about, first.Name) };
        }

        var site = JsonTable.SiteOf(root.GetProperty("inputs").GetProperty("location"));
        return new(path, [.. hours[0].EnumerateObject().Select(Column)], hours.Count, row =>
            $"entry {row + 1} of '{block}'"
        )
        {
            Dialect = Pvgis.ForPlace("pvgis-json", site),
        };
    }

    private static string? UnitOf(JsonElement variables, string name) =>
        variables.TryGetProperty(name, out var variable) && variable.TryGetProperty("units", out var unit)
            ? unit.GetString()
            : null;
}
