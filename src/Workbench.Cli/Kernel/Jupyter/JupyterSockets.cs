using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using NetMQ;
using NetMQ.Sockets;

namespace Workbench.Cli;

/// <summary>
/// Jupyter's five ports. One thread serves them all, and passes on only the requests that are signed.
/// </summary>
internal sealed class JupyterSockets : IDisposable
{
    private static readonly TimeSpan TimeToFlush = TimeSpan.FromSeconds(1);

    private readonly RouterSocket _shell = new();
    private readonly RouterSocket _control = new();
    private readonly RouterSocket _input = new();
    private readonly RouterSocket _heartbeat = new();
    private readonly PublisherSocket _outputs = new();
    private readonly Channel<JupyterMessage> _shellRequests = Channel.CreateUnbounded<JupyterMessage>();
    private readonly Channel<JupyterMessage> _controlRequests = Channel.CreateUnbounded<JupyterMessage>();
    private readonly NetMQQueue<Action> _toSend = new();
    private readonly NetMQPoller _poller;
    private readonly SignedFrames _frames;

    public JupyterSockets(ConnectionFile connection)
    {
        _frames = new(connection.Key);

        // At its default limit, the socket would drop the outputs of a cell that prints fast.
        _outputs.Options.SendHighWatermark = 0;
        Bind(_shell, connection.AddressOf(connection.ShellPort));
        Bind(_control, connection.AddressOf(connection.ControlPort));
        Bind(_input, connection.AddressOf(connection.StdinPort));
        Bind(_heartbeat, connection.AddressOf(connection.HbPort));
        Bind(_outputs, connection.AddressOf(connection.IopubPort));

        _shell.ReceiveReady += (_, _) => Receive(_shell, _shellRequests);
        _control.ReceiveReady += (_, _) => Receive(_control, _controlRequests);
        _input.ReceiveReady += (_, _) => _input.SkipMultipartMessage();
        _heartbeat.ReceiveReady += (_, _) => _heartbeat.SendMultipartMessage(_heartbeat.ReceiveMultipartMessage());
        _toSend.ReceiveReady += (_, _) => _toSend.Dequeue()?.Invoke();
        _poller = [_shell, _control, _input, _heartbeat, _toSend];
        _poller.RunAsync("Jupyter's sockets", isBackgroundThread: true);
    }

    /// <summary>Cells and questions about code, which take turns.</summary>
    public ChannelReader<JupyterMessage> ShellRequests => _shellRequests.Reader;

    /// <summary>Requests that must not wait for a cell.</summary>
    public ChannelReader<JupyterMessage> ControlRequests => _controlRequests.Reader;

    public void ReplyOnShell(JupyterMessage request, JsonObject content) => Send(_shell, request.Reply(content));

    public void ReplyOnControl(JupyterMessage request, JsonObject content) => Send(_control, request.Reply(content));

    /// <summary>Tells every client what a request has caused.</summary>
    public void Publish(JupyterMessage request, string type, JsonObject content) =>
        Send(_outputs, request.Effect(type, content) with { Route = [Encoding.ASCII.GetBytes(type)] });

    public void Dispose()
    {
        var allSent = new TaskCompletionSource();
        _toSend.Enqueue(allSent.SetResult);
        allSent.Task.Wait(TimeToFlush);
        _poller.Dispose();
        foreach (var socket in (IDisposable[])[_shell, _control, _input, _heartbeat, _outputs, _toSend])
            socket.Dispose();
        NetMQConfig.Cleanup();
    }

    private static void Bind(NetMQSocket socket, string address)
    {
        try
        {
            socket.Options.Linger = TimeToFlush;
            socket.Bind(address);
        }
        catch (Exception error) when (error is NetMQException or SocketException)
        {
            throw new WorkbenchException(
                $"The kernel cannot listen on {address}: {error.Message} Start the kernel again.",
                error
            );
        }
    }

    private void Receive(NetMQSocket socket, Channel<JupyterMessage> requests)
    {
        if (_frames.Read(socket.ReceiveMultipartBytes()) is { } request)
            requests.Writer.TryWrite(request);
    }

    private void Send(NetMQSocket socket, JupyterMessage message)
    {
        var frames = _frames.Write(message);
        _toSend.Enqueue(() => socket.SendMultipartBytes(frames));
    }
}
