using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench.Cli;

/// <summary>What one of the kernel's events shows, by MIME type.</summary>
internal static class KernelOutput
{
    public const string Text = "text/plain";
    public const string Markup = "text/html";
    public const string Diagram = "text/vnd.mermaid";

    // The kernel's HTML for a diagram fetches Mermaid from the internet.
    private static readonly Regex Mermaid = new(
        @"\A<div class=""mermaidMarkdownContainer"".*?`(?<source>.*)`\);",
        RegexOptions.Singleline
    );

    /// <summary>The forms of an event's value, of which one is plain text. Null if it is not to be shown.</summary>
    public static JsonObject? FormsOf(JsonNode content)
    {
        var forms = new JsonObject();
        foreach (var formatted in content["formattedValues"] as JsonArray ?? [])
        {
            var mimeType = (string)formatted!["mimeType"]!;
            var value = (string?)formatted["value"] ?? "";
            forms[mimeType] = mimeType.EndsWith("json", StringComparison.Ordinal) ? AsJson(value) : value;
        }

        // This line says nothing to a reader, and would put the user's home folder into a file that gets passed on.
        if ($"{forms[Text]}".StartsWith("Loading extension", StringComparison.Ordinal))
            return null;

        var html = (string?)forms[Markup];
        if (Mermaid.Match(html ?? "") is { Success: true } diagram)
            return FormsOfDiagram(diagram.Groups["source"].Value);

        forms[Text] ??= html is null ? TextOfOtherForm(forms) : PlainText.Of(html);
        return forms;
    }

    // JupyterLab has Mermaid built in.
    private static JsonObject FormsOfDiagram(string source) =>
        new()
        {
            [Diagram] = source,
            [Text] =
                $"This Mermaid diagram cannot be shown offline here. JupyterLab and Polyglot Notebooks draw it.\n\n{source}",
        };

    private static string TextOfOtherForm(JsonObject forms) =>
        forms.FirstOrDefault() switch
        {
            { Key: null } => "",
            { Key: var type } when type.StartsWith("image/", StringComparison.Ordinal) => $"An image ({type})",
            { Value: var value } => $"{value}",
        };

    // Jupyter wants JSON as it is, and not inside a string.
    private static JsonNode? AsJson(string value)
    {
        try
        {
            return JsonNode.Parse(value);
        }
        catch (System.Text.Json.JsonException)
        {
            return value;
        }
    }
}
