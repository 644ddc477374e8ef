using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Turns the kernel's events into the messages that show a cell's outputs in Jupyter.</summary>
internal sealed class JupyterOutputs(int executionCount, Action<string, JsonObject> publish)
{
    private const string OwnErrorPrefix = "Workbench.WorkbenchException: ";

    public void Begin(string code) =>
        publish("execute_input", new() { ["code"] = code, ["execution_count"] = executionCount });

    public void Add(string type, JsonNode content)
    {
        var data = DataOf(content);
        var text = (string?)data["text/plain"] ?? "";

        // This line says nothing to a reader, and would put the user's home folder into the saved notebook.
        if (text.StartsWith("Loading extension", StringComparison.Ordinal))
            return;

        switch (type)
        {
            case "StandardOutputValueProduced":
                publish("stream", new() { ["name"] = "stdout", ["text"] = text });
                break;
            case "StandardErrorValueProduced":
                Warn(text);
                break;
            case "ErrorProduced":
                Warn($"{content["message"]}\n");
                break;
            case "DiagnosticsProduced":
                ShowCompilerWarnings(content);
                break;
            case "DisplayedValueProduced":
                publish("display_data", Display(data, content));
                break;
            case "DisplayedValueUpdated":
                publish("update_display_data", Display(data, content));
                break;
            case "ReturnValueProduced":
                var result = Display(data, content);
                result["execution_count"] = executionCount;
                publish("execute_result", result);
                break;
        }
    }

    public void Warn(string text) => publish("stream", new() { ["name"] = "stderr", ["text"] = text });

    /// <summary>Shows the failure, and gives the reply that reports it.</summary>
    public JsonObject Fail(string failure)
    {
        // The library's own errors say all in their message, and a stack trace would bury it.
        var cause = failure.Split(["\n   at ", "\n ---> "], StringSplitOptions.None)[0].Trim();
        var isOwnError = cause.StartsWith(OwnErrorPrefix, StringComparison.Ordinal);
        var message = isOwnError ? cause[OwnErrorPrefix.Length..] : cause;
        var error = new JsonObject
        {
            ["ename"] = "Error",
            ["evalue"] = message,
            ["traceback"] = new JsonArray(isOwnError ? message : failure),
        };
        publish("error", error);
        error["status"] = "error";
        return error;
    }

    private static JsonObject DataOf(JsonNode content)
    {
        var data = new JsonObject();
        foreach (var formatted in content["formattedValues"] as JsonArray ?? [])
        {
            var mimeType = (string)formatted!["mimeType"]!;
            var value = (string?)formatted["value"] ?? "";
            if (mimeType.EndsWith("json", StringComparison.Ordinal))
                data[mimeType] = AsJson(value);
            else
                data[mimeType] = value;
        }
        return data;
    }

    // Jupyter wants JSON as it is, and not inside a string.
    private static JsonNode? AsJson(string value)
    {
        try
        {
            return JsonNode.Parse(value);
        }
        catch (JsonException)
        {
            return value;
        }
    }

    private static JsonObject Display(JsonObject data, JsonNode content)
    {
        var display = new JsonObject { ["data"] = data, ["metadata"] = new JsonObject() };
        if ((string?)content["valueId"] is { } id)
            display["transient"] = new JsonObject { ["display_id"] = id };
        return display;
    }

    // The compiler's errors come again with the cell's failure.
    private void ShowCompilerWarnings(JsonNode content)
    {
        foreach (var diagnostic in content["diagnostics"] as JsonArray ?? [])
        {
            if ((string?)diagnostic!["severity"] != "warning")
                continue;
            var line = (int)diagnostic["linePositionSpan"]!["start"]!["line"]! + 1;
            Warn($"Line {line}: warning {diagnostic["code"]}: {diagnostic["message"]}\n");
        }
    }
}
