namespace Workbench;

/// <summary>
/// Scores with 95 % confidence intervals, from a block bootstrap of weeks: the same weeks for every model.
/// </summary>
/// <remarks>
/// An interval holds the luck of the scored weeks. It does not hold that of a model's random start, which a sweep over
/// seeds shows, nor errors that last for a season.
/// </remarks>
public static class ErrorBars
{
    /// <summary>A score with its bootstrap confidence interval, as in <c>Estimate(score => score.Rmse)</c>.</summary>
    /// <param name="comparison">The comparison.</param>
    /// <param name="score">Picks the score.</param>
    /// <param name="model">The model's name; by default the first.</param>
    public static Estimate Estimate(this Comparison comparison, Func<Score, double> score, string? model = null) =>
        new ResampledWeeks(comparison).Of(score, comparison.Model(model).Name);

    /// <summary>One model's score less another's, with its interval.</summary>
    public static Estimate EstimateDifference(
        this Comparison comparison,
        Func<Score, double> score,
        string model,
        string less
    ) => new ResampledWeeks(comparison).OfPair(score, model, less, (a, b) => a - b);

    /// <summary>One model's score over another's, with its interval.</summary>
    public static Estimate EstimateRatio(
        this Comparison comparison,
        Func<Score, double> score,
        string model,
        string over
    ) => new ResampledWeeks(comparison).OfPair(score, model, over, (a, b) => a / b);

    /// <summary>
    /// Any number that can be worked out from a comparison, such as a quantile's error, with its interval.
    /// </summary>
    /// <remarks>The drawn weeks follow each other with a gap between them, so their dates mean nothing.</remarks>
    public static Estimate EstimateAny(
        this Comparison comparison,
        Func<Comparison, double> statistic,
        CancellationToken cancellationToken = default
    ) => new ResampledWeeks(comparison).OfAny(statistic, cancellationToken);

    /// <summary>The models by rising RMSE, with intervals, and which of their differences are noise.</summary>
    public static Table Ranking(this Comparison comparison) => new ModelRanking(comparison).ToTable();

    /// <summary>The mean over an ensemble's years at one setting, with its interval.</summary>
    /// <remarks>If no member is below zero, nor is the interval.</remarks>
    public static Estimate Estimate(this Ensemble ensemble, double x)
    {
        var mean = Workbench.Estimate.OverYears(ensemble.Years, year => ensemble[year, x]);
        var worded = ensemble.IsRandom ? mean.Reworded("years", "runs") : mean;
        return ensemble.At(x).Any(member => member < 0) ? worded : worded.AtLeast(0);
    }
}
