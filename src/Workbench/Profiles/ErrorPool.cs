namespace Workbench;

/// <summary>A model's errors in some held-out years, from which another year's are drawn.</summary>
/// <remarks>
/// An error is kept as its rank among those in like conditions: at a like modelled level, and for PV at a like height
/// of the sun. So a rank can be carried to another hour, and there gives an error of the size that suits that hour.
/// </remarks>
internal sealed class ErrorPool
{
    private const int MostClassesOfSun = 5;

    private readonly bool _isBounded;
    private readonly double[] _boundsOfSun;
    private readonly Residuals[] _bySun;
    private readonly double[] _ranks;
    private readonly int[] _observedBefore;

    /// <param name="heldOut">Observations beside predictions that did not learn from them.</param>
    /// <param name="sun">The sine of the sun's height, and NaN at night. For wind and load it is zero throughout.</param>
    public ErrorPool(Comparison heldOut, TimeSeries sun)
    {
        Axis = heldOut.Observed.Axis;
        _isBounded = heldOut.Observed.Unit == Unit.CapacityFactor;

        var observed = heldOut.Observed.Map(Unfold, Unit.Ratio);
        var modelled = heldOut.Modelled.Map(Unfold, Unit.Ratio);
        var heights = sun.On(Axis).Where(observed.Map(_ => 1));
        _boundsOfSun = BoundsOfEqualClasses(Stats.Sorted(heights.Data));

        Residuals OfClass(int index)
        {
            var isInClass = heights.Map(height => ClassOf(height) == index ? 1 : 0);
            return new(new Comparison(observed.Where(isInClass), modelled), daytime: null);
        }

        _bySun = [.. Enumerable.Range(0, _boundsOfSun.Length + 1).Select(OfClass)];
        _ranks =
        [
            .. heights.Data.Select(
                (height, step) => double.IsNaN(height) ? height : _bySun[ClassOf(height)].Ranks[step]
            ),
        ];

        _observedBefore = new int[Axis.Count + 1];
        foreach (var (step, value) in observed.Data.Index())
            _observedBefore[step + 1] = _observedBefore[step] + (double.IsNaN(value) ? 0 : 1);
    }

    public TimeAxis Axis { get; }

    /// <summary>The rank of a step's error, from 0 to 1. It is NaN at night, in a gap, and beyond the axis.</summary>
    public double RankAt(int step) => step >= 0 && step < _ranks.Length ? _ranks[step] : double.NaN;

    /// <summary>The share of some steps that were observed. They may reach beyond the axis.</summary>
    public double ShareObserved(int first, int count)
    {
        int Before(int step) => _observedBefore[Math.Clamp(step, 0, Axis.Count)];
        return (Before(first + count) - Before(first)) / (double)count;
    }

    /// <summary>A modelled value with the error of some rank. At night there is none.</summary>
    public double WithError(double modelled, double sun, double rank)
    {
        if (double.IsNaN(modelled) || double.IsNaN(sun))
            return modelled;

        var level = Unfold(modelled);
        return Fold(level + _bySun[ClassOf(sun)].Quantile(level, rank, night: false));
    }

    private static double[] BoundsOfEqualClasses(double[] sortedHeights)
    {
        var classes = Math.Clamp(sortedHeights.Length / (5 * Residuals.FewestInClass), 1, MostClassesOfSun);
        var bounds = Enumerable
            .Range(1, classes - 1)
            .Select(index => Stats.Quantile(sortedHeights, index / (double)classes));
        return [.. bounds.Distinct().Where(bound => bound > sortedHeights[0])];
    }

    private int ClassOf(double sun)
    {
        var index = 0;
        while (index < _boundsOfSun.Length && sun >= _boundsOfSun[index])
            index++;
        return index;
    }

    // The arcsine of the root widens both ends of a capacity factor's range, so that errors do not pile up at 0 and 1.
    private double Unfold(double value) => _isBounded ? Math.Asin(Math.Sqrt(Math.Clamp(value, 0, 1))) : value;

    private double Fold(double value) => _isBounded ? Math.Pow(Math.Sin(Math.Clamp(value, 0, Math.PI / 2)), 2) : value;
}
