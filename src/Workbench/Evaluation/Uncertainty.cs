namespace Workbench;

/// <summary>A modelled series with what is known of its errors, hour by hour.</summary>
public sealed class Uncertainty
{
    private readonly Func<int, Residuals?> _byYear;
    private readonly TimeSeries? _daytime;

    /// <summary>Gives a simulated series the errors that its model made on held-out years.</summary>
    /// <param name="modelled">The series, such as forty simulated years.</param>
    /// <param name="heldOut">The same pipeline's cross-validation. Errors on training rows would be too small.</param>
    /// <param name="daytime">For PV: <see cref="Weather.Daytime"/> over both, so that nights do not pass their small errors on to dawn.</param>
    public Uncertainty(TimeSeries modelled, Comparison heldOut, TimeSeries? daytime = null)
    {
        Require.That(
            modelled.Axis.Step == heldOut.Observed.Axis.Step,
            $"'{modelled.Name}' and the held-out errors have different time steps."
        );
        var residuals = new Residuals(heldOut, _daytime = daytime);
        (Modelled, _byYear) = (
            new(
                modelled.Expect(heldOut.Observed.Unit).Data,
                modelled.Name,
                modelled.Axis,
                modelled.Unit,
                Provenance.Of(modelled.Provenance, heldOut.Provenance)
            ),
            _ => residuals
        );
    }

    internal Uncertainty(TimeSeries modelled, Dictionary<int, Residuals> byYear, TimeSeries daytime) =>
        (Modelled, _byYear, _daytime) = (modelled, byYear.GetValueOrDefault, daytime);

    /// <summary>The best estimate.</summary>
    public TimeSeries Modelled { get; }

    /// <summary>The band that should hold the given share of the observations, with as many above it as below.</summary>
    public PredictionInterval Interval(double coverage = 0.9)
    {
        var tail = (1 - Require.Between(coverage, 0.01, 0.999)) / 2;
        return new(Modelled, At(_ => tail).Named("low"), At(_ => 1 - tail).Named("high"), coverage);
    }

    /// <summary>One series that could have happened: the estimate plus real errors, drawn in blocks so that they persist as real ones do.</summary>
    /// <param name="seed">Chooses the blocks.</param>
    /// <param name="blockHours">The length of a block.</param>
    public TimeSeries Sample(int seed, int blockHours = 168)
    {
        var (axis, random, ranks) = (Modelled.Axis, new Rng(seed), new double[Modelled.Axis.Count]);
        var length = Math.Max(1, (int)(Require.Between(blockHours, 1, 2000) / axis.Step.TotalHours));
        foreach (var year in axis.Years.Select(axis.Year))
        {
            for (var first = 0; first < year.Count; first += length)
            {
                _byYear(year.Start.Year)
                    ?.Block(year[first], Math.Min(length, year.Count - first), random)
                    .CopyTo(ranks, axis.OffsetOf(year) + first);
            }
        }

        return At(step => ranks[step]).Named($"{Modelled.Name}, sampled");
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Modelled.Name} with its errors, {Modelled.Axis}";

    private TimeSeries At(Func<int, double> probability) =>
        Modelled.With([
            .. Modelled.Data.Select(
                (level, step) =>
                    (
                        double.IsNaN(level)
                            ? level
                            : level
                                + _byYear(Modelled.Axis[step].Year)
                                    ?.Quantile(level, probability(step), _daytime?[Modelled.Axis[step]] == 0)
                                ?? double.NaN
                    )
                        is var value
                    && Modelled.Unit == Unit.CapacityFactor
                        ? Math.Clamp(value, 0, 1)
                        : value
            ),
        ]);
}

/// <summary>A band around a modelled series.</summary>
public sealed class PredictionInterval
{
    internal PredictionInterval(TimeSeries modelled, TimeSeries low, TimeSeries high, double coverage) =>
        (Modelled, Low, High, Coverage) = (modelled, low, high, coverage);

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
        var steps = common
            .Observed.Data.Zip(common.Models[0].Data, common.Models[1].Data)
            .Where(step => !double.IsNaN(step.First))
            .ToList();
        var tail = (1 - Coverage) / 2;
        static double Pinball(double error, double probability) =>
            Math.Max(probability * error, (probability - 1) * error);
        return new(
            steps.Average(step => step.First >= step.Second && step.First <= step.Third ? 1 : 0),
            steps.Average(step => step.Third - step.Second),
            steps.Average(step =>
                (Pinball(step.First - step.Second, tail) + Pinball(step.First - step.Third, 1 - tail)) / 2
            )
        );
    }

    /// <inheritdoc/>
    public override string ToString() => $"{100 * Coverage:0.#} % interval of {Modelled.Name}, {Modelled.Axis}";
}

/// <summary>How good a prediction interval is.</summary>
/// <param name="Coverage">The share of observations inside it.</param>
/// <param name="Width">Its mean width.</param>
/// <param name="PinballLoss">The mean quantile loss of its two edges, which is lowest for a band that is both right and narrow.</param>
public sealed record IntervalScore(double Coverage, double Width, double PinballLoss);
