namespace Workbench;

/// <summary>Minimises a function within a box, without derivatives: Powell's (1964) conjugate directions, each searched by Brent's method.</summary>
internal sealed class Powell(Func<double[], double> function, double[] low, double[] high)
{
    /// <summary>A sweep that lowers the value by less than this share of it is the last.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>How closely a line search places its minimum, as a share of the box.</summary>
    public double Precision { get; init; } = 1e-6;

    /// <summary>A value that is low enough to stop at.</summary>
    public double GoodEnough { get; init; } = double.NegativeInfinity;

    public int MaxSweeps { get; init; } = 200;

    public (double[] Point, double Value) Minimise(double[] start)
    {
        var point = start.Select((x, i) => Math.Clamp(x, low[i], high[i])).ToArray();
        var value = Evaluate(point);
        var directions = Axes();
        for (var (sweep, fresh) = (0, true); sweep < MaxSweeps && value > GoodEnough; sweep++)
        {
            var (origin, before, best, bestGain) = (point, value, 0, 0.0);
            foreach (var (i, direction) in directions.Index())
            {
                var last = value;
                (point, value) = Along(point, value, direction);
                if (last - value > bestGain)
                    (best, bestGain) = (i, last - value);
            }

            if (before - value <= Tolerance * Math.Abs(before))
            {
                // Mixed directions can all point out of the box at a bound, so only a sweep along the axes may end the search.
                if (fresh)
                    break;
                (directions, fresh) = (Axes(), true);
                continue;
            }

            // The sweep's net move replaces the direction that gained most, since it largely repeats it.
            var move = point.Zip(origin, (to, from) => to - from).ToArray();
            var size = move.Select((step, i) => high[i] > low[i] ? Math.Abs(step) / (high[i] - low[i]) : 0).Max();
            move = Array.ConvertAll(move, step => step / size);
            (point, value) = Along(point, value, move);
            directions.RemoveAt(best);
            directions.Add(move);
            fresh = false;
        }
        return (point, value);
    }

    private List<double[]> Axes() =>
        [
            .. Enumerable
                .Range(0, low.Length)
                .Where(axis => high[axis] > low[axis])
                .Select(axis => low.Select((_, i) => i == axis ? high[i] - low[i] : 0).ToArray()),
        ];

    private double Evaluate(double[] point) =>
        function(point) is var value && double.IsNaN(value) ? double.MaxValue : value;

    private (double[] Point, double Value) Along(double[] point, double value, double[] direction)
    {
        var (a, b) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (var (i, step) in direction.Index().Where(entry => entry.Item != 0))
        {
            double toLow = (low[i] - point[i]) / step,
                toHigh = (high[i] - point[i]) / step;
            (a, b) = (Math.Max(a, Math.Min(toLow, toHigh)), Math.Min(b, Math.Max(toLow, toHigh)));
        }
        double[] At(double t) => [.. point.Select((x, i) => Math.Clamp(x + t * direction[i], low[i], high[i]))];

        // x is the best place so far, starting from the present one, and w and v are the next best.
        double x = 0,
            w = 0,
            v = 0,
            fx = value,
            fw = value,
            fv = value,
            last = 0,
            beforeLast = 0;
        for (var i = 0; i < 100 && Math.Max(x - a, b - x) > 2 * Precision; i++)
        {
            double r = (x - w) * (fx - fv),
                q = (x - v) * (fx - fw),
                toVertex = -((x - v) * q - (x - w) * r) / (2 * (q - r));
            if (
                Math.Abs(toVertex) < Math.Abs(beforeLast) / 2
                && x + toVertex > a + Precision
                && x + toVertex < b - Precision
            )
            {
                (beforeLast, last) = (last, toVertex);
            }
            else
                last = 0.381966 * (beforeLast = x - a > b - x ? a - x : b - x);

            var u = x + (Math.Abs(last) >= Precision ? last : Math.CopySign(Precision, last));
            var fu = Evaluate(At(u));
            if (fu < fx)
            {
                (a, b) = u < x ? (a, x) : (x, b);
                (v, fv, w, fw, x, fx) = (w, fw, x, fx, u, fu);
                continue;
            }
            (a, b) = u < x ? (u, b) : (a, u);
            if (fu <= fw || w == x)
                (v, fv, w, fw) = (w, fw, u, fu);
            else if (fu <= fv || v == x || v == w)
                (v, fv) = (u, fu);
        }
        return (At(x), fx);
    }
}
