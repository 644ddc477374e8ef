using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Turns the kernel's events into the messages that show a cell's outputs in Jupyter.</summary>
/// <param name="executionCount">The cell's number.</param>
/// <param name="forms">The forms that the client can show.</param>
/// <param name="pictures">Where a figure's picture is ordered. It then replaces the output.</param>
/// <param name="publish">Sends a message of some type.</param>
internal sealed class JupyterOutputs(
    int executionCount,
    OutputForms forms,
    PictureQueue pictures,
    Action<string, JsonObject> publish
)
{
    public const string Update = "update_display_data";

    public void Begin(string code) =>
        publish("execute_input", new() { ["code"] = code, ["execution_count"] = executionCount });

    public void Add(string type, JsonNode content)
    {
        if (KernelOutput.FormsOf(content) is not { } data)
            return;

        var text = (string?)data[KernelOutput.Text] ?? "";
        var id = (string?)content["valueId"];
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
                Show("display_data", data, id);
                break;
            case "DisplayedValueUpdated":
                Send(Update, data, id);
                break;
            case "ReturnValueProduced":
                Show("execute_result", data, id);
                break;
        }
    }

    public void Warn(string text) => publish("stream", new() { ["name"] = "stderr", ["text"] = text });

    /// <summary>Shows the failure, and gives the reply that reports it.</summary>
    public JsonObject Fail(CellFailure failure)
    {
        var error = new JsonObject
        {
            ["ename"] = "Error",
            ["evalue"] = failure.Cause,
            ["traceback"] = new JsonArray(failure.Details),
        };
        publish("error", error);
        error["status"] = "error";
        return error;
    }

    private void Show(string type, JsonObject data, string? id)
    {
        var parts = OutputForms.Split(data);
        foreach (var part in parts)
            Send(parts.Count == 1 ? type : "display_data", part, parts.Count == 1 ? id : null);
    }

    private void Send(string type, JsonObject data, string? id)
    {
        var figure = pictures.CanDraw ? OutputForms.FigureIn(data) : null;
        if (figure is not null)
        {
            // JupyterLab updates a display, and never a cell's result.
            type = type == Update ? Update : "display_data";
            id ??= Guid.NewGuid().ToString();
        }

        JsonObject Message(string? picture)
        {
            var display = forms.Display(data, picture);
            if (id is not null)
                display["transient"] = new JsonObject { ["display_id"] = id };
            return display;
        }

        var first = Message(picture: null);
        if (type == "execute_result")
            first["execution_count"] = executionCount;
        publish(type, first);
        if (figure is not null)
            pictures.Add(figure, id!, picture => publish(Update, Message(picture)));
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
