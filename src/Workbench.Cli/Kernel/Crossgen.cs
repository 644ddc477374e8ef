using System.Runtime.InteropServices;

namespace Workbench.Cli;

/// <summary>Crossgen2, the SDK's compiler of ready-to-run code, which it keeps in a NuGet package for each platform.</summary>
/// <param name="program">Its executable.</param>
internal sealed class Crossgen(string program)
{
    private const string Project = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <NuGetAudit>false</NuGetAudit>
            <Package>microsoft.netcore.app.crossgen2.$(NETCoreSdkPortableRuntimeIdentifier)</Package>
          </PropertyGroup>
          <ItemGroup>
            <PackageDownload Include="$(Package)" Version="[$(BundledNETCoreAppPackageVersion)]" />
          </ItemGroup>
          <Target Name="Locate">
            <PropertyGroup>
              <Tools>$([System.IO.Path]::Combine('$(NuGetPackageRoot)', '$(Package)', '$(BundledNETCoreAppPackageVersion)', 'tools'))</Tools>
            </PropertyGroup>
          </Target>
        </Project>
        """;

    /// <summary>
    /// The kernel's methods that notebooks run, as <c>tools/Workbench.KernelProfile</c> records them. Compiling all of
    /// its methods would take six times as long.
    /// </summary>
    public static string Profile { get; } = Path.Combine(AppContext.BaseDirectory, "kernel.mibc");

    /// <summary>Lets the SDK fetch the package that goes with it, from the workspace's sources.</summary>
    public static async Task<Crossgen> FetchAsync(Workspace workspace, CancellationToken cancellationToken)
    {
        var project = Path.Combine(workspace.Scratch, "crossgen", "crossgen.proj");
        Storage.WriteText(project, Project);

        string[] arguments =
        [
            "msbuild",
            project,
            "-restore",
            "-nodeReuse:false",
            "-target:Locate",
            "-getProperty:Tools",
            "-p:ImportDirectoryBuildProps=false",
            "-p:ImportDirectoryBuildTargets=false",
            "-p:ImportDirectoryPackagesProps=false",
        ];
        var tools = await Programs.DotnetAsync("Fetching Crossgen2", workspace.Root, arguments, cancellationToken);
        var lastLine = tools.Trim().Split('\n')[^1];
        return new(Path.Combine(lastLine, OperatingSystem.IsWindows() ? "crossgen2.exe" : "crossgen2"));
    }

    /// <summary>Writes an assembly with code for its methods in the profile, whole or not at all.</summary>
    /// <param name="assembly">The assembly.</param>
    /// <param name="compiled">The file to write.</param>
    /// <param name="references">The folder of the assemblies that it uses, beside its own and the runtime's.</param>
    /// <param name="cancellationToken">Stops the compiler.</param>
    public async Task CompileAsync(
        string assembly,
        string compiled,
        string references,
        CancellationToken cancellationToken
    )
    {
        var partial = $"{compiled}.part";
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(compiled)!).FullName;
        string[] used = [RuntimeEnvironment.GetRuntimeDirectory(), references, Path.GetDirectoryName(assembly)!];
        string[] arguments =
        [
            assembly,
            $"--out={partial}",
            .. used.Distinct().Select(place => $"--reference={Path.Combine(place, "*.dll")}"),
            "--optimize",
            "--partial",
            $"--mibc={Profile}",
            // Checking every type, used or not, would double the time.
            "--type-validation=SkipTypeValidation",
            // The other cores are for what the user is waiting for.
            $"--parallelism={Math.Max(1, Environment.ProcessorCount / 2)}",
        ];

        var start = Programs.Describe(program, arguments, folder);
        await Programs.SucceedAsync($"Compiling {Path.GetFileName(assembly)}", start, cancellationToken);
        File.Move(partial, compiled);
    }
}
