using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>One cell, numbered from 1 among all cells of its notebook.</summary>
internal sealed class Cell(JsonObject node, int number, string usualKernel)
{
    private static readonly Regex ParametersComment = new(@"\A\s*(#!.*\s+)?//[ \t]*[Pp]arameters[ \t\r]*(\n|\z)");

    public int Number => number;

    public string Type { get; } = (string?)node["cell_type"] ?? "raw";

    /// <summary>The kernel that the cell is sent to, such as <c>csharp</c>.</summary>
    public string Kernel { get; } = Polyglot.KernelOfCell(node["metadata"]) ?? usualKernel;

    /// <summary>The kernel that runs the code, which the cell's first line can name.</summary>
    public string Language => Polyglot.KernelOfCode(Source, Kernel);

    /// <summary>Whether the cell has the tag <c>parameters</c>, or that word as its opening comment.</summary>
    public bool HoldsParameters => Type == "code" && (HasParametersTag || ParametersComment.IsMatch(Source));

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

    private bool HasParametersTag =>
        node["metadata"]?["tags"] is JsonArray tags && tags.Any(tag => (string?)tag == "parameters");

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
