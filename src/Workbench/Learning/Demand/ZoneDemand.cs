namespace Workbench;

/// <summary>What one zone learned from, and its daily cycles and weights.</summary>
internal sealed record ZoneDemand(TimeSeries Observed, TimeSeries Temperature, double[] Cycle, BayesianRidge Fit)
{
    public string Name => Observed.Name;

    /// <summary>
    /// The posterior mean and standard deviation of the demand where the cycle has the value <paramref name="shape"/>.
    /// </summary>
    public (double Mean, double Deviation) At(int type, double shape, Thresholds thresholds, double temperature)
    {
        Span<double> terms = stackalloc double[Thresholds.TermCount];
        thresholds.WriteTerms(temperature, terms);
        var first = Thresholds.TermCount * type;
        var mean = 0.0;
        var variance = 0.0;
        for (var i = 0; i < Thresholds.TermCount; i++)
        {
            mean += terms[i] * Fit.Weights[first + i];
            for (var j = 0; j < Thresholds.TermCount; j++)
                variance += terms[i] * terms[j] * Fit.Covariance.At(first + i, first + j);
        }

        return (shape * mean, Math.Sqrt(Fit.NoiseVariance + shape * shape * variance));
    }
}
