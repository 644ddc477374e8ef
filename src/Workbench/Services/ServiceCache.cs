using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>How much of the period that was asked for an answer has values for.</summary>
internal enum Coverage
{
    Whole,
    Partial,
    None,
}

/// <summary>One request's answer in the cache.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Until">The end of the period that it is about.</param>
/// <param name="Parse">Reads an answer, or refuses it.</param>
/// <param name="CoverageOf">Says how complete an answer is.</param>
internal sealed record CachedPart<T>(string Path, DateTime Until, Func<string, T> Parse, Func<T, Coverage> CoverageOf);

/// <summary>A service's finished answers. Only one run asks for each, and those that may still change expire.</summary>
internal sealed class ServiceCache(string service, string root, Pacer pacer)
{
    /// <summary>How long after a period's end the services still revise it.</summary>
    public static readonly TimeSpan RevisionTime = TimeSpan.FromDays(14);

    private static readonly TimeSpan LifeOfRecent = TimeSpan.FromHours(1);
    private static readonly TimeSpan LifeOfEmpty = TimeSpan.FromDays(7);
    private static readonly TimeSpan LifeOfPartial = TimeSpan.FromDays(30);

    private bool _hasRenewalFailed;

    /// <summary>What a message about missing data ends with.</summary>
    public string AboutNoData =>
        $"That answer is cached for up to {LifeOfEmpty.TotalDays} days. "
        + $"To ask again sooner, delete the folder services/{Names.Key(service)} in the cache.";

    /// <summary>The file for a request, which is described without the key.</summary>
    public string PathOf(string request, string ending)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{root} {request}"));
        var fileName = Convert.ToHexStringLower(hash)[..32] + ending;
        return Path.Combine(Storage.Cache, "services", Names.Key(service), fileName);
    }

    /// <summary>An answer from the cache, or else from the service. Only one that can be read is kept.</summary>
    /// <param name="part">Which answer.</param>
    /// <param name="download">Asks the service, with the given persistence.</param>
    /// <param name="cancellationToken">Stops the waiting.</param>
    public T Get<T>(CachedPart<T> part, Func<Persistence, string> download, CancellationToken cancellationToken)
    {
        var cached = Read(part);
        if (cached is null)
            return Fetch(part, () => download(Persistence.KeepTrying), cancellationToken);
        if (!cached.HasExpired || _hasRenewalFailed)
            return cached.Value;

        // A run with no network or no key, as on a cluster's node, goes on with what it has.
        try
        {
            return Fetch(part, () => download(Persistence.TryOnce), cancellationToken);
        }
        catch (WorkbenchException error)
        {
            _hasRenewalFailed = true;
            Work.Notify($"Using earlier answers of {service}, which may lack its latest data. {error.Message}");
            return cached.Value;
        }
    }

    private static TimeSpan LifeOf(Coverage coverage) =>
        coverage switch
        {
            Coverage.None => LifeOfEmpty,
            Coverage.Partial => LifeOfPartial,
            _ => TimeSpan.MaxValue,
        };

    private T Fetch<T>(CachedPart<T> part, Func<string> download, CancellationToken cancellationToken)
    {
        using var turn = FileLock.Take(part.Path, cancellationToken);
        if (Read(part) is { HasExpired: false } fetchedMeanwhile)
            return fetchedMeanwhile.Value;

        var text = download();
        _ = part.Parse(text);
        Storage.WriteText(part.Path, text);
        File.SetLastWriteTimeUtc(part.Path, pacer.Now);

        // The first run reads the same file as every later one.
        return part.Parse(TextDecoding.Read(part.Path));
    }

    /// <summary>Null if the file is missing or damaged.</summary>
    private Cached<T>? Read<T>(CachedPart<T> part)
    {
        if (!File.Exists(part.Path))
            return null;
        try
        {
            var fetched = File.GetLastWriteTimeUtc(part.Path);
            var value = part.Parse(TextDecoding.Read(part.Path));
            var wasRecent = fetched < part.Until + RevisionTime;
            var life = wasRecent ? LifeOfRecent : LifeOf(part.CoverageOf(value));
            return new(value, HasExpired: pacer.Now - fetched > life);
        }
        catch (WorkbenchException)
        {
            return null;
        }
    }

    private sealed record Cached<T>(T Value, bool HasExpired);
}
