using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>Turns the kernel's events into a cell's outputs, as Jupyter stores them.</summary>
internal sealed class CellOutputs(Cell cell, Action<string> notice, Action<string> progress)
{
    private static readonly Regex Tags = new("<[^>]*>");
    private readonly Dictionary<string, JsonObject> _updatable = [];

    public void Add(string type, JsonNode content)
    {
        var data = new JsonObject();
        foreach (var value in content["formattedValues"] as JsonArray ?? [])
            data[(string)value!["mimeType"]!] = (string?)value["value"];
        // These lines say nothing to a reader, and would put the user's home folder into a report that gets passed on.
        if (((string?)data["text/plain"])?.StartsWith("Loading extension", StringComparison.Ordinal) == true)
            return;
        var id = (string?)content["valueId"];
        switch (type)
        {
            case "StandardOutputValueProduced" or "StandardErrorValueProduced":
                Stream(type == "StandardOutputValueProduced" ? "stdout" : "stderr", (string?)data["text/plain"]);
                break;
            case "ErrorProduced":
                Stream("stderr", (string?)content["message"] + "\n");
                break;
            case "DisplayedValueUpdated" when id is not null && _updatable.TryGetValue(id, out var earlier):
                earlier["data"] = data;
                break;
            case "DisplayedValueProduced" or "DisplayedValueUpdated" or "ReturnValueProduced":
                var output = new JsonObject
                {
                    ["output_type"] = "display_data",
                    ["data"] = data,
                    ["metadata"] = new JsonObject(),
                };
                cell.Outputs.Add(output);
                if (id is not null)
                    _updatable[id] = output;
                break;
        }

        if ((string?)data["text/html"] is not { Length: < 5000 } html)
            return;
        if (html.Contains("class=\"wb-notice\"", StringComparison.Ordinal))
            notice(Plain(html));
        else if (html.Contains("<progress ", StringComparison.Ordinal))
            progress(Plain(html));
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

    private void Stream(string name, string? text)
    {
        if (cell.Outputs.LastOrDefault() is { } last && (string?)last["name"] == name)
            last["text"] = (string?)last["text"] + text;
        else
        {
            cell.Outputs.Add(
                new JsonObject
                {
                    ["output_type"] = "stream",
                    ["name"] = name,
                    ["text"] = text,
                }
            );
        }
    }
}
