namespace Workbench;

/// <summary>The results of the Climate Data Store's jobs in the cache.</summary>
/// <remarks>
/// Weather reads these files long after they are fetched, so none is ever replaced. A result for a period that may
/// still change has the day in its name, and the next day gets a new one.
/// </remarks>
internal sealed class CdsResults(ServiceCache cache, DateTime today)
{
    private static readonly TimeSpan LifeOfSuperseded = TimeSpan.FromDays(7);

    public string PathOf(CdsRequest request)
    {
        var mayChange = today < request.Until + ServiceCache.RevisionTime;
        var day = mayChange ? $".on-{today:yyyy-MM-dd}" : "";
        return cache.PathOf(request.ToJson(), day + request.Ending);
    }

    /// <summary>The request's file or those of its halves, or null if any is missing.</summary>
    public List<string>? Find(CdsRequest request)
    {
        // Release 0.1.0 kept a result that could still change under the final name.
        var path = PathOf(request);
        var isNetCdf = request is CdsGridRequest { IsNetCdf: true };
        var isOutdated = isNetCdf && File.GetLastWriteTimeUtc(path) < request.Until + ServiceCache.RevisionTime;
        if (File.Exists(path) && !isOutdated)
            return [path];
        if (!IsSplit(request))
            return null;

        var halves = Array.ConvertAll(request.Halves(), Find);
        return halves.Contains(null) ? null : [.. halves.SelectMany(files => files!)];
    }

    /// <summary>Whether the store has found the request too large.</summary>
    public bool IsSplit(CdsRequest request) => File.Exists(SplitMarkerOf(request));

    public void MarkSplit(CdsRequest request) => Storage.WriteText(SplitMarkerOf(request), "");

    /// <summary>Deletes the request's results of earlier days, once no run is likely to be reading them.</summary>
    public void DeleteSuperseded(CdsRequest request)
    {
        var pattern = cache.PathOf(request.ToJson(), ".on-*");
        foreach (var path in Directory.GetFiles(Path.GetDirectoryName(pattern)!, Path.GetFileName(pattern)))
        {
            if (path != PathOf(request) && File.GetLastWriteTimeUtc(path) < today - LifeOfSuperseded)
                File.Delete(path);
        }
    }

    private string SplitMarkerOf(CdsRequest request) => cache.PathOf(request.ToJson(), ".split");
}
