namespace Workbench;

/// <summary>
/// A dispatch's hold on its arrays. The thread that made them may take them back, as long as nobody else has seen
/// them. A dispatch that is still used after that is run again, which gives the same values.
/// </summary>
internal sealed class HeldFlows(DispatchFlows flows, PowerSystem system)
{
    private readonly int _ownThread = Environment.CurrentManagedThreadId;
    private readonly Lock _gate = new();

    // The user's list may change later.
    private readonly PowerSystem _asDispatched = system with { Technologies = [.. system.Technologies] };

    private DispatchFlows? _flows = flows;
    private bool _isKept;

    /// <summary>The arrays, for a caller that is done with them when it returns.</summary>
    public DispatchFlows Look() => Environment.CurrentManagedThreadId == _ownThread ? _flows ?? Keep() : Keep();

    /// <summary>The arrays, which are never taken back from now on.</summary>
    public DispatchFlows Keep()
    {
        lock (_gate)
        {
            _isKept = true;
            return _flows ??= Dispatcher.Run(_asDispatched).Held.Keep();
        }
    }

    /// <summary>Lets go of the arrays, unless they are kept.</summary>
    public bool TryLetGo()
    {
        lock (_gate)
        {
            if (!_isKept)
                _flows = null;
            return !_isKept;
        }
    }
}
