using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Workbench.Cli;

/// <summary>
/// A copy of the kernel in which the methods that notebooks run are compiled ahead of time, for this machine. No run
/// waits for it or needs it: until it is there, the kernel starts as it was shipped.
/// </summary>
/// <param name="shipped">The kernel's entry assembly in NuGet's folder.</param>
/// <param name="scratch">The workspace's folder for what the tool builds.</param>
internal sealed class CompiledKernel(string shipped, string scratch)
{
    private const int KeyLength = 16;

    // Without a network, say, trying at each start would only cost time.
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromDays(1);

    private readonly string _folder = Path.Combine(scratch, "kernel", KeyOf(shipped));

    /// <summary>The assemblies that are worth compiling, from the kernel's folder.</summary>
    public static IReadOnlyList<string> Assemblies { get; } =
    [
        "FSharp.Core.dll",
        "Markdig.Signed.dll",
        "Microsoft.ApplicationInsights.dll",
        "Microsoft.CodeAnalysis.dll",
        "Microsoft.CodeAnalysis.CSharp.dll",
        "Microsoft.CodeAnalysis.Scripting.dll",
        "Microsoft.CodeAnalysis.Workspaces.dll",
        "Microsoft.DotNet.Interactive.dll",
        "Microsoft.DotNet.Interactive.App.dll",
        "Microsoft.DotNet.Interactive.Formatting.dll",
        "Newtonsoft.Json.dll",
        "System.CommandLine.dll",
        "System.Reactive.dll",
        $"runtimes/{(OperatingSystem.IsWindows() ? "win" : "unix")}/lib/net9.0/System.Management.Automation.dll",
    ];

    /// <summary>The copy's entry assembly, or null if it is not finished.</summary>
    public string? Entry => File.Exists(EntryIn(_folder)) ? EntryIn(_folder) : null;

    /// <summary>The file that says why the last try failed.</summary>
    public string FailureLog => $"{_folder}.log";

    private string Original => Path.GetDirectoryName(shipped)!;

    private string Unfinished => $"{_folder}.part";

    /// <summary>Makes the copy, unless another process is at it. What a stopped try has compiled is kept.</summary>
    /// <param name="findCompiler">Is only called if there is something to compile.</param>
    /// <param name="environment">The variables with which the copy is tried out.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public async Task MakeAsync(
        Func<CancellationToken, Task<Crossgen>> findCompiler,
        IReadOnlyDictionary<string, string> environment,
        CancellationToken cancellationToken
    )
    {
        var hasJustFailed = DateTime.UtcNow - File.GetLastWriteTimeUtc(FailureLog) < PauseAfterFailure;
        if (Entry is not null || hasJustFailed)
            return;

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_folder)!);
            await using var turn = new FileStream($"{_folder}.lock", FileMode.Create, FileAccess.Write, FileShare.None);
            if (Entry is null)
                await TryAsync(findCompiler, environment, cancellationToken);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another process has the lock, or the workspace is read-only.
        }
    }

    // Machines of several kinds may share a workspace.
    private static string KeyOf(string shipped)
    {
        var profile = Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(Crossgen.Profile)));
        var identity = string.Join('\n', shipped, RuntimeInformation.RuntimeIdentifier, profile);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)))[..KeyLength];
    }

    // Windows lets few users make links.
    private static void LinkOrCopy(string original, string place)
    {
        try
        {
            File.CreateSymbolicLink(place, original);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Storage.Write(place, stream => stream.Write(File.ReadAllBytes(original)));
        }
    }

    private string EntryIn(string folder) => Path.Combine(folder, Path.GetFileName(shipped));

    private async Task TryAsync(
        Func<CancellationToken, Task<Crossgen>> findCompiler,
        IReadOnlyDictionary<string, string> environment,
        CancellationToken cancellationToken
    )
    {
        try
        {
            await CompileAsync(await findCompiler(cancellationToken), cancellationToken);
            AddOtherFiles();

            string[] tryOut = [EntryIn(Unfinished), "--version"];
            var start = Programs.Describe(Programs.Dotnet, tryOut, scratch, environment);
            await Programs.SucceedAsync("Starting the compiled kernel", start, cancellationToken);
            Directory.Move(Unfinished, _folder);
            File.Delete(FailureLog);
        }
        catch (Exception error) when (error is WorkbenchException or IOException)
        {
            // A program that was stopped has not failed.
            cancellationToken.ThrowIfCancellationRequested();
            await File.WriteAllTextAsync(FailureLog, error.Message, cancellationToken);
        }
    }

    private async Task CompileAsync(Crossgen compiler, CancellationToken cancellationToken)
    {
        foreach (var name in Assemblies)
        {
            var assembly = Path.Combine(Original, name);
            var compiled = Path.Combine(Unfinished, name);
            if (File.Exists(assembly) && !File.Exists(compiled))
                await compiler.CompileAsync(assembly, compiled, references: Original, cancellationToken);
        }
    }

    private void AddOtherFiles()
    {
        foreach (var original in Directory.EnumerateFiles(Original, "*", SearchOption.AllDirectories))
        {
            var place = Path.Combine(Unfinished, Path.GetRelativePath(Original, original));
            Directory.CreateDirectory(Path.GetDirectoryName(place)!);
            if (!File.Exists(place))
                LinkOrCopy(original, place);
        }
    }
}
