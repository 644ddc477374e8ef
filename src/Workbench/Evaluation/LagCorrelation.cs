namespace Workbench;

/// <summary>
/// Correlates modelled with observed values as if the model were some steps late. A negative lag is early.
/// </summary>
internal sealed class LagCorrelation(double[] modelled, double[] observed)
{
    public double At(int lag)
    {
        var overlap = observed.Length - Math.Abs(lag);
        if (overlap <= 0)
            return double.NaN;

        var modelledPart = modelled.AsSpan(Math.Max(0, lag), overlap);
        var observedPart = observed.AsSpan(Math.Max(0, -lag), overlap);
        return new Score(modelledPart, observedPart).R;
    }

    /// <summary>The lag with the highest correlation; of equally good ones, the shortest.</summary>
    public int BestLag(int mostSteps)
    {
        var shortestFirst = Enumerable.Range(-mostSteps, 2 * mostSteps + 1).OrderBy(Math.Abs);
        return shortestFirst.MaxBy(At);
    }
}
