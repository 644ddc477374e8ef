using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Turns the kernel's events into a cell's outputs, as Jupyter stores them.</summary>
internal sealed class CellOutputs(Cell cell, Action<string> notice, Action<string> progress)
{
    // Longer HTML is a table or a figure, and is not searched for notices and progress.
    private const int MessageLengthLimit = 5000;

    private readonly Dictionary<string, JsonObject> _updatable = [];

    public void Add(string type, JsonNode content)
    {
        if (KernelOutput.FormsOf(content) is not { } data)
            return;

        var text = (string?)data[KernelOutput.Text];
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

        PassOnMessage((string?)data[KernelOutput.Markup], text!);
    }

    public void Fail(CellFailure failure) =>
        cell.Outputs.Add(
            new JsonObject
            {
                ["output_type"] = "error",
                ["ename"] = "Error",
                ["evalue"] = failure.Cause,
                ["traceback"] = new JsonArray(failure.Details),
            }
        );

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

    private void PassOnMessage(string? html, string text)
    {
        if (html is null || html.Length >= MessageLengthLimit)
            return;
        if (html.Contains("class=\"wb-notice\"", StringComparison.Ordinal))
            notice(text);
        else if (html.Contains("<progress ", StringComparison.Ordinal))
            progress(text);
    }
}
