using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>A Jupyter notebook. What the tool does not know about in it is kept as it is.</summary>
internal sealed class Notebook
{
    private readonly JsonNode _document;

    private Notebook(string path, JsonNode document, JsonArray cells)
    {
        (Path, _document) = (path, document);
        Cells = [.. cells.Select((cell, index) => new Cell(cell!.AsObject(), index + 1))];
    }

    public string Path { get; }

    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    public IReadOnlyList<Cell> Cells { get; }

    /// <summary>The first heading.</summary>
    public string Title =>
        Cells
            .Where(cell => cell.Type == "markdown")
            .SelectMany(cell => cell.Source.Split('\n'))
            .FirstOrDefault(line => line.StartsWith("# ", StringComparison.Ordinal))
            ?[2..].Trim()
        ?? Name;

    public static Notebook Read(string path) => Parse(path, TextDecoding.Read(path));

    public static Notebook Parse(string path, string text)
    {
        try
        {
            var document = JsonNode.Parse(text);
            return document?["cells"] is JsonArray cells && cells.All(cell => cell is JsonObject)
                ? new(path, document, cells)
                : throw new JsonException("It has no list of cells.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new WorkbenchException($"{path} is not a Jupyter notebook: {error.Message}", error);
        }
    }

    public void Save(string path) => Storage.WriteText(path, _document.ToJsonString(Json.Options) + "\n");
}

/// <summary>One cell, numbered from 1 among all cells of its notebook.</summary>
internal sealed class Cell(JsonObject node, int number)
{
    public int Number => number;

    public string Type { get; } = (string?)node["cell_type"] ?? "raw";

    public bool HoldsParameters { get; } =
        node["metadata"]?["tags"] is JsonArray tags && tags.Any(tag => (string?)tag == "parameters");

    public string Source
    {
        get;
        set => node["source"] = field = value;
    } = Text(node["source"]);

    public JsonArray Outputs => node["outputs"] as JsonArray ?? [];

    /// <summary>Text that a notebook stores either whole or as a list of lines.</summary>
    public static string Text(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    public void Reset(int? executionCount) =>
        (node["outputs"], node["execution_count"]) = (new JsonArray(), executionCount);
}
