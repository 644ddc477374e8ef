using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>A service's answer. Text from it has passed through <see cref="Service.Scrub"/>.</summary>
internal sealed record Answer(HttpStatusCode Status, string Text)
{
    public bool Succeeded => (int)Status is >= 200 and < 300;
}

/// <summary>
/// What all clients share: rate limits, retries, a cache of finished parts, and a key that goes to the service and
/// nowhere else.
/// </summary>
/// <param name="name">The service's name, for errors and the cache.</param>
/// <param name="root">Its address.</param>
/// <param name="pacer">The clock.</param>
/// <param name="limits">How much may be spent within each span.</param>
internal sealed class Service(string name, string root, Pacer pacer, params RateLimit[] limits)
{
    private const int Attempts = 6;
    private const int MostQuotedCharacters = 400;
    private const int BufferBytes = 1 << 16;
    private const string ProgressIsKept = "What was fetched so far is kept.";

    private static readonly TimeSpan StallTimeout = TimeSpan.FromMinutes(2);

    // A redirect would carry the key's header to another host.
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
        }
    )
    {
        Timeout = TimeSpan.FromMinutes(3),
    };

    private readonly Throttle _throttle = new(name, pacer, limits);

    public string Root => root.TrimEnd('/');

    public string? Key { get; init; }

    /// <summary>The header that carries the key, unless the address does.</summary>
    public string? KeyHeader { get; init; }

    /// <summary>How long to pause after a refusal for too many requests that names no time; null to give up.</summary>
    public Func<string, TimeSpan?> Pause { get; init; } = _ => TimeSpan.FromMinutes(1);

    public string Scrub(string text)
    {
        if (string.IsNullOrEmpty(Key))
            return text;
        var withoutPlainKey = text.Replace(Key, "…", StringComparison.Ordinal);
        return withoutPlainKey.Replace(Uri.EscapeDataString(Key), "…", StringComparison.Ordinal);
    }

    /// <summary>The cache's file for a request, which is described without the key.</summary>
    public string PathOf(string request, string ending)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{Root} {request}"));
        var fileName = Convert.ToHexStringLower(hash)[..32] + ending;
        return Path.Combine(Storage.Cache, "services", Names.Key(name), fileName);
    }

    /// <summary>
    /// Whether a period is old enough for the service not to revise it, so that it may be taken from the cache.
    /// </summary>
    public static bool IsFinal(string path, DateTime until, int days = 14) =>
        File.Exists(path) && File.GetLastWriteTimeUtc(path) > until.AddDays(days);

    public WorkbenchException Refusal(Answer answer, string? cause = null)
    {
        var text = cause ?? answer.Text;
        var quoted = text.Length > MostQuotedCharacters ? text[..MostQuotedCharacters] + "…" : text;
        return new($"{name} answers {(int)answer.Status}: {quoted} {ProgressIsKept}");
    }

    public Answer Send(string url, CancellationToken cancellationToken, string? json = null, double cost = 1)
    {
        Answer Read(HttpResponseMessage response) =>
            new(response.StatusCode, Scrub(TextOf(response, cancellationToken)));
        return Call(url, json, cost, Read, cancellationToken);
    }

    /// <summary>Saves a large answer whole or not at all.</summary>
    public void Download(string url, string path, long? bytes, CancellationToken cancellationToken)
    {
        bool Save(HttpResponseMessage response)
        {
            if (!response.IsSuccessStatusCode)
                throw Refusal(new(response.StatusCode, "the result cannot be downloaded."));
            using var source = response.Content.ReadAsStream(cancellationToken);
            Storage.Write(path, target => Copy(source, target, bytes, cancellationToken));
            return true;
        }

        Call(url, json: null, cost: 0, Save, cancellationToken);
    }

    private static string TextOf(HttpResponseMessage response, CancellationToken cancellationToken) =>
        response.Content.ReadAsStringAsync(cancellationToken).GetAwaiter().GetResult();

    private static void Copy(Stream source, Stream target, long? expectedBytes, CancellationToken cancellationToken)
    {
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var buffer = new byte[BufferBytes];
        try
        {
            while (true)
            {
                stalled.CancelAfter(StallTimeout);
                var read = source.ReadAsync(buffer, stalled.Token).AsTask().GetAwaiter().GetResult();
                if (read == 0)
                    break;
                target.Write(buffer, 0, read);
            }
        }
        catch (HttpIOException error)
        {
            throw new HttpRequestException(error.Message);
        }
        if (expectedBytes is not null && target.Position != expectedBytes)
            throw new HttpRequestException($"The download has {target.Position:N0} of {expectedBytes:N0} bytes.");
    }

    private static bool IsConnectionFault(Exception error) =>
        error is HttpRequestException or IOException or OperationCanceledException;

    private T Call<T>(
        string url,
        string? json,
        double cost,
        Func<HttpResponseMessage, T> read,
        CancellationToken cancellationToken
    )
    {
        // Only downloads cost nothing, and they are too large to buffer.
        var completion = cost > 0 ? HttpCompletionOption.ResponseContentRead : HttpCompletionOption.ResponseHeadersRead;
        for (var attempt = 1; ; attempt++)
        {
            _throttle.Spend(cost, cancellationToken);
            using var request = NewRequest(url, json);
            var isLast = attempt == Attempts;
            var pause = TimeSpan.FromSeconds(Math.Pow(2, attempt));
            try
            {
                using var response = Http.Send(request, completion, cancellationToken);
                var retryAfter = isLast ? null : RetryAfter(response, pause, cancellationToken);
                if (retryAfter is null)
                    return read(response);
                pause = retryAfter.Value;
            }
            catch (Exception error) when (IsConnectionFault(error) && !cancellationToken.IsCancellationRequested)
            {
                // The fault itself is left out, since it may quote the address with the key.
                if (isLast)
                    throw new WorkbenchException($"{name} cannot be reached: {Scrub(error.Message)} {ProgressIsKept}");
            }
            _throttle.Rest(pause, cancellationToken);
        }
    }

    private HttpRequestMessage NewRequest(string url, string? json)
    {
        var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, url);
        if (json is not null)
            request.Content = new StringContent(json, Encoding.UTF8, "application/json");
        if (KeyHeader is not null && url.StartsWith(Root + "/", StringComparison.Ordinal))
            request.Headers.TryAddWithoutValidation(KeyHeader, Key);
        return request;
    }

    /// <summary>How long to wait before trying again, or null if the response stands.</summary>
    private TimeSpan? RetryAfter(HttpResponseMessage response, TimeSpan backOff, CancellationToken cancellationToken)
    {
        var isBusy = response.StatusCode == HttpStatusCode.TooManyRequests;
        var isServerFault = (int)response.StatusCode >= 500;
        if (!isBusy && !isServerFault)
            return null;

        var asked = response.Headers.RetryAfter;
        if (asked?.Delta is { } span)
            return span;
        if (asked?.Date is { } date)
            return date.UtcDateTime - pacer.Now;
        return isBusy ? Pause(TextOf(response, cancellationToken)) : backOff;
    }
}
