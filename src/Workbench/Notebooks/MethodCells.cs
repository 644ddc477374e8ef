using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench;

/// <summary>Reads the cells of a notebook that define its methods, for another notebook to use.</summary>
internal static class MethodCells
{
    private const string Tag = "method";

    /// <summary>Their code. The notebook lies beside the one that asks, or among those of the workspace.</summary>
    public static List<string> Of(string notebook)
    {
        var candidates = UserPaths
            .Candidates(notebook)
            .Concat(UserPaths.Candidates(Path.Combine("notebooks", notebook)));
        var path = candidates.FirstOrDefault(File.Exists) ?? notebook;
        try
        {
            var cells = JsonNode.Parse(TextDecoding.Read(path))?["cells"]?.AsArray() ?? [];
            var methods = cells.OfType<JsonObject>().Where(IsMethod).Select(CodeOf).ToList();
            Require.That(methods.Count > 0, $"{path} has no code cell with the tag '{Tag}'.");
            return methods;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new WorkbenchException($"{path} is not a Jupyter notebook: {error.Message}", error);
        }
    }

    private static bool IsMethod(JsonObject cell) =>
        (string?)cell["cell_type"] == "code"
        && cell["metadata"]?["tags"] is JsonArray tags
        && tags.Any(tag => (string?)tag == Tag);

    private static string CodeOf(JsonObject cell) =>
        cell["source"] is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : $"{cell["source"]}";
}
