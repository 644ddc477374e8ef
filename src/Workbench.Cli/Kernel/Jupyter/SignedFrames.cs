using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Turns messages into signed frames and back. The signature is all that keeps other users out.</summary>
internal sealed class SignedFrames(string key)
{
    // A header, a parent's header, metadata and content follow the delimiter and the signature.
    private const int SignedParts = 4;

    private static readonly byte[] Delimiter = [.. "<IDS|MSG>"u8];

    private readonly byte[] _key = Encoding.UTF8.GetBytes(key);
    private readonly HashSet<string> _seenSignatures = [];

    public List<byte[]> Write(JupyterMessage message)
    {
        JsonObject[] objects = [message.Header, message.Parent, [], message.Content];
        var parts = Array.ConvertAll(objects, part => Encoding.UTF8.GetBytes(part.ToJsonString()));
        return [.. message.Route, Delimiter, Sign(parts), .. parts];
    }

    /// <summary>The message, or null if it is malformed, not signed with the key, or a repeat.</summary>
    public JupyterMessage? Read(List<byte[]> frames)
    {
        var routeLength = frames.FindIndex(frame => frame.SequenceEqual(Delimiter));
        var firstPart = routeLength + 2;
        if (routeLength < 0 || frames.Count < firstPart + SignedParts)
            return null;

        var signature = frames[routeLength + 1];
        var parts = frames.GetRange(firstPart, SignedParts);
        if (!CryptographicOperations.FixedTimeEquals(signature, Sign(parts)))
            return null;
        if (!_seenSignatures.Add(Encoding.ASCII.GetString(signature)))
            return null;
        if (Parse(parts[0]) is not { } header || Parse(parts[^1]) is not { } content)
            return null;
        return new(frames[..routeLength], header, Parent: [], content) { Metadata = Parse(parts[2]) ?? [] };
    }

    private static JsonObject? Parse(byte[] part)
    {
        try
        {
            return JsonNode.Parse(part) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private byte[] Sign(IEnumerable<byte[]> parts)
    {
        using var hash = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, _key);
        foreach (var part in parts)
            hash.AppendData(part);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash.GetHashAndReset()));
    }
}
