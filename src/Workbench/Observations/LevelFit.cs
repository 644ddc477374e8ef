using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// The daily ratios as a slow trend, the model's own error over the seasons, and an offset in each of some stretches.
/// </summary>
/// <remarks>
/// The trend is a straight line between knots a year apart, so it cannot follow a windy month or a dull winter.
/// </remarks>
internal sealed class LevelFit
{
    private readonly LevelEquations _equations;
    private readonly Vector<double> _terms;
    private readonly Matrix<double> _covariance;

    /// <param name="equations">The days.</param>
    /// <param name="shifted">The stretches that have an offset.</param>
    public LevelFit(LevelEquations equations, IReadOnlyList<Stretch> shifted)
    {
        var (normal, right) = equations.With(shifted);
        _equations = equations;
        _covariance = normal.Inverse();
        _terms = _covariance * right;
        Shifted = shifted;
    }

    public IReadOnlyList<Stretch> Shifted { get; }

    /// <summary>The days on which the trend may bend, from the first day to the end of the last.</summary>
    public IEnumerable<double> Knots =>
        Enumerable.Range(0, _equations.Knots).Select(knot => knot * _equations.DaysBetweenKnots);

    private int FirstOffset => _equations.FirstOffset;

    public double Trend(double day) => _equations.TrendTerms(day).Sum(term => _terms[term.Index] * term.Value);

    public double Season(double day) => _equations.SeasonTerms(day).Sum(term => _terms[term.Index] * term.Value);

    /// <summary>The offset of one of the shifted stretches; 0 for an index before the first.</summary>
    public double Offset(int stretch) => stretch < 0 ? 0 : _terms[FirstOffset + stretch];

    /// <summary>The variance of the difference of two offsets, in units of a day's.</summary>
    public double VarianceOfJump(int from, int to)
    {
        double Covariance(int one, int other) =>
            one < 0 || other < 0 ? 0 : _covariance[FirstOffset + one, FirstOffset + other];
        return Covariance(from, from) + Covariance(to, to) - 2 * Covariance(from, to);
    }
}
