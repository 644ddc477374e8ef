using System.Text.Json.Nodes;
using Microsoft.DotNet.Interactive.Documents;

namespace Workbench.Cli;

/// <summary>How Polyglot Notebooks says which language a cell is in. .NET Interactive has a kernel for each.</summary>
internal static class Polyglot
{
    public const string CSharp = "csharp";
    public const string FSharp = "fsharp";

    private const string Key = "polyglot_notebook";
    private const string OlderKey = "dotnet_interactive";

    private static readonly KernelInfo[] Kernels =
    [
        new(CSharp, "C#", ["c#", "C#", "cs"]),
        new(FSharp, "F#", ["f#", "F#", "fs"]),
        new("pwsh", "PowerShell", ["powershell"]),
        new("javascript", "JavaScript", ["js"]),
        new("markdown", "Markdown", ["md"]),
        new("html"),
        new("http"),
        new("mermaid"),
        new("value"),
        new("sql"),
        new("kql"),
    ];

    public static bool IsDib(string path) => Path.GetExtension(path).Equals(".dib", StringComparison.OrdinalIgnoreCase);

    /// <summary>The kernel that a cell's metadata names, if any.</summary>
    public static string? KernelOfCell(JsonNode? metadata) =>
        Usual(metadata?[Key]?["kernelName"] ?? metadata?[OlderKey]?["language"]);

    /// <summary>The kernel of the cells that name none.</summary>
    public static string KernelOfNotebook(JsonNode? metadata)
    {
        var specified = Usual($"{metadata?["kernelspec"]?["name"]}".Replace(".net-", "", StringComparison.Ordinal));
        if (specified is FSharp or "pwsh")
            return specified;
        return Usual(metadata?[Key]?["kernelInfo"]?["defaultKernelName"] ?? metadata?[OlderKey]?["defaultKernelName"])
            ?? CSharp;
    }

    /// <summary>The kernel that runs a cell's code: the one that its first line names, or else the cell's own.</summary>
    public static string KernelOfCode(string code, string ofCell)
    {
        var firstLine = code.TrimStart().Split('\n')[0].Trim();
        return firstLine.StartsWith("#!", StringComparison.Ordinal) ? Find(firstLine[2..])?.Name ?? ofCell : ofCell;
    }

    /// <summary>The text of a <c>.dib</c> file as a Jupyter notebook.</summary>
    public static JsonObject FromDib(string text)
    {
        KernelInfoCollection kernels = [.. Kernels];
        kernels.DefaultKernelName = CSharp;
        var document = CodeSubmission.Parse(text, kernels);
        var cells = document.Elements.Where(element => !string.IsNullOrWhiteSpace(element.Contents)).Select(ToCell);

        var specification = new JsonObject
        {
            ["display_name"] = KernelSpec.DisplayName,
            ["language"] = "C#",
            ["name"] = KernelSpec.Name,
        };
        return new()
        {
            ["cells"] = new JsonArray([.. cells]),
            ["metadata"] = new JsonObject { ["kernelspec"] = specification },
            ["nbformat"] = 4,
            ["nbformat_minor"] = 4,
        };
    }

    private static JsonNode ToCell(InteractiveDocumentElement element)
    {
        var kernel = Usual(element.KernelName) ?? CSharp;
        var isProse = kernel == "markdown";
        return new JsonObject
        {
            ["cell_type"] = isProse ? "markdown" : "code",
            ["metadata"] = isProse ? [] : new JsonObject { [Key] = new JsonObject { ["kernelName"] = kernel } },
            ["source"] = element.Contents,
        };
    }

    private static KernelInfo? Find(string name) =>
        Array.Find(Kernels, kernel => kernel.Name == name || kernel.Aliases.Contains(name));

    // A kernel that the notebook connects itself has a name of its own.
    private static string? Usual(JsonNode? name) =>
        (string?)name is { Length: > 0 } given ? Find(given)?.Name ?? given : null;
}
