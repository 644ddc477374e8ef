using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Workbench;

/// <summary>Gives a modelled series real errors: a block bootstrap of their ranks, which leaves each year's own out.</summary>
/// <param name="heldOut">Observations beside predictions that did not learn from them.</param>
/// <param name="sun">The sine of the sun's height, and NaN at night. For wind and load it is zero throughout.</param>
internal sealed class ErrorSampler(Comparison heldOut, TimeSeries sun)
{
    private const double MedianRank = 0.5;

    // Real errors drift, so a jump from one fortnight's to the next would be a ramp that never happens.
    private static readonly TimeSpan Fade = TimeSpan.FromHours(12);

    private readonly IReadOnlyList<int> _observedYears = heldOut.Observed.Years();
    private readonly ConcurrentDictionary<int, Lazy<ErrorPool>> _poolsWithout = new();

    public TimeSeries Sample(TimeSeries modelled, FortnightDraw draw) =>
        WithErrors(modelled, year => RanksIn(year, draw)).AsRealistic();

    /// <summary>The values that a share of the observations should stay below.</summary>
    public TimeSeries Quantile(TimeSeries modelled, double probability) =>
        WithErrors(modelled, year => [.. Enumerable.Repeat(probability, year.Count)]);

    /// <summary>A rank between two. It mixes their normal scores, so that it spreads as widely as either.</summary>
    private static double Blend(double from, double to, double progress)
    {
        var (weightOfTo, weightOfFrom) = Math.SinCos(progress * Math.PI / 2);
        var score = weightOfFrom * Normal.InvCDF(0, 1, from) + weightOfTo * Normal.InvCDF(0, 1, to);
        return Normal.CDF(0, 1, score);
    }

    private TimeSeries WithErrors(TimeSeries modelled, Func<TimeAxis, double[]> ranksIn)
    {
        var estimates = modelled.Data;
        var heights = sun.On(modelled.Axis).Data;
        var values = new double[estimates.Length];

        foreach (var year in modelled.Axis.Years.Select(modelled.Axis.Year))
        {
            var pool = PoolFor(year.Start.Year);
            var offset = modelled.Axis.OffsetOf(year);
            foreach (var (stepInYear, rank) in ranksIn(year).Index())
            {
                var step = offset + stepInYear;
                values[step] = pool.WithError(estimates[step], heights[step], rank);
            }
        }

        return modelled.With(values);
    }

    private double[] RanksIn(TimeAxis year, FortnightDraw draw)
    {
        var pool = PoolFor(year.Start.Year);
        var fadeSteps = (int)(Fade / year.Step);
        var ranks = new double[year.Count];

        // A step without an error, as at night, keeps the rank before it.
        var held = MedianRank;
        var continuedStep = StepAfterYearBefore(year, draw);

        foreach (var (from, until) in FortnightDraw.FortnightsOf(year.Start.Year))
        {
            var fortnight = year.Between(from, until);
            var firstStep = draw.FirstStepFor(fortnight, pool);
            var offset = year.OffsetOf(fortnight);

            for (var step = 0; step < fortnight.Count; step++)
            {
                var rank = pool.RankAt(firstStep + step);
                var earlier = step < fadeSteps ? pool.RankAt(continuedStep + step) : double.NaN;
                if (!double.IsNaN(rank))
                    held = double.IsNaN(earlier) ? rank : Blend(earlier, rank, (step + 0.5) / fadeSteps);
                ranks[offset + step] = held;
            }

            continuedStep = firstStep + fortnight.Count;
        }

        return ranks;
    }

    /// <summary>The step of the errors with which the last fortnight of the year before would go on.</summary>
    private int StepAfterYearBefore(TimeAxis year, FortnightDraw draw)
    {
        var yearBefore = year.Start.Year - 1;
        var (from, until) = FortnightDraw.FortnightsOf(yearBefore).Last();
        var steps = (int)((until - from) / year.Step);
        return draw.FirstStepFor(year.Slice(-steps, steps), PoolFor(yearBefore)) + steps;
    }

    private ErrorPool PoolFor(int year)
    {
        const int NoYear = 0;

        ErrorPool Without(int leftOut)
        {
            var isOtherYear = TimeSeries.Of("kept", heldOut.Observed.Axis, Unit.Ratio, time =>
                time.Year == leftOut ? 0 : 1
            );
            return new(heldOut.Where(isOtherYear), sun);
        }

        return _poolsWithout
            .GetOrAdd(_observedYears.Contains(year) ? year : NoYear, key => new(() => Without(key)))
            .Value;
    }
}
