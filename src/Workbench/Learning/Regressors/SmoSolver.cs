using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// Sequential minimal optimisation of ε-SVR's dual, with second-order selection and shrinking (Fan, Chen and Lin 2005).
/// </summary>
/// <remarks>
/// Each sample has one weight w = α − α* within ±C, and the weights sum to zero. The objective ½·wᵀKw − yᵀw + ε·Σ|w|
/// has the slope K·w − y ± ε in a weight, by the side of zero that it moves on. A step raises one weight and lowers
/// another, up to the next kink.
/// </remarks>
internal sealed class SmoSolver(Svr settings, KernelMatrix kernel, float[] targets, Work work) : IDisposable
{
    public const int ProgressSteps = 100;

    private const int StepsBetweenShrinking = 1000;
    private const double LargestShareAfterShrinking = 0.9;
    private const double NearlyDoneInTolerances = 10;
    private const int RowsComputedAhead = 3;

    private readonly KernelCache _cache = new(kernel, settings.CacheMegabytes);
    private readonly double[] _weights = new double[targets.Length];
    private SmoActiveSet _active = new([], [], origin: 0);
    private int _progress;

    private bool AllAreActive => _active.Count == targets.Length;

    public (double[] Weights, double Bias) Solve()
    {
        var slopes = Optimise();
        if (slopes.Gap >= settings.Tolerance)
        {
            Work.Notify(
                $"{settings} stopped after {settings.MaxIterations:N0} steps, {slopes.Gap:G2} from its optimum. "
                    + "Lower C, or raise MaxIterations."
            );
        }

        return (_weights, Bias(slopes));
    }

    public void Dispose() => _cache.Dispose();

    /// <summary>Steps until the gap closes or the iterations run out. It ends with every sample active.</summary>
    private SmoSlopes Optimise()
    {
        ActivateAll(kernelSums: new double[targets.Length], middleSlope: -targets.Average());
        var slopes = _active.Scan();
        var firstGap = slopes.Gap;
        var shrinkingInterval = Math.Min(targets.Length, StepsBetweenShrinking);
        var wasNearlyDone = false;
        for (var iteration = 1; ; iteration++)
        {
            var isExhausted = iteration > settings.MaxIterations;
            var isDone = slopes.Gap < settings.Tolerance || isExhausted;
            if (isDone && AllAreActive)
                return slopes;

            // Samples that were set aside get another look near the end, and at the end.
            var isNearlyDone = slopes.Gap < NearlyDoneInTolerances * settings.Tolerance;
            if (isDone || (isNearlyDone && !wasNearlyDone))
            {
                wasNearlyDone = true;
                Unshrink(slopes.Middle);
                slopes = _active.Scan();
                var needsMoreSteps = slopes.Gap >= settings.Tolerance && !isExhausted;
                if (!needsMoreSteps)
                    continue;
                slopes = Shrink(slopes);
            }
            else if (iteration % shrinkingInterval == 0)
            {
                ShowProgress(firstGap, slopes.Gap);
                slopes = Shrink(slopes);
            }

            slopes = Step(slopes);
        }
    }

    // The slopes of the weights strictly between their kinks are all minus the bias.
    private double Bias(SmoSlopes slopes)
    {
        bool IsFree(int sample) => _weights[sample] != 0 && Math.Abs(_weights[sample]) < settings.C;
        var freeSlopes = Enumerable.Range(0, targets.Length).Where(IsFree).Select(_active.RaisingSlope);
        return -freeSlopes.DefaultIfEmpty(slopes.Middle).Average();
    }

    private void ShowProgress(double firstGap, double gap)
    {
        var reached = ProgressSteps * Math.Log(firstGap / gap) / Math.Log(firstGap / settings.Tolerance);
        var progress = (int)Math.Clamp(reached, _progress, ProgressSteps);
        work.Advance(progress - _progress);
        _progress = progress;
    }

    private SmoSlopes Step(SmoSlopes slopes)
    {
        var up = slopes.Up;
        var upRow = KernelRow(up, slopes.Middle);
        var down = _active.BestPartner(slopes, upRow);
        var downRow = KernelRow(down, slopes.Middle);

        var upWeight = _weights[_active.Samples[up]];
        var downWeight = _weights[_active.Samples[down]];
        var ceiling = upWeight < 0 ? 0 : settings.C;
        var floor = downWeight > 0 ? 0 : -settings.C;
        var roomAbove = ceiling - upWeight;
        var roomBelow = downWeight - floor;

        var descent = _active.LoweringSlope(down) - slopes.Lowest;
        var unboundedStep = descent / _active.Curvature(up, down, upRow);
        var step = Math.Min(unboundedStep, Math.Min(roomAbove, roomBelow));

        // A weight that reaches a kink is put exactly on it.
        _weights[_active.Samples[up]] = step == roomAbove ? ceiling : upWeight + step;
        _weights[_active.Samples[down]] = step == roomBelow ? floor : downWeight - step;
        SetPenalties(up);
        SetPenalties(down);
        return _active.StepAndScan(step, upRow, downRow, slopes.Middle);
    }

    /// <summary>
    /// A kernel row. If it has to be computed, so are the absent ones that the next steps will most likely want.
    /// </summary>
    private ReadOnlySpan<float> KernelRow(int place, double middleSlope)
    {
        if (!_cache.Holds(place))
            FillCache(place, middleSlope);
        return _cache.Row(place);
    }

    /// <summary>
    /// Computes a place's row, and that of the worst absent violator in each part of the active samples.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCache(int place, double middleSlope)
    {
        var active = _active;
        Span<int> wanted = stackalloc int[1 + RowsComputedAhead];
        wanted[0] = place;
        var count = 1;
        var partLength = (active.Count + RowsComputedAhead - 1) / RowsComputedAhead;
        for (var first = 0; first < active.Count; first += partLength)
        {
            var end = Math.Min(first + partLength, active.Count);
            var worstPlace = -1;
            var worstViolation = 0.0;
            for (var other = first; other < end; other++)
            {
                var violation = active.Violation(other, middleSlope);
                if (violation > worstViolation && other != place && !_cache.Holds(other))
                {
                    worstPlace = other;
                    worstViolation = violation;
                }
            }

            if (worstPlace >= 0)
            {
                wanted[count] = worstPlace;
                count++;
            }
        }

        _cache.Fill(wanted[..count]);
    }

    /// <summary>
    /// Sets aside the samples that no step could use now, if they are enough to pay for it. That moves the others'
    /// places.
    /// </summary>
    private SmoSlopes Shrink(SmoSlopes slopes)
    {
        bool IsUsable(int place) =>
            _active.RaisingSlope(place) <= slopes.Highest || _active.LoweringSlope(place) >= slopes.Lowest;
        int[] kept = [.. Enumerable.Range(0, _active.Count).Where(IsUsable)];
        if (kept.Length > LargestShareAfterShrinking * _active.Count)
            return slopes;

        _cache.Narrow(kept);
        var samples = Array.ConvertAll(kept, place => _active.Samples[place]);
        var residuals = Array.ConvertAll(kept, _active.Residual);
        kernel.Keep(samples);
        Activate(samples, residuals, slopes.Middle);
        return _active.Scan();
    }

    /// <summary>Makes every sample active again, with its residual worked out afresh.</summary>
    private void Unshrink(double middleSlope)
    {
        if (AllAreActive)
            return;

        kernel.Keep(AllSamples());
        ActivateAll(kernel.WeightedSums(kernel.Samples, AllSamples(), _weights), middleSlope);
    }

    private int[] AllSamples() => [.. Enumerable.Range(0, targets.Length)];

    private void ActivateAll(double[] kernelSums, double middleSlope)
    {
        var samples = AllSamples();
        var residuals = Array.ConvertAll(samples, sample => kernelSums[sample] - targets[sample]);
        _cache.Reset(samples);
        Activate(samples, residuals, middleSlope);
    }

    private void Activate(int[] samples, double[] residuals, double middleSlope)
    {
        _active = new(samples, residuals, middleSlope);
        for (var place = 0; place < samples.Length; place++)
        {
            _active.SetDiagonal(place, kernel.Diagonal(place));
            SetPenalties(place);
        }
    }

    private void SetPenalties(int place)
    {
        var weight = _weights[_active.Samples[place]];
        var raising = weight >= 0 ? settings.Epsilon : -settings.Epsilon;
        var lowering = weight > 0 ? settings.Epsilon : -settings.Epsilon;
        if (weight >= settings.C)
            raising = double.PositiveInfinity;
        if (weight <= -settings.C)
            lowering = double.NegativeInfinity;
        _active.SetPenalties(place, raising, lowering);
    }
}
