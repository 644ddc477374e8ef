using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>
/// The pinned .NET Interactive kernel, and the environment in which it finds the library and the data.
/// </summary>
/// <param name="Assembly">The kernel's entry assembly, for <c>dotnet</c> to run.</param>
/// <param name="Environment">The variables that the kernel needs.</param>
internal sealed record KernelSetup(string Assembly, IReadOnlyDictionary<string, string> Environment)
{
    /// <summary>The variable that keeps the runtime from opening its socket for debuggers and profilers.</summary>
    public const string DiagnosticsSwitch = "DOTNET_EnableDiagnostics";

    private const string Tool = "microsoft.dotnet-interactive";

    // In hexadecimal. Short-lived series then stay within the processor's cache.
    private const string SixteenMegabytes = "1000000";

    // A series of several years would otherwise count as a large object, which only a full collection frees.
    private const string OneMegabyte = "100000";

    private static readonly Dictionary<string, string> Quiet = new()
    {
        ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",
    };

    // The runtime would put off optimising for as long as new code appears, and each cell brings some. With these, a
    // method is optimised after 4,096 calls, which the runtime reads as a hexadecimal number.
    private static readonly Dictionary<string, string> QuickOptimising = new()
    {
        ["DOTNET_TC_CallCountingDelayMs"] = "0",
        ["DOTNET_TC_CallCountThreshold"] = "1000",
        ["DOTNET_TieredPGO"] = "0",
    };

    /// <summary>The library that the kernel loads. Jobs that an earlier release queued do not name it.</summary>
    public PinnedLibrary? Library { get; init; }

    /// <summary>The folder that may hold a <see cref="CompiledKernel"/>.</summary>
    public string? Scratch { get; init; }

    public static async Task<KernelSetup> PrepareAsync(
        Workspace workspace,
        DataKind data,
        CancellationToken cancellationToken
    )
    {
        var assembly = await InstallAsync(workspace, cancellationToken);
        var compiled = new CompiledKernel(assembly, workspace.Scratch);
        Task<Crossgen> FindCompiler(CancellationToken token) => Crossgen.FetchAsync(workspace, token);
        Background.Start(token => compiled.MakeAsync(FindCompiler, Quiet, token), cancellationToken);

        var library = await LibraryPackage.PrepareAsync(workspace, cancellationToken);

        // A kernel runs in its notebook's folder, so relative paths are settled here.
        var environment = new Dictionary<string, string>([.. Quiet, .. QuickOptimising])
        {
            ["CustomAfterMicrosoftCommonTargets"] = LibraryPackage.ForMsBuild(library.PinFile),
            ["WORKBENCH_DATA"] = data.Word(),
            ["WORKBENCH_CACHE"] = Storage.Cache,
            [UserPaths.CallerSetting] = System.Environment.CurrentDirectory,
            [UserPaths.WorkspaceSetting] = workspace.Root,
            ["DOTNET_gcServer"] = "0",
            ["DOTNET_GCgen0size"] = SixteenMegabytes,
            ["DOTNET_GCLOHThreshold"] = OneMegabyte,
            [DiagnosticsSwitch] = Storage.Setting(DiagnosticsSwitch) ?? "0",
        };
        if (Storage.Setting("WORKBENCH_MIRROR") is { } mirror && !mirror.Contains("://", StringComparison.Ordinal))
            environment["WORKBENCH_MIRROR"] = Path.GetFullPath(mirror);

        return new(assembly, environment) { Library = library, Scratch = workspace.Scratch };
    }

    /// <summary>The entry assembly that starts soonest on this machine, as things stand now.</summary>
    public string Quickest() => (Scratch is null ? null : new CompiledKernel(Assembly, Scratch).Entry) ?? Assembly;

    /// <summary>The same kernel, using no more than this many cores.</summary>
    public KernelSetup WithCores(int cores) => With("DOTNET_PROCESSOR_COUNT", $"{cores}");

    /// <summary>The same kernel, with one more variable.</summary>
    public KernelSetup With(string variable, string value)
    {
        var environment = new Dictionary<string, string>(Environment) { [variable] = value };
        return this with { Environment = environment };
    }

    private static async Task<string> InstallAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        var manifest = JsonNode.Parse(File.ReadAllText(workspace.KernelPin))!;
        var version = (string)manifest["tools"]![Tool]!["version"]!;
        static string AssemblyIn(string package) =>
            Path.Combine(package, "tools", "net10.0", "any", "Microsoft.DotNet.Interactive.App.dll");

        // Asking dotnet for NuGet's folder takes half a second.
        var user = System.Environment.GetFolderPath(System.Environment.SpecialFolder.UserProfile);
        var usualPackages = Storage.Setting("NUGET_PACKAGES") ?? Path.Combine(user, ".nuget", "packages");
        var usual = AssemblyIn(Path.GetFullPath(Path.Combine(usualPackages, Tool, version)));
        if (File.Exists(usual))
            return usual;

        var package = Path.Combine(await FindPackagesAsync(workspace, cancellationToken), Tool, version);
        var assembly = AssemblyIn(package);
        if (File.Exists(assembly))
            return assembly;

        Terminal.Line($"Fetching the notebook kernel, .NET Interactive {version}…");
        await Programs.DotnetAsync(
            "Fetching the kernel",
            workspace.Root,
            ["tool", "restore", "--tool-manifest", workspace.KernelPin],
            cancellationToken
        );

        // After NuGet's folder has moved, dotnet remembers the kernel in the old one and fetches nothing.
        var home = Storage.Setting("DOTNET_CLI_HOME") ?? user;
        var remembered = Path.Combine(home, ".dotnet", "toolResolverCache");
        Require.That(
            File.Exists(assembly),
            $"The kernel is not in {package}. Delete that folder if it exists, and {remembered}, "
                + "where dotnet remembers an earlier place. Then run the command again."
        );
        return assembly;
    }

    private static async Task<string> FindPackagesAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        var answer = await Programs.DotnetAsync(
            "Finding NuGet's packages",
            workspace.Root,
            ["nuget", "locals", "global-packages", "--list"],
            cancellationToken
        );

        // The line reads "global-packages: FOLDER".
        var line = answer.Split('\n').First(line => line.Contains("global-packages", StringComparison.Ordinal));
        return line.Split(':', 2)[1].Trim();
    }
}
