using System.CommandLine;

namespace Workbench.Cli;

/// <summary>
/// <c>workbench lab</c>: opens the notebooks in Jupyter, or registers the kernel for a Jupyter that others start.
/// </summary>
internal sealed class LabCommand : Command
{
    private static readonly string[] Servers = ["jupyter-lab", "jupyter-notebook"];

    private static readonly string[] KeptSettings =
    [
        "WORKBENCH_DATA",
        "WORKBENCH_CACHE",
        "WORKBENCH_MIRROR",
        KernelSetup.DiagnosticsSwitch,
    ];

    private readonly DataOption _data = new();

    private readonly Option<int?> _port = new("--port")
    {
        Description = "The port on 127.0.0.1; by default Jupyter's own choice",
    };

    private readonly Option<bool> _noBrowser = new("--no-browser")
    {
        Description = "Print the address, and open no browser",
    };

    private readonly Option<bool> _install = new("--install")
    {
        Description = "Start no server, but register the kernel for your user, as a JupyterHub or VS Code needs",
    };

    public LabCommand()
        : base("lab", "Register the kernel and open the notebooks in Jupyter.")
    {
        Add(_data);
        Add(_port);
        Add(_noBrowser);
        Add(_install);
        SetAction((given, token) => given.GetValue(_install) ? InstallAsync(given, token) : ServeAsync(given, token));
    }

    private async Task<int> ServeAsync(ParseResult given, CancellationToken cancellationToken)
    {
        var workspace = Workspace.Find();
        var jupyter = FindJupyter();
        var dataKind = _data.Announce(given);
        var kernel = await KernelSetup.PrepareAsync(workspace, dataKind, cancellationToken);

        var searchPath = Path.Combine(workspace.Scratch, "jupyter");
        var settings = SettingsOf(kernel);
        settings[UserPaths.CallerSetting] = Environment.CurrentDirectory;
        new KernelSpec(workspace, settings).Write(searchPath);
        if (Storage.Setting("JUPYTER_PATH") is { } inherited)
            searchPath += Path.PathSeparator + inherited;

        Terminal.Line("To learn, open 00-start-here. For a study of your own, make a copy of starter.");
        var arguments = ServerArguments(given, workspace);
        var start = Programs.Describe(jupyter, arguments, workspace.Notebooks, [new("JUPYTER_PATH", searchPath)]);
        using var server = Programs.StartGuarded(start, redirect: false);
        using var stop = cancellationToken.Register(() => server.Kill(entireProcessTree: true));
        await server.WaitForExitAsync(CancellationToken.None);
        return cancellationToken.IsCancellationRequested ? 0 : server.ExitCode;
    }

    private async Task<int> InstallAsync(ParseResult given, CancellationToken cancellationToken)
    {
        Require.That(
            given.GetValue(_port) is null && !given.GetValue(_noBrowser),
            "--install starts no server, so leave out --port and --no-browser."
        );
        var workspace = Workspace.Find();
        EditorPin.RequireFreePlace();
        var dataKind = _data.Announce(given);
        var kernel = await KernelSetup.PrepareAsync(workspace, dataKind, cancellationToken);

        var folder = KernelSpec.UserFolder;
        if (KernelSpec.SetAsideOther(folder) is { } kept)
            Terminal.Line($"You had another kernel named {KernelSpec.Name}. Its file is kept as {kept}.");
        new KernelSpec(workspace, SettingsOf(kernel)).Write(folder);
        EditorPin.Write();

        Terminal.Line($"Registered the kernel in {KernelSpec.PathIn(folder)}.");
        Terminal.Line($"Wrote {EditorPin.Place}, which holds an editor's own kernel to this workspace's library.");
        Terminal.Line($"Open a notebook from {workspace.Notebooks}, and choose the Jupyter kernel '.NET (C#)'.");
        return 0;
    }

    // A mirror's URL, which may hold a password, is not among the kernel's variables, and so is never written down.
    private static Dictionary<string, string> SettingsOf(KernelSetup kernel)
    {
        var settings = kernel.Environment.Where(variable => KeptSettings.Contains(variable.Key)).ToDictionary();
        settings["DOTNET_HOST_PATH"] = Programs.Dotnet;
        return settings;
    }

    private static string FindJupyter() =>
        Servers.Select(Programs.Find).FirstOrDefault(path => path is not null)
        ?? throw new WorkbenchException(
            "Jupyter is not installed, or not on the PATH. "
                + "Install it with 'pipx install jupyterlab' or 'conda env create --file environment/environment.yml'; "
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
}
