using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>The condition Normal·x ≥ Bound, or Normal·x = Bound.</summary>
internal sealed record Constraint(double[] Normal, double Bound, bool IsEquality = false);

/// <summary>Minimises ½·xᵀGx + aᵀx under linear constraints, exactly, by the dual active-set method of Goldfarb and Idnani (1983).</summary>
/// <remarks>It starts at the free minimum and adds violated constraints one at a time. G must be positive definite, and the normals of about unit length.</remarks>
internal sealed class QuadraticProgram
{
    private const double Slack = 1e-11;

    private readonly int _size;
    private readonly List<(int Index, double Sign, double Multiplier)> _active = [];

    // J·Jᵀ is the inverse of G, and Jᵀ times the active normals is the triangle R above zeros. Both are kept by columns.
    private readonly double[][] _j;
    private readonly List<double[]> _r = [];
    private readonly double[] _x;

    private QuadraticProgram(Matrix<double> g, double[] a)
    {
        _size = a.Length;
        var factor = g.Cholesky();
        (_j, _x) = (
            factor.Factor.Inverse().ToRowArrays(),
            (-factor.Solve(Vector<double>.Build.DenseOfArray(a))).ToArray()
        );
    }

    /// <summary>The minimum and each constraint's Lagrange multiplier, or null if the constraints contradict each other.</summary>
    public static (double[] X, double[] Multipliers)? Solve(
        Matrix<double> g,
        double[] a,
        IReadOnlyList<Constraint> constraints
    )
    {
        var program = new QuadraticProgram(g, a);
        for (var round = 0; round < 100 * (constraints.Count + 1); round++)
        {
            var violated = constraints
                .Index()
                .Where(one => program._active.All(active => active.Index != one.Index))
                .Select(one => (one.Index, one.Item, Margin: Dot(one.Item.Normal, program._x) - one.Item.Bound))
                .Where(one =>
                    (one.Item.IsEquality ? Math.Abs(one.Margin) : -one.Margin) > Slack * (1 + Math.Abs(one.Item.Bound))
                )
                .OrderBy(one => !one.Item.IsEquality)
                .ThenBy(one => one.Margin)
                .ToList();
            if (violated is not [var (index, _, margin), ..])
            {
                var multipliers = new double[constraints.Count];
                foreach (var active in program._active)
                    multipliers[active.Index] = active.Sign * active.Multiplier;
                return (program._x, multipliers);
            }
            if (!program.Enforce(constraints, index, -Math.Sign(margin)))
                return null;
        }
        throw new WorkbenchException(
            "The optimisation does not settle. Look for series that are nearly, but not quite, the same."
        );
    }

    private static double Dot(double[] a, double[] b) => System.Numerics.Tensors.TensorPrimitives.Dot<double>(a, b);

    // Turns two columns of J so that (a, b) becomes (length, 0).
    private (double Cos, double Sin) Rotate(int first, double a, double b)
    {
        var length = double.Hypot(a, b);
        var (cos, sin) = length == 0 ? (1, 0) : (a / length, b / length);
        var (left, right) = (_j[first], _j[first + 1]);
        for (var i = 0; i < _size; i++)
            (left[i], right[i]) = (cos * left[i] + sin * right[i], cos * right[i] - sin * left[i]);
        return (cos, sin);
    }

    private bool Enforce(IReadOnlyList<Constraint> constraints, int index, double sign)
    {
        var (normal, bound, multiplier) = (
            Array.ConvertAll(constraints[index].Normal, value => sign * value),
            sign * constraints[index].Bound,
            0.0
        );
        while (true)
        {
            // The move in x that keeps the active constraints, and how their multipliers give way to it.
            var (d, count) = (Array.ConvertAll(_j, column => Dot(column, normal)), _active.Count);
            var (move, yielding) = (new double[_size], new double[count]);
            for (var column = count; column < _size; column++)
            {
                for (var i = 0; i < _size; i++)
                    move[i] += d[column] * _j[column][i];
            }

            for (var i = count - 1; i >= 0; i--)
            {
                yielding[i] =
                    (d[i] - Enumerable.Range(i + 1, count - i - 1).Sum(k => _r[k][i] * yielding[k])) / _r[i][i];
            }

            var (partial, blocking) = (double.PositiveInfinity, -1);
            for (var i = 0; i < count; i++)
            {
                if (
                    !constraints[_active[i].Index].IsEquality
                    && yielding[i] > 0
                    && _active[i].Multiplier / yielding[i] < partial
                )
                {
                    (partial, blocking) = (_active[i].Multiplier / yielding[i], i);
                }
            }

            var reach = d.Skip(count).Sum(value => value * value);
            var full = reach > 1e-22 * Dot(d, d) ? (bound - Dot(normal, _x)) / reach : double.PositiveInfinity;
            var step = Math.Min(partial, full);
            if (double.IsInfinity(step))
                return false;

            if (double.IsFinite(full))
            {
                for (var i = 0; i < _size; i++)
                    _x[i] += step * move[i];
            }

            for (var i = 0; i < count; i++)
                _active[i] = _active[i] with { Multiplier = _active[i].Multiplier - step * yielding[i] };
            multiplier += step;
            if (full > partial)
            {
                Release(blocking);
                continue;
            }

            for (var i = _size - 2; i >= count; i--)
            {
                var (cos, sin) = Rotate(i, d[i], d[i + 1]);
                (d[i], d[i + 1]) = (cos * d[i] + sin * d[i + 1], 0);
            }
            _r.Add(d);
            _active.Add((index, sign, multiplier));
            return true;
        }
    }

    private void Release(int position)
    {
        _active.RemoveAt(position);
        _r.RemoveAt(position);
        for (var i = position; i < _r.Count; i++)
        {
            var (cos, sin) = Rotate(i, _r[i][i], _r[i][i + 1]);
            foreach (var column in _r.Skip(i))
            {
                (column[i], column[i + 1]) = (
                    cos * column[i] + sin * column[i + 1],
                    cos * column[i + 1] - sin * column[i]
                );
            }
        }
    }
}
