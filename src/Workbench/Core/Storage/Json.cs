using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>The one dialect of JSON in which the workbench's versioned files are read and written.</summary>
internal static class Json
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonSerializerOptions Options { get; } =
        new(JsonSerializerDefaults.Web)
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            AllowTrailingCommas = true,
            AllowDuplicateProperties = false,
            ReadCommentHandling = JsonCommentHandling.Skip,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        };

    /// <summary>
    /// Reads a document whose <c>version</c> is at most <paramref name="version"/>. A misspelt key is an error.
    /// </summary>
    public static T Read<T>(string text, string name, int version)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Lenient);
            var found = StatedVersion(document.RootElement);
            Require.That(found > 0, $"{name} states no format version. Start it with {{ \"version\": {version}, …");
            Require.That(
                found <= version,
                $"{name} has format version {found}, and this release reads up to {version}. Update the workbench."
            );
            if (NullItems(document.RootElement, path: "").FirstOrDefault() is { } place)
                throw new WorkbenchException($"{name}: {place.TrimStart('.')} is null. Fill it in, or take it out.");
            return JsonSerializer.Deserialize<T>(text, Options)!;
        }
        catch (JsonException error)
        {
            throw new WorkbenchException($"{name}, line {error.LineNumber + 1}: {Cause(error)}", error);
        }
    }

    /// <summary>The names of the files of one kind that are built into the library.</summary>
    public static IEnumerable<string> BuiltIn(string kind)
    {
        var prefix = $"{kind}/";
        var resources = typeof(Json).Assembly.GetManifestResourceNames();
        return resources
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => name[prefix.Length..])
            .Order(StringComparer.Ordinal);
    }

    public static T ReadBuiltIn<T>(string kind, string name, int version)
    {
        var stream = typeof(Json).Assembly.GetManifestResourceStream($"{kind}/{name}");
        if (stream is null)
            throw new WorkbenchException($"'{name}' is not among the built-in {kind}: {Names.List(BuiltIn(kind))}.");

        using var reader = new StreamReader(stream);
        return Read<T>(reader.ReadToEnd(), $"{kind}/{name}.json", version);
    }

    /// <summary>The document's <c>version</c>, or 0 if that is absent or not a whole number.</summary>
    private static int StatedVersion(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("version", out var stated))
            return 0;

        return stated.ValueKind == JsonValueKind.Number && stated.TryGetInt32(out var version) ? version : 0;
    }

    // The serializer refuses null for a property that may not be, but not for an item of a list.
    private static IEnumerable<string> NullItems(JsonElement element, string path)
    {
        IEnumerable<string> InItem(JsonElement item, int index) =>
            item.ValueKind == JsonValueKind.Null ? [$"{path}[{index}]"] : NullItems(item, $"{path}[{index}]");

        return element.ValueKind switch
        {
            JsonValueKind.Array => element.EnumerateArray().SelectMany(InItem),
            JsonValueKind.Object => element
                .EnumerateObject()
                .SelectMany(key => NullItems(key.Value, $"{path}.{key.Name}")),
            _ => [],
        };
    }

    private static string Cause(JsonException error)
    {
        if (error.Message.Contains("could not be mapped", StringComparison.Ordinal))
            return $"{error.Path?.TrimStart('$', '.')} is not a known setting.";

        var withoutPosition = error.Message.Split(" LineNumber:")[0];
        return withoutPosition.TrimEnd('|', ' ');
    }
}
