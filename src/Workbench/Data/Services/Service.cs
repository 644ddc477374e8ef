using System.Net;
using System.Security.Cryptography;
using System.Text;

namespace Workbench;

/// <summary>A service's answer. Text from it has passed through <see cref="Service.Scrub"/>.</summary>
internal sealed record Answer(HttpStatusCode Status, string Text)
{
    public bool Succeeded => (int)Status is >= 200 and < 300;
}

/// <summary>Time as the clients see it, so that tests need not wait.</summary>
internal class Pacer
{
    public virtual DateTime Now => DateTime.UtcNow;

    public virtual void Wait(TimeSpan span, CancellationToken cancellationToken) =>
        Task.Delay(span, cancellationToken).GetAwaiter().GetResult();
}

/// <summary>What all clients share: rate limits, retries, a cache of finished parts, and a key that goes to the service and nowhere else.</summary>
/// <param name="name">The service's name, for errors and the cache.</param>
/// <param name="root">Its address.</param>
/// <param name="pacer">The clock.</param>
/// <param name="limits">How much may be spent within each span.</param>
internal sealed class Service(string name, string root, Pacer pacer, params (double Cost, TimeSpan Within)[] limits)
{
    private const int Attempts = 6;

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

    private readonly List<(DateTime At, double Cost)> _spent = [];

    public string Root => root.TrimEnd('/');

    public string? Key { get; init; }

    /// <summary>The header that carries the key, unless the address does.</summary>
    public string? KeyHeader { get; init; }

    /// <summary>How long to pause after a refusal for too many requests that names no time; null to give up.</summary>
    public Func<string, TimeSpan?> Pause { get; init; } = _ => TimeSpan.FromMinutes(1);

    public string Scrub(string text) =>
        Key is { Length: > 0 } key
            ? text.Replace(key, "…", StringComparison.Ordinal)
                .Replace(Uri.EscapeDataString(key), "…", StringComparison.Ordinal)
            : text;

    /// <summary>The cache's file for a request, which is described without the key.</summary>
    public string PathOf(string request, string ending) =>
        Path.Combine(
            Storage.Cache,
            "services",
            Names.Key(name),
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Root} {request}")))[..32] + ending
        );

    /// <summary>Whether a period is old enough for the service not to revise it, so that it may be taken from the cache.</summary>
    public static bool IsFinal(string path, DateTime until, int days = 14) =>
        File.Exists(path) && File.GetLastWriteTimeUtc(path) > until.AddDays(days);

    public WorkbenchException Refusal(Answer answer, string? cause = null) =>
        new(
            $"{name} answers {(int)answer.Status}: {(cause ?? answer.Text) switch { { Length: > 400 } text => text[..400] + "…", var text => text }} What was fetched so far is kept."
        );

    public Answer Send(string url, CancellationToken cancellationToken, string? json = null, double cost = 1) =>
        Call(
            url,
            json,
            cost,
            response => new Answer(
                response.StatusCode,
                Scrub(response.Content.ReadAsStringAsync(cancellationToken).GetAwaiter().GetResult())
            ),
            cancellationToken
        );

    /// <summary>Saves a large answer whole or not at all.</summary>
    public void Download(string url, string path, long? bytes, CancellationToken cancellationToken) =>
        Call(
            url,
            null,
            0,
            response =>
            {
                if (!response.IsSuccessStatusCode)
                    throw Refusal(new(response.StatusCode, "the result cannot be downloaded."));
                using var source = response.Content.ReadAsStream(cancellationToken);
                Storage.Write(path, target =>
                {
                    using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
                    var buffer = new byte[1 << 16];
                    try
                    {
                        for (
                            stalled.CancelAfter(120_000);
                            source.ReadAsync(buffer, stalled.Token).AsTask().GetAwaiter().GetResult()
                                is > 0
                                    and var read;
                            stalled.CancelAfter(120_000)
                        )
                        {
                            target.Write(buffer, 0, read);
                        }
                    }
                    catch (HttpIOException error)
                    {
                        throw new HttpRequestException(error.Message);
                    }
                    if (target.Position != (bytes ?? target.Position))
                        throw new HttpRequestException($"The download has {target.Position:N0} of {bytes:N0} bytes.");
                });
                return true;
            },
            cancellationToken
        );

    private T Call<T>(
        string url,
        string? json,
        double cost,
        Func<HttpResponseMessage, T> read,
        CancellationToken cancellationToken
    )
    {
        for (var attempt = 1; ; attempt++)
        {
            Spend(cost, cancellationToken);
            using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, url)
            {
                Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json"),
            };
            if (KeyHeader is not null && url.StartsWith(Root + "/", StringComparison.Ordinal))
                request.Headers.TryAddWithoutValidation(KeyHeader, Key);
            var pause = TimeSpan.FromSeconds(Math.Pow(2, attempt));
            try
            {
                using var response = Http.Send(
                    request,
                    cost > 0 ? HttpCompletionOption.ResponseContentRead : HttpCompletionOption.ResponseHeadersRead,
                    cancellationToken
                );
                var busy = response.StatusCode == HttpStatusCode.TooManyRequests;
                if (attempt == Attempts || !(busy || (int)response.StatusCode >= 500))
                    return read(response);
                var asked = response.Headers.RetryAfter?.Delta
                    ?? response.Headers.RetryAfter?.Date?.UtcDateTime - pacer.Now;
                if (
                    (
                        asked
                        ?? (
                            busy
                                ? Pause(response.Content.ReadAsStringAsync(cancellationToken).GetAwaiter().GetResult())
                                : pause
                        )
                    )
                    is not { } wait
                )
                {
                    return read(response);
                }

                pause = wait;
            }
            catch (Exception error)
                when (error is HttpRequestException or IOException or OperationCanceledException
                    && !cancellationToken.IsCancellationRequested
                )
            {
                // The fault itself is left out, since it may quote the address with the key.
                if (attempt == Attempts)
                {
                    throw new WorkbenchException(
                        $"{name} cannot be reached: {Scrub(error.Message)} What was fetched so far is kept."
                    );
                }
            }
            Rest(pause, cancellationToken);
        }
    }

    private void Spend(double cost, CancellationToken cancellationToken)
    {
        lock (_spent)
        {
            foreach (var (most, within) in limits)
            {
                while (
                    _spent.FindAll(call => call.At > pacer.Now - within) is [var oldest, ..] recent
                    && recent.Sum(call => call.Cost) + cost > most
                )
                {
                    Rest(oldest.At + within - pacer.Now, cancellationToken);
                }
            }

            _spent.Add((pacer.Now, cost));
        }
    }

    private void Rest(TimeSpan span, CancellationToken cancellationToken)
    {
        if (span > TimeSpan.FromMinutes(2))
        {
            Work.Notify(
                $"{name} allows no more for now, so the download waits {span.TotalMinutes:0} minutes. If you stop it, it later goes on where it was."
            );
        }

        if (span > TimeSpan.Zero)
            pacer.Wait(span, cancellationToken);
    }
}
