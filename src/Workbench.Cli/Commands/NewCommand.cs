using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench new</c>: makes a workspace outside the checkout.</summary>
internal sealed class NewCommand : Command
{
    // The tool's package holds the same files: see the project file.
    private static readonly Part[] Parts =
    [
        new("", "nuget.config"),
        new("environment", "dotnet-tools.json"),
        new("environment", "environment.yml"),
        new("notebooks", "*.ipynb"),
        new("docs", "*.md"),
        new("docs/images", "*.png"),
        new("docs/examples", "*.json"),
    ];

    private readonly Argument<string> _folder = new("DIR") { Description = "A new or empty folder" };

    public NewCommand()
        : base("new", "Make a workspace with your own copy of the notebooks and the docs.")
    {
        Add(_folder);
        SetAction(Run);
    }

    private void Run(ParseResult given)
    {
        var origin = Workspace.OfTool().Root;
        var target = Path.GetFullPath(given.GetRequiredValue(_folder));
        Require.That(
            IsFree(target),
            $"{target} is not an empty folder, and nothing in it is replaced. Name a new one."
        );

        var files = Parts.SelectMany(part => Directory.GetFiles(Path.Combine(origin, part.Folder), part.Pattern));
        foreach (var file in files)
        {
            var copy = Path.Combine(target, Path.GetRelativePath(origin, file));
            Storage.Write(copy, stream => stream.Write(Storage.ReadBytes(file)));
        }

        const string Ignored = "/.workbench/\n/reports/\n/sweep/\n/downloads/\n.ipynb_checkpoints/\n";
        Storage.WriteText(Path.Combine(target, ".gitignore"), Ignored);
        Storage.WriteText(Path.Combine(new Workspace(target).Feed, ".gitignore"), "*.nupkg\n");
        Terminal.Line($"Made {target}. Change into it, and run 'workbench reproduce' or 'workbench lab'.");
    }

    // A fresh repository counts as empty.
    private static bool IsFree(string path)
    {
        if (!Directory.Exists(path))
            return !File.Exists(path);
        return Directory.EnumerateFileSystemEntries(path).All(entry => Path.GetFileName(entry) == ".git");
    }

    private sealed record Part(string Folder, string Pattern);
}
