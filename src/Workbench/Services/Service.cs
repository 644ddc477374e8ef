using System.Net;
using System.Text;

namespace Workbench;

/// <summary>A service's answer. Text from it has passed through <see cref="Service.Scrub"/>.</summary>
internal sealed record Answer(HttpStatusCode Status, string Text)
{
    public bool Succeeded => (int)Status is >= 200 and < 300;

    public bool Says(string words) => Text.Contains(words, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Whether a request is worth waiting out an outage for.</summary>
internal enum Persistence
{
    KeepTrying,
    TryOnce,
}

/// <summary>A request to a service. With a body it is a POST.</summary>
internal sealed record Call(string Url, Persistence Persistence = Persistence.KeepTrying)
{
    public string? Json { get; init; }

    /// <summary>What it counts in the rate limits.</summary>
    public double Cost { get; init; } = 1;
}

/// <summary>
/// What all clients share: rate limits, retries, a cache of finished parts, and a key that goes to the service and
/// nowhere else.
/// </summary>
internal sealed class Service
{
    // A service that has never answered may have a wrong address, or there is no network. One that has is waited for
    // as the Climate Data Store's own client does: 500 times, up to two minutes apart.
    private const int AttemptsAtFirst = 6;
    private const int AttemptsUnderWay = 500;
    private const int MostQuotedCharacters = 400;
    private const string ProgressIsKept = "What was fetched so far is kept.";

    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(2);
    private static readonly HttpClient ForAnswers = NewClient(DecompressionMethods.All);

    // A range of a file cannot be unpacked by itself.
    private static readonly HttpClient ForFiles = NewClient(DecompressionMethods.None);

    private readonly string _name;
    private readonly Pacer _pacer;
    private readonly Throttle _throttle;
    private bool _isUnderWay;

    public Service(string name, string root, Pacer pacer, params RateLimit[] limits)
    {
        Require.That(Web.IsUrl(root), $"The address of {name} must start with http:// or https://.");
        _name = name;
        _pacer = pacer;
        Root = root.TrimEnd('/');
        Cache = new(name, Root, pacer);
        _throttle = new(name, Cache.PathOf("limits", ".ledger"), pacer, limits);
    }

    public string Root { get; }

    public ServiceCache Cache { get; }

    public string? Key { get; init; }

    /// <summary>The header that carries the key, unless the address does.</summary>
    public string? KeyHeader { get; init; }

    /// <summary>The addresses that may see that header start with this.</summary>
    public string? KeyScope { get; init; }

    /// <summary>Whether an outage is waited out even if the service has given nothing but errors so far.</summary>
    public bool IsOftenDown { get; init; }

    /// <summary>How long to pause after a refusal for too many requests that names no time; null to give up.</summary>
    public Func<string, TimeSpan?> Pause { get; init; } = _ => TimeSpan.FromMinutes(1);

    public string Scrub(string text)
    {
        if (string.IsNullOrEmpty(Key))
            return text;
        var withoutPlainKey = text.Replace(Key, "…", StringComparison.Ordinal);
        return withoutPlainKey.Replace(Uri.EscapeDataString(Key), "…", StringComparison.Ordinal);
    }

    public WorkbenchException Refusal(Answer answer, string? cause = null, string advice = "")
    {
        var text = cause ?? answer.Text;
        var quoted = text.Length > MostQuotedCharacters ? text[..MostQuotedCharacters] + "…" : text;
        return new($"{_name} answers {(int)answer.Status}: {quoted} {advice}".TrimEnd() + $" {ProgressIsKept}");
    }

    public Answer Send(Call call, CancellationToken cancellationToken)
    {
        return Retry(call, Ask, Read, cancellationToken);

        Task<HttpResponseMessage> Ask(HttpRequestMessage request) => ForAnswers.SendAsync(request, cancellationToken);

        Answer Read(HttpResponseMessage response) =>
            new(response.StatusCode, Scrub(TextOf(response, cancellationToken)));
    }

    /// <summary>Fetches the rest of a large file, and gives the last answer's status.</summary>
    public Answer Download(string url, PartialFile file, CancellationToken cancellationToken)
    {
        return Retry(new(url) { Cost = 0 }, AskForRest, Save, cancellationToken);

        Task<HttpResponseMessage> AskForRest(HttpRequestMessage request)
        {
            request.Headers.Range = file.MissingRange();
            return ForFiles.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken);
        }

        Answer Save(HttpResponseMessage response)
        {
            file.Take(response, cancellationToken);
            return new(response.StatusCode, "");
        }
    }

    // A redirect would carry the key's header to another host.
    private static HttpClient NewClient(DecompressionMethods decompression)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(10),
            AllowAutoRedirect = false,
            AutomaticDecompression = decompression,
        };
        return Web.NewClient(handler, timeout: TimeSpan.FromMinutes(3));
    }

    private static string TextOf(HttpResponseMessage response, CancellationToken cancellationToken) =>
        response.Content.ReadAsStringAsync(cancellationToken).GetAwaiter().GetResult();

    private Answer Retry(
        Call call,
        Func<HttpRequestMessage, Task<HttpResponseMessage>> send,
        Func<HttpResponseMessage, Answer> read,
        CancellationToken cancellationToken
    )
    {
        for (var attempt = 1; ; attempt++)
        {
            _throttle.Spend(call.Cost, cancellationToken);
            using var request = NewRequest(call);
            try
            {
                using var response = send(request).GetAwaiter().GetResult();
                var isPassing = Web.IsPassing(response.StatusCode);
                _isUnderWay |= IsOftenDown || !isPassing;
                var isWorthRetrying = isPassing && !IsLast(call, attempt);
                if (!isWorthRetrying || !TryWait(response, attempt, cancellationToken))
                    return read(response);
            }
            catch (Exception error) when (Web.IsConnectionFault(error, cancellationToken))
            {
                // The fault itself is left out, since it may quote the address with the key.
                if (IsLast(call, attempt))
                    throw new WorkbenchException($"{_name} cannot be reached: {Scrub(error.Message)} {ProgressIsKept}");
                BackOff($"{_name} cannot be reached", attempt, cancellationToken);
            }
        }
    }

    private bool IsLast(Call call, int attempt) =>
        call.Persistence == Persistence.TryOnce || attempt >= (_isUnderWay ? AttemptsUnderWay : AttemptsAtFirst);

    private HttpRequestMessage NewRequest(Call call)
    {
        var request = new HttpRequestMessage(call.Json is null ? HttpMethod.Get : HttpMethod.Post, call.Url);
        if (call.Json is not null)
            request.Content = new StringContent(call.Json, Encoding.UTF8, "application/json");
        if (KeyHeader is not null && call.Url.StartsWith($"{KeyScope ?? Root}/", StringComparison.Ordinal))
            request.Headers.TryAddWithoutValidation(KeyHeader, Key);
        return request;
    }

    /// <summary>Pauses after an answer that means "not now". False if waiting is of no use.</summary>
    private bool TryWait(HttpResponseMessage response, int attempt, CancellationToken cancellationToken)
    {
        var pause = Web.RetryAfter(response, _pacer.Now);
        if (pause is null && response.StatusCode != HttpStatusCode.TooManyRequests)
        {
            BackOff($"{_name} answers {(int)response.StatusCode}", attempt, cancellationToken);
            return true;
        }

        pause ??= Pause(TextOf(response, cancellationToken));
        if (pause is not null)
            _throttle.Hold(pause.Value, cancellationToken);
        return pause is not null;
    }

    private void BackOff(string trouble, int attempt, CancellationToken cancellationToken)
    {
        if (attempt == AttemptsAtFirst)
        {
            Work.Notify(
                $"{trouble}. The download keeps trying for up to {Roughly.Time(AttemptsUnderWay * LongestBackOff)}. "
                    + "If you stop it, it later goes on where it was."
            );
        }
        _pacer.Wait(Web.BackOff(attempt, LongestBackOff), trouble, cancellationToken);
    }
}
