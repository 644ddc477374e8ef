namespace Workbench;

/// <summary>
/// Minimises a function of one variable by Brent's method: steps to the vertex of a parabola where that is safe, and
/// golden sections elsewhere.
/// </summary>
internal sealed class BrentSearch
{
    private const int MostSteps = 100;
    private const double GoldenSection = 0.381966;

    private readonly double _precision;

    // The minimum lies between these two.
    private double _low;
    private double _high;

    private Probe _best;
    private Probe _second;
    private Probe _third;

    private double _lastStep;
    private double _stepBeforeLast;

    private BrentSearch(Probe start, double low, double high, double precision)
    {
        _precision = precision;
        _low = low;
        _high = high;
        _best = start;
        _second = start;
        _third = start;
    }

    private bool IsBracketWide => Math.Max(_best.At - _low, _high - _best.At) > 2 * _precision;

    /// <summary>The lowest place found between two bounds, which is never worse than the start.</summary>
    public static Probe Minimise(Func<double, double> function, Probe start, double low, double high, double precision)
    {
        var search = new BrentSearch(start, low, high, precision);
        for (var step = 0; step < MostSteps && search.IsBracketWide; step++)
        {
            var place = search.NextPlace();
            var probe = new Probe(place, function(place));
            if (probe.Value < search._best.Value)
                search.TakeAsBest(probe);
            else
                search.TakeAsBound(probe);
        }

        return search._best;
    }

    private double NextPlace()
    {
        var toVertex = StepToVertex();
        var vertex = _best.At + toVertex;
        var isConverging = Math.Abs(toVertex) < Math.Abs(_stepBeforeLast) / 2;
        var isInside = vertex > _low + _precision && vertex < _high - _precision;
        if (isConverging && isInside)
        {
            _stepBeforeLast = _lastStep;
            _lastStep = toVertex;
        }
        else
        {
            var fartherBound = _best.At - _low > _high - _best.At ? _low : _high;
            _stepBeforeLast = fartherBound - _best.At;
            _lastStep = GoldenSection * _stepBeforeLast;
        }

        var step = Math.Abs(_lastStep) >= _precision ? _lastStep : Math.CopySign(_precision, _lastStep);
        return _best.At + step;
    }

    /// <summary>
    /// From the best place to the vertex of the parabola through the three best; not finite if there is none.
    /// </summary>
    private double StepToVertex()
    {
        var fromSecond = _best.At - _second.At;
        var fromThird = _best.At - _third.At;
        var r = fromSecond * (_best.Value - _third.Value);
        var q = fromThird * (_best.Value - _second.Value);
        return -(fromThird * q - fromSecond * r) / (2 * (q - r));
    }

    private void TakeAsBest(Probe probe)
    {
        if (probe.At < _best.At)
            _high = _best.At;
        else
            _low = _best.At;

        _third = _second;
        _second = _best;
        _best = probe;
    }

    private void TakeAsBound(Probe probe)
    {
        if (probe.At < _best.At)
            _low = probe.At;
        else
            _high = probe.At;

        if (probe.Value <= _second.Value || _second.At == _best.At)
        {
            _third = _second;
            _second = probe;
        }
        else if (probe.Value <= _third.Value || _third.At == _best.At || _third.At == _second.At)
        {
            _third = probe;
        }
    }

    /// <summary>A place, and the function's value there.</summary>
    public readonly record struct Probe(double At, double Value);
}
