namespace Workbench;

/// <summary>
/// Where a user's relative paths start. The tool starts a kernel in its notebook's folder, while users think from the
/// folder in which they called the tool, or from the workspace.
/// </summary>
internal static class UserPaths
{
    /// <summary>The variable with the folder from which the tool was called.</summary>
    public const string CallerSetting = "WORKBENCH_CALLED_FROM";

    /// <summary>The variable with the workspace of a kernel that the tool started.</summary>
    public const string WorkspaceSetting = "WORKBENCH_WORKSPACE";

    public static string FromCaller(string path) =>
        Path.GetFullPath(path, Storage.Setting(CallerSetting) ?? Environment.CurrentDirectory);

    /// <summary>A path to read: as it is if something is there, and otherwise from the caller or the workspace.</summary>
    public static string Find(string path) => Candidates(path).FirstOrDefault(Path.Exists) ?? path;

    /// <summary>The path as it is, and then from each other folder that it may start at.</summary>
    public static IEnumerable<string> Candidates(string path)
    {
        if (path.Length == 0 || Path.IsPathRooted(path))
            return [path];

        string?[] starts = [Storage.Setting(CallerSetting), Storage.Setting(WorkspaceSetting)];
        return starts.OfType<string>().Select(start => Path.GetFullPath(path, start)).Prepend(path);
    }

    public static WorkbenchException Missing(string path)
    {
        var places = Candidates(path)
            .Select(place => place.Length > 0 ? Path.GetFullPath(place) : "with an empty name");
        return new($"There is no file {string.Join(", nor ", places.Distinct())}.");
    }
}
