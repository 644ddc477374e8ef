namespace Workbench.Cli;

/// <summary>A hidden first cell, for what no setting of the pinned kernel can do.</summary>
internal static class Prelude
{
    // The braces keep these names out of the notebook.
    private const string Code = """
        {
            // The kernel carries PowerShell along, which listens on a local socket for debuggers.
            var server = Type.GetType(
                "System.Management.Automation.Remoting.RemoteSessionNamedPipeServer, System.Management.Automation");
            var hidden = System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static;
            server.GetField("IPCNamedPipeServerEnabled", hidden).SetValue(null, false);
            var listener = (IDisposable)server.GetField("IPCNamedPipeServer", hidden).GetValue(null);
            listener?.Dispose();

            // A cell that read the console would swallow the kernel's commands.
            Console.SetIn(System.IO.TextReader.Null);
        }
        """;

    public static async Task RunAsync(KernelSession kernel, CancellationToken cancellationToken)
    {
        var failure = await kernel.RunAsync(Code, (_, _) => { }, cancellationToken);
        Require.That(failure is null, $"The kernel could not be prepared: {failure}");
    }
}
