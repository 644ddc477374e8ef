using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Workbench.Tests;

/// <summary>A request as the server got it.</summary>
internal sealed record Request(string Method, string Target, Dictionary<string, string> Headers, string Body);

/// <summary>An answer. With <paramref name="CutAt"/>, the connection closes after that many bytes of the body.</summary>
internal sealed record Reply(int Status, byte[] Body, string Headers = "", int? CutAt = null)
{
    public static Reply Text(string body, int status = 200, string headers = "") =>
        new(status, Encoding.UTF8.GetBytes(body), headers);
}

/// <summary>A small HTTP server on 127.0.0.1 that can misbehave as real ones do.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private static readonly ConcurrentDictionary<int, bool> UsedPorts = new();

    private readonly TcpListener _listener = Listen();

    public LoopbackServer(Func<Request, Reply> answer)
    {
        Url = $"http://127.0.0.1:{((IPEndPoint)_listener.LocalEndpoint).Port}";
        new Thread(() => Serve(answer)) { IsBackground = true }.Start();
    }

    public string Url { get; }

    public ConcurrentQueue<Request> Requests { get; } = new();

    public void Dispose() => _listener.Dispose();

    // The cache knows a service by its address, so no test may get the port of an earlier one.
    private static TcpListener Listen()
    {
        while (true)
        {
            var listener = new TcpListener(IPAddress.Loopback, 0);
            listener.Start();
            if (UsedPorts.TryAdd(((IPEndPoint)listener.LocalEndpoint).Port, true))
                return listener;
            listener.Dispose();
        }
    }

    private void Serve(Func<Request, Reply> answer)
    {
        while (true)
        {
            try
            {
                using var client = _listener.AcceptTcpClient();
                using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
                if (reader.ReadLine()?.Split(' ') is not [var method, var target, _])
                    continue;
                var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
                while (reader.ReadLine()?.Split(": ", 2) is [var name, var value])
                    headers[name] = value;
                var body = new char[
                    int.TryParse(headers.GetValueOrDefault("Content-Length"), out var length) ? length : 0
                ];
                if (length > 0)
                    reader.ReadBlock(body);
                var request = new Request(method, target, headers, new(body));
                Requests.Enqueue(request);
                var reply = answer(request);
                var bytesSent = method == "HEAD" ? 0 : reply.CutAt ?? reply.Body.Length;
                client
                    .GetStream()
                    .Write([
                        .. Encoding.ASCII.GetBytes(
                            $"HTTP/1.1 {reply.Status} X\r\nConnection: close\r\nContent-Length: {reply.Body.Length}\r\n{reply.Headers}\r\n"
                        ),
                        .. reply.Body.AsSpan(0, bytesSent),
                    ]);
            }
            catch (IOException)
            {
                // The client left.
            }
            catch (Exception error) when (error is SocketException or InvalidOperationException)
            {
                return;
            }
        }
    }
}
