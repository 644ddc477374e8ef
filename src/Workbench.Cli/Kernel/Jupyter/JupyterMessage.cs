using System.Globalization;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>A message of Jupyter's protocol.</summary>
/// <param name="Route">The frames that lead back to the client that asked.</param>
/// <param name="Header">Its id and type.</param>
/// <param name="Parent">The header of the request that it answers.</param>
/// <param name="Content">What it says.</param>
internal sealed record JupyterMessage(
    IReadOnlyList<byte[]> Route,
    JsonObject Header,
    JsonObject Parent,
    JsonObject Content
)
{
    public const string ProtocolVersion = "5.3";

    private static readonly string Session = Guid.NewGuid().ToString();

    /// <summary>What the client adds. JupyterLab sends the metadata of the cell.</summary>
    public JsonObject Metadata { get; init; } = [];

    public string Type => Header["msg_type"]?.ToString() ?? "";

    /// <summary>The one reply to this request.</summary>
    public JupyterMessage Reply(JsonObject content) =>
        Effect(Type.Replace("_request", "_reply", StringComparison.Ordinal), content);

    /// <summary>Something that this request has caused, such as an output.</summary>
    public JupyterMessage Effect(string type, JsonObject content)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["msg_type"] = type,
            ["session"] = Session,
            ["username"] = "kernel",
            ["date"] = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ss.ffffffZ", CultureInfo.InvariantCulture),
            ["version"] = ProtocolVersion,
        };
        return new(Route, header, Header, content);
    }
}
