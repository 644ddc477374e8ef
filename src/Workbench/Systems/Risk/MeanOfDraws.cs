using MathNet.Numerics.Distributions;

namespace Workbench;

/// <summary>The mean of a figure over years and draws, with the luck of both.</summary>
internal sealed class MeanOfDraws
{
    private readonly int _years;
    private readonly int _draws;
    private readonly bool _isRandom;

    /// <param name="figures">By year, and then by draw.</param>
    /// <param name="isRandom">Whether anything differs between the draws.</param>
    public MeanOfDraws(double[][] figures, bool isRandom)
    {
        _years = figures.Length;
        _draws = figures[0].Length;
        _isRandom = isRandom;

        var yearly = Array.ConvertAll(figures, draws => draws.Average());
        Value = yearly.Average();

        // The years' means scatter with the weather and with the draws, so they hold both, unless they agree by chance.
        var ofDraws = _draws > 1 ? figures.Average(VarianceOfMean) / _years : 0;
        var variance = _years > 1 ? Math.Max(ofDraws, VarianceOfMean(yearly)) : ofDraws;
        var units = _years > 1 ? _years : _draws;
        var factor = units > 1 ? StudentT.InvCDF(0, 1, units - 1, (1 + Estimate.Confidence) / 2) : double.NaN;
        Margin = _years == 1 && !isRandom ? 0 : factor * Math.Sqrt(variance);
    }

    public double Value { get; }

    /// <summary>Half the width of Student's interval. It is NaN with a single draw of a single year.</summary>
    public double Margin { get; }

    public string Method =>
        (_years, _isRandom) switch
        {
            (1, false) => "exact for one weather year in which nothing fails; other years would differ",
            (1, true) when _draws == 1 => "An interval needs two draws or two years.",
            (1, true) => $"95 % interval from {_draws:N0} draws alone, since there is one weather year",
            (_, false) => $"95 % interval from {_years} weather years in which nothing fails",
            _ => $"95 % interval from {_years} weather years with {_draws:N0} draws each",
        };

    /// <summary>For a figure that is never below zero, and mostly zero: Student's interval on the scale of its cube root.</summary>
    public Estimate AsRisk()
    {
        if (Value == 0)
        {
            return new(
                0,
                0,
                0,
                $"no lack in {_years * _draws:N0} simulated years, so the risk is too small to measure"
            );
        }

        double End(int side) => Value * Math.Pow(Math.Max(0, 1 + side * Margin / (3 * Value)), 3);
        return new(Value, End(-1), End(+1), Method);
    }

    private static double VarianceOfMean(double[] values) => Stats.Variance(values) / (values.Length - 1);
}
