namespace Workbench.Cli;

/// <summary>
/// The kernel carries PowerShell along, which listens on a local socket for debuggers. No setting turns that off.
/// </summary>
internal static class PowerShellSocket
{
    // The braces keep these names out of the notebook. The names inside PowerShell are those of the pinned kernel.
    private const string ClosingCell = """
        {
            var server = Type.GetType(
                "System.Management.Automation.Remoting.RemoteSessionNamedPipeServer, System.Management.Automation");
            var hidden = System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static;
            server.GetField("IPCNamedPipeServerEnabled", hidden).SetValue(null, false);
            var listener = (IDisposable)server.GetField("IPCNamedPipeServer", hidden).GetValue(null);
            listener?.Dispose();
        }
        """;

    public static async Task CloseAsync(KernelSession kernel, CancellationToken cancellationToken)
    {
        var failure = await kernel.RunAsync(ClosingCell, (_, _) => { }, cancellationToken);
        Require.That(failure is null, $"The kernel could not be prepared: {failure}");
    }
}
