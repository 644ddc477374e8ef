using System.Diagnostics;

namespace Workbench.Manual;

/// <summary>The checkout that this tool was built in.</summary>
internal static class Checkout
{
    private static readonly string Root = Around(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    public static void Dotnet(params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = Root })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"'dotnet {string.Join(' ', arguments)}' failed.");
    }

    private static string Around(string folder) =>
        File.Exists(Path.Combine(folder, "Workbench.sln")) ? folder : Around(Path.GetDirectoryName(folder)!);
}
