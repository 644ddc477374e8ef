using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>The extremes of the objective's slopes. At the optimum, the gap between them has closed.</summary>
/// <param name="Up">The place of the weight that is cheapest to raise.</param>
/// <param name="Lowest">The slope in raising it.</param>
/// <param name="Highest">The largest gain from lowering a weight.</param>
internal readonly record struct SmoSlopes(int Up, double Lowest, double Highest)
{
    public double Gap => Highest - Lowest;

    public double Middle => (Lowest + Highest) / 2;
}

/// <summary>
/// The samples that <see cref="SmoSolver"/> is working on, laid out for vector scans. A place is an index into them.
/// </summary>
internal sealed class SmoActiveSet
{
    private const double LeastCurvature = 1e-12;

    // K·w − y.
    private readonly double[] _residuals;

    // What raising and lowering a weight add to its residual: ±ε, or ±∞ at a bound and in the padding.
    private readonly double[] _raising;
    private readonly double[] _lowering;

    // Each sample's kernel value with itself.
    private readonly double[] _diagonal;

    public SmoActiveSet(int[] samples, double[] residuals)
    {
        Samples = samples;
        var padded = KernelCache.Pad(samples.Length);
        _residuals = new double[padded];
        _raising = new double[padded];
        _lowering = new double[padded];
        _diagonal = new double[padded];
        residuals.CopyTo(_residuals, 0);
        Array.Fill(_raising, double.PositiveInfinity);
        Array.Fill(_lowering, double.NegativeInfinity);
    }

    /// <summary>The number of the sample at each place.</summary>
    public int[] Samples { get; }

    public int Count => Samples.Length;

    public double Residual(int place) => _residuals[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RaisingSlope(int place) => _residuals[place] + _raising[place];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LoweringSlope(int place) => _residuals[place] + _lowering[place];

    /// <summary>How far a weight's slopes lie on the wrong side of the middle one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Violation(int place, double middleSlope)
    {
        var byRaising = middleSlope - _residuals[place] - _raising[place];
        var byLowering = LoweringSlope(place) - middleSlope;
        return double.MaxNative(byRaising, byLowering);
    }

    /// <summary>The objective's second derivative along a step that raises one weight and lowers another.</summary>
    public double Curvature(int up, int down, ReadOnlySpan<float> upRow) =>
        Math.Max(_diagonal[up] + _diagonal[down] - 2.0 * upRow[down], LeastCurvature);

    public void SetDiagonal(int place, double value) => _diagonal[place] = value;

    public void SetPenalties(int place, double raising, double lowering)
    {
        _raising[place] = raising;
        _lowering[place] = lowering;
    }

    public SmoSlopes Scan() => StepAndScan(step: 0, upRow: [], downRow: []);

    /// <summary>
    /// Adds a step to the residuals, and finds the cheapest weight to raise and the largest gain from lowering one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SmoSlopes StepAndScan(double step, ReadOnlySpan<float> upRow, ReadOnlySpan<float> downRow)
    {
        var residuals = _residuals;
        var raising = _raising;
        var lowering = _lowering;
        var width = Vector<double>.Count;
        var lowest = new Vector<double>(double.PositiveInfinity);
        var highest = new Vector<double>(double.NegativeInfinity);
        var lowestPlaces = Vector<long>.Zero;
        var places = Vector<long>.Indices;

        // One vector of the kernel's floats goes with two vectors of doubles.
        for (var at = 0; at < residuals.Length; at += 2 * width)
        {
            var first = Load(residuals, at);
            var second = Load(residuals, at + width);
            if (step != 0)
            {
                Vector.Widen(Vector.LoadUnsafe(in upRow[at]), out var upFirst, out var upSecond);
                Vector.Widen(Vector.LoadUnsafe(in downRow[at]), out var downFirst, out var downSecond);
                first += step * (upFirst - downFirst);
                second += step * (upSecond - downSecond);
                first.StoreUnsafe(ref residuals[at]);
                second.StoreUnsafe(ref residuals[at + width]);
            }

            var raisingFirst = first + Load(raising, at);
            var raisingSecond = second + Load(raising, at + width);
            var lesser = Vector.MinNative(raisingFirst, raisingSecond);
            var lesserPlaces = places + (Vector.LessThan(raisingSecond, raisingFirst) & new Vector<long>(width));
            lowestPlaces = Vector.ConditionalSelect(Vector.LessThan(lesser, lowest), lesserPlaces, lowestPlaces);
            lowest = Vector.MinNative(lesser, lowest);
            places += new Vector<long>(2 * width);

            var loweringFirst = first + Load(lowering, at);
            var loweringSecond = second + Load(lowering, at + width);
            highest = Vector.MaxNative(highest, Vector.MaxNative(loweringFirst, loweringSecond));
        }

        var lowestLane = 0;
        var highestOfAll = highest[0];
        for (var lane = 1; lane < width; lane++)
        {
            if (lowest[lane] < lowest[lowestLane])
                lowestLane = lane;
            highestOfAll = Math.Max(highestOfAll, highest[lane]);
        }

        return new((int)lowestPlaces[lowestLane], lowest[lowestLane], highestOfAll);
    }

    /// <summary>
    /// The weight whose lowering, with the raising of the chosen one, gains most by the objective's exact parabola.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int BestPartner(SmoSlopes slopes, ReadOnlySpan<float> upRow)
    {
        var residuals = _residuals;
        var lowering = _lowering;
        var diagonal = _diagonal;
        var width = Vector<double>.Count;
        var upSlope = new Vector<double>(slopes.Lowest);
        var upDiagonal = new Vector<float>((float)diagonal[slopes.Up]);
        var bestGains = Vector<float>.Zero;
        var bestPlaces = Vector<int>.Zero;
        var places = Vector<int>.Indices;
        for (var at = 0; at < residuals.Length; at += 2 * width)
        {
            var descentFirst = Load(residuals, at) + Load(lowering, at) - upSlope;
            var descentSecond = Load(residuals, at + width) + Load(lowering, at + width) - upSlope;

            // Single precision is enough to rank the gains.
            var descent = Vector.MaxNative(Vector<float>.Zero, Vector.Narrow(descentFirst, descentSecond));
            var ownDiagonal = Vector.Narrow(Load(diagonal, at), Load(diagonal, at + width));
            var curvature = ownDiagonal + upDiagonal - 2 * Vector.LoadUnsafe(in upRow[at]);
            var gains = descent * descent / Vector.MaxNative(curvature, new((float)LeastCurvature));

            bestPlaces = Vector.ConditionalSelect(Vector.GreaterThan(gains, bestGains), places, bestPlaces);
            bestGains = Vector.MaxNative(gains, bestGains);
            places += new Vector<int>(2 * width);
        }

        var bestLane = 0;
        for (var lane = 1; lane < 2 * width; lane++)
        {
            if (bestGains[lane] > bestGains[bestLane])
                bestLane = lane;
        }

        return bestPlaces[bestLane];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(double[] values, int at) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);
}
