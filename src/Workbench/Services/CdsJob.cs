using System.Net;

namespace Workbench;

/// <summary>
/// Takes a request through the Climate Data Store's queue: submits it, waits, and downloads its result.
/// </summary>
/// <remarks>The job's id and the bytes so far stay in the cache, so a later run goes on from there.</remarks>
internal sealed class CdsJob(Service service, Pacer pacer, CdsRequest request, CancellationToken cancellationToken)
{
    private const double MostSecondsBetweenPolls = 120;
    private const int MostSubmissions = 500;

    private static readonly TimeSpan PauseForFullQueue = TimeSpan.FromMinutes(5);

    private readonly string _idPath = service.Cache.PathOf(request.ToJson(), ".job");
    private readonly string _partialPath = service.Cache.PathOf(request.ToJson(), ".arriving");

    private string Url => $"{service.Root}/jobs/{Uri.EscapeDataString(File.ReadAllText(_idPath))}";

    /// <summary>False if the request is too large, and can be split.</summary>
    public bool TryRetrieve(string resultPath)
    {
        for (var submission = 1; ; submission++)
        {
            var isFromEarlierRun = File.Exists(_idPath);
            var refusal = isFromEarlierRun ? Collect(resultPath) : Submit() ?? Collect(resultPath);
            Forget();
            if (refusal is null)
                return true;
            if (refusal.IsTooLarge() && request.Halves().Length > 0)
                return false;
            if (refusal.IsGone() && isFromEarlierRun)
                continue;
            if (!refusal.IsQueueFull() || submission == MostSubmissions)
                throw refusal.Failure(service);

            if (submission == 1)
                Work.Notify("The Climate Data Store's queue is full. The download waits until it takes a job again.");
            pacer.Wait(PauseForFullQueue, "the queue is full", cancellationToken);
        }
    }

    /// <summary>Returns the refusal, or null if the job is in the queue.</summary>
    private Answer? Submit()
    {
        var call = new Call($"{service.Root}/processes/{request.Dataset}/execution") { Json = request.ToJson() };
        var answer = service.Send(call, cancellationToken);
        if (!answer.Succeeded || answer.Content()["jobID"] is not { } id)
            return answer;

        File.Delete(_partialPath);
        Storage.WriteText(_idPath, $"{id}");
        return null;
    }

    /// <summary>Waits for the job and saves its result. Returns why the job has none, or else null.</summary>
    /// <remarks>An error that says nothing about the job itself is thrown, so that the job is not forgotten.</remarks>
    private Answer? Collect(string resultPath)
    {
        var state = WaitUntilEnded();
        var status = $"{state.Content()["status"]}";
        if (state.IsGone())
            return state;
        if (!state.Succeeded || status.Length == 0)
            throw state.Failure(service);
        if (status is "dismissed" or "deleted")
            return new(HttpStatusCode.Gone, $"The job was {status}. Run this again to submit it anew.");

        var resultsUrl = $"{Url}/results";
        var results = service.Send(new(resultsUrl), cancellationToken);
        if (status != "successful" || results.IsGone())
            return results;

        var asset = results.Content()["asset"]?["value"] ?? throw results.Failure(service);
        var link = (string?)asset["href"] ?? throw results.Failure(service);
        var file = new PartialFile(_partialPath, (long?)asset["file:size"]);
        var download = service.Download(new Uri(new Uri(resultsUrl), link).AbsoluteUri, file, cancellationToken);
        if (!download.Succeeded)
            return download with { Text = "The job's result cannot be downloaded. Run this again to submit it anew." };
        file.MoveTo(resultPath);
        return null;
    }

    private Answer WaitUntilEnded()
    {
        var seconds = 1.0;
        while (true)
        {
            var state = service.Send(new(Url), cancellationToken);
            var status = $"{state.Content()["status"]}";
            if (status is not ("accepted" or "running"))
                return state;

            var reason = status == "accepted" ? "the job is in the queue" : "the job is running";
            pacer.Wait(TimeSpan.FromSeconds(seconds), reason, cancellationToken);
            seconds = Math.Min(MostSecondsBetweenPolls, 1.5 * seconds);
        }
    }

    private void Forget()
    {
        File.Delete(_idPath);
        File.Delete(_partialPath);
    }
}
