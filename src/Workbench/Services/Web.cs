using System.Net;

namespace Workbench;

/// <summary>What every request over HTTP has in common, whether it goes to a service or to the sample's host.</summary>
internal static class Web
{
    private const int BufferBytes = 1 << 16;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(1);

    /// <summary>A client that names the workbench, so that a server's keepers know whom they serve.</summary>
    public static HttpClient NewClient(SocketsHttpHandler handler, TimeSpan timeout)
    {
        var client = new HttpClient(handler) { Timeout = timeout };
        var version = typeof(Web).Assembly.GetName().Version!.ToString(3);
        client.DefaultRequestHeaders.UserAgent.Add(new("RenewablesWorkbench", version));
        return client;
    }

    public static bool IsUrl(string place) =>
        Uri.TryCreate(place, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";

    /// <summary>Whether a status means "not now" rather than "no".</summary>
    public static bool IsPassing(HttpStatusCode status) =>
        status is HttpStatusCode.TooManyRequests or HttpStatusCode.RequestTimeout || (int)status >= 500;

    /// <summary>Whether an error is the connection's, and not the user's stop.</summary>
    public static bool IsConnectionFault(Exception error, CancellationToken cancellationToken) =>
        error is HttpRequestException or OperationCanceledException && !cancellationToken.IsCancellationRequested;

    /// <summary>The pause that a response asks for, if any.</summary>
    public static TimeSpan? RetryAfter(HttpResponseMessage response, DateTime now)
    {
        // The server's date is held against its own clock, where it shows one.
        var serverTime = response.Headers.Date?.UtcDateTime ?? now;
        var header = response.Headers.RetryAfter;
        var asked = header?.Delta ?? header?.Date?.UtcDateTime - serverTime;
        return asked < ShortestPause ? ShortestPause : asked;
    }

    /// <summary>Two seconds after the first failure, and twice as long after each further one.</summary>
    public static TimeSpan BackOff(int failures, TimeSpan longest) =>
        TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures), longest.TotalSeconds));

    /// <summary>
    /// A body piece by piece, each valid until the next. If it breaks off or stands still, that is a connection fault.
    /// </summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Pieces(
        Stream body,
        TimeSpan stallTimeout,
        CancellationToken cancellationToken
    )
    {
        var buffer = new byte[BufferBytes];
        for (var length = ReadPiece(); length > 0; length = ReadPiece())
            yield return buffer.AsMemory(0, length);

        int ReadPiece()
        {
            using var stalled = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            stalled.CancelAfter(stallTimeout);
            try
            {
                return body.ReadAsync(buffer, stalled.Token).AsTask().GetAwaiter().GetResult();
            }
            catch (IOException error)
            {
                cancellationToken.ThrowIfCancellationRequested();
                throw new HttpRequestException(error.Message, error);
            }
        }
    }
}
