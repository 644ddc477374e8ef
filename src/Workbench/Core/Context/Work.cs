using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Workbench;

/// <summary>
/// A long piece of work: it reports progress to whoever hosts the library, and stops when that host or the caller asks.
/// </summary>
internal sealed class Work : IDisposable
{
    private const int MillisecondsBetweenUpdates = 500;

    private static readonly AsyncLocal<Work?> Outer = new();
    private readonly CancellationTokenSource _cancellation;
    private readonly Work? _outer = Outer.Value;
    private readonly Action<Work>? _show;
    private readonly long _started = Environment.TickCount64;
    private readonly ConcurrentDictionary<Work, bool> _inner = new();
    private readonly string _title;
    private readonly long _total;
    private volatile string? _note;
    private long _done;
    private long _shownAt;

    public Work(string title, long total, CancellationToken cancellationToken)
    {
        _title = title;
        _total = total;
        _outer?._inner.TryAdd(this, true);
        var outerToken = _outer?.Token ?? Host.OfProcess.Interruption();
        _cancellation = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, outerToken);
        _show = _outer is null ? Host.OfProcess.NewProgressView() : null;
        Outer.Value = this;
    }

    /// <summary>What is being done, and what it is waiting for, if anything.</summary>
    public string Title => _note is { } note ? $"{_title} ({note})" : _title;

    /// <summary>The share that is done. A piece of work inside this one counts as one step of it.</summary>
    public double Progress
    {
        get
        {
            var steps = Interlocked.Read(ref _done) + _inner.Keys.Sum(work => work.Progress);
            return Math.Min(1, steps / Math.Max(1, _total));
        }
    }

    public bool Ended { get; private set; }

    public TimeSpan Elapsed => TimeSpan.FromMilliseconds(Environment.TickCount64 - _started);

    public CancellationToken Token => _cancellation.Token;

    private bool TakesTurns { get; init; }

    private bool LeavesCoresFree => TakesTurns && _outer?.LeavesCoresFree != false;

    /// <summary>
    /// A function of every item, in parallel and in the items' order. The first error stops the rest and is thrown as
    /// it is.
    /// </summary>
    public static TResult[] Map<T, TResult>(
        string title,
        IReadOnlyList<T> items,
        Func<T, CancellationToken, TResult> function,
        CancellationToken cancellationToken
    )
    {
        using var work = new Work(title, items.Count, cancellationToken);
        var results = new TResult[items.Count];
        ExceptionDispatchInfo? firstError = null;
        var options = new ParallelOptions { MaxDegreeOfParallelism = work.ThreadsFor(items.Count) };
        var order = Partitioner.Create(Enumerable.Range(0, items.Count), EnumerablePartitionerOptions.NoBuffering);
        work.Advance(0);
        Parallel.ForEach(order, options, (index, loop) =>
        {
            try
            {
                work.Token.ThrowIfCancellationRequested();
                results[index] = function(items[index], work.Token);
                work.Advance(1);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref firstError, ExceptionDispatchInfo.Capture(error), null);
                work._cancellation.Cancel();
                loop.Stop();
            }
        });
        firstError?.Throw();
        return results;
    }

    /// <summary>A function of every item, one after another, so that the work inside each may use all cores.</summary>
    public static List<TResult> InTurn<T, TResult>(
        string title,
        IReadOnlyList<T> items,
        Func<T, TResult> function,
        CancellationToken cancellationToken
    )
    {
        using var work = new Work(title, items.Count, cancellationToken) { TakesTurns = true };
        var results = new List<TResult>();
        work.Advance(0);
        foreach (var item in items)
        {
            results.Add(function(item));
            work.Advance(1);
        }
        return results;
    }

    /// <summary>Does something with every item, one after another.</summary>
    public static void InTurn<T>(
        string title,
        IReadOnlyList<T> items,
        Action<T> step,
        CancellationToken cancellationToken
    )
    {
        bool Take(T item)
        {
            step(item);
            return true;
        }

        InTurn<T, bool>(title, items, Take, cancellationToken);
    }

    /// <summary>Tells the user something that they did not ask for but should know.</summary>
    public static void Notify(string notice) => RunContext.Current.Notify(NoticeSubject.Label(notice));

    /// <summary>Gives a notice unless this run has had it already.</summary>
    public static void NotifyOnce(string notice)
    {
        if (RunContext.Current.Part<GivenNotices>().Wordings.TryAdd(notice, true))
            Notify(notice);
    }

    /// <summary>Shows, beside the progress of the work under way, why it stands still. Null takes that back.</summary>
    public static void Note(string? note)
    {
        var shown = Outer.Value;
        while (shown?._outer is not null)
            shown = shown._outer;
        if (shown is null)
            return;
        shown._note = note;
        shown.Show();
    }

    public void Advance(long amount)
    {
        Token.ThrowIfCancellationRequested();
        Interlocked.Add(ref _done, amount);
        _outer?.Advance(0);
        Show();
    }

    public void Dispose()
    {
        Ended = true;
        Outer.Value = _outer;
        _outer?._inner.TryRemove(this, out _);
        _show?.Invoke(this);
        _cancellation.Dispose();
    }

    private void Show()
    {
        if (_show is null)
            return;
        lock (_cancellation)
        {
            if (Environment.TickCount64 - _shownAt < MillisecondsBetweenUpdates)
                return;
            _shownAt = Environment.TickCount64;
            _show(this);
        }
    }

    private int ThreadsFor(int items)
    {
        // Nested work stays on its thread, which bounds memory.
        if (_outer is { LeavesCoresFree: false })
            return 1;

        // One more thread than cores lets three folds on two cores end together.
        var cores = Environment.ProcessorCount;
        return items == cores + 1 ? items : cores;
    }

    private sealed class GivenNotices
    {
        public ConcurrentDictionary<string, bool> Wordings { get; } = new();
    }
}
