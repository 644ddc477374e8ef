using System.Text.Json;

namespace Workbench.Cli;

/// <summary>The file that tells Jupyter how to start the kernel.</summary>
/// <param name="Workspace">The workspace for notebooks that lie in none.</param>
/// <param name="Settings">Variables that the kernel gets, whoever starts Jupyter.</param>
internal sealed record KernelSpec(Workspace Workspace, IReadOnlyDictionary<string, string> Settings)
{
    /// <summary>The name that the notebooks ask for.</summary>
    public const string Name = ".net-csharp";

    public const string DisplayName = ".NET (C#)";

    /// <summary>Where a Jupyter server offers the outputs' script, which lies beside the kernel's file.</summary>
    public const string ScriptAddress = $"kernelspecs/{Name}/{ScriptName}";

    private const string ScriptName = "workbench.js";
    private const string Mark = "renewables-workbench";

    /// <summary>The folder in which Jupyter looks for this user's kernels.</summary>
    public static string UserFolder => Storage.Setting("JUPYTER_DATA_DIR") ?? DefaultUserFolder();

    public static string PathIn(string dataFolder) => Path.Combine(dataFolder, "kernels", Name, "kernel.json");

    /// <summary>Renames another kernel's file of this name. Returns its new path, or null if there is none.</summary>
    public static string? SetAsideOther(string dataFolder)
    {
        var path = PathIn(dataFolder);
        if (!File.Exists(path) || File.ReadAllText(path).Contains($"\"{Mark}\"", StringComparison.Ordinal))
            return null;
        var kept = FormattableString.Invariant($"{path}.{DateTime.UtcNow:yyyyMMdd-HHmmss}");
        File.Move(path, kept);
        return kept;
    }

    public void Write(string dataFolder)
    {
        // Jupyter expands ${…} in these values.
        var environment = Settings.ToDictionary(
            variable => variable.Key,
            variable => variable.Value.Replace("$", "$$", StringComparison.Ordinal)
        );
        string[] commandLine =
        [
            Programs.Dotnet,
            Programs.Tool,
            KernelCommand.Verb,
            "{connection_file}",
            Workspace.Root,
        ];
        var specification = new
        {
            argv = commandLine,
            display_name = DisplayName,
            language = "C#",
            interrupt_mode = "message",
            env = environment,
            metadata = new { registered_by = Mark },
        };
        Storage.WriteText(PathIn(dataFolder), JsonSerializer.Serialize(specification, Json.Options));
        Storage.WriteText(Path.Combine(dataFolder, "kernels", Name, ScriptName), HtmlAssets.Script);
    }

    private static string DefaultUserFolder()
    {
        if (OperatingSystem.IsWindows())
            return Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "jupyter");
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        if (OperatingSystem.IsMacOS())
            return Path.Combine(home, "Library", "Jupyter");
        return Path.Combine(Storage.Setting("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "jupyter");
    }
}
