using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Workbench;

/// <summary>The condition Normal·x ≥ Bound, or Normal·x = Bound.</summary>
internal sealed record Constraint(double[] Normal, double Bound, bool IsEquality = false);

/// <summary>The minimum of a quadratic program, and each constraint's Lagrange multiplier.</summary>
internal readonly record struct QuadraticSolution(double[] X, double[] Multipliers);

/// <summary>
/// Minimises ½·xᵀGx + aᵀx under linear constraints, exactly, by the dual active-set method of Goldfarb and Idnani
/// (1983).
/// </summary>
/// <remarks>
/// It starts at the free minimum and adds violated constraints one at a time. G must be positive definite, and the
/// normals of about unit length.
/// </remarks>
internal sealed class QuadraticProgram
{
    private const double Slack = 1e-11;
    private const int MaxRoundsPerConstraint = 100;

    // A normal with less than this share of its squared length outside the active normals depends on them.
    private const double LeastIndependence = 1e-22;

    private readonly int _size;
    private readonly IReadOnlyList<Constraint> _constraints;
    private readonly List<ActiveConstraint> _active = [];
    private readonly double[] _x;

    // J·Jᵀ is the inverse of G, and Jᵀ times the active normals is the triangle R above zeros.
    // Both are kept by columns.
    private readonly double[][] _j;
    private readonly List<double[]> _r = [];

    private QuadraticProgram(Matrix<double> g, double[] a, IReadOnlyList<Constraint> constraints)
    {
        _size = a.Length;
        _constraints = constraints;

        var cholesky = Factorise(g);
        _j = cholesky.Factor.Inverse().ToRowArrays();
        var freeMinimum = -cholesky.Solve(Vector<double>.Build.DenseOfArray(a));
        _x = freeMinimum.ToArray();
    }

    /// <summary>The solution, or null if the constraints contradict each other.</summary>
    public static QuadraticSolution? Solve(Matrix<double> g, double[] a, IReadOnlyList<Constraint> constraints)
    {
        var program = new QuadraticProgram(g, a, constraints);
        for (var round = 0; round < MaxRoundsPerConstraint * (constraints.Count + 1); round++)
        {
            if (program.NextViolation() is not { } violation)
                return program.Solution();
            if (!program.TryEnforce(violation))
                return null;
        }

        throw new WorkbenchException(
            "The optimisation does not settle. Look for series that are nearly, but not quite, the same."
        );
    }

    private static Cholesky<double> Factorise(Matrix<double> g)
    {
        try
        {
            return g.Cholesky();
        }
        catch (ArgumentException error)
        {
            throw new WorkbenchException("No mix can be chosen: the series hardly vary, or vary alike.", error);
        }
    }

    private static double Dot(double[] a, double[] b) => TensorPrimitives.Dot<double>(a, b);

    private QuadraticSolution Solution()
    {
        var multipliers = new double[_constraints.Count];
        foreach (var active in _active)
            multipliers[active.Index] = active.Sign * active.Multiplier;
        return new(_x, multipliers);
    }

    /// <summary>Equalities come first, and then the lowest margin.</summary>
    private Violation? NextViolation()
    {
        var violations = new List<Violation>();
        foreach (var (index, constraint) in _constraints.Index())
        {
            if (_active.Exists(active => active.Index == index))
                continue;
            var margin = Dot(constraint.Normal, _x) - constraint.Bound;
            var miss = constraint.IsEquality ? Math.Abs(margin) : -margin;
            if (miss > Slack * (1 + Math.Abs(constraint.Bound)))
                violations.Add(new(index, margin));
        }

        return violations
            .OrderByDescending(violation => _constraints[violation.Index].IsEquality)
            .ThenBy(violation => violation.Margin)
            .FirstOrDefault();
    }

    /// <summary>Moves x onto a violated constraint, and releases the active ones that stand in the way.</summary>
    private bool TryEnforce(Violation violation)
    {
        // An equality that is exceeded is turned round, so that x always falls short of the bound.
        double sign = -Math.Sign(violation.Margin);
        var constraint = _constraints[violation.Index];
        var normal = Array.ConvertAll(constraint.Normal, value => sign * value);
        var bound = sign * constraint.Bound;
        var multiplier = 0.0;
        while (true)
        {
            var d = Array.ConvertAll(_j, column => Dot(column, normal));
            var yielding = MultipliersYielding(d);
            var partial = PartialStep(yielding);
            var full = FullStep(d, shortfall: bound - Dot(normal, _x));
            var step = Math.Min(partial.Length, full);
            if (double.IsInfinity(step))
                return false;

            if (double.IsFinite(full))
                MoveX(d, step);
            for (var i = 0; i < _active.Count; i++)
                _active[i] = _active[i] with { Multiplier = _active[i].Multiplier - step * yielding[i] };
            multiplier += step;

            if (full > partial.Length)
            {
                Release(partial.BlockingPosition);
                continue;
            }

            Activate(new(violation.Index, sign, multiplier), d);
            return true;
        }
    }

    /// <summary>How fast each active multiplier gives way to the new one: R⁻¹·d, by back substitution.</summary>
    private double[] MultipliersYielding(double[] d)
    {
        var yielding = new double[_active.Count];
        for (var i = yielding.Length - 1; i >= 0; i--)
        {
            var known = 0.0;
            for (var k = i + 1; k < yielding.Length; k++)
                known += _r[k][i] * yielding[k];
            yielding[i] = (d[i] - known) / _r[i][i];
        }
        return yielding;
    }

    /// <summary>
    /// The step at which the first active inequality's multiplier falls to zero; infinite if none does.
    /// </summary>
    private BlockedStep PartialStep(double[] yielding)
    {
        var shortest = new BlockedStep(double.PositiveInfinity, BlockingPosition: -1);
        for (var i = 0; i < _active.Count; i++)
        {
            var canBlock = !_constraints[_active[i].Index].IsEquality && yielding[i] > 0;
            if (!canBlock)
                continue;
            var length = _active[i].Multiplier / yielding[i];
            if (length < shortest.Length)
                shortest = new(length, i);
        }
        return shortest;
    }

    /// <summary>
    /// The step that meets the new constraint; infinite if the active ones leave x no way towards it.
    /// </summary>
    private double FullStep(double[] d, double shortfall)
    {
        var gainPerStep = 0.0;
        for (var i = _active.Count; i < _size; i++)
            gainPerStep += d[i] * d[i];
        return gainPerStep > LeastIndependence * Dot(d, d) ? shortfall / gainPerStep : double.PositiveInfinity;
    }

    /// <summary>Moves x in the direction that keeps the active constraints.</summary>
    private void MoveX(double[] d, double step)
    {
        var direction = new double[_size];
        for (var column = _active.Count; column < _size; column++)
        {
            for (var i = 0; i < _size; i++)
                direction[i] += d[column] * _j[column][i];
        }

        for (var i = 0; i < _size; i++)
            _x[i] += step * direction[i];
    }

    private void Activate(ActiveConstraint constraint, double[] d)
    {
        for (var i = _size - 2; i >= _active.Count; i--)
        {
            var rotation = Rotation.Zeroing(d[i], d[i + 1]);
            RotateColumnsOfJ(i, rotation);
            rotation.Turn(ref d[i], ref d[i + 1]);
            d[i + 1] = 0;
        }

        _r.Add(d);
        _active.Add(constraint);
    }

    private void Release(int position)
    {
        _active.RemoveAt(position);
        _r.RemoveAt(position);
        for (var i = position; i < _r.Count; i++)
        {
            var rotation = Rotation.Zeroing(_r[i][i], _r[i][i + 1]);
            RotateColumnsOfJ(i, rotation);
            foreach (var column in _r.Skip(i))
                rotation.Turn(ref column[i], ref column[i + 1]);
        }
    }

    private void RotateColumnsOfJ(int first, Rotation rotation)
    {
        var left = _j[first];
        var right = _j[first + 1];
        for (var i = 0; i < _size; i++)
            rotation.Turn(ref left[i], ref right[i]);
    }

    private sealed record Violation(int Index, double Margin);

    private readonly record struct ActiveConstraint(int Index, double Sign, double Multiplier);

    private readonly record struct BlockedStep(double Length, int BlockingPosition);

    /// <summary>A Givens rotation.</summary>
    private readonly record struct Rotation(double Cos, double Sin)
    {
        /// <summary>The rotation that turns (a, b) into (length, 0).</summary>
        public static Rotation Zeroing(double a, double b)
        {
            var length = double.Hypot(a, b);
            return length == 0 ? new(1, 0) : new(a / length, b / length);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Turn(ref double a, ref double b)
        {
            var turnedA = Cos * a + Sin * b;
            b = Cos * b - Sin * a;
            a = turnedA;
        }
    }
}
