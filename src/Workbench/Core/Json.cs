using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Workbench;

/// <summary>The one dialect of JSON in which the workbench's versioned files are read and written.</summary>
internal static class Json
{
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

    /// <summary>Reads a document whose <c>version</c> is at most <paramref name="version"/>. A misspelt key is an error.</summary>
    public static T Read<T>(string text, string name, int version)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            var found =
                document.RootElement.ValueKind == JsonValueKind.Object
                && document.RootElement.TryGetProperty("version", out var stated)
                && stated.ValueKind == JsonValueKind.Number
                && stated.TryGetInt32(out var number)
                    ? number
                    : 0;
            Require.That(found > 0, $"{name} states no format version. Start it with {{ \"version\": {version}, …");
            Require.That(
                found <= version,
                $"{name} has format version {found}, and this release reads up to {version}. Update the workbench."
            );
            return JsonSerializer.Deserialize<T>(text, Options)!;
        }
        catch (JsonException error)
        {
            var cause = error.Message.Contains("could not be mapped", StringComparison.Ordinal)
                ? $"{error.Path?.TrimStart('$', '.')} is not a known setting."
                : error.Message.Split(" LineNumber:")[0].TrimEnd('|', ' ');
            throw new WorkbenchException($"{name}, line {error.LineNumber + 1}: {cause}", error);
        }
    }

    /// <summary>The names of the files of one kind that are built into the library.</summary>
    public static IEnumerable<string> BuiltIn(string kind) =>
        typeof(Json)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(kind + "/", StringComparison.Ordinal))
            .Select(name => name[(kind.Length + 1)..])
            .Order(StringComparer.Ordinal);

    public static T ReadBuiltIn<T>(string kind, string name, int version)
    {
        using var reader = new StreamReader(
            typeof(Json).Assembly.GetManifestResourceStream($"{kind}/{name}")
                ?? throw new WorkbenchException(
                    $"'{name}' is not among the built-in {kind}: {Names.List(BuiltIn(kind))}."
                )
        );
        return Read<T>(reader.ReadToEnd(), $"{kind}/{name}.json", version);
    }
}
