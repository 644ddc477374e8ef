using System.Text.Json;
using System.Text.RegularExpressions;

namespace Workbench.Manual;

/// <summary>Runs each example of the gallery on the sample data, and saves its figure as the picture below it.</summary>
internal static class Gallery
{
    private const string LoadLibrary = "#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench;";

    // An example ends in a line that gives its figure.
    private static readonly Regex Example = new(
        @"```csharp\n(?<steps>(?:[^`\n]*\n)*)(?<figure>[^`\n]+)\n```\s+!\[.*\]\((?<picture>.+)\)"
    );

    public static void Draw()
    {
        var page = File.ReadAllText(Checkout.PathOf("docs/gallery.md")).ReplaceLineEndings("\n");
        var cells = Example.Matches(page).Select(example => CellOf(example.Groups)).Prepend(LoadLibrary);

        var scratch = Directory.CreateTempSubdirectory("workbench-gallery-");
        try
        {
            var notebook = Path.Combine(scratch.FullName, "gallery.dib");
            File.WriteAllLines(notebook, cells.Select(cell => $"#!csharp\n\n{cell}\n"));
            string[] reproduce = ["reproduce", notebook, "--data", "sample", "--out", scratch.FullName];
            Checkout.Dotnet(["run", "--project", "src/Workbench.Cli", "--", .. reproduce]);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string CellOf(GroupCollection example)
    {
        var path = JsonSerializer.Serialize(Checkout.PathOf($"docs/{example["picture"]}"));
        return $"{example["steps"]}{example["figure"]}.Save({path});";
    }
}
