using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Workbench.Cli;

/// <summary>Starts other programs, always with a list of arguments and never through a shell.</summary>
internal static class Programs
{
    public static string Dotnet { get; } = Storage.Setting("DOTNET_HOST_PATH") ?? Find("dotnet") ?? "dotnet";

    public static string? Find(string name) =>
        (Storage.Setting("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    public static ProcessStartInfo Describe(
        string program,
        IEnumerable<string> arguments,
        string folder,
        IEnumerable<KeyValuePair<string, string>>? environment = null
    )
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = folder };
        foreach (var (name, value) in environment ?? [])
            start.Environment[name] = value;
        return start;
    }

    public static Process Start(ProcessStartInfo start, bool redirect)
    {
        if (redirect)
        {
            start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
            start.StandardInputEncoding =
                start.StandardOutputEncoding =
                start.StandardErrorEncoding =
                    new UTF8Encoding(false);
        }
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new WorkbenchException($"{start.FileName} could not be started: {error.Message}", error);
        }
    }

    /// <summary>Runs a program to its end, and gives its exit code and what it printed.</summary>
    public static async Task<(int ExitCode, string Output, string Errors)> RunAsync(
        ProcessStartInfo start,
        CancellationToken cancellationToken
    )
    {
        using var process = Start(start, redirect: true);
        process.StandardInput.Close();
        using var stop = cancellationToken.Register(() => process.Kill(entireProcessTree: true));
        var (output, errors) = (
            process.StandardOutput.ReadToEndAsync(cancellationToken),
            process.StandardError.ReadToEndAsync(cancellationToken)
        );
        await process.WaitForExitAsync(cancellationToken);
        return (process.ExitCode, await output, await errors);
    }

    /// <summary>Runs a command of the .NET SDK, and turns its failure into an error with its output.</summary>
    public static async Task<string> DotnetAsync(
        string purpose,
        string folder,
        IEnumerable<string> arguments,
        CancellationToken cancellationToken
    )
    {
        var (exitCode, output, errors) = await RunAsync(Describe(Dotnet, arguments, folder), cancellationToken);
        return exitCode == 0 ? output : throw new WorkbenchException($"{purpose} failed:\n{output}{errors}".TrimEnd());
    }
}
