using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Workbench;

/// <summary>
/// Takes a request through the Climate Data Store's queue: submits it, waits, and downloads its result.
/// </summary>
internal sealed class CdsJobs(Service service, Pacer pacer)
{
    private const double MostSecondsBetweenPolls = 120;

    /// <summary>False if the request is too large, and can be split.</summary>
    /// <param name="request">What to fetch.</param>
    /// <param name="resultPath">Where the result goes.</param>
    /// <param name="jobPath">Where the job's id is kept, so that a later run does not queue again.</param>
    /// <param name="cancellationToken">Stops the waiting, but not the job.</param>
    public bool TryRetrieve(CdsRequest request, string resultPath, string jobPath, CancellationToken cancellationToken)
    {
        if (!IsQueued(jobPath, cancellationToken) && !TrySubmit(request, jobPath, cancellationToken))
            return false;

        var jobUrl = JobUrl(jobPath);
        WaitUntilDone(jobUrl, cancellationToken);
        var resultsUrl = $"{jobUrl}/results";
        var results = service.Send(resultsUrl, cancellationToken);
        if (!results.Succeeded)
            File.Delete(jobPath);

        var asset = Content(results)["asset"]?["value"] ?? throw service.Refusal(results);
        var link = (string?)asset["href"] ?? throw service.Refusal(results);
        var fileUrl = new Uri(new Uri(resultsUrl), link).AbsoluteUri;
        service.Download(fileUrl, resultPath, (long?)asset["file:size"], cancellationToken);
        File.Delete(jobPath);
        return true;
    }

    private static JsonObject? Parse(string text)
    {
        try
        {
            return JsonNode.Parse(text) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private string JobUrl(string jobPath) => $"{service.Root}/jobs/{Uri.EscapeDataString(File.ReadAllText(jobPath))}";

    private bool IsQueued(string jobPath, CancellationToken cancellationToken) =>
        File.Exists(jobPath) && service.Send(JobUrl(jobPath), cancellationToken).Status != HttpStatusCode.NotFound;

    private bool TrySubmit(CdsRequest request, string jobPath, CancellationToken cancellationToken)
    {
        var url = $"{service.Root}/processes/reanalysis-era5-single-levels/execution";
        var answer = service.Send(url, cancellationToken, request.ToJson());
        var isTooLarge = answer.Text.Contains("cost limits exceeded", StringComparison.OrdinalIgnoreCase);
        if (isTooLarge && request.Months > 1)
            return false;

        var id = (string?)Content(answer)["jobID"] ?? throw service.Refusal(answer);
        Storage.WriteText(jobPath, id);
        return true;
    }

    private void WaitUntilDone(string jobUrl, CancellationToken cancellationToken)
    {
        var seconds = 1.0;
        while (Status(jobUrl, cancellationToken) is "accepted" or "running")
        {
            pacer.Wait(TimeSpan.FromSeconds(seconds), cancellationToken);
            seconds = Math.Min(MostSecondsBetweenPolls, 1.5 * seconds);
        }
    }

    private string? Status(string jobUrl, CancellationToken cancellationToken)
    {
        var answer = service.Send(jobUrl, cancellationToken);
        return (string?)Content(answer)["status"];
    }

    private JsonObject Content(Answer answer)
    {
        var content = Parse(answer.Text) ?? throw service.Refusal(answer);
        if (answer.Succeeded)
            return content;

        var advice = answer.Status switch
        {
            HttpStatusCode.Forbidden => " Accept the data set's licence on its download page.",
            HttpStatusCode.Unauthorized => " Check the key in ~/.cdsapirc or CDSAPI_KEY.",
            _ => "",
        };
        throw service.Refusal(answer, $"{content["title"]}. {content["detail"]}{advice}");
    }
}
