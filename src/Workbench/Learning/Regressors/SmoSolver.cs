using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Workbench;

/// <summary>Sequential minimal optimisation of ε-SVR's dual, with second-order selection and shrinking (Fan, Chen and Lin 2005).</summary>
/// <remarks>
/// Each sample has one weight w = α − α* within ±C, and the weights sum to zero. The objective ½·wᵀKw − yᵀw + ε·Σ|w| has the slope
/// K·w − y ± ε in a weight, by the side of zero that it moves on. A step raises one weight and lowers another, up to the next kink.
/// </remarks>
internal sealed class SmoSolver(Svr settings, KernelMatrix kernel, float[] targets, Work work)
{
    private const double LeastCurvature = 1e-12;

    private readonly KernelCache _cache = new(kernel, settings.CacheMegabytes);
    private readonly double[] _weights = new double[targets.Length];

    // For each active sample: its number, K·w − y, what raising and lowering its weight add to that (±∞ at a bound), and K with itself.
    private int[] _active = [];
    private double[] _residual = [],
        _raising = [],
        _lowering = [],
        _diagonal = [];
    private double _middle;

    public (double[] Weights, double Bias) Solve()
    {
        var (nearlyDone, shown, firstGap) = (false, 0, double.NaN);
        Activate();
        var (up, lowest, highest) = Update(0, default, default);
        for (var iteration = 1; ; iteration++)
        {
            var gap = highest - lowest;
            if (double.IsNaN(firstGap))
                firstGap = gap;
            var exhausted = iteration > settings.MaxIterations;
            // Samples that were set aside get another look near the end, and at the end.
            if (gap < settings.Tolerance || exhausted || (!nearlyDone && gap < 10 * settings.Tolerance))
            {
                var wereAll = _active.Length == targets.Length;
                if (wereAll && (gap < settings.Tolerance || exhausted))
                    break;
                nearlyDone = true;
                if (!wereAll)
                    Activate();
                (up, lowest, highest) = Update(0, default, default);
                if (highest - lowest >= settings.Tolerance && !exhausted)
                    up = Shrink(up, lowest, highest);
                else
                    continue;
            }
            else if (iteration % Math.Min(targets.Length, 1000) == 0)
            {
                var progress = (int)
                    Math.Clamp(100 * Math.Log(firstGap / gap) / Math.Log(firstGap / settings.Tolerance), shown, 100);
                work.Advance(progress - shown);
                (shown, up) = (progress, Shrink(up, lowest, highest));
            }
            _middle = (lowest + highest) / 2;
            (up, lowest, highest) = Step(up, lowest);
        }

        if (highest - lowest >= settings.Tolerance)
        {
            Work.Notify(
                $"{settings} stopped after {settings.MaxIterations:N0} steps, {highest - lowest:G2} from its optimum. Lower C, or raise MaxIterations."
            );
        }
        // The slopes of the weights strictly between their kinks are all minus the bias.
        var free = Enumerable
            .Range(0, targets.Length)
            .Where(i => _weights[i] != 0 && Math.Abs(_weights[i]) < settings.C)
            .Select(i => _residual[i] + _raising[i]);
        return (_weights, -free.DefaultIfEmpty((lowest + highest) / 2).Average());
    }

    private static Vector<double> Load(double[] values, int at) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(values), (nuint)at);

    private (int Up, double Lowest, double Highest) Step(int up, double lowest)
    {
        var upRow = Row(up);
        var down = BestPartner(upRow, lowest, _diagonal[up]);
        var downRow = Row(down);
        ref double raised = ref _weights[_active[up]],
            lowered = ref _weights[_active[down]];
        double ceiling = raised < 0 ? 0 : settings.C,
            floor = lowered > 0 ? 0 : -settings.C,
            room = ceiling - raised,
            depth = lowered - floor;
        var step = Math.Min(
            (_residual[down] + _lowering[down] - lowest)
                / Math.Max(_diagonal[up] + _diagonal[down] - 2.0 * upRow[down], LeastCurvature),
            Math.Min(room, depth)
        );
        (raised, lowered) = (step == room ? ceiling : raised + step, step == depth ? floor : lowered - step);
        SetSlopes(up);
        SetSlopes(down);
        return Update(step, upRow, downRow);
    }

    /// <summary>A kernel row. If it has to be computed, so are the absent ones that the next steps will most likely want.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<float> Row(int place)
    {
        if (_cache.Holds(place))
            return _cache.Row(place);
        Span<int> wanted = [place, 0, 0, 0];
        var (count, third) = (1, (_active.Length + 2) / 3);
        for (var first = 0; first < _active.Length; first += third)
        {
            var (best, worst) = (-1, 0.0);
            for (var at = first; at < Math.Min(first + third, _active.Length); at++)
            {
                if (
                    double.MaxNative(_middle - _residual[at] - _raising[at], _residual[at] + _lowering[at] - _middle)
                        is var violation
                    && violation > worst
                    && at != place
                    && !_cache.Holds(at)
                )
                {
                    (best, worst) = (at, violation);
                }
            }

            if (best >= 0)
                wanted[count++] = best;
        }
        _cache.Fill(wanted[..count]);
        return _cache.Row(place);
    }

    /// <summary>Adds a step to the residuals, and finds the cheapest weight to raise and the largest gain from lowering one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Up, double Lowest, double Highest) Update(
        double step,
        ReadOnlySpan<float> upRow,
        ReadOnlySpan<float> downRow
    )
    {
        var (residuals, raising, lowering, width) = (_residual, _raising, _lowering, Vector<double>.Count);
        Vector<double> lowest = new(double.PositiveInfinity),
            highest = new(double.NegativeInfinity);
        Vector<long> places = default,
            here = Vector<long>.Indices;
        for (var at = 0; at < residuals.Length; at += 2 * width)
        {
            Vector<double> first = Load(residuals, at),
                second = Load(residuals, at + width);
            if (step != 0)
            {
                Vector.Widen(Vector.LoadUnsafe(in upRow[at]), out var upFirst, out var upSecond);
                Vector.Widen(Vector.LoadUnsafe(in downRow[at]), out var downFirst, out var downSecond);
                (first, second) = (first + step * (upFirst - downFirst), second + step * (upSecond - downSecond));
                first.StoreUnsafe(ref residuals[at]);
                second.StoreUnsafe(ref residuals[at + width]);
            }
            Vector<double> a = first + Load(raising, at),
                b = second + Load(raising, at + width),
                least = Vector.MinNative(a, b);
            places = Vector.ConditionalSelect(
                Vector.LessThan(least, lowest),
                here + (Vector.LessThan(b, a) & new Vector<long>(width)),
                places
            );
            (lowest, here) = (Vector.MinNative(least, lowest), here + new Vector<long>(2 * width));
            highest = Vector.MaxNative(
                highest,
                Vector.MaxNative(first + Load(lowering, at), second + Load(lowering, at + width))
            );
        }
        var (lane, most) = (0, highest[0]);
        for (var other = 1; other < width; other++)
            (lane, most) = (lowest[other] < lowest[lane] ? other : lane, Math.Max(most, highest[other]));
        return ((int)places[lane], lowest[lane], most);
    }

    /// <summary>The weight whose lowering, with the raising of the chosen one, gains most by the objective's exact parabola.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BestPartner(ReadOnlySpan<float> upRow, double lowest, double upDiagonal)
    {
        var (residuals, lowering, diagonal, width) = (_residual, _lowering, _diagonal, Vector<double>.Count);
        Vector<float> best = default;
        Vector<int> places = default,
            here = Vector<int>.Indices;
        for (var at = 0; at < residuals.Length; at += 2 * width, here += new Vector<int>(2 * width))
        {
            // Single precision is enough to rank the gains.
            var slope = Vector.MaxNative(
                default,
                Vector.Narrow(
                    Load(residuals, at) + Load(lowering, at) - new Vector<double>(lowest),
                    Load(residuals, at + width) + Load(lowering, at + width) - new Vector<double>(lowest)
                )
            );
            var curvature =
                Vector.Narrow(Load(diagonal, at), Load(diagonal, at + width))
                + new Vector<float>((float)upDiagonal)
                - 2 * Vector.LoadUnsafe(in upRow[at]);
            var gain = slope * slope / Vector.MaxNative(curvature, new((float)LeastCurvature));
            (places, best) = (
                Vector.ConditionalSelect(Vector.GreaterThan(gain, best), here, places),
                Vector.MaxNative(gain, best)
            );
        }
        var lane = 0;
        for (var other = 1; other < 2 * width; other++)
            lane = best[other] > best[lane] ? other : lane;
        return places[lane];
    }

    /// <summary>Sets aside the samples that no step could use now, if they are enough to pay for it. Returns the chosen one's new place.</summary>
    private int Shrink(int up, double lowest, double highest)
    {
        int[] places =
        [
            .. Enumerable
                .Range(0, _active.Length)
                .Where(at => _residual[at] + _raising[at] <= highest || _residual[at] + _lowering[at] >= lowest),
        ];
        if (places.Length > 0.9 * _active.Length)
            return up;
        _cache.Narrow(places);
        Lay(Array.ConvertAll(places, at => _active[at]), Array.ConvertAll(places, at => _residual[at]));
        return Array.BinarySearch(places, up);
    }

    /// <summary>Makes every sample active, with its residual worked out afresh.</summary>
    private void Activate()
    {
        int[] all = [.. Enumerable.Range(0, targets.Length)];
        var sums = _active.Length == 0 ? new double[all.Length] : kernel.WeightedSums(kernel.Samples, all, _weights);
        _cache.Reset(all);
        Lay(all, Array.ConvertAll(all, i => sums[i] - targets[i]));
    }

    private void Lay(int[] active, double[] residuals)
    {
        var padded = KernelCache.Pad(active.Length);
        (_active, _residual, _raising, _lowering, _diagonal) = (
            active,
            new double[padded],
            new double[padded],
            new double[padded],
            new double[padded]
        );
        Array.Fill(_raising, double.PositiveInfinity);
        Array.Fill(_lowering, double.NegativeInfinity);
        residuals.CopyTo(_residual, 0);
        for (var at = 0; at < active.Length; at++)
        {
            _diagonal[at] = kernel.Diagonal(active[at]);
            SetSlopes(at);
        }
    }

    private void SetSlopes(int at)
    {
        var weight = _weights[_active[at]];
        _raising[at] =
            weight >= settings.C ? double.PositiveInfinity
            : weight >= 0 ? settings.Epsilon
            : -settings.Epsilon;
        _lowering[at] =
            weight <= -settings.C ? double.NegativeInfinity
            : weight > 0 ? settings.Epsilon
            : -settings.Epsilon;
    }
}
