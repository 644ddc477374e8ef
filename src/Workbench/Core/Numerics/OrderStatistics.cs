using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace Workbench;

/// <summary>Finds the values of two neighbouring ranks without sorting. Missing values do not count.</summary>
/// <remarks>As in Floyd and Rivest's (1975) selection, a sample tells between which bounds the ranks will lie.</remarks>
internal static class OrderStatistics
{
    private const int SampleSize = 500;
    private const double StandardErrorsOfMargin = 4;

    /// <param name="values">The values.</param>
    /// <param name="present">How many of them are not missing.</param>
    /// <param name="rank">The lower rank, from 0. The highest has itself as its neighbour.</param>
    public static (double Lower, double Upper) At(double[] values, int present, int rank)
    {
        var next = Math.Min(rank + 1, present - 1);
        var (low, high) = LikelyBounds(values, share: (double)rank / present);
        var (below, candidates) = Between(values, low, high);
        if (rank < below || next >= below + candidates.Length)
            (below, candidates) = Between(values, double.NegativeInfinity, double.PositiveInfinity);

        return (OfRank(candidates, rank - below), OfRank(candidates, next - below));
    }

    // MathNet counts ranks from 1, and reorders the values.
    private static double OfRank(double[] values, int rank) => ArrayStatistics.OrderStatisticInplace(values, rank + 1);

    private static (double Low, double High) LikelyBounds(double[] values, double share)
    {
        if (values.Length < 4 * SampleSize)
            return (double.NegativeInfinity, double.PositiveInfinity);

        // A fixed stride could meet the same hour of each day.
        var random = new Rng(seed: 0);
        var drawn = Enumerable.Range(0, SampleSize).Select(_ => values[random.Next(values.Length)]);
        double[] sample = [.. drawn.Where(value => !double.IsNaN(value))];
        var margin = 1 + StandardErrorsOfMargin * Math.Sqrt(sample.Length * share * (1 - share));
        var first = (int)Math.Floor(share * sample.Length - margin);
        var last = (int)Math.Ceiling(share * sample.Length + margin);
        return (
            first < 0 ? double.NegativeInfinity : OfRank(sample, first),
            last < sample.Length ? OfRank(sample, last) : double.PositiveInfinity
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Below, double[] Candidates) Between(double[] values, double low, double high)
    {
        var below = 0;
        var candidates = new List<double>();
        foreach (var value in values)
        {
            if (value < low)
                below++;
            else if (value <= high)
                candidates.Add(value);
        }

        return (below, [.. candidates]);
    }
}
