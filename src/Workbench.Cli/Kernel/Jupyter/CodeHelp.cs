using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Completions and hover help at one place in a cell, as Jupyter's replies.</summary>
/// <param name="kernel">The kernel, or null while it has not started.</param>
/// <param name="cursor">The place.</param>
internal sealed class CodeHelp(KernelSession? kernel, TextCursor cursor)
{
    // The compiler's errors for a string or a comment that is still open.
    private static readonly string[] OpenEnds = ["CS1035", "CS1039", "CS8997"];

    /// <summary>
    /// Asks once for each kind of help. The first answer takes seconds, and so does the first after a package is loaded,
    /// while JupyterLab waits for one.
    /// </summary>
    public static async Task WarmUpAsync(KernelSession kernel, CancellationToken cancellationToken)
    {
        foreach (var code in (string[])["\"\".", "Math.Abs(new "])
            await new CodeHelp(kernel, new(code, code.Length)).CompleteAsync(cancellationToken);
    }

    public async Task<JsonObject> CompleteAsync(CancellationToken cancellationToken)
    {
        var start = cursor.StartOfWord();
        var fitting = Completions.FollowsNew(start)
            ? Completions.FittingTypes(await AskForSignaturesAsync(Completions.BeforeNew(start), cancellationToken))
            : null;

        var answer = await AskAsync("RequestCompletions", "CompletionsProduced", cursor, cancellationToken);
        var matches = Completions.Choose(
            ItemsOf(answer?["completions"]),
            cursor.Code[start.Index..cursor.Index],
            fitting
        );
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
        var topics = isAtArgument ? [] : await HoverAsync(cursor, cancellationToken);

        // A constructor that is not written out has no comment, and its type has.
        var start = cursor.StartOfWord();
        if (topics is [{ Text: "" }] && Completions.FollowsNew(start))
            topics = await AboutTypeAsync(start.WordFromHere(), cancellationToken);
        if (topics.Count == 0)
        {
            topics =
            [
                .. ItemsOf((await AskForSignaturesAsync(cursor, cancellationToken))?["signatures"]).Select(TopicOf),
            ];
        }

        var forms = new JsonObject
        {
            ["text/plain"] = string.Join("\n\n", topics.Select(topic => $"{topic.Signature}\n\n{topic.Text}".Trim())),
            ["text/markdown"] = string.Join(
                "\n\n",
                topics.Select(topic => $"```csharp\n{topic.Signature}\n```\n\n{topic.Text}")
            ),
        };
        return new()
        {
            ["status"] = "ok",
            ["found"] = topics.Count > 0,
            ["data"] = topics.Count > 0 ? forms : [],
            ["metadata"] = new JsonObject(),
        };
    }

    /// <summary>Whether a console should run the code. It waits if the syntax breaks off at the end.</summary>
    public async Task<JsonObject> JudgeCompletenessAsync(CancellationToken cancellationToken)
    {
        var code = cursor.Code.TrimEnd();
        var end = new TextCursor(code, code.Length);
        var lastPlace = end.ToCommand()["linePosition"];
        bool BreaksOff(JsonNode diagnostic)
        {
            var number = $"{diagnostic["code"]}";
            var isAtEnd = JsonNode.DeepEquals(diagnostic["linePositionSpan"]!["start"], lastPlace);
            return OpenEnds.Contains(number) || (isAtEnd && number.StartsWith("CS1", StringComparison.Ordinal));
        }

        var answer = await AskAsync("RequestDiagnostics", "DiagnosticsProduced", end, cancellationToken);
        return ItemsOf(answer?["diagnostics"]).Any(BreaksOff)
            ? new() { ["status"] = "incomplete", ["indent"] = "" }
            : new() { ["status"] = "complete" };
    }

    private static IEnumerable<JsonNode> ItemsOf(JsonNode? list) => (list as JsonArray ?? []).OfType<JsonNode>();

    private static Topic TopicOf(JsonNode signature) =>
        new($"{signature["label"]}", $"{signature["documentation"]?["value"]}");

    private async Task<List<Topic>> HoverAsync(TextCursor place, CancellationToken cancellationToken)
    {
        var answer = await AskAsync("RequestHoverText", "HoverTextProduced", place, cancellationToken);
        var parts = ItemsOf(answer?["content"]).Select(part => $"{part["value"]}".Trim().Split('\n', 2));
        return
        [
            .. parts
                .Where(lines => lines[0].Length > 0)
                .Select(lines => new Topic(lines[0].Trim(), lines.ElementAtOrDefault(1)?.TrimStart('>', ' ') ?? "")),
        ];
    }

    // The type's comment, and the settings that can follow it in braces.
    private async Task<List<Topic>> AboutTypeAsync(string type, CancellationToken cancellationToken)
    {
        var topics = await HoverAsync(new($"default({type})", "default(".Length + 1), cancellationToken);
        var opening = $"new {type} {{ ";
        var answer = await AskAsync(
            "RequestCompletions",
            "CompletionsProduced",
            new(opening, opening.Length),
            cancellationToken
        );
        var offered = ItemsOf(answer?["completions"]).ToList();
        if (offered.Count == 0 || offered.Exists(item => $"{item["kind"]}" != "Property"))
            return topics;

        var settings = Names.List(offered.Select(item => $"{item["displayText"]}"));
        return topics.ConvertAll(topic => topic with { Text = $"{topic.Text}\n\nSettings: {settings}." });
    }

    private Task<JsonNode?> AskForSignaturesAsync(TextCursor place, CancellationToken cancellationToken) =>
        AskAsync("RequestSignatureHelp", "SignatureHelpProduced", place, cancellationToken);

    private async Task<JsonNode?> AskAsync(
        string commandType,
        string eventType,
        TextCursor place,
        CancellationToken cancellationToken
    )
    {
        JsonNode? answer = null;
        if (kernel is not null)
            await kernel.SendAsync(commandType, place.ToCommand(), Collect, cancellationToken);
        return answer;

        void Collect(string type, JsonNode content)
        {
            if (type == eventType)
                answer = content;
        }
    }

    // In Markdown the signature stands as code, since <double> would pass for a tag.
    private sealed record Topic(string Signature, string Text);
}
