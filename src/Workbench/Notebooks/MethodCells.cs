using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Workbench;

/// <summary>The cells of a notebook that define its methods, for another notebook to use.</summary>
/// <param name="Methods">The code of the cells that are tagged <c>method</c>.</param>
/// <param name="Parameters">The code of the cell that is tagged <c>parameters</c>.</param>
internal sealed record MethodCells(string Methods, string Parameters)
{
    private const string Tag = "method";

    private static readonly Regex Declaration = new(@"^[ \t]*\w+[ \t]+(?<name>\w+)[ \t]*=.*", RegexOptions.Multiline);
    private static readonly Regex Comment = new("//.*");

    /// <summary>The notebook lies beside the one that asks, or among those of the workspace.</summary>
    public static MethodCells Read(string notebook)
    {
        var inWorkspace = UserPaths.Candidates(Path.Combine("notebooks", notebook));
        var path = UserPaths.Candidates(notebook).Concat(inWorkspace).FirstOrDefault(File.Exists) ?? notebook;
        try
        {
            var cells = JsonNode.Parse(TextDecoding.Read(path))?["cells"]?.AsArray() ?? [];
            string Tagged(string tag) =>
                string.Join("\n\n", cells.OfType<JsonObject>().Where(cell => HasTag(cell, tag)).Select(CodeOf));

            Require.That(Tagged(Tag).Length > 0, $"{path} has no code cell with the tag '{Tag}'.");
            return new(Tagged(Tag), Tagged("parameters"));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new WorkbenchException($"{path} is not a Jupyter notebook: {error.Message}", error);
        }
    }

    /// <summary>The methods, after the defaults of the parameters that they use and that are not yet defined.</summary>
    public string Code(IReadOnlySet<string> defined)
    {
        var withoutComments = Comment.Replace(Methods, "");
        bool IsLacking(string name) => !defined.Contains(name) && Regex.IsMatch(withoutComments, $@"\b{name}\b(?!:)");

        var defaults = Declaration.Matches(Parameters).Where(line => IsLacking(line.Groups["name"].Value));
        return $"{string.Join('\n', defaults)}\n\n{Methods}".TrimStart();
    }

    private static bool HasTag(JsonObject cell, string tag) =>
        (string?)cell["cell_type"] == "code"
        && cell["metadata"]?["tags"] is JsonArray tags
        && tags.Any(one => (string?)one == tag);

    private static string CodeOf(JsonObject cell) =>
        cell["source"] is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : $"{cell["source"]}";
}
