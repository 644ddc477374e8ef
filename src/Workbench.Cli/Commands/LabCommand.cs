using System.CommandLine;
using System.Text.Json;

namespace Workbench.Cli;

/// <summary><c>workbench lab</c>: opens the notebooks in Jupyter, with a kernel that is registered for this workspace alone.</summary>
internal static class LabCommand
{
    private static readonly string[] Servers = ["jupyter-lab", "jupyter-notebook"];

    public static Command Create()
    {
        var data = new DataOption();
        var port = new Option<int?>("--port")
        {
            Description = "The port on 127.0.0.1; by default Jupyter's own choice",
        };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Print the address, and open no browser" };
        var command = new Command("lab", "Register the kernel and open the notebooks in Jupyter.")
        {
            data,
            port,
            noBrowser,
        };
        command.SetAction(
            async (given, cancellationToken) =>
            {
                var workspace = Workspace.Find();
                var jupyter = Servers.Select(Programs.Find).FirstOrDefault(path => path is not null)
                    ?? throw new WorkbenchException(
                        "Jupyter is not installed, or not on the PATH. Install it with 'pipx install jupyterlab' or 'conda install jupyterlab'; on Debian or Ubuntu, "
                            + "with 'apt install jupyter-notebook'. 'workbench reproduce' runs the notebooks without it."
                    );
                var home = Register(
                    workspace,
                    await KernelSetup.PrepareAsync(workspace, data.Announce(given), cancellationToken)
                );

                List<string> arguments = ["--ip=127.0.0.1", $"--notebook-dir={workspace.Notebooks}"];
                if (given.GetValue(port) is { } number)
                    arguments.Add($"--port={number}");
                if (given.GetValue(noBrowser))
                    arguments.Add("--no-browser");
                if (Environment.IsPrivilegedProcess)
                    arguments.Add("--allow-root");
                var path = string.Join(
                    Path.PathSeparator,
                    new[] { home, Storage.Setting("JUPYTER_PATH") }.OfType<string>()
                );
                using var server = Programs.Start(
                    Programs.Describe(jupyter, arguments, workspace.Notebooks, [new("JUPYTER_PATH", path)]),
                    redirect: false
                );
                using var stop = cancellationToken.Register(() => server.Kill(entireProcessTree: true));
                await server.WaitForExitAsync(CancellationToken.None);
                return cancellationToken.IsCancellationRequested ? 0 : server.ExitCode;
            }
        );
        return command;
    }

    private static string Register(Workspace workspace, KernelSetup kernel)
    {
        var home = Path.Combine(workspace.Scratch, "jupyter");
        Storage.WriteText(
            Path.Combine(home, "kernels", ".net-csharp", "kernel.json"),
            JsonSerializer.Serialize(
                new
                {
                    argv = new[]
                    {
                        Programs.Dotnet,
                        kernel.Assembly,
                        "jupyter",
                        "--default-kernel",
                        "csharp",
                        "--http-local-only",
                        "{connection_file}",
                    },
                    display_name = ".NET (C#)",
                    language = "C#",
                    interrupt_mode = "message",
                    // Jupyter expands ${…} in these values. A mirror's URL, which may hold a password, is inherited and not written here.
                    env = kernel.Environment.ToDictionary(
                        variable => variable.Key,
                        variable => variable.Value.Replace("$", "$$", StringComparison.Ordinal)
                    ),
                },
                Json.Options
            )
        );
        return home;
    }
}
