using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench;

/// <summary>What the Climate Data Store's answers mean.</summary>
internal static class CdsAnswer
{
    public const string WhereKeyGoes = "put it into ~/.cdsapirc, as your profile page there shows, or set CDSAPI_KEY";

    // A cause stands at the end of a traceback.
    private const int MostCharactersOfCause = 300;

    /// <summary>The answer's JSON, which is empty if it is something else.</summary>
    public static JsonObject Content(this Answer answer)
    {
        try
        {
            return JsonNode.Parse(answer.Text) as JsonObject ?? [];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    public static bool IsTooLarge(this Answer answer) => answer.Says("cost limits exceeded");

    public static bool IsQueueFull(this Answer answer) => answer.Says("queued requests");

    /// <summary>Whether the store has forgotten a job or its result, as it does after some days.</summary>
    public static bool IsGone(this Answer answer) => answer.Status is HttpStatusCode.NotFound or HttpStatusCode.Gone;

    /// <summary>The error for a refusal or a failed job, with the store's own reason.</summary>
    public static WorkbenchException Failure(this Answer answer, Service service)
    {
        var content = answer.Content();
        var traceback = $"{content["traceback"]}".Trim();
        var cause = traceback.Length > MostCharactersOfCause ? $"…{traceback[^MostCharactersOfCause..]}" : traceback;
        string[] parts = [$"{content["title"]}", $"{content["detail"]}", cause];
        var sentences = parts.Where(part => part.Length > 0).Select(part => $"{part.TrimEnd('.')}.").ToList();

        var advice = answer.Status switch
        {
            HttpStatusCode.Forbidden when !answer.IsTooLarge() => "Accept the data set's licence on its download page.",
            HttpStatusCode.Unauthorized => "Check the key in ~/.cdsapirc or CDSAPI_KEY.",
            _ => "",
        };
        return service.Refusal(answer, sentences.Count > 0 ? string.Join(' ', sentences) : null, advice);
    }
}
