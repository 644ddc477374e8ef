using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>
/// The normal equations of a <see cref="LevelFit"/>. Many sets of stretches are tried on the same days, so the sums over
/// days are made once for the trend and the seasons, and once for each stretch.
/// </summary>
internal sealed class LevelEquations
{
    private const double DaysInYear = 365.25;
    private const int Harmonics = 2;

    // As a weight of days. It keeps a short record's seasons from passing for a trend.
    private const double PriorOfSeasons = 5;

    // By how much a year's growth usually differs from the year before's. The noisier the days, the less the trend
    // bends.
    private const double UsualBend = 0.08;
    private const double Tiny = 1e-6;

    private readonly DailyRatios _ratios;
    private readonly Term[][] _termsByDay;
    private readonly Matrix<double> _normal;
    private readonly Vector<double> _right;
    private readonly Dictionary<Stretch, StretchSums> _sums = [];

    /// <param name="ratios">The days.</param>
    /// <param name="stiffness">How strongly the trend is held level, as a weight of days.</param>
    public LevelEquations(DailyRatios ratios, double stiffness)
    {
        _ratios = ratios;
        Knots = 1 + Math.Max(1, (int)Math.Round(ratios.Count / DaysInYear));
        _termsByDay = [.. Enumerable.Range(0, ratios.Count).Select(TermsOf)];
        _normal = Prior(stiffness, ratios.Noise / (UsualBend * UsualBend));
        _right = Vector<double>.Build.Dense(FirstOffset);

        foreach (var (day, terms) in _termsByDay.Index())
        {
            foreach (var (row, rowValue) in terms)
            {
                _right[row] += ratios.Weights[day] * rowValue * ratios.Logs[day];
                foreach (var (column, columnValue) in terms)
                    _normal[row, column] += ratios.Weights[day] * rowValue * columnValue;
            }
        }
    }

    public int Knots { get; }

    public double DaysBetweenKnots => _ratios.Count / (Knots - 1.0);

    /// <summary>The index of the first stretch's offset, after the terms of the trend and the seasons.</summary>
    public int FirstOffset => Knots + 2 * Harmonics;

    /// <summary>The equations with an offset for each of some stretches.</summary>
    public (Matrix<double> Normal, Vector<double> Right) With(IReadOnlyList<Stretch> shifted)
    {
        var size = FirstOffset + shifted.Count;
        var normal = Matrix<double>.Build.Dense(size, size);
        var right = Vector<double>.Build.Dense(size);
        normal.SetSubMatrix(0, 0, _normal);
        right.SetSubVector(0, FirstOffset, _right);

        foreach (var (index, days) in shifted.Index())
        {
            var own = FirstOffset + index;
            var sums = SumsOver(days);
            right[own] = sums.OfLogs;
            for (var term = 0; term < FirstOffset; term++)
                normal[own, term] = normal[term, own] = sums.OfTerms[term];

            for (var other = 0; other < index; other++)
            {
                normal[own, FirstOffset + other] = normal[FirstOffset + other, own] = SharedWeight(
                    days,
                    shifted[other]
                );
            }

            normal[own, own] = sums.OfWeights;
        }

        return (normal, right);
    }

    public Term[] TrendTerms(double day)
    {
        var place = day / DaysBetweenKnots;
        var before = Math.Min((int)place, Knots - 2);
        return [new(before, 1 - (place - before)), new(before + 1, place - before)];
    }

    public IEnumerable<Term> SeasonTerms(double day)
    {
        for (var harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * (harmonic + 1) * day / DaysInYear);
            yield return new(Knots + 2 * harmonic, sin);
            yield return new(Knots + 2 * harmonic + 1, cos);
        }
    }

    private Term[] TermsOf(int day) => [.. TrendTerms(day + 0.5), .. SeasonTerms(day + 0.5)];

    private double SharedWeight(Stretch one, Stretch other)
    {
        var shared = new Stretch(Math.Max(one.First, other.First), Math.Min(one.End, other.End));
        return shared.First < shared.End ? _ratios.WeightOf(shared) : 0;
    }

    private StretchSums SumsOver(Stretch days)
    {
        if (_sums.TryGetValue(days, out var known))
            return known;

        var ofTerms = new double[FirstOffset];
        var ofWeights = Tiny;
        var ofLogs = 0.0;
        foreach (var day in days.Indices)
        {
            var weight = _ratios.Weights[day];
            ofWeights += weight;
            ofLogs += weight * _ratios.Logs[day];
            foreach (var (index, value) in _termsByDay[day])
                ofTerms[index] += weight * value;
        }

        return _sums[days] = new(ofTerms, ofWeights, ofLogs);
    }

    private Matrix<double> Prior(double againstSlopes, double againstBends)
    {
        var prior = Tiny * Matrix<double>.Build.DenseIdentity(FirstOffset);
        for (var term = Knots; term < FirstOffset; term++)
            prior[term, term] += PriorOfSeasons;

        void Penalise(double weight, params double[] difference)
        {
            for (var first = 0; first + difference.Length <= Knots; first++)
            {
                var row = Vector<double>.Build.Dense(FirstOffset);
                row.SetSubVector(first, difference.Length, Vector<double>.Build.DenseOfArray(difference));
                prior += weight * row.OuterProduct(row);
            }
        }

        Penalise(againstSlopes, -1, 1);
        Penalise(againstBends, 1, -2, 1);
        return prior;
    }

    /// <summary>What one of the unknowns is multiplied by on a day.</summary>
    public readonly record struct Term(int Index, double Value);

    private sealed record StretchSums(double[] OfTerms, double OfWeights, double OfLogs);
}
