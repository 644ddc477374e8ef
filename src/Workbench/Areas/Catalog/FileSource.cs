using System.Net;

namespace Workbench;

/// <summary>A source that cannot give a file just now, though it may later.</summary>
/// <param name="message">What happened.</param>
/// <param name="retryAfter">The pause that the source asks for, if any.</param>
internal sealed class SourceBusyException(string message, TimeSpan? retryAfter = null)
    : DataUnavailableException(message)
{
    public TimeSpan? RetryAfter => retryAfter;
}

/// <summary>Where pinned files come from: their publishers' host, or a mirror that is a URL or a folder.</summary>
internal sealed class FileSource(string place, TimeSpan answerTimeout, Pacer pacer)
{
    private static readonly HttpClient Http = Web.NewClient(
        new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(5) },
        Timeout.InfiniteTimeSpan
    );

    // With no network the user must hear so at once, but a server that has answered before is worth waiting for.
    private bool _hasAnswered;

    public bool IsServer => Web.IsUrl(place);

    // Without any password in the mirror's address, since errors end up in reports.
    public string Name => IsServer ? new Uri(place).Authority : "the mirror folder (WORKBENCH_MIRROR)";

    public Stream Open(PinnedFile file, CancellationToken cancellationToken)
    {
        if (!IsServer)
            return OpenInFolder(file);
        return Ask(HttpMethod.Get, file, cancellationToken).Content.ReadAsStream(cancellationToken);
    }

    /// <summary>Fails as <see cref="Open"/> does, without fetching the file.</summary>
    public void Probe(PinnedFile file)
    {
        if (IsServer)
            Ask(HttpMethod.Head, file, CancellationToken.None).Dispose();
        else
            OpenInFolder(file).Dispose();
    }

    private static string RelativePath(PinnedFile file) => file.Url[FileStore.Prefix.Length..];

    private FileStream OpenInFolder(PinnedFile file)
    {
        var folder = place.StartsWith("file:", StringComparison.Ordinal) ? new Uri(place).LocalPath : place;
        var path = Path.Combine(folder, RelativePath(file));
        if (!File.Exists(path))
            throw new DataUnavailableException($"{file.Name} is neither in the cache nor in {Name}.");
        return Storage.OpenUnnoted(path);
    }

    private HttpResponseMessage Ask(HttpMethod method, PinnedFile file, CancellationToken cancellationToken)
    {
        var response = Send(method, file, cancellationToken);
        _hasAnswered = true;
        var knowsNoHead = method == HttpMethod.Head && response.StatusCode == HttpStatusCode.MethodNotAllowed;
        if (response.IsSuccessStatusCode || knowsNoHead)
            return response;

        using (response)
        {
            var refusal = $"{file.Name} is not in the cache, and {Name} answers {(int)response.StatusCode} for it.";
            throw Web.IsPassing(response.StatusCode)
                ? new SourceBusyException(refusal, Web.RetryAfter(response, pacer.Now))
                : new DataUnavailableException(refusal);
        }
    }

    private HttpResponseMessage Send(HttpMethod method, PinnedFile file, CancellationToken cancellationToken)
    {
        var segments = RelativePath(file).Split('/').Select(Uri.EscapeDataString);
        using var request = new HttpRequestMessage(method, $"{place.TrimEnd('/')}/{string.Join('/', segments)}");
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(answerTimeout);
        try
        {
            var sending = Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            return sending.GetAwaiter().GetResult();
        }
        catch (Exception error) when (Web.IsConnectionFault(error, cancellationToken))
        {
            var silence = $"{file.Name} is not in the cache, and {Name} cannot be reached.";
            throw _hasAnswered ? new SourceBusyException(silence) : new DataUnavailableException(silence, error);
        }
    }
}
