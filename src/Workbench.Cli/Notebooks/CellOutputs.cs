using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Turns the kernel's events into a cell's outputs, as Jupyter stores them.</summary>
internal sealed class CellOutputs(Cell cell, Action<string> notice, Action<string> progress)
{
    // Longer HTML is a table or a figure, and is not searched for notices and progress.
    private const int MessageLengthLimit = 5000;

    private static readonly Regex Tags = new("<[^>]*>");
    private readonly Dictionary<string, JsonObject> _updatable = [];

    public void Add(string type, JsonNode content)
    {
        var data = ValuesByMimeType(content);
        var text = (string?)data["text/plain"];

        // These lines say nothing to a reader, and would put the user's home folder into a report that gets passed on.
        if (text is not null && text.StartsWith("Loading extension", StringComparison.Ordinal))
            return;

        var id = (string?)content["valueId"];
        switch (type)
        {
            case "StandardOutputValueProduced":
                Stream("stdout", text);
                break;
            case "StandardErrorValueProduced":
                Stream("stderr", text);
                break;
            case "ErrorProduced":
                Stream("stderr", (string?)content["message"] + "\n");
                break;
            case "DisplayedValueUpdated" when id is not null && _updatable.TryGetValue(id, out var earlier):
                earlier["data"] = data;
                break;
            case "DisplayedValueProduced" or "DisplayedValueUpdated" or "ReturnValueProduced":
                Display(data, id);
                break;
        }

        PassOnMessage((string?)data["text/html"]);
    }

    public void Fail(string cause, string details) =>
        cell.Outputs.Add(
            new JsonObject
            {
                ["output_type"] = "error",
                ["ename"] = "Error",
                ["evalue"] = cause,
                ["traceback"] = new JsonArray(details),
            }
        );

    private static string Plain(string html) => WebUtility.HtmlDecode(Tags.Replace(html, "")).Trim();

    private static JsonObject ValuesByMimeType(JsonNode content)
    {
        var data = new JsonObject();
        var values = content["formattedValues"] as JsonArray ?? [];
        foreach (var value in values)
        {
            var mimeType = (string)value!["mimeType"]!;
            data[mimeType] = (string?)value["value"];
        }
        return data;
    }

    private void Display(JsonObject data, string? id)
    {
        var output = new JsonObject
        {
            ["output_type"] = "display_data",
            ["data"] = data,
            ["metadata"] = new JsonObject(),
        };
        cell.Outputs.Add(output);
        if (id is not null)
            _updatable[id] = output;
    }

    private void Stream(string name, string? text)
    {
        if (cell.Outputs.LastOrDefault() is { } last && (string?)last["name"] == name)
        {
            last["text"] = (string?)last["text"] + text;
            return;
        }

        var output = new JsonObject
        {
            ["output_type"] = "stream",
            ["name"] = name,
            ["text"] = text,
        };
        cell.Outputs.Add(output);
    }

    private void PassOnMessage(string? html)
    {
        if (html is null || html.Length >= MessageLengthLimit)
            return;
        if (html.Contains("class=\"wb-notice\"", StringComparison.Ordinal))
            notice(Plain(html));
        else if (html.Contains("<progress ", StringComparison.Ordinal))
            progress(Plain(html));
    }
}
