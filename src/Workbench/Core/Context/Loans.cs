namespace Workbench;

/// <summary>
/// Lets work whose answer is one number hand back the memory of the results that it made on the way. Thousands of
/// Monte Carlo runs then leave little garbage, whose collection would stop all cores.
/// </summary>
internal static class Loans
{
    // Work that makes many results must not keep them all alive.
    private const int MostLoans = 4;

    [ThreadStatic]
    private static List<Action>? _due;

    public static double CalledInAfter(Func<double> work)
    {
        var outer = _due;
        _due = [];
        try
        {
            var answer = work();
            _due.ForEach(callIn => callIn());
            return answer;
        }
        finally
        {
            _due = outer;
        }
    }

    /// <summary>Notes what to do, on this thread, when such work ends. Outside of any, nothing is done.</summary>
    public static void Add(Action callIn)
    {
        if (_due is { Count: < MostLoans })
            _due.Add(callIn);
    }
}
