using System.Security.Cryptography;

namespace Workbench;

/// <summary>Data that is neither in the cache nor to be had from its source.</summary>
internal sealed class DataUnavailableException(string message, Exception? cause = null)
    : WorkbenchException(message, cause);

internal enum CacheState
{
    Missing,
    Damaged,
    Intact,
}

/// <summary>
/// The cache of pinned files. A file is checked against its SHA-256 on every use, and fetched again if it fails.
/// </summary>
/// <param name="cache">The cache's folder.</param>
/// <param name="mirror">A folder or URL that replaces <see cref="Prefix"/>, and is then the only source.</param>
internal sealed class FileStore(string cache, string? mirror)
{
    public const string Prefix = "https://raw.githubusercontent.com/";

    private const int Attempts = 3;
    private const int BufferBytes = 1 << 16;

    private static readonly HttpClient Http = new(new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(5) })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    public static FileStore Default => new(Storage.Cache, Storage.Setting("WORKBENCH_MIRROR"));

    /// <summary>How long a server may take to start its answer.</summary>
    public TimeSpan AnswerTimeout { get; init; } = TimeSpan.FromSeconds(8);

    /// <summary>How long a download may stand still.</summary>
    public TimeSpan StallTimeout { get; init; } = TimeSpan.FromSeconds(30);

    public static bool IsUrl(string place) =>
        Uri.TryCreate(place, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";

    public string PathOf(PinnedFile file) => Path.Combine(cache, "files", file.Sha256[..16], file.Name);

    public CacheState Check(PinnedFile file)
    {
        var path = PathOf(file);
        if (!File.Exists(path))
            return CacheState.Missing;
        using var stream = Storage.Open(path);
        if (stream.Length != file.Bytes)
            return CacheState.Damaged;
        var hash = Convert.ToHexStringLower(SHA256.HashData(stream));
        return hash == file.Sha256 ? CacheState.Intact : CacheState.Damaged;
    }

    /// <summary>Makes sure that the files are in the cache, intact.</summary>
    public void Fetch(IEnumerable<PinnedFile> files, string title, CancellationToken cancellationToken)
    {
        var wanted = files
            .Distinct()
            .Select(file => (File: file, State: Check(file)))
            .Where(entry => entry.State != CacheState.Intact)
            .ToList();
        if (wanted.Count == 0)
            return;

        var bytes = wanted.Sum(entry => entry.File.Bytes);
        using var work = new Work($"Fetching {title}, {bytes / 1e6:0.#} MB", bytes, cancellationToken);
        foreach (var (file, state) in wanted)
        {
            if (state == CacheState.Damaged)
                Work.Notify($"The cached copy of {file.Name} is damaged, so it is fetched again.");
            Download(file, work);
        }
    }

    /// <summary>Why the file cannot be fetched, or null if its source answers.</summary>
    public string? Probe(PinnedFile file)
    {
        try
        {
            OpenSource(file, CancellationToken.None).Dispose();
            return null;
        }
        catch (DataUnavailableException error)
        {
            return error.Message;
        }
    }

    private void Download(PinnedFile file, Work work)
    {
        RemoveAbandoned(Path.GetDirectoryName(PathOf(file))!);
        for (var attempt = 1; ; attempt++)
        {
            using var source = OpenSource(file, work.Token);
            try
            {
                Storage.Write(PathOf(file), target => Copy(file, source, target, work));
                return;
            }
            catch (DataUnavailableException) when (attempt < Attempts && source is not FileStream)
            {
                // A connection that broke half-way is worth another try.
            }
        }
    }

    private void Copy(PinnedFile file, Stream source, Stream target, Work work)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using var stalled = CancellationTokenSource.CreateLinkedTokenSource(work.Token);
        var buffer = new byte[BufferBytes];
        while (target.Position <= file.Bytes)
        {
            int read;
            try
            {
                stalled.CancelAfter(StallTimeout);
                read = source.ReadAsync(buffer, stalled.Token).AsTask().GetAwaiter().GetResult();
            }
            catch (Exception error)
                when (error is IOException or OperationCanceledException && !work.Token.IsCancellationRequested)
            {
                throw new DataUnavailableException(
                    $"The download of {file.Name} broke off after {target.Position:N0} of {file.Bytes:N0} bytes.",
                    error
                );
            }
            if (read == 0)
                break;
            hash.AppendData(buffer, 0, read);
            target.Write(buffer, 0, read);
            work.Advance(read);
        }
        if (Convert.ToHexStringLower(hash.GetCurrentHash()) != file.Sha256)
        {
            throw new DataUnavailableException(
                $"{file.Name} from {SourceName} is not the file that the catalog pins: its SHA-256 differs."
            );
        }
    }

    // Without any password in the mirror's address, since errors end up in reports.
    private string SourceName =>
        mirror is null || IsUrl(mirror) ? new Uri(mirror ?? Prefix).Authority : "the mirror folder (WORKBENCH_MIRROR)";

    private Stream OpenSource(PinnedFile file, CancellationToken cancellationToken)
    {
        if (mirror is not null && !IsUrl(mirror))
            return OpenInFolder(file, mirror);
        return OpenOnServer(file, mirror ?? Prefix, cancellationToken);
    }

    private FileStream OpenInFolder(PinnedFile file, string place)
    {
        var folder = place.StartsWith("file:", StringComparison.Ordinal) ? new Uri(place).LocalPath : place;
        var path = Path.Combine(folder, RelativePath(file));
        if (!File.Exists(path))
            throw new DataUnavailableException($"{file.Name} is neither in the cache nor in {SourceName}.");
        return Storage.Open(path);
    }

    private Stream OpenOnServer(PinnedFile file, string root, CancellationToken cancellationToken)
    {
        var segments = RelativePath(file).Split('/').Select(Uri.EscapeDataString);
        var url = $"{root.TrimEnd('/')}/{string.Join('/', segments)}";
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(AnswerTimeout);
        try
        {
            var request = Http.GetAsync(url, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            var response = request.GetAwaiter().GetResult();
            if (response.IsSuccessStatusCode)
                return response.Content.ReadAsStream(cancellationToken);
            response.Dispose();
            throw new DataUnavailableException(
                $"{file.Name} is not in the cache, and {SourceName} answers {(int)response.StatusCode} for it."
            );
        }
        catch (Exception error) when (IsUnreachable(error) && !cancellationToken.IsCancellationRequested)
        {
            throw new DataUnavailableException(
                $"{file.Name} is not in the cache, and {SourceName} cannot be reached.",
                error
            );
        }
    }

    private static bool IsUnreachable(Exception error) => error is HttpRequestException or OperationCanceledException;

    private static string RelativePath(PinnedFile file) => file.Url[Prefix.Length..];

    // What a killed download left. A younger file may belong to another run.
    private static void RemoveAbandoned(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        var anHourAgo = DateTime.UtcNow.AddHours(-1);
        foreach (var partial in Directory.GetFiles(folder, "*.part"))
        {
            if (File.GetLastWriteTimeUtc(partial) < anHourAgo)
                File.Delete(partial);
        }
    }
}
