using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Finds the sources behind a bare number: those of every series, table or result whose values are read while a user's
/// function computes it.
/// </summary>
internal sealed class SourceTrace : IDisposable
{
    [ThreadStatic]
    private static SourceTrace? _innermost;

    // Values are read in the tightest loops, which cannot afford to look for a trace that is nearly never there.
    private static int _openInProcess;

    private readonly SourceTrace? _outer = _innermost;
    private readonly OrderedDictionary<Provenance, bool> _read = [];
    private Provenance? _latest;

    /// <summary>Starts to trace what this thread reads.</summary>
    public SourceTrace()
    {
        _innermost = this;
        Interlocked.Increment(ref _openInProcess);
    }

    /// <summary>Whether any thread traces, for a caller whose sources are costly to put together.</summary>
    public static bool IsOn => _openInProcess > 0;

    public Provenance Sources => Provenance.Of(_read.Keys);

    /// <summary>Hands out some values, and tells the trace under way, if any, where they come from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(T values, Provenance sources)
    {
        if (IsOn)
            _innermost?.Note(sources);
        return values;
    }

    public void Dispose()
    {
        _innermost = _outer;
        _outer?.Note(Sources);
        Interlocked.Decrement(ref _openInProcess);
    }

    private void Note(Provenance sources)
    {
        if (ReferenceEquals(sources, _latest))
            return;

        _latest = sources;
        _read.TryAdd(sources, true);
    }
}
