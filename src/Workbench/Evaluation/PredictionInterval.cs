namespace Workbench;

/// <summary>A band around a modelled series.</summary>
public sealed class PredictionInterval
{
    internal PredictionInterval(TimeSeries modelled, TimeSeries low, TimeSeries high, double coverage)
    {
        Modelled = modelled;
        Low = low;
        High = high;
        Coverage = coverage;
    }

    /// <summary>The best estimate.</summary>
    public TimeSeries Modelled { get; }

    /// <summary>The lower edge.</summary>
    public TimeSeries Low { get; }

    /// <summary>The upper edge.</summary>
    public TimeSeries High { get; }

    /// <summary>The share of observations that it should hold.</summary>
    public double Coverage { get; }

    /// <summary>How the band does on the steps that have an observation.</summary>
    public IntervalScore Score(TimeSeries observed)
    {
        var common = new Comparison(observed, Low, High);
        var actual = common.Observed;
        var low = common.Models[0];
        var high = common.Models[1];
        var tail = (1 - Coverage) / 2;

        bool IsInside(int step) => actual[step] >= low[step] && actual[step] <= high[step];

        double LossAt(int step)
        {
            var lowLoss = Pinball(actual[step] - low[step], tail);
            var highLoss = Pinball(actual[step] - high[step], 1 - tail);
            return (lowLoss + highLoss) / 2;
        }

        var steps = actual.PresentSteps().ToList();
        return new(
            Coverage: steps.Count(IsInside) / (double)steps.Count,
            Width: steps.Average(step => high[step] - low[step]),
            PinballLoss: steps.Average(LossAt)
        );
    }

    /// <inheritdoc/>
    public override string ToString() => $"{100 * Coverage:0.#} % interval of {Modelled.Name}, {Modelled.Axis}";

    private static double Pinball(double error, double probability) =>
        Math.Max(probability * error, (probability - 1) * error);
}

/// <summary>How good a prediction interval is.</summary>
/// <param name="Coverage">The share of observations inside it.</param>
/// <param name="Width">Its mean width.</param>
/// <param name="PinballLoss">
/// The mean quantile loss of its two edges, which is lowest for a band that is both right and narrow.
/// </param>
public sealed record IntervalScore(double Coverage, double Width, double PinballLoss);
