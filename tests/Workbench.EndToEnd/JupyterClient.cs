using System.Collections.Concurrent;
using System.Net.WebSockets;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench.Tests;

/// <summary>Talks to a kernel as a notebook's page does, through the server's web socket.</summary>
internal sealed class JupyterClient : IDisposable
{
    private readonly ClientWebSocket _socket;
    private readonly ConcurrentQueue<JsonNode> _received = new();

    public JupyterClient(string id, ClientWebSocket socket)
    {
        Id = id;
        _socket = socket;
        _ = ReceiveAsync();
    }

    public string Id { get; }

    /// <summary>Sends a request, and returns its id.</summary>
    public async Task<string> SendAsync(string type, object content)
    {
        var id = Guid.NewGuid().ToString();
        var message = new
        {
            channel = "shell",
            header = new
            {
                msg_id = id,
                msg_type = type,
                session = Id,
                version = "5.3",
            },
            parent_header = new { },
            metadata = new { },
            content,
        };
        await _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(message), WebSocketMessageType.Text, true, default);
        return id;
    }

    public Task<string> SubmitAsync(string code) => SendAsync("execute_request", new { code });

    /// <summary>The reply to a request, once all its outputs have come.</summary>
    public async Task<JsonNode> ReplyAsync(string request)
    {
        bool IsIdle(JsonNode message) => (string?)message["content"]!["execution_state"] == "idle";
        bool IsReply(JsonNode message) => (string?)message["channel"] == "shell";
        await Eventually.TrueAsync(() => Effects(request).Any(IsIdle) && Effects(request).Any(IsReply));
        return Effects(request).Single(IsReply)["content"]!;
    }

    public async Task<JsonNode> AskAsync(string type, object content) =>
        await ReplyAsync(await SendAsync(type, content));

    /// <summary>Runs a cell that must succeed, and gives what it shows.</summary>
    public async Task<string> RunAsync(string code)
    {
        var request = await SubmitAsync(code);
        var reply = await ReplyAsync(request);
        Assert.True((string?)reply["status"] == "ok", reply.ToString());
        return Shown(request);
    }

    /// <summary>The text and HTML that a request has shown so far.</summary>
    public string Shown(string request)
    {
        var contents = Effects(request).Select(message => message["content"]!);
        return string.Concat(
            contents.Select(content =>
                content["text"] ?? content["data"]?["text/html"] ?? content["data"]?["text/plain"]
            )
        );
    }

    public void Dispose() => _socket.Dispose();

    private IEnumerable<JsonNode> Effects(string request) =>
        _received.Where(message => (string?)message["parent_header"]?["msg_id"] == request);

    private async Task ReceiveAsync()
    {
        var buffer = new byte[1 << 16];
        using var message = new MemoryStream();
        while (await _socket.ReceiveAsync(buffer, default) is { MessageType: WebSocketMessageType.Text } part)
        {
            message.Write(buffer, 0, part.Count);
            if (!part.EndOfMessage)
                continue;
            _received.Enqueue(JsonNode.Parse(message.ToArray())!);
            message.SetLength(0);
        }
    }
}
