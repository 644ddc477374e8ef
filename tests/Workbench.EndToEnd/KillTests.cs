using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>The tool is killed, with no chance to tidy up.</summary>
public class KillTests
{
    [SkippableFact]
    public async Task A_runs_kernel_ends_and_the_next_run_clears_what_it_left()
    {
        Machine.Needs(OperatingSystem.IsLinux(), "Linux");
        var begun = Machine.NewPath("begun");
        var hangsTheFirstTime = $$"""
            if (!System.IO.File.Exists(@"{{begun}}"))
            {
                System.IO.File.WriteAllText(@"{{begun}}", "");
                System.Threading.Thread.Sleep(TimeSpan.FromMinutes(10));
            }
            """;
        var cells = new[]
        {
            new
            {
                cell_type = "code",
                metadata = new { },
                source = hangsTheFirstTime,
            },
        };
        var notebook = Machine.Write("hangs.ipynb", System.Text.Json.JsonSerializer.Serialize(new { cells }));
        var reports = Machine.NewFolder();
        var start = Tool.Describe(["reproduce", notebook, "--data", "demo", "--out", reports]);
        using var tool = Programs.Start(start, redirect: true);
        await Eventually.TrueAsync(() => File.Exists(begun));
        var started = ProcessTree.Below(tool.Id);
        Assert.Contains(started, id => ProcessTree.CommandLineOf(id).Contains("stdio"));

        tool.Kill();

        await ProcessTree.EndedAsync(started);
        Assert.Single(Directory.GetDirectories(reports, ".running-*"));
        (await Tool.RunAsync(start)).Succeeded();
        Assert.Empty(Directory.GetDirectories(reports, ".running-*"));
    }

    [SkippableFact]
    public async Task A_labs_server_and_kernels_end()
    {
        Machine.Needs(OperatingSystem.IsLinux() && JupyterServer.Program is not null, "Linux, with Jupyter");
        using var lab = await JupyterServer.StartAsync(Tool.Describe(["lab", "--data", "demo"]));
        using var kernel = await lab.StartKernelAsync();
        await kernel.RunAsync("1");
        var started = ProcessTree.Below(lab.Process.Id);
        Assert.Contains(started, id => ProcessTree.CommandLineOf(id).Contains("stdio"));

        lab.Process.Kill();

        await ProcessTree.EndedAsync(started);
    }
}
