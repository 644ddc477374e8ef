using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text.Json.Nodes;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>A real Jupyter server on loopback, with settings and kernels of its own.</summary>
internal sealed class JupyterServer : IDisposable
{
    // With these, JupyterLab asks the internet for nothing, and a test can call its commands.
    private const string LabSettings = """
        { "LabApp": {
            "news_url": null,
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "extension_manager": "readonly",
            "expose_app_in_browser": true } }
        """;

    private readonly HttpClient _http = new();
    private readonly string _runtimeFolder = Machine.NewFolder();

    private JupyterServer(ProcessStartInfo start, string dataFolder)
    {
        start.ArgumentList.Add("--no-browser");
        start.ArgumentList.Add($"--port={Port}");
        start.Environment["JUPYTER_TOKEN"] = Token;
        start.Environment["JUPYTER_CONFIG_DIR"] = Path.GetDirectoryName(
            Machine.Write("jupyter_lab_config.json", LabSettings)
        );
        start.Environment["JUPYTER_DATA_DIR"] = dataFolder;
        start.Environment["JUPYTER_RUNTIME_DIR"] = _runtimeFolder;
        Process = Programs.StartGuarded(start, redirect: true);
        _http.BaseAddress = new($"http://127.0.0.1:{Port}/");
        _http.DefaultRequestHeaders.Add("Authorization", $"token {Token}");
    }

    public static string? Program => Programs.Find("jupyter-notebook");

    /// <summary>What was started: the tool, or Jupyter itself.</summary>
    public Process Process { get; }

    public int Port { get; } = FreePort();

    public string Token { get; } = Guid.NewGuid().ToString("N");

    public static async Task<JupyterServer> StartAsync(ProcessStartInfo start, string? dataFolder = null)
    {
        var server = new JupyterServer(start, dataFolder ?? Machine.NewFolder());
        var errors = server.Process.StandardError;
        var log = "";
        while (!log.Contains($"127.0.0.1:{server.Port}"))
        {
            log += await errors.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(10))
                ?? throw new InvalidOperationException($"Jupyter did not start: {log}");
        }
        _ = Task.WhenAll(errors.ReadToEndAsync(), server.Process.StandardOutput.ReadToEndAsync());
        return server;
    }

    public async Task<JupyterClient> StartKernelAsync()
    {
        var kernel = await PostAsync("api/kernels", new { name = KernelSpec.Name });
        var id = (string)JsonNode.Parse(kernel)!["id"]!;
        var socket = new ClientWebSocket();
        await socket.ConnectAsync(new($"ws://127.0.0.1:{Port}/api/kernels/{id}/channels?token={Token}"), default);
        return new(id, socket);
    }

    public Task<string> GetAsync(string path) => _http.GetStringAsync(path);

    /// <summary>What the stop button does.</summary>
    public Task InterruptAsync(JupyterClient kernel) => PostAsync($"api/kernels/{kernel.Id}/interrupt", new { });

    public ConnectionFile ConnectionOf(JupyterClient kernel) =>
        ConnectionFile.Read(Path.Combine(_runtimeFolder, $"kernel-{kernel.Id}.json"));

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.Dispose();
        _http.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private async Task<string> PostAsync(string path, object body)
    {
        using var response = await _http.PostAsJsonAsync(path, body);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }
}
