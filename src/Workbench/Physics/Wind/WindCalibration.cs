namespace Workbench;

/// <summary>What the calibration of a wind chain aims at.</summary>
public enum WindObjective
{
    /// <summary>β, γ and the loss factor together give the lowest RMSE.</summary>
    Rmse,

    /// <summary>As Gerse et al.: β and γ give the highest correlation, and the loss factor is the ratio of the peaks.</summary>
    Correlation,

    /// <summary>In the manner of Renewables.ninja: β = 0.6·(observed mean / modelled mean) + 0.2, and γ then matches the mean. The loss factor stays.</summary>
    Mean,
}

/// <summary>Fits a chain's corrections. The hub speeds do not depend on them, and are computed once.</summary>
internal sealed class WindCalibration
{
    private readonly WindChain _chain;
    private readonly Work _work;
    private readonly HubWind _wind;
    private readonly List<(TurbineGroup Group, float[] Speeds)> _groups;
    private readonly double[] _observed;

    public WindCalibration(WindChain chain, Weather weather, TimeSeries observed, Work work)
    {
        (_chain, _work) = (chain, work);
        var groups = TurbineGroup.Of(chain.Fleet, weather.Sites);
        var axis = weather.Axis.Intersect(observed.Axis);
        observed = observed.On(axis);
        var steps = Enumerable.Range(0, axis.Count).Where(step => !double.IsNaN(observed[step])).ToArray();
        Require.That(
            steps.Length >= 24,
            $"The weather ({weather.Axis}) and '{observed.Name}' share {steps.Length} steps, which are too few to calibrate on."
        );
        // A stride that shares no factor with 24 visits every hour of the day.
        var stride = Math.Max(1, steps.Length / Math.Max(1000, 30_000_000 / groups.Count));
        while (stride % 2 == 0 || stride % 3 == 0)
            stride--;
        steps = [.. steps.Where((_, i) => i % stride == 0)];

        _observed = Array.ConvertAll(steps, step => observed[step]);
        _wind = new(chain, weather, variable =>
            [.. weather.On(axis).Field(variable).Select(values => Array.ConvertAll(steps, step => values[step]))]
        );
        var spare = new float[steps.Length];
        _groups = groups.ConvertAll(group =>
        {
            var first = group.Commissioned is { } start ? steps.TakeWhile(step => axis[step] < start).Count() : 0;
            var speeds = new float[steps.Length - first];
            _wind.Speeds(group.Place, group.HubHeight, first, speeds, spare.AsSpan(first));
            return (group, speeds);
        });
    }

    public WindChain Fit(WindObjective objective)
    {
        WindChain With(double factor, double offset, double loss = 1) =>
            _chain with
            {
                SpeedFactor = factor,
                SpeedOffset = offset,
                LossFactor = loss,
            };
        var plain = Output(With(1, 0, _chain.LossFactor));
        Require.That(
            plain.Sum(step => step.Modelled) > 0,
            "The fleet gives no output in the observed steps. Check its commissioning dates and the weather's gaps."
        );
        var peak = _observed.Max() / _chain.Fleet.Megawatts;
        Require.That(
            peak is > 0.02 and < 1.5,
            $"The observations peak at {_observed.Max():G4} MW, and the fleet has {_chain.Fleet.Megawatts:G4} MW. Check the unit, or use Fleet.ScaledTo."
        );

        if (objective == WindObjective.Mean)
        {
            var factor = 0.6 * plain.Sum(step => step.Observed) / plain.Sum(step => step.Modelled) + 0.2;
            double Bias(double[] x) =>
                Math.Pow(
                    Output(With(factor, x[0], _chain.LossFactor)).Average(step => step.Modelled - step.Observed),
                    2
                );
            return With(
                factor,
                new Powell(Bias, [-5], [7]) { Precision = 1e-5, MaxSweeps = 1 }
                    .Minimise([0])
                    .Point[0],
                _chain.LossFactor
            );
        }

        // For given speeds the best loss factor has a closed form.
        double Loss(List<(double Modelled, double Observed)> steps) =>
            Math.Min(
                1,
                objective == WindObjective.Rmse
                    ? steps.Sum(step => step.Modelled * step.Observed)
                        / steps.Sum(step => step.Modelled * step.Modelled)
                    : steps.Max(step => step.Observed) / steps.Max(step => step.Modelled)
            );
        double Cost(double[] x)
        {
            var steps = Output(With(x[0], x[1]));
            var loss = Loss(steps);
            return objective == WindObjective.Rmse
                ? steps.Average(step => Math.Pow(loss * step.Modelled - step.Observed, 2))
                : 1
                    - MathNet.Numerics.Statistics.Correlation.Pearson(
                        steps.Select(step => step.Modelled),
                        steps.Select(step => step.Observed)
                    );
        }
        var best = new Powell(Cost, [0.4, -5], [2.5, 7]) { Tolerance = 1e-4, Precision = 5e-4 }
            .Minimise([1, 0])
            .Point;
        return With(best[0], best[1], Loss(Output(With(best[0], best[1]))));
    }

    private List<(double Modelled, double Observed)> Output(WindChain chain)
    {
        // Fixed batches, added in order, give the same sum on any number of threads.
        var batches = _groups
            .Chunk(512)
            .AsParallel()
            .AsOrdered()
            .Select(batch =>
            {
                var (sums, speeds, spare) = (
                    new double[_observed.Length],
                    new float[_observed.Length],
                    new float[_observed.Length]
                );
                foreach (var (group, raw) in batch)
                {
                    raw.CopyTo(speeds, 0);
                    chain.AddOutput(group, _wind, sums.Length - raw.Length, speeds.AsSpan(0, raw.Length), spare, sums);
                }
                return sums;
            })
            .ToList();
        _work.Advance(1);
        return
        [
            .. _observed
                .Select((observed, step) => (Modelled: batches.Sum(sums => sums[step]), observed))
                .Where(step => !double.IsNaN(step.Modelled)),
        ];
    }
}
