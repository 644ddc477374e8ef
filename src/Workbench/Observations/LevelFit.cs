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
    private const double DaysInYear = 365.25;
    private const int Harmonics = 2;

    // As a weight of days. It keeps a short record's seasons from passing for a trend.
    private const double PriorOfSeasons = 5;

    // By how much a year's growth usually differs from the year before's. The noisier the days, the less the trend
    // bends.
    private const double UsualBend = 0.08;
    private const double Tiny = 1e-6;

    private readonly int _days;
    private readonly int _knots;
    private readonly Vector<double> _terms;
    private readonly Matrix<double> _covariance;

    /// <param name="ratios">The days.</param>
    /// <param name="shifted">The stretches that have an offset.</param>
    /// <param name="stiffness">How strongly the trend is held level, as a weight of days.</param>
    public LevelFit(DailyRatios ratios, IReadOnlyList<Stretch> shifted, double stiffness)
    {
        _days = ratios.Count;
        _knots = 1 + Math.Max(1, (int)Math.Round(_days / DaysInYear));
        Shifted = shifted;

        var size = FirstOffset + shifted.Count;
        var normal = Prior(size, stiffness, ratios.Noise / (UsualBend * UsualBend));
        var right = Vector<double>.Build.Dense(size);
        for (var day = 0; day < _days; day++)
        {
            var terms = TermsOf(day).ToList();
            foreach (var (row, rowValue) in terms)
            {
                right[row] += ratios.Weights[day] * rowValue * ratios.Logs[day];
                foreach (var (column, columnValue) in terms)
                    normal[row, column] += ratios.Weights[day] * rowValue * columnValue;
            }
        }
        _covariance = normal.Inverse();
        _terms = _covariance * right;
    }

    public IReadOnlyList<Stretch> Shifted { get; }

    /// <summary>The days on which the trend may bend, from the first day to the end of the last.</summary>
    public IEnumerable<double> Knots => Enumerable.Range(0, _knots).Select(knot => knot * DaysBetweenKnots);

    private int FirstOffset => _knots + 2 * Harmonics;

    private double DaysBetweenKnots => _days / (_knots - 1.0);

    public double Trend(double day) => TrendTerms(day).Sum(term => _terms[term.Index] * term.Value);

    public double Season(double day) => SeasonTerms(day).Sum(term => _terms[term.Index] * term.Value);

    /// <summary>The offset of one of the shifted stretches; 0 for an index before the first.</summary>
    public double Offset(int stretch) => stretch < 0 ? 0 : _terms[FirstOffset + stretch];

    /// <summary>The variance of the difference of two offsets, in units of a day's.</summary>
    public double VarianceOfJump(int from, int to)
    {
        double Covariance(int one, int other) =>
            one < 0 || other < 0 ? 0 : _covariance[FirstOffset + one, FirstOffset + other];
        return Covariance(from, from) + Covariance(to, to) - 2 * Covariance(from, to);
    }

    private Matrix<double> Prior(int size, double againstSlopes, double againstBends)
    {
        var prior = Tiny * Matrix<double>.Build.DenseIdentity(size);
        for (var term = _knots; term < FirstOffset; term++)
            prior[term, term] += PriorOfSeasons;

        void Penalise(double weight, params double[] difference)
        {
            for (var first = 0; first + difference.Length <= _knots; first++)
            {
                var row = Vector<double>.Build.Dense(size);
                row.SetSubVector(first, difference.Length, Vector<double>.Build.DenseOfArray(difference));
                prior += weight * row.OuterProduct(row);
            }
        }

        Penalise(againstSlopes, -1, 1);
        Penalise(againstBends, 1, -2, 1);
        return prior;
    }

    private IEnumerable<Term> TermsOf(int day)
    {
        var offsets = Shifted.Index().Where(stretch => day >= stretch.Item.First && day < stretch.Item.End);
        return TrendTerms(day + 0.5)
            .Concat(SeasonTerms(day + 0.5))
            .Concat(offsets.Select(stretch => new Term(FirstOffset + stretch.Index, 1)));
    }

    private Term[] TrendTerms(double day)
    {
        var place = day / DaysBetweenKnots;
        var before = Math.Min((int)place, _knots - 2);
        return [new(before, 1 - (place - before)), new(before + 1, place - before)];
    }

    private IEnumerable<Term> SeasonTerms(double day)
    {
        for (var harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * (harmonic + 1) * day / DaysInYear);
            yield return new(_knots + 2 * harmonic, sin);
            yield return new(_knots + 2 * harmonic + 1, cos);
        }
    }

    private readonly record struct Term(int Index, double Value);
}
