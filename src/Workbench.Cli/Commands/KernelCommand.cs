using System.CommandLine;
using System.Globalization;

namespace Workbench.Cli;

/// <summary>What Jupyter starts for a notebook, in that notebook's folder.</summary>
internal sealed class KernelCommand : Command
{
    public const string Verb = "kernel";

    private static readonly TimeSpan PauseBetweenLooks = TimeSpan.FromSeconds(1);

    private readonly Argument<string> _connection = new("CONNECTION");
    private readonly Argument<string> _workspace = new("WORKSPACE");

    public KernelCommand()
        : base(Verb)
    {
        Hidden = true;

        // Some of Jupyter's programs pass their own arguments on.
        TreatUnmatchedTokensAsErrors = false;
        Add(_connection);
        Add(_workspace);
        SetAction(RunAsync);
    }

    private static async Task<KernelSession> StartAsync(string registered, CancellationToken cancellationToken)
    {
        var folder = Environment.CurrentDirectory;
        var workspace = Workspace.Around(folder) ?? Workspace.Around(registered);
        Require.That(
            workspace is not null,
            $"This notebook is not inside a workspace, and {registered} is no longer one. "
                + "Run 'workbench lab --install' in a workspace."
        );

        var data = DataKinds.Parse(Storage.Setting("WORKBENCH_DATA") ?? "auto");
        var setup = await KernelSetup.PrepareAsync(workspace, data, cancellationToken);
        var calledFrom = Storage.Setting(UserPaths.CallerSetting) ?? workspace.Root;
        var kernel = new KernelSession(setup.With(UserPaths.CallerSetting, calledFrom), folder, resultsFolder: null);
        await Prelude.RunAsync(kernel, cancellationToken);
        return kernel;
    }

    /// <summary>Completes when the server that started this kernel is gone. On Windows, Jupyter names no id.</summary>
    private static async Task WatchServerAsync(CancellationToken cancellationToken)
    {
        var isNamed = int.TryParse(Storage.Setting("JPY_PARENT_PID"), CultureInfo.InvariantCulture, out var server);
        var started = isNamed && !OperatingSystem.IsWindows() ? Processes.StartTimeOf(server) : null;
        while (started is null || Processes.StartTimeOf(server) == started)
            await Task.Delay(PauseBetweenLooks, cancellationToken);
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken cancellationToken)
    {
        using var sockets = new JupyterSockets(ConnectionFile.Read(given.GetRequiredValue(_connection)));

        // Jupyter gives up on a kernel that stays silent, so the ports are served while the library is built.
        var starting = Task.Run(() => StartAsync(given.GetRequiredValue(_workspace), cancellationToken));
        var scratch = Workspace.Around(Environment.CurrentDirectory)?.Scratch ?? Storage.Cache;
        await using var pictures = new PictureQueue(beside: Path.Combine(scratch, "pictures"));
        try
        {
            var serving = new JupyterKernel(sockets, starting, pictures).ServeAsync(cancellationToken);
            var ended = await Task.WhenAny(serving, WatchServerAsync(cancellationToken));
            return ended == serving ? await serving : 0;
        }
        finally
        {
            if (starting.IsCompletedSuccessfully)
                starting.Result.Dispose();
        }
    }
}
