namespace Workbench.Cli;

/// <summary>
/// Holds a kernel that the tool did not start, such as an editor's own, to the library of the workspace that it is in.
/// </summary>
/// <remarks>
/// Such a kernel restores packages in a project below the user's home, to which it copies the workspace's sources but
/// no other setting. MSBuild imports this file from a folder above that project.
/// </remarks>
internal static class EditorPin
{
    private const string Mark = "Written by the Renewables Workbench";

    public static string Place { get; } =
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.UserProfile),
            ".packagemanagement",
            "nuget",
            "Directory.Build.targets"
        );

    /// <summary>Fails if the file's place is taken by one that the user wrote.</summary>
    public static void RequireFreePlace() =>
        Require.That(
            !File.Exists(Place) || File.ReadAllText(Place).Contains(Mark, StringComparison.Ordinal),
            $"{Place} is not the workbench's file, and it is not replaced. Move it away, and run the command again."
        );

    public static void Write()
    {
        using var content = typeof(EditorPin).Assembly.GetManifestResourceStream("EditorPin.targets")!;
        Storage.Write(Place, content.CopyTo);
    }
}
