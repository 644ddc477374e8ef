using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>A way to part a leaf: rows above a bin of a feature go right.</summary>
/// <param name="Gain">By how much it lowers the sum of squared errors; zero if there is no way.</param>
/// <param name="Feature">The feature.</param>
/// <param name="Bin">The last bin that goes left.</param>
internal readonly record struct Cut(double Gain, int Feature, int Bin);

/// <summary>The <see cref="Tally"/> of a leaf's rows in each bin of some features.</summary>
/// <remarks>
/// Features go in groups of eight, bin by bin. A group fits the processor's nearest cache while rows are added, and its
/// features lie side by side for the search.
/// </remarks>
internal sealed unsafe class Histogram(int features)
{
    public const int Group = 8;

    private const int GroupLength = Group * BinnedFeatures.MostBins;

    private readonly long[] _tallies = new long[features * BinnedFeatures.MostBins];

    /// <summary>Counts some rows anew.</summary>
    /// <param name="binned">The bins of all rows.</param>
    /// <param name="chosen">The features, in whole groups.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="tallies">The tally of each of those rows.</param>
    public void Fill(BinnedFeatures binned, int[] chosen, ReadOnlySpan<int> rows, ReadOnlySpan<long> tallies)
    {
        for (var first = 0; first < chosen.Length; first += Group)
        {
            var group = _tallies.AsSpan(first / Group * GroupLength, GroupLength);
            group.Clear();
            FillHalf(binned, chosen.AsSpan(first), rows, tallies, group);
            FillHalf(binned, chosen.AsSpan(first + Group / 2), rows, tallies, group[(Group / 2)..]);
        }
    }

    /// <summary>Takes out the rows of one child, which leaves those of the other.</summary>
    public void Subtract(Histogram child) => TensorPrimitives.Subtract<long>(_tallies, child._tallies, _tallies);

    /// <summary>The cut that gains most. Of equal ones it is the first feature's lowest.</summary>
    public Cut BestCut(int[] chosen, long total, int fewestRows)
    {
        var best = default(Cut);
        for (var first = 0; first < chosen.Length; first += Vector<long>.Count)
        {
            var (group, placeInGroup) = Math.DivRem(first, Group);
            var (gains, bins) = Scan(group * GroupLength + placeInGroup, total, fewestRows);
            for (var lane = 0; lane < Vector<long>.Count; lane++)
            {
                if (gains[lane] > best.Gain)
                    best = new(gains[lane], chosen[first + lane], (int)bins[lane]);
            }
        }
        return best with { Gain = best.Gain / Tally.Count(total) };
    }

    // Four features at a time, since more pointers than that do not fit the registers of x64.
    [MethodImpl(Simd.Kernel)]
    private static void FillHalf(
        BinnedFeatures binned,
        ReadOnlySpan<int> features,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<long> tallies,
        Span<long> group
    )
    {
        fixed (byte* bins = binned.Bins)
        fixed (int* rowAt = rows)
        fixed (
            long* tallyAt = tallies,
                sums = group
        )
        {
            var first = bins + (nint)features[0] * binned.Rows;
            var second = bins + (nint)features[1] * binned.Rows;
            var third = bins + (nint)features[2] * binned.Rows;
            var fourth = bins + (nint)features[3] * binned.Rows;
            for (nint i = 0; i < rows.Length; i++)
            {
                nint row = rowAt[i];
                var tally = tallyAt[i];
                sums[(nint)first[row] * Group] += tally;
                sums[(nint)second[row] * Group + 1] += tally;
                sums[(nint)third[row] * Group + 2] += tally;
                sums[(nint)fourth[row] * Group + 3] += tally;
            }
        }
    }

    /// <summary>The best bin of each of a vector's features, and its gain times the leaf's rows.</summary>
    [MethodImpl(Simd.Kernel)]
    private (Vector<double> Gains, Vector<double> Bins) Scan(int start, long total, int fewestRows)
    {
        var allRows = new Vector<double>(Tally.Count(total));
        var allErrors = new Vector<double>(Tally.Sum(total));
        var fewest = new Vector<double>(fewestRows);
        var left = Vector<long>.Zero;
        var bin = Vector<double>.Zero;
        var bestGains = Vector<double>.Zero;
        var bestBins = Vector<double>.Zero;
        fixed (long* first = &_tallies[start])
        {
            for (var at = first; at < first + GroupLength - Group; at += Group)
            {
                left += Vector.Load(at);
                var leftRows = Vector.ConvertToDouble(left & new Vector<long>(Tally.CountMask));
                var leftErrors = Vector.ConvertToDouble(left >> Tally.CountBits);
                var rightRows = allRows - leftRows;

                var imbalance = leftErrors * allRows - allErrors * leftRows;
                var isAllowed = Vector.GreaterThanOrEqual<double>(Vector.MinNative(leftRows, rightRows), fewest);
                var gains = isAllowed & (imbalance * imbalance / (leftRows * rightRows));

                bestBins = Vector.ConditionalSelect(Vector.GreaterThan(gains, bestGains), bin, bestBins);
                bestGains = Vector.MaxNative(gains, bestGains);
                bin += Vector<double>.One;
            }
        }
        return (bestGains, bestBins);
    }
}
