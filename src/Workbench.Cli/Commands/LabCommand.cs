using System.CommandLine;
using System.Text.Json;

namespace Workbench.Cli;

/// <summary>
/// <c>workbench lab</c>: opens the notebooks in Jupyter, with a kernel that is registered for this workspace alone.
/// </summary>
internal sealed class LabCommand : Command
{
    private static readonly string[] Servers = ["jupyter-lab", "jupyter-notebook"];

    private readonly DataOption _data = new();

    private readonly Option<int?> _port = new("--port")
    {
        Description = "The port on 127.0.0.1; by default Jupyter's own choice",
    };

    private readonly Option<bool> _noBrowser = new("--no-browser")
    {
        Description = "Print the address, and open no browser",
    };

    public LabCommand()
        : base("lab", "Register the kernel and open the notebooks in Jupyter.")
    {
        Add(_data);
        Add(_port);
        Add(_noBrowser);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken cancellationToken)
    {
        var workspace = Workspace.Find();
        var jupyter = FindJupyter();
        var dataKind = _data.Announce(given);
        var kernel = await KernelSetup.PrepareAsync(workspace, dataKind, cancellationToken);

        var searchPath = Register(workspace, kernel);
        if (Storage.Setting("JUPYTER_PATH") is { } inherited)
            searchPath += Path.PathSeparator + inherited;

        var arguments = ServerArguments(given, workspace);
        var start = Programs.Describe(jupyter, arguments, workspace.Notebooks, [new("JUPYTER_PATH", searchPath)]);
        using var server = Programs.Start(start, redirect: false);
        using var stop = cancellationToken.Register(() => server.Kill(entireProcessTree: true));
        await server.WaitForExitAsync(CancellationToken.None);
        return cancellationToken.IsCancellationRequested ? 0 : server.ExitCode;
    }

    private static string FindJupyter() =>
        Servers.Select(Programs.Find).FirstOrDefault(path => path is not null)
        ?? throw new WorkbenchException(
            "Jupyter is not installed, or not on the PATH. "
                + "Install it with 'pipx install jupyterlab' or 'conda install jupyterlab'; "
                + "on Debian or Ubuntu, with 'apt install jupyter-notebook'. "
                + "'workbench reproduce' runs the notebooks without it."
        );

    private List<string> ServerArguments(ParseResult given, Workspace workspace)
    {
        List<string> arguments = ["--ip=127.0.0.1", $"--notebook-dir={workspace.Notebooks}"];
        if (given.GetValue(_port) is { } port)
            arguments.Add($"--port={port}");
        if (given.GetValue(_noBrowser))
            arguments.Add("--no-browser");
        if (Environment.IsPrivilegedProcess)
            arguments.Add("--allow-root");
        return arguments;
    }

    /// <summary>Writes the kernel's specification, and returns the folder in which Jupyter must look for it.</summary>
    private static string Register(Workspace workspace, KernelSetup kernel)
    {
        string[] commandLine =
        [
            Programs.Dotnet,
            kernel.Assembly,
            "jupyter",
            "--default-kernel",
            "csharp",
            "--http-local-only",
            "{connection_file}",
        ];

        // Jupyter expands ${…} in these values. A mirror's URL, which may hold a password, is inherited and not written
        // here.
        var environment = kernel.Environment.ToDictionary(
            variable => variable.Key,
            variable => variable.Value.Replace("$", "$$", StringComparison.Ordinal)
        );
        var specification = new
        {
            argv = commandLine,
            display_name = ".NET (C#)",
            language = "C#",
            interrupt_mode = "message",
            env = environment,
        };

        var home = Path.Combine(workspace.Scratch, "jupyter");
        var path = Path.Combine(home, "kernels", ".net-csharp", "kernel.json");
        Storage.WriteText(path, JsonSerializer.Serialize(specification, Json.Options));
        return home;
    }
}
