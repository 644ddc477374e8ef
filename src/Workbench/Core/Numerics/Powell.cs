namespace Workbench;

/// <summary>
/// Minimises a function within a box, without derivatives: Powell's (1964) conjugate directions, each searched by
/// Brent's method.
/// </summary>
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
        var point = start.Select(IntoBox).ToArray();
        var current = new Position(point, Evaluate(point));
        var directions = Axes();
        var isAlongAxes = true;
        for (var sweep = 0; sweep < MaxSweeps && current.Value > GoodEnough; sweep++)
        {
            var before = current;
            current = Sweep(before, directions, out var bestDirection);

            var hasStalled = before.Value - current.Value <= Tolerance * Math.Abs(before.Value);
            if (hasStalled)
            {
                // Mixed directions can all point out of the box at a bound,
                // so only a sweep along the axes may end the search.
                if (isAlongAxes)
                    break;
                directions = Axes();
                isAlongAxes = true;
                continue;
            }

            // The sweep's net move replaces the direction that gained most, since it largely repeats it.
            var netMove = DirectionBetween(before.Point, current.Point);
            current = LowestAlong(netMove, current);
            directions.RemoveAt(bestDirection);
            directions.Add(netMove);
            isAlongAxes = false;
        }

        return (current.Point, current.Value);
    }

    /// <summary>A direction across the whole box for each variable that is free to move.</summary>
    private List<double[]> Axes()
    {
        var directions = new List<double[]>();
        for (var axis = 0; axis < low.Length; axis++)
        {
            if (high[axis] > low[axis])
            {
                var direction = new double[low.Length];
                direction[axis] = high[axis] - low[axis];
                directions.Add(direction);
            }
        }

        return directions;
    }

    /// <summary>Searches along each direction in turn, and tells which of them gained most.</summary>
    private Position Sweep(Position start, List<double[]> directions, out int bestDirection)
    {
        var current = start;
        var bestGain = 0.0;
        bestDirection = 0;
        foreach (var (index, direction) in directions.Index())
        {
            var next = LowestAlong(direction, current);
            var gain = current.Value - next.Value;
            if (gain > bestGain)
            {
                bestDirection = index;
                bestGain = gain;
            }

            current = next;
        }

        return current;
    }

    /// <summary>The move between two points, scaled until it spans the box in one variable.</summary>
    private double[] DirectionBetween(double[] origin, double[] end)
    {
        var move = end.Zip(origin, (to, from) => to - from).ToArray();
        var largestShare = move.Select(ShareOfBox).Max();
        return Array.ConvertAll(move, step => step / largestShare);
    }

    private Position LowestAlong(double[] direction, Position start)
    {
        double[] PointAt(double distance) =>
            [.. start.Point.Select((x, axis) => IntoBox(x + distance * direction[axis], axis))];
        double ValueAt(double distance) => Evaluate(PointAt(distance));

        var (backward, forward) = ReachWithinBox(start.Point, direction);
        var here = new BrentSearch.Probe(At: 0, start.Value);
        var lowest = BrentSearch.Minimise(ValueAt, here, backward, forward, Precision);
        return new(PointAt(lowest.At), lowest.Value);
    }

    /// <summary>The multiples of a direction between which a move from a point stays in the box.</summary>
    private (double Backward, double Forward) ReachWithinBox(double[] point, double[] direction)
    {
        var backward = double.NegativeInfinity;
        var forward = double.PositiveInfinity;
        for (var axis = 0; axis < direction.Length; axis++)
        {
            if (direction[axis] == 0)
                continue;
            var toLow = (low[axis] - point[axis]) / direction[axis];
            var toHigh = (high[axis] - point[axis]) / direction[axis];
            backward = Math.Max(backward, Math.Min(toLow, toHigh));
            forward = Math.Min(forward, Math.Max(toLow, toHigh));
        }

        return (backward, forward);
    }

    private double IntoBox(double x, int axis) => Math.Clamp(x, low[axis], high[axis]);

    private double ShareOfBox(double step, int axis) =>
        high[axis] > low[axis] ? Math.Abs(step) / (high[axis] - low[axis]) : 0;

    private double Evaluate(double[] point)
    {
        var value = function(point);
        return double.IsNaN(value) ? double.MaxValue : value;
    }

    private readonly record struct Position(double[] Point, double Value);
}
