using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>The extremes of the objective's slopes. At the optimum, the gap between them has closed.</summary>
/// <param name="Up">The place of the weight that is cheapest to raise.</param>
/// <param name="Lowest">The slope in raising it.</param>
/// <param name="Down">The place of the weight that gains most from lowering.</param>
/// <param name="Highest">That gain.</param>
internal readonly record struct SmoSlopes(int Up, double Lowest, int Down, double Highest)
{
    public double Gap => Highest - Lowest;

    public double Middle => (Lowest + Highest) / 2;
}

/// <summary>
/// The samples that <see cref="SmoSolver"/> is working on, laid out for vector scans. A place is an index into them.
/// </summary>
/// <remarks>
/// Residuals and steps are exact to double precision. Single precision is enough to choose among the samples, once
/// their slopes are measured from the middle one.
/// </remarks>
internal sealed unsafe class SmoActiveSet
{
    private const float LeastCurvature = 1e-12f;

    // K·w − y.
    private readonly double[] _residuals;

    // What raising and lowering a weight add to its residual: ±ε, or ±∞ at a bound and in the padding.
    private readonly double[] _raising;
    private readonly double[] _lowering;
    private readonly float[] _roughRaising;
    private readonly float[] _roughLowering;

    // Each sample's kernel value with itself.
    private readonly float[] _diagonal;

    // The residuals less an origin near the middle slope, as the last scan left them.
    private readonly float[] _centred;
    private double _origin;

    public SmoActiveSet(int[] samples, double[] residuals, double origin)
    {
        Samples = samples;
        _origin = origin;
        var padded = KernelCache.Pad(samples.Length);
        _residuals = new double[padded];
        _raising = new double[padded];
        _lowering = new double[padded];
        _roughRaising = new float[padded];
        _roughLowering = new float[padded];
        _diagonal = new float[padded];
        _centred = new float[padded];
        residuals.CopyTo(_residuals, 0);
        for (var place = 0; place < padded; place++)
            SetPenalties(place, double.PositiveInfinity, double.NegativeInfinity);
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
    public double Violation(int place, double middleSlope) =>
        double.MaxNative(middleSlope - RaisingSlope(place), LoweringSlope(place) - middleSlope);

    /// <summary>The objective's second derivative along a step that raises one weight and lowers another.</summary>
    public double Curvature(int up, int down, ReadOnlySpan<float> upRow) =>
        Math.Max((double)_diagonal[up] + _diagonal[down] - 2.0 * upRow[down], LeastCurvature);

    public void SetDiagonal(int place, float value) => _diagonal[place] = value;

    public void SetPenalties(int place, double raising, double lowering)
    {
        _raising[place] = raising;
        _lowering[place] = lowering;
        _roughRaising[place] = (float)raising;
        _roughLowering[place] = (float)lowering;
    }

    // Any finite rows will do for a step of zero.
    public SmoSlopes Scan() => StepAndScan(step: 0, _diagonal, _diagonal, _origin);

    /// <summary>
    /// Adds a step to the residuals, and finds the cheapest weight to raise and the largest gain from lowering one.
    /// </summary>
    public SmoSlopes StepAndScan(
        double step,
        ReadOnlySpan<float> upRow,
        ReadOnlySpan<float> downRow,
        double middleSlope
    )
    {
        _origin = middleSlope;
        var (up, down) = Simd.Wide
            ? StepAndScan<Simd512>(step, upRow, downRow)
            : StepAndScan<SimdNative>(step, upRow, downRow);
        return new(up, RaisingSlope(up), down, LoweringSlope(down));
    }

    /// <summary>
    /// The weight whose lowering, with the raising of the chosen one, gains most by the objective's exact parabola.
    /// </summary>
    public int BestPartner(SmoSlopes slopes, ReadOnlySpan<float> upRow)
    {
        var best = Simd.Wide ? BestPartner<Simd512>(slopes, upRow) : BestPartner<SimdNative>(slopes, upRow);

        // Rounding can make a partner look better than the chosen one although it is not.
        return LoweringSlope(best) > slopes.Lowest ? best : slopes.Down;
    }

    /// <summary>The place in the lane that has the highest value.</summary>
    [MethodImpl(Simd.Kernel)]
    private static int PlaceOfHighest<T>(T values, T places)
        where T : struct, ISimd<T>
    {
        var valueAt = (float*)Unsafe.AsPointer(ref values);
        var placeAt = (float*)Unsafe.AsPointer(ref places);
        var best = 0;
        for (var lane = 1; lane < T.Width; lane++)
            best = valueAt[lane] > valueAt[best] ? lane : best;
        return (int)placeAt[best];
    }

    [MethodImpl(Simd.Kernel)]
    private (int Up, int Down) StepAndScan<T>(double step, ReadOnlySpan<float> upRow, ReadOnlySpan<float> downRow)
        where T : struct, ISimd<T>
    {
        var lowest = T.Of(float.PositiveInfinity);
        var highest = T.Of(float.NegativeInfinity);
        T lowestPlaces = default;
        T highestPlaces = default;
        var places = T.Indices;
        var origin = _origin;
        nint length = _residuals.Length;
        fixed (double* residuals = _residuals)
        fixed (
            float* up = upRow,
                down = downRow,
                raising = _roughRaising,
                lowering = _roughLowering,
                centred = _centred
        )
        {
            for (nint at = 0; at < length; at += T.Width)
            {
                var residual = T.AddDifference(residuals + at, step, T.Load(up + at), T.Load(down + at), origin);
                T.Store(residual, centred + at);

                var byRaising = residual + T.Load(raising + at);
                lowestPlaces = T.IfAbove(lowest, byRaising, places, lowestPlaces);
                lowest = T.Min(byRaising, lowest);

                var byLowering = residual + T.Load(lowering + at);
                highestPlaces = T.IfAbove(byLowering, highest, places, highestPlaces);
                highest = T.Max(byLowering, highest);
                places += T.Of(T.Width);
            }
        }
        return (PlaceOfHighest(default(T) - lowest, lowestPlaces), PlaceOfHighest(highest, highestPlaces));
    }

    [MethodImpl(Simd.Kernel)]
    private int BestPartner<T>(SmoSlopes slopes, ReadOnlySpan<float> upRow)
        where T : struct, ISimd<T>
    {
        var upSlope = T.Of((float)(slopes.Lowest - _origin));
        var upDiagonal = T.Of(_diagonal[slopes.Up]);
        T bestGains = default;
        T bestPlaces = default;
        var places = T.Indices;
        nint length = _residuals.Length;
        fixed (
            float* up = upRow,
                lowering = _roughLowering,
                centred = _centred,
                diagonal = _diagonal
        )
        {
            for (nint at = 0; at < length; at += T.Width)
            {
                var descent = T.Max(default, T.Load(centred + at) + T.Load(lowering + at) - upSlope);
                var curvature = T.Fma(T.Of(-2), T.Load(up + at), T.Load(diagonal + at) + upDiagonal);
                var gains = descent * descent / T.Max(curvature, T.Of(LeastCurvature));

                bestPlaces = T.IfAbove(gains, bestGains, places, bestPlaces);
                bestGains = T.Max(gains, bestGains);
                places += T.Of(T.Width);
            }
        }
        return PlaceOfHighest(bestGains, bestPlaces);
    }
}
