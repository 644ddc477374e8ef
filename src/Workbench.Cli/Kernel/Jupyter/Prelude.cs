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

            // The kernel's own Cancel drops all that a cell shows from then on. This only sets the cell's token.
            var tokenSource = typeof(Microsoft.DotNet.Interactive.KernelInvocationContext).GetField(
                "_cancellationTokenSource",
                System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance);
            System.Threading.CancellationTokenSource running = null;
            Root.AddMiddleware((command, context, next) =>
            {
                running = (System.Threading.CancellationTokenSource)tokenSource.GetValue(context);
                return next(command, context);
            });
            var stops = new System.IO.Pipes.AnonymousPipeClientStream("STOP_HANDLE");
            void Listen()
            {
                while (stops.ReadByte() >= 0)
                {
                    try { running?.Cancel(); } catch (ObjectDisposedException) { }
                }
            }
            new System.Threading.Thread(Listen) { IsBackground = true }.Start();
        }
        """;

    public static async Task RunAsync(KernelSession kernel, CancellationToken cancellationToken)
    {
        var code = Code.Replace("STOP_HANDLE", kernel.StopHandle, StringComparison.Ordinal);
        var failure = await kernel.RunAsync(code, (_, _) => { }, cancellationToken);
        Require.That(failure is null, $"The kernel could not be prepared: {failure}");
    }
}
