using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench new</c>: makes a workspace outside the checkout.</summary>
internal static class NewCommand
{
    // The tool's package holds the same files: see the project file.
    private static readonly (string Folder, string Pattern)[] Parts =
    [
        ("", "nuget.config"),
        ("environment", "dotnet-tools.json"),
        ("notebooks", "*.ipynb"),
        ("docs", "*.*"),
        ("docs/examples", "*.json"),
    ];

    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder" };
        var command = new Command("new", "Make a workspace with your own copy of the notebooks and the docs.")
        {
            folder,
        };
        command.SetAction(given =>
        {
            var (origin, target) = (Workspace.OfTool().Root, Path.GetFullPath(given.GetRequiredValue(folder)));
            Require.That(
                !File.Exists(target)
                    && !(
                        Directory.Exists(target)
                        && Directory.EnumerateFileSystemEntries(target).Any(entry => Path.GetFileName(entry) != ".git")
                    ),
                $"{target} is not an empty folder, and nothing in it is replaced. Name a new one."
            );
            foreach (
                var file in Parts.SelectMany(part =>
                    Directory.GetFiles(Path.Combine(origin, part.Folder), part.Pattern)
                )
            )
            {
                Storage.Write(Path.Combine(target, Path.GetRelativePath(origin, file)), stream =>
                    stream.Write(Storage.ReadBytes(file))
                );
            }

            Storage.WriteText(
                Path.Combine(target, ".gitignore"),
                "/.workbench/\n/reports/\n/sweep/\n/downloads/\n.ipynb_checkpoints/\n"
            );
            Storage.WriteText(Path.Combine(new Workspace(target).Feed, ".gitignore"), "*.nupkg\n");
            Terminal.Line($"Made {target}. Change into it, and run 'workbench reproduce' or 'workbench lab'.");
        });
        return command;
    }
}
