namespace Workbench;

/// <summary>
/// The sums from which every score follows. Those of single weeks add up to those of any choice of weeks. Values are
/// taken from <paramref name="Origin"/>, which keeps the squares of large ones exact.
/// </summary>
internal readonly record struct ScoreSums(
    double Origin,
    int Count,
    double Modelled,
    double Observed,
    double ModelledSquares,
    double ObservedSquares,
    double Products,
    double AbsoluteErrors,
    double SquaredErrors
)
{
    public static ScoreSums operator +(ScoreSums a, ScoreSums b) =>
        new(
            b.Origin,
            a.Count + b.Count,
            a.Modelled + b.Modelled,
            a.Observed + b.Observed,
            a.ModelledSquares + b.ModelledSquares,
            a.ObservedSquares + b.ObservedSquares,
            a.Products + b.Products,
            a.AbsoluteErrors + b.AbsoluteErrors,
            a.SquaredErrors + b.SquaredErrors
        );

    public static ScoreSums Of(double modelled, double observed, double origin)
    {
        var f = modelled - origin;
        var x = observed - origin;
        var error = modelled - observed;
        return new(origin, Count: 1, f, x, f * f, x * x, f * x, Math.Abs(error), error * error);
    }
}
