namespace Workbench.Cli;

/// <summary>
/// The folder that holds the notebooks: a checkout of the project, or what <c>workbench new</c> made.
/// </summary>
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
            "This folder is not inside a workspace. "
                + "Make one with 'workbench new DIR', change into it, and run the command again."
        );

    /// <summary>
    /// The files that came with the tool: those in its package, or the checkout that it was built in.
    /// </summary>
    public static Workspace OfTool() =>
        Around(Path.Combine(AppContext.BaseDirectory, "template"))
        ?? throw new WorkbenchException("The tool has lost its notebooks. Install it again.");

    /// <summary>Notebooks by path or by the start of their name. With no names, those that reproduce a paper.</summary>
    public IReadOnlyList<Notebook> Open(IReadOnlyList<string> names)
    {
        var all = Directory.GetFiles(Notebooks).Where(IsNotebook).Order(StringComparer.Ordinal).ToList();
        if (names.Count == 0)
            return [.. all.Where(ReproducesPaper).Select(Notebook.Read)];

        var paths = names.Select(name => Resolve(name, all)).Distinct();
        var notebooks = paths.Select(Notebook.Read).ToList();
        foreach (var (name, count) in notebooks.CountBy(notebook => notebook.Name))
        {
            Require.That(
                count == 1,
                $"Two notebooks are named '{name}', and their reports would share a folder. "
                    + "Run them with different --out folders."
            );
        }
        return notebooks;
    }

    private static bool IsNotebook(string path) => Path.GetExtension(path) == ".ipynb" || Polyglot.IsDib(path);

    // The papers' notebooks are numbered 01 to 05.
    private static bool ReproducesPaper(string path) => Path.GetFileName(path) is ['0', >= '1' and <= '5', '-', ..];

    private static string Resolve(string name, List<string> all)
    {
        if (File.Exists(name))
            return Path.GetFullPath(name);

        var found = all.FindAll(path => Path.GetFileName(path).StartsWith(name, StringComparison.OrdinalIgnoreCase));
        if (found.Count == 1)
            return found[0];

        var howMany = found.Count == 0 ? "no" : "more than one";
        var known = Names.List(all.Select(path => Path.GetFileNameWithoutExtension(path)));
        throw new WorkbenchException(
            $"'{name}' is not a file, and it starts the name of {howMany} notebook. There are: {known}."
        );
    }

    /// <summary>The workspace that a folder is in, if any.</summary>
    public static Workspace? Around(string start)
    {
        for (var folder = start; folder is not null; folder = Path.GetDirectoryName(folder))
        {
            var candidate = new Workspace(folder);
            if (File.Exists(candidate.KernelPin) && Directory.Exists(candidate.Notebooks))
                return candidate;
        }
        return null;
    }
}
