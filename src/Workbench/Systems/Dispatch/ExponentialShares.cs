using System.Numerics;
using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// The allocation for the exponential profile with one width for all agents, which needs no iteration. Each lane of a
/// vector is a time step.
/// </summary>
/// <remarks>
/// With f = exp(priority / width) and u = exp(−level / width), an agent below the level gets r·f·u/2 of its request r,
/// and one above it r − r/(2·f·u). Between two neighbouring priorities the sum is therefore a·u + b − c/u, and the
/// level is the root of a quadratic.
/// </remarks>
internal sealed class ExponentialShares
{
    private const double SmallestDivisor = 1e-150;

    // The highest priority first.
    private readonly Agent[] _ranked;

    // Element k is the coefficient a if the first k agents are above the level.
    private readonly Vector<double>[] _a;

    // By rank: all bits set in the lanes in which the agent is above the level.
    private readonly Vector<double>[] _isAbove;

    public ExponentialShares(double[] priorities, double perWidth)
    {
        Agent AgentAt(int index)
        {
            var f = Math.Exp((priorities[index] - priorities[0]) * perWidth);
            return new(index, f, 1 / f);
        }

        var ranking = Enumerable.Range(0, priorities.Length).OrderByDescending(index => priorities[index]);
        _ranked = [.. ranking.Select(AgentAt)];
        _a = new Vector<double>[priorities.Length + 1];
        _isAbove = new Vector<double>[priorities.Length];
    }

    /// <summary>Replaces each agent's request by its share of an amount. Neither may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Vector<double> amount, Span<Vector<double>> requests)
    {
        var ranked = _ranked;
        var aFrom = _a;
        var requested = Vector<double>.Zero;
        for (var k = ranked.Length - 1; k >= 0; k--)
        {
            var request = requests[ranked[k].Index];
            aFrom[k] = aFrom[k + 1] + request * (0.5 * ranked[k].F);
            requested += request;
        }

        // The level falls from one priority to the next, until the shares reach the amount.
        var a = aFrom[0];
        var b = Vector<double>.Zero;
        var c = Vector<double>.Zero;
        var isAbove = Vector<double>.AllBitsSet;
        for (var k = 0; k < ranked.Length; k++)
        {
            var agent = ranked[k];
            var sumAtItsPriority = a * agent.InverseF + b - c * agent.F;
            isAbove &= Vector.LessThan<double>(sumAtItsPriority, amount);
            _isAbove[k] = isAbove;

            var request = isAbove & requests[agent.Index];
            a = Vector.ConditionalSelect(isAbove, aFrom[k + 1], a);
            b += request;
            c += request * (0.5 * agent.InverseF);
        }

        var (u, inverseU) = FindRoot(a, c, rest: amount - b);
        var isEnough = Vector.GreaterThanOrEqual<double>(amount, requested);
        for (var k = 0; k < ranked.Length; k++)
        {
            var ifAbove = Vector<double>.One - inverseU * (0.5 * ranked[k].InverseF);
            var ifBelow = u * (0.5 * ranked[k].F);
            var share = Vector.ConditionalSelect(_isAbove[k], ifAbove, ifBelow);
            requests[ranked[k].Index] *= Vector.ConditionalSelect(isEnough, Vector<double>.One, share);
        }
    }

    /// <summary>Solves a·u − c/u = rest, by that one of the root's two forms in which nothing cancels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector<double> U, Vector<double> InverseU) FindRoot(
        Vector<double> a,
        Vector<double> c,
        Vector<double> rest
    )
    {
        var discriminant = rest * rest + 4 * a * c;
        var sum = Vector.Abs(rest) + Vector.SquareRoot(discriminant);
        var isFirstForm = Vector.GreaterThanOrEqual<double>(rest, Vector<double>.Zero);
        var numerator = Vector.ConditionalSelect(isFirstForm, sum, 2 * c);
        var denominator = Vector.ConditionalSelect(isFirstForm, 2 * a, sum);

        // With no request on one side of the level, that side's root counts for nothing, but it must stay finite.
        var smallest = new Vector<double>(SmallestDivisor);
        return (
            numerator / Vector.MaxNative(denominator, smallest),
            denominator / Vector.MaxNative(numerator, smallest)
        );
    }

    private readonly record struct Agent(int Index, double F, double InverseF);
}
