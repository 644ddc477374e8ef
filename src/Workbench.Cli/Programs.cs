using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Workbench.Cli;

/// <summary>How a program ended, and what it printed.</summary>
internal sealed record ProgramResult(int ExitCode, string Output, string Errors);

/// <summary>Starts other programs, always with a list of arguments and never through a shell.</summary>
internal static class Programs
{
    public static string Dotnet { get; } = Storage.Setting("DOTNET_HOST_PATH") ?? Find("dotnet") ?? "dotnet";

    /// <summary>This tool's own assembly, for <see cref="Dotnet"/> to run.</summary>
    public static string Tool => typeof(Programs).Assembly.Location;

    public static string? Find(string name)
    {
        var fileName = OperatingSystem.IsWindows() ? name + ".exe" : name;
        var searchPath = Storage.Setting("PATH") ?? "";
        var folders = searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.Select(folder => Path.Combine(folder, fileName)).FirstOrDefault(File.Exists);
    }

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
            var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            start.RedirectStandardInput = true;
            start.RedirectStandardOutput = true;
            start.RedirectStandardError = true;
            start.StandardInputEncoding = utf8;
            start.StandardOutputEncoding = utf8;
            start.StandardErrorEncoding = utf8;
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

    /// <summary>Starts a program that ends with the tool at the latest, even if the tool is killed.</summary>
    public static Process StartGuarded(ProcessStartInfo start, bool redirect)
    {
        var process = Start(start, redirect);
        Guard.Adopt(process);
        return process;
    }

    /// <summary>Runs a program to its end, and gives its exit code and what it printed.</summary>
    public static async Task<ProgramResult> RunAsync(ProcessStartInfo start, CancellationToken cancellationToken)
    {
        using var process = StartGuarded(start, redirect: true);
        process.StandardInput.Close();
        using var stop = cancellationToken.Register(() => process.Kill(entireProcessTree: true));
        var output = process.StandardOutput.ReadToEndAsync(cancellationToken);
        var errors = process.StandardError.ReadToEndAsync(cancellationToken);
        await process.WaitForExitAsync(cancellationToken);
        return new(process.ExitCode, await output, await errors);
    }

    /// <summary>Runs a command of the .NET SDK, and turns its failure into an error with its output.</summary>
    public static Task<string> DotnetAsync(
        string purpose,
        string folder,
        IEnumerable<string> arguments,
        CancellationToken cancellationToken
    ) => SucceedAsync(purpose, Describe(Dotnet, arguments, folder), cancellationToken);

    /// <summary>The same for any program.</summary>
    public static async Task<string> SucceedAsync(
        string purpose,
        ProcessStartInfo start,
        CancellationToken cancellationToken
    )
    {
        var result = await RunAsync(start, cancellationToken);
        if (result.ExitCode != 0)
            throw new WorkbenchException($"{purpose} failed:\n{result.Output}{result.Errors}".TrimEnd());
        return result.Output;
    }
}
