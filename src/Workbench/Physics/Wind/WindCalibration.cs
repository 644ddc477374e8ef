using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;
using Correlation = MathNet.Numerics.Statistics.Correlation;

namespace Workbench;

/// <summary>What the calibration of a wind chain aims at.</summary>
public enum WindObjective
{
    /// <summary>β, γ and the loss factor together give the lowest RMSE.</summary>
    Rmse,

    /// <summary>
    /// As Gerse et al.: β and γ give the highest correlation, and the loss factor is the ratio of the peaks.
    /// </summary>
    Correlation,

    /// <summary>
    /// In the manner of Renewables.ninja: β = 0.6·(observed mean / modelled mean) + 0.2, at most 2.5, and γ then
    /// matches the mean. The loss factor stays.
    /// </summary>
    Mean,
}

/// <summary>Fits a chain's corrections. The hub speeds do not depend on them, and are computed once.</summary>
internal sealed class WindCalibration
{
    /// <summary>About how many corrections a fit tries, for showing its progress.</summary>
    public const int ExpectedTrials = 150;

    private const int FewestSharedSteps = 24;
    private const int FewestThinnedSteps = 1000;
    private const int TurbineStepsInAll = 30_000_000;
    private const int GroupsInBatch = 512;

    // The bounds of the search for β, and for γ in m/s.
    private const double LowestFactor = 0.4;
    private const double HighestFactor = 2.5;
    private const double LowestOffset = -5;
    private const double HighestOffset = 7;

    private readonly WindChain _chain;
    private readonly Work _work;
    private readonly HubWind _wind;
    private readonly List<GroupWind> _groups;
    private readonly double[] _observed;

    public WindCalibration(WindChain chain, Weather weather, TimeSeries observed, Work work)
    {
        _chain = chain;
        _work = work;
        var groups = TurbineGroup.Of(chain.Fleet, weather.Sites);
        var axis = weather.Axis.Intersect(observed.Axis);
        observed = observed.On(axis);
        var shared = Enumerable.Range(0, axis.Count).Where(step => !double.IsNaN(observed[step])).ToArray();
        Require.That(
            shared.Length >= FewestSharedSteps,
            $"The weather ({weather.Axis}) and '{observed.Name}' share {shared.Length} steps, "
                + "which are too few to calibrate on."
        );

        var steps = Thin(shared, groups.Count);
        _observed = Array.ConvertAll(steps, step => observed[step]);
        _wind = new HubWind(chain, weather, FieldAtSteps);
        var spare = new float[steps.Length];
        _groups = groups.ConvertAll(WindOf);

        float[][] FieldAtSteps(WeatherVariable variable) => [.. weather.On(axis).Field(variable).Select(AtSteps)];

        float[] AtSteps(float[] values) => Array.ConvertAll(steps, step => values[step]);

        GroupWind WindOf(TurbineGroup group)
        {
            var first = group.Commissioned is { } start ? steps.TakeWhile(step => axis[step] < start).Count() : 0;
            var end = group.Decommissioned is { } stop
                ? steps.TakeWhile(step => axis[step] < stop).Count()
                : steps.Length;
            var speeds = new float[end - first];
            _wind.Speeds(group.Place, group.HubHeight, first, speeds, spare.AsSpan(first..end));
            return new(group, first, speeds);
        }
    }

    /// <summary>Searches, unless the cache has the result for the same wind, turbines and observations.</summary>
    public WindChain Fit(WindObjective objective)
    {
        var path = CacheFolder.Fits.Use(Key(objective));
        if (CacheEntry.Read(path) is { } saved)
        {
            using var reader = new BinaryReader(saved);
            return Corrected(factor: reader.ReadDouble(), offset: reader.ReadDouble(), loss: reader.ReadDouble());
        }

        var fitted = Search(objective);
        double[] corrections = [fitted.SpeedFactor, fitted.SpeedOffset, fitted.LossFactor];
        CacheEntry.WriteFit(path, stream => stream.Write(MemoryMarshal.AsBytes(corrections.AsSpan())));
        return fitted;
    }

    private string Key(WindObjective objective)
    {
        var hash = new XxHash128();
        void Add<T>(params ReadOnlySpan<T> values)
            where T : struct
        {
            hash.Append(BitConverter.GetBytes(values.Length));
            hash.Append(MemoryMarshal.AsBytes(values));
        }

        Add(CacheEntry.Build);
        Add(Vector<float>.Count, (int)objective, (int)_chain.DensityCorrection);
        Add(_chain.LossFactor, _chain.Fleet.Megawatts);
        Add<double>(_observed);
        foreach (var density in _wind.Density ?? [])
            Add<float>(density);

        foreach (var (group, firstStep, speeds) in _groups)
        {
            Add(group.Place);
            Add(group.Count, group.Curve.CutOut, group.Curve.EndOfRating, firstStep);
            Add(group.Curve.Megawatts);
            Add<float>(speeds);
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private WindChain Search(WindObjective objective)
    {
        var uncorrected = Compare(Corrected(factor: 1, offset: 0, _chain.LossFactor));
        Require.That(
            uncorrected.Sum(step => step.Modelled) > 0,
            "The fleet gives no output in the observed steps. Check its commissioning dates and the weather's gaps."
        );
        var peak = _observed.Max();
        var capacity = _chain.Fleet.Megawatts;
        Require.That(
            peak / capacity is > 0.02 and < 1.5,
            $"The observations peak at {peak:G4} MW, and the fleet has {capacity:G4} MW. "
                + "Check the unit, or use Fleet.ScaledTo."
        );

        return objective switch
        {
            WindObjective.Mean => MatchMean(uncorrected),
            WindObjective.Rmse => Minimise(MeanSquaredError, LeastSquaresLoss),
            _ => Minimise(LackOfCorrelation, RatioOfPeaks),
        };
    }

    private static int[] Thin(int[] steps, int groupCount)
    {
        var wanted = Math.Max(FewestThinnedSteps, TurbineStepsInAll / groupCount);
        var stride = Math.Max(1, steps.Length / wanted);

        // A stride that shares no factor with 24 visits every hour of the day.
        while (stride % 2 == 0 || stride % 3 == 0)
            stride--;
        return [.. steps.Where((_, i) => i % stride == 0)];
    }

    private WindChain MatchMean(List<Step> uncorrected)
    {
        var observed = uncorrected.Sum(step => step.Observed);
        var modelled = uncorrected.Sum(step => step.Modelled);
        var factor = Math.Min(HighestFactor, 0.6 * observed / modelled + 0.2);

        var search = new GaussNewton(point => [RelativeBias(offset: point[0])], [LowestOffset], [HighestOffset]);
        var best = search.Minimise([0], goodEnough: 1e-10);
        return Corrected(factor, offset: best[0], _chain.LossFactor);

        double RelativeBias(double offset)
        {
            var steps = Compare(Corrected(factor, offset, _chain.LossFactor));
            return steps.Sum(step => step.Modelled) / observed - 1;
        }
    }

    /// <summary>Searches β and γ only, since for given speeds the best loss factor has a closed form.</summary>
    private WindChain Minimise(Func<List<Step>, double> cost, Func<List<Step>, double> lossFactor)
    {
        double[] low = [LowestFactor, LowestOffset];
        double[] high = [HighestFactor, HighestOffset];
        var search = new Powell(point => cost(Compare(Lossless(point))), low, high)
        {
            Tolerance = 1e-4,
            Precision = 5e-4,
        };
        var best = Lossless(search.Minimise([1, 0]).Point);
        return best with { LossFactor = lossFactor(Compare(best)) };

        WindChain Lossless(double[] point) => Corrected(factor: point[0], offset: point[1], loss: 1);
    }

    private static double LeastSquaresLoss(List<Step> steps)
    {
        var products = steps.Sum(step => step.Modelled * step.Observed);
        var squares = steps.Sum(step => step.Modelled * step.Modelled);
        return Math.Min(1, products / squares);
    }

    private static double RatioOfPeaks(List<Step> steps) =>
        Math.Min(1, steps.Max(step => step.Observed) / steps.Max(step => step.Modelled));

    private static double MeanSquaredError(List<Step> steps)
    {
        var loss = LeastSquaresLoss(steps);
        return steps.Average(step => Math.Pow(loss * step.Modelled - step.Observed, 2));
    }

    private static double LackOfCorrelation(List<Step> steps) =>
        1 - Correlation.Pearson(steps.Select(step => step.Modelled), steps.Select(step => step.Observed));

    private WindChain Corrected(double factor, double offset, double loss) =>
        _chain with
        {
            SpeedFactor = factor,
            SpeedOffset = offset,
            LossFactor = loss,
        };

    /// <summary>The chain's output beside the observed one, in the steps whose weather is known.</summary>
    private List<Step> Compare(WindChain chain)
    {
        // Fixed batches, added in order, give the same sum on any number of threads.
        var batches = _groups.Chunk(GroupsInBatch).AsParallel().AsOrdered();
        var outputs = batches.Select(batch => OutputOf(batch, chain)).ToList();
        _work.Advance(1);

        var steps = new List<Step>(_observed.Length);
        for (var t = 0; t < _observed.Length; t++)
        {
            var modelled = 0.0;
            foreach (var output in outputs)
                modelled += output[t];
            if (!double.IsNaN(modelled))
                steps.Add(new(modelled, _observed[t]));
        }
        return steps;
    }

    private double[] OutputOf(GroupWind[] batch, WindChain chain)
    {
        var sums = new double[_observed.Length];
        var buffer = new float[_observed.Length];
        var spare = new float[_observed.Length];
        foreach (var (group, firstStep, uncorrected) in batch)
        {
            var speeds = buffer.AsSpan(0, uncorrected.Length);
            uncorrected.CopyTo(speeds);
            chain.AddOutput(group, _wind, firstStep, speeds, spare, sums);
        }
        return sums;
    }

    /// <summary>A group's uncorrected hub speeds, from the first step in which it runs.</summary>
    private readonly record struct GroupWind(TurbineGroup Group, int FirstStep, float[] Speeds);

    /// <summary>The fleet's MW in one step.</summary>
    private readonly record struct Step(double Modelled, double Observed);
}
