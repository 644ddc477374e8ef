using System.Text.Json.Nodes;

namespace Workbench.Cli;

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
        set
        {
            field = value;
            node["source"] = value;
        }
    } = Text(node["source"]);

    public JsonArray Outputs => node["outputs"] as JsonArray ?? [];

    /// <summary>Text that a notebook stores either whole or as a list of lines.</summary>
    public static string Text(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    public void Reset(int? executionCount)
    {
        node["outputs"] = new JsonArray();
        node["execution_count"] = executionCount;
    }

    /// <summary>Keeps how long the cell ran in its metadata, for whoever asks where a run's time goes.</summary>
    public void NoteDuration(TimeSpan duration)
    {
        node["metadata"] ??= new JsonObject();
        node["metadata"]!["seconds"] = Math.Round(duration.TotalSeconds, 2);
    }
}
