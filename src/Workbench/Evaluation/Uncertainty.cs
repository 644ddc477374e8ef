namespace Workbench;

/// <summary>A modelled series with what is known of its errors, hour by hour.</summary>
public sealed class Uncertainty
{
    private readonly Func<int, Residuals?> _residualsOfYear;
    private readonly TimeSeries? _daytime;

    /// <summary>Gives a simulated series its model's residuals: the errors on held-out years.</summary>
    /// <param name="modelled">The series, such as forty simulated years.</param>
    /// <param name="heldOut">The same pipeline's cross-validation. Errors on training rows would be too small.</param>
    /// <param name="daytime">
    /// For PV: <see cref="Weather.Daytime"/> over both, so that nights do not pass their small errors on to dawn.
    /// </param>
    public Uncertainty(TimeSeries modelled, Comparison heldOut, TimeSeries? daytime = null)
    {
        Require.That(
            modelled.Axis.Step == heldOut.Observed.Axis.Step,
            $"'{modelled.Name}' and the held-out errors have different time steps."
        );
        var residuals = new Residuals(heldOut, daytime);
        modelled.Expect(heldOut.Observed.Unit);
        var provenance = Provenance.Of(modelled.Provenance, heldOut.Provenance);
        Modelled = new(modelled.Data, modelled.Name, modelled.Axis, modelled.Unit, provenance);
        _residualsOfYear = _ => residuals;
        _daytime = daytime;
    }

    internal Uncertainty(TimeSeries modelled, Dictionary<int, Residuals> byYear, TimeSeries daytime)
    {
        Modelled = modelled;
        _residualsOfYear = byYear.GetValueOrDefault;
        _daytime = daytime;
    }

    /// <summary>The best estimate.</summary>
    public TimeSeries Modelled { get; }

    /// <summary>
    /// The prediction interval: the band that should hold the given share of the observations, with as many above it as
    /// below.
    /// </summary>
    public PredictionInterval Interval(double coverage = 0.9)
    {
        Require.Between(coverage, 0.01, 0.999);
        var tail = (1 - coverage) / 2;
        var low = Quantiles(_ => tail).Named("low");
        var high = Quantiles(_ => 1 - tail).Named("high");
        return new(Modelled, low, high, coverage);
    }

    /// <summary>
    /// One series that could have happened: the estimate plus a block bootstrap of its out-of-sample residuals.
    /// </summary>
    /// <param name="seed">Chooses the blocks.</param>
    /// <param name="blockHours">The length of a block.</param>
    public TimeSeries Sample(int seed, int blockHours = 168)
    {
        Require.Between(blockHours, 1, 2000);
        var axis = Modelled.Axis;
        var blockSteps = Math.Max(1, (int)(blockHours / axis.Step.TotalHours));
        var random = new Rng(seed);
        var ranks = new double[axis.Count];
        foreach (var year in axis.Years.Select(axis.Year))
        {
            if (_residualsOfYear(year.Start.Year) is not { } residuals)
                continue;
            for (var first = 0; first < year.Count; first += blockSteps)
            {
                var length = Math.Min(blockSteps, year.Count - first);
                var block = residuals.Block(year[first], length, random);
                block.CopyTo(ranks, axis.OffsetOf(year) + first);
            }
        }

        return Quantiles(step => ranks[step]).Named($"{Modelled.Name}, sampled").AsRealistic();
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Modelled.Name} with its errors, {Modelled.Axis}";

    private TimeSeries Quantiles(Func<int, double> probabilityAt)
    {
        var values = new double[Modelled.Axis.Count];
        for (var step = 0; step < values.Length; step++)
            values[step] = QuantileAt(step, probabilityAt(step));
        return Modelled.With(values);
    }

    /// <summary>
    /// The estimate plus a quantile of its errors; NaN without an estimate, or without errors for its year.
    /// </summary>
    private double QuantileAt(int step, double probability)
    {
        var level = Modelled[step];
        if (double.IsNaN(level))
            return level;

        var time = Modelled.Axis[step];
        if (_residualsOfYear(time.Year) is not { } residuals)
            return double.NaN;

        var isNight = _daytime?[time] == 0;
        var value = level + residuals.Quantile(level, probability, isNight);
        return Modelled.Unit == Unit.CapacityFactor ? Math.Clamp(value, 0, 1) : value;
    }
}
