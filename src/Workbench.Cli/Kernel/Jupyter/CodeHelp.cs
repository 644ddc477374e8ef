using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Completions and hover help at one place in a cell, as Jupyter's replies.</summary>
/// <param name="kernel">The kernel, or null while it has not started.</param>
/// <param name="cursor">The place.</param>
internal sealed class CodeHelp(KernelSession? kernel, TextCursor cursor)
{
    public async Task<JsonObject> CompleteAsync(CancellationToken cancellationToken)
    {
        var answer = await AskAsync("RequestCompletions", "CompletionsProduced", cancellationToken);
        var start = cursor.StartOfWord();
        var typed = cursor.Code[start.Index..cursor.Index];
        var matches = ItemsOf(answer?["completions"])
            .Select(NameIn)
            .Where(text => text.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Distinct();
        return new()
        {
            ["status"] = "ok",
            ["matches"] = new JsonArray([.. matches.Select(text => JsonValue.Create(text))]),
            ["cursor_start"] = start.CodePoints,
            ["cursor_end"] = cursor.CodePoints,
            ["metadata"] = new JsonObject(),
        };
    }

    /// <summary>The help for the name at the cursor, or else for the call that the cursor is in.</summary>
    public async Task<JsonObject> InspectAsync(CancellationToken cancellationToken)
    {
        var isAtArgument = cursor.Code[..cursor.Index].TrimEnd() is [.., '(' or ','];
        var help = isAtArgument ? "" : await HoverTextAsync(cancellationToken);
        if (help.Length == 0)
            help = await SignaturesAsync(cancellationToken);

        var isFound = help.Length > 0;
        return new()
        {
            ["status"] = "ok",
            ["found"] = isFound,
            ["data"] = isFound ? new JsonObject { ["text/plain"] = help, ["text/markdown"] = help } : [],
            ["metadata"] = new JsonObject(),
        };
    }

    // The kernel's text is a snippet for editors, such as "Open($1)".
    private static string NameIn(JsonNode completion) => $"{completion["insertText"]}".Split('(', '<')[0];

    private static IEnumerable<JsonNode> ItemsOf(JsonNode? list) => (list as JsonArray ?? []).OfType<JsonNode>();

    private async Task<string> HoverTextAsync(CancellationToken cancellationToken)
    {
        var answer = await AskAsync("RequestHoverText", "HoverTextProduced", cancellationToken);
        var parts = ItemsOf(answer?["content"]).Select(part => (string?)part["value"]);
        return string.Join("\n\n", parts).Trim();
    }

    private async Task<string> SignaturesAsync(CancellationToken cancellationToken)
    {
        var answer = await AskAsync("RequestSignatureHelp", "SignatureHelpProduced", cancellationToken);
        var overloads = ItemsOf(answer?["signatures"])
            .Select(signature => $"{signature["label"]}\n\n{signature["documentation"]?["value"]}".Trim());
        return string.Join("\n\n", overloads);
    }

    private async Task<JsonNode?> AskAsync(string commandType, string eventType, CancellationToken cancellationToken)
    {
        JsonNode? answer = null;
        if (kernel is not null)
            await kernel.SendAsync(commandType, cursor.ToCommand(), Collect, cancellationToken);
        return answer;

        void Collect(string type, JsonNode content)
        {
            if (type == eventType)
                answer = content;
        }
    }
}
