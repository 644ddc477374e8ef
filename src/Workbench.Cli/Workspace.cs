namespace Workbench.Cli;

/// <summary>The folder that holds the notebooks: a checkout of the project, or what <c>workbench new</c> made.</summary>
internal sealed record Workspace(string Root)
{
    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Feed => Path.Combine(Root, "environment", "feed");

    public string KernelPin => Path.Combine(Root, "environment", "dotnet-tools.json");

    public bool IsCheckout => File.Exists(Path.Combine(Root, "src", "Workbench", "Workbench.csproj"));

    /// <summary>What the tool builds for itself. It can be deleted at any time.</summary>
    public string Scratch => Path.Combine(Root, ".workbench");

    /// <summary>The workspace around the current folder, or else around the tool itself.</summary>
    public static Workspace Find() =>
        Around(Environment.CurrentDirectory)
        ?? Around(AppContext.BaseDirectory)
        ?? throw new WorkbenchException(
            "This folder is not inside a workspace. Make one with 'workbench new DIR', change into it, and run the command again."
        );

    /// <summary>The files that came with the tool: those in its package, or the checkout that it was built in.</summary>
    public static Workspace OfTool() =>
        Around(Path.Combine(AppContext.BaseDirectory, "template"))
        ?? throw new WorkbenchException("The tool has lost its notebooks. Install it again.");

    /// <summary>Notebooks by path or by the start of their name. With no names, those that reproduce a paper.</summary>
    public IReadOnlyList<Notebook> Open(IReadOnlyList<string> names)
    {
        var all = Directory.GetFiles(Notebooks, "*.ipynb").Order(StringComparer.Ordinal).ToList();
        if (names.Count == 0)
        {
            return
            [
                .. all.Where(path => Path.GetFileName(path) is ['0', >= '1' and <= '5', '-', ..]).Select(Notebook.Read),
            ];
        }

        string Resolve(string name) =>
            File.Exists(name)
                ? Path.GetFullPath(name)
                : all.FindAll(path =>
                    Path.GetFileName(path).StartsWith(name, StringComparison.OrdinalIgnoreCase)
                ) switch
                {
                    [var only] => only,
                    var found => throw new WorkbenchException(
                        $"'{name}' is not a file, and it starts the name of {(found.Count == 0 ? "no" : "more than one")} notebook. "
                            + $"There are: {Names.List(all.Select(path => Path.GetFileNameWithoutExtension(path)))}."
                    ),
                };
        var notebooks = names.Select(Resolve).Distinct().Select(Notebook.Read).ToList();
        if (notebooks.CountBy(notebook => notebook.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new WorkbenchException(
                $"Two notebooks are named '{twice}', and their reports would share a folder. Run them with different --out folders."
            );
        }

        return notebooks;
    }

    private static Workspace? Around(string? folder) =>
        folder is null ? null
        : new Workspace(folder) is var found && File.Exists(found.KernelPin) && Directory.Exists(found.Notebooks)
            ? found
        : Around(Path.GetDirectoryName(folder));
}
