using MathNet.Numerics.LinearAlgebra;

namespace Workbench;

/// <summary>Lowers a sum of squared errors within a box, by steps to the minimum of its linearisation.</summary>
/// <remarks>Near a smooth solution it needs a few steps. Elsewhere it stops early, at the best point so far.</remarks>
internal sealed class GaussNewton(Func<double[], double[]> errorsAt, double[] low, double[] high)
{
    private const int MostSteps = 20;
    private const int MostHalvings = 4;

    // As shares of the box: the nudge that measures a slope, and the furthest that one step goes.
    private const double Nudge = 1e-5;
    private const double LongestStep = 0.15;

    // Keeps the step finite where a variable has no effect.
    private const double Damping = 1e-10;

    public double[] Minimise(double[] start, double goodEnough)
    {
        var current = At(Vector<double>.Build.DenseOfArray(start));
        for (var step = 0; step < MostSteps && start.Length > 0 && current.Squares > goodEnough; step++)
        {
            if (Improve(current) is not { } better)
                break;
            current = better;
        }
        return [.. current.Point];
    }

    private Position? Improve(Position current)
    {
        var slopes = Matrix<double>.Build.DenseOfColumnVectors(low.Select((_, axis) => SlopeAlong(axis, current)));
        var curvature =
            slopes.TransposeThisAndMultiply(slopes) + Damping * Matrix<double>.Build.DenseIdentity(low.Length);
        var step = -curvature.Solve(slopes.TransposeThisAndMultiply(current.Errors));
        if (!step.ForAll(double.IsFinite))
            return null;

        var length = step.Select((move, axis) => Math.Abs(move) / (high[axis] - low[axis])).Max();
        step *= Math.Min(1, LongestStep / length);
        for (var halving = 0; halving <= MostHalvings; halving++)
        {
            var trial = At(current.Point + step);
            if (trial.Squares < current.Squares)
                return trial;
            step /= 2;
        }
        return null;
    }

    private Vector<double> SlopeAlong(int axis, Position from)
    {
        var nudge = Nudge * (high[axis] - low[axis]);
        if (from.Point[axis] + nudge > high[axis])
            nudge = -nudge;

        var nudged = from.Point.Clone();
        nudged[axis] += nudge;
        return (At(nudged).Errors - from.Errors) / nudge;
    }

    private Position At(Vector<double> point)
    {
        var inside = point.MapIndexed((axis, value) => Math.Clamp(value, low[axis], high[axis]), Zeros.Include);
        return new(inside, Vector<double>.Build.DenseOfArray(errorsAt([.. inside])));
    }

    private sealed record Position(Vector<double> Point, Vector<double> Errors)
    {
        public double Squares => Errors * Errors;
    }
}
