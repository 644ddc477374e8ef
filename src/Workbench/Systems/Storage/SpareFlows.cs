namespace Workbench;

/// <summary>
/// Lends arrays to a dispatch, and keeps those that are not in its result for the thread's next one. A dispatch needs
/// four times as many as it returns, and collecting those as garbage would stop all cores.
/// </summary>
internal sealed class SpareFlows
{
    // A year of quarter-hours. So a thread keeps at most 18 MB.
    private const int MostSteps = 35_136;
    private const int MostArrays = 64;

    [ThreadStatic]
    private static SpareFlows? _ofThread;

    private readonly Stack<double[]> _spare = new();
    private readonly List<double[]> _lent = [];
    private int _steps;
    private bool _isLending;

    /// <summary>An array with arbitrary values.</summary>
    public static double[] Take(int steps)
    {
        if (_ofThread is not { _isLending: true, _lent.Count: < MostArrays } own || own._steps != steps)
            return GC.AllocateUninitializedArray<double>(steps);

        own._lent.Add(own._spare.TryPop(out var spare) ? spare : GC.AllocateUninitializedArray<double>(steps));
        return own._lent[^1];
    }

    /// <summary>Runs a dispatch that keeps no array but those of its result. They come back too, as <see cref="Loans"/>.</summary>
    public static Dispatch LendTo(Func<Dispatch> run, int steps)
    {
        var own = _ofThread ??= new();
        if (own._steps != steps)
            own._spare.Clear();

        own._steps = steps;
        own._isLending = steps <= MostSteps;
        try
        {
            var dispatch = run();
            var inResult = own._lent.Intersect(dispatch.Held.Look().Arrays).ToList();
            own.PutBack(own._lent.Except(inResult));
            Loans.Add(() => own.PutBack(dispatch.Held.TryLetGo() ? inResult : []));
            return dispatch;
        }
        finally
        {
            own._lent.Clear();
            own._isLending = false;
        }
    }

    private void PutBack(IEnumerable<double[]> arrays)
    {
        foreach (var array in arrays.Where(array => array.Length == _steps && _spare.Count < MostArrays))
            _spare.Push(array);
    }
}
