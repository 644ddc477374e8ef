using System.Text.Json;

namespace Workbench.Cli;

/// <summary>What Jupyter tells a kernel: the five ports to listen on, and the key that signs every message.</summary>
internal sealed record ConnectionFile(
    string Ip,
    int ShellPort,
    int ControlPort,
    int IopubPort,
    int StdinPort,
    int HbPort,
    string Key = "",
    string Transport = "tcp",
    string SignatureScheme = "hmac-sha256"
)
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
    };

    public static ConnectionFile Read(string path)
    {
        var connection = Parse(path);
        Require.That(
            connection.Key.Length > 0,
            $"{path} has no key, so anyone on this machine could run code in the kernel. "
                + "Remove the empty Session.key from Jupyter's configuration."
        );
        Require.That(
            connection is { Transport: "tcp", SignatureScheme: "hmac-sha256" },
            $"{path} asks for {connection.Transport} and {connection.SignatureScheme}. "
                + "Set Jupyter back to its defaults, tcp and hmac-sha256."
        );
        return connection;
    }

    public string AddressOf(int port) => $"tcp://{Ip}:{port}";

    private static ConnectionFile Parse(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<ConnectionFile>(TextDecoding.Read(path), Options)
                ?? throw new JsonException("It holds null.");
        }
        catch (JsonException error)
        {
            throw new WorkbenchException($"{path} is not a connection file of Jupyter: {error.Message}", error);
        }
    }
}
