using System.Security.Cryptography;

namespace Workbench;

/// <summary>Data that is neither in the cache nor to be had from its source.</summary>
internal class DataUnavailableException(string message, Exception? cause = null) : WorkbenchException(message, cause);

internal enum CacheState
{
    Missing,
    Damaged,
    Intact,
}

/// <summary>
/// The cache of pinned files. A file is checked against its SHA-256 on every use, and fetched again if it fails.
/// Of several runs that want a file, one fetches it.
/// </summary>
/// <param name="cache">The cache's folder.</param>
/// <param name="mirror">A folder or URL that replaces <see cref="Prefix"/>, and is then the only source.</param>
internal sealed class FileStore(string cache, string? mirror)
{
    public const string Prefix = "https://raw.githubusercontent.com/";

    private const int Attempts = 10;

    private static readonly TimeSpan LongestBackOff = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan LongestAskedPause = TimeSpan.FromHours(1);

    private bool _hasToldOfWaiting;

    public static FileStore Default => new(Storage.Cache, Storage.Setting("WORKBENCH_MIRROR"));

    /// <summary>How long a server may take to start its answer.</summary>
    public TimeSpan AnswerTimeout { get; init; } = TimeSpan.FromSeconds(8);

    /// <summary>How long a download may stand still.</summary>
    public TimeSpan StallTimeout { get; init; } = TimeSpan.FromSeconds(30);

    public Pacer Pacer { get; init; } = new();

    public string PathOf(PinnedFile file) => Path.Combine(cache, "files", file.Sha256[..16], file.Name);

    public bool Holds(string path) => Storage.IsInside(path, Path.Combine(cache, "files"));

    public CacheState Check(PinnedFile file)
    {
        var path = PathOf(file);
        if (!File.Exists(path))
            return CacheState.Missing;
        using var stream = Storage.OpenUnnoted(path);
        if (stream.Length != file.Bytes)
            return CacheState.Damaged;
        var hash = Convert.ToHexStringLower(SHA256.HashData(stream));
        return hash == file.Sha256 ? CacheState.Intact : CacheState.Damaged;
    }

    /// <summary>Makes sure that the files are in the cache, intact.</summary>
    public void Fetch(IEnumerable<PinnedFile> files, string title, CancellationToken cancellationToken)
    {
        var wanted = files.Distinct().Where(file => Check(file) != CacheState.Intact).ToList();
        if (wanted.Count == 0)
            return;

        var source = NewSource();
        var bytes = wanted.Sum(file => file.Bytes);
        using var work = new Work($"Fetching {title}, {bytes / 1e6:0.#} MB", bytes, cancellationToken);
        foreach (var file in wanted)
            FetchOnce(file, source, work);
    }

    /// <summary>Why the file cannot be fetched, or null if its source answers, even if only that it is busy.</summary>
    public string? Probe(PinnedFile file)
    {
        try
        {
            NewSource().Probe(file);
            return null;
        }
        catch (DataUnavailableException error)
        {
            return error is SourceBusyException ? null : error.Message;
        }
    }

    private FileSource NewSource() => new(mirror ?? Prefix, AnswerTimeout, Pacer);

    private void FetchOnce(PinnedFile file, FileSource source, Work work)
    {
        using var turn = FileLock.Take(PathOf(file), work.Token);
        var state = Check(file);
        if (state == CacheState.Intact)
        {
            work.Advance(file.Bytes);
            return;
        }

        if (state == CacheState.Damaged)
            Work.Notify($"The cached copy of {file.Name} is damaged, so it is fetched again.");
        try
        {
            Download(file, source, work);
        }
        catch (WorkbenchException) when (Check(file) == CacheState.Intact)
        {
            // On a file system without locks, another run can still come first.
        }

        // What killed downloads of this file have left.
        foreach (var partial in Directory.GetFiles(Path.GetDirectoryName(PathOf(file))!, $"{file.Name}.*.part"))
            File.Delete(partial);
    }

    private void Download(PinnedFile file, FileSource source, Work work)
    {
        // All runs pause when the host asks one to, since it counts their requests together.
        var throttle = new Throttle(source.Name, LedgerOf(source), Pacer, limits: []);
        for (var attempt = 1; ; attempt++)
        {
            throttle.Spend(cost: 0, work.Token);
            try
            {
                using var body = source.Open(file, work.Token);
                Storage.Write(PathOf(file), target => Copy(file, source, body, target, work));
                return;
            }
            catch (SourceBusyException busy) when (attempt < Attempts && !(busy.RetryAfter > LongestAskedPause))
            {
                if (!_hasToldOfWaiting)
                    Work.Notify($"{busy.Message} Waiting to try again.");
                _hasToldOfWaiting = true;
                throttle.Hold(busy.RetryAfter ?? Web.BackOff(attempt, LongestBackOff), work.Token);
            }
        }
    }

    private string LedgerOf(FileSource source) => Path.Combine(cache, "files", $"{Names.Key(source.Name)}.ledger");

    private void Copy(PinnedFile file, FileSource source, Stream body, Stream target, Work work)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        try
        {
            foreach (var piece in Web.Pieces(body, StallTimeout, work.Token))
            {
                hash.AppendData(piece.Span);
                target.Write(piece.Span);
                work.Advance(piece.Length);
                if (target.Position > file.Bytes)
                    break;
            }
        }
        catch (Exception error) when (Web.IsConnectionFault(error, work.Token))
        {
            work.Advance(-target.Position);
            var breach = $"The download of {file.Name} broke off after {target.Position:N0} of {file.Bytes:N0} bytes.";
            throw source.IsServer ? new SourceBusyException(breach) : new DataUnavailableException(breach, error);
        }

        if (Convert.ToHexStringLower(hash.GetCurrentHash()) != file.Sha256)
        {
            throw new DataUnavailableException(
                $"{file.Name} from {source.Name} is not the file that the catalog pins: its SHA-256 differs."
            );
        }
    }
}
