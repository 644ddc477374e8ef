using System.Diagnostics;
using System.IO.Compression;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary><c>workbench lab --install</c>, where a source offers a newer package of the library's name.</summary>
public class LabInstallTests
{
    private const string LoadLibrary = "#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench;";

    private readonly string _home = Machine.NewFolder();
    private readonly string _jupyterData = Machine.NewFolder();
    private readonly string _notebooks = Path.Combine(Machine.Root, "notebooks");

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task A_server_that_others_start_and_an_editors_own_kernel_load_our_package()
    {
        Machine.Needs(OperatingSystem.IsLinux() && JupyterServer.Program is not null, "Linux, with Jupyter");
        var setup = await KernelSetup.PrepareAsync(Workspace.Find(), DataKind.Demo, default);
        var user = UserWithNamesake(setup);
        Storage.WriteText(KernelSpec.PathIn(_jupyterData), "an earlier kernel");

        var installed = (
            await Tool.RunAsync(As(user, Tool.Describe(["lab", "--install", "--data", "demo"])))
        ).Succeeded();

        var kept = Directory
            .GetFiles(Path.GetDirectoryName(KernelSpec.PathIn(_jupyterData))!, "kernel.json.2*")
            .Single();
        Assert.Equal("an earlier kernel", File.ReadAllText(kept));
        Assert.Contains(kept, installed.Output);
        await CheckRegisteredKernelAsync(user);

        using var editors = new KernelSession(new(setup.Assembly, user), _notebooks, resultsFolder: null);
        Assert.Null(await editors.RunAsync($"{LoadLibrary}\nCatalog.Areas", (_, _) => { }, default));
    }

    [SkippableFact]
    public async Task A_file_of_the_users_own_is_not_replaced()
    {
        Machine.Needs(!OperatingSystem.IsWindows(), "a home folder that HOME can move");
        var own = Path.Combine(_home, ".packagemanagement", "nuget", "Directory.Build.targets");
        Storage.WriteText(own, "<Project />");
        var user = new Dictionary<string, string> { ["HOME"] = _home, ["JUPYTER_DATA_DIR"] = _jupyterData };

        var outcome = await Tool.RunAsync(As(user, Tool.Describe(["lab", "--install"])));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(own, outcome.Errors);
        Assert.Equal("<Project />", File.ReadAllText(own));
    }

    private static ProcessStartInfo As(Dictionary<string, string> user, ProcessStartInfo start)
    {
        foreach (var (name, value) in user)
            start.Environment[name] = value;
        return start;
    }

    private async Task CheckRegisteredKernelAsync(Dictionary<string, string> user)
    {
        var start = Programs.Describe(JupyterServer.Program!, ["--ip=127.0.0.1", "--allow-root"], _notebooks, user);
        using var hub = await JupyterServer.StartAsync(start, _jupyterData);
        using var kernel = await hub.StartKernelAsync();
        await kernel.RunAsync(LoadLibrary);
        Assert.Equal("Hungary, demo data", await kernel.RunAsync("Catalog.Open(\"hungary\").ToString()"));

        // No tool stands above this server, and its kernels end with it all the same.
        var started = ProcessTree.Below(hub.Process.Id);
        hub.Process.Kill();
        await ProcessTree.EndedAsync(started);
    }

    /// <summary>The variables of a user with a new home, who shares the packages that are already here.</summary>
    private Dictionary<string, string> UserWithNamesake(KernelSetup setup)
    {
        const string Namesake = """
            <package><metadata>
              <id>Renewables.Workbench</id><version>99.0.0</version><authors>a</authors><description>a</description>
            </metadata></package>
            """;
        var source = Machine.NewFolder();
        using (
            var package = ZipFile.Open(Path.Combine(source, "Renewables.Workbench.99.0.0.nupkg"), ZipArchiveMode.Create)
        )
        using (var writer = new StreamWriter(package.CreateEntry("Renewables.Workbench.nuspec").Open()))
            writer.Write(Namesake);
        Storage.WriteText(
            Path.Combine(_home, ".nuget", "NuGet", "NuGet.Config"),
            $"""
            <configuration>
              <packageSources><clear /><add key="other" value="{source}" /></packageSources>
            </configuration>
            """
        );

        return new()
        {
            ["HOME"] = _home,
            ["JUPYTER_DATA_DIR"] = _jupyterData,
            ["NUGET_PACKAGES"] = setup.Assembly.Split("/microsoft.dotnet-interactive/")[0],
            ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
            ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",
        };
    }
}
