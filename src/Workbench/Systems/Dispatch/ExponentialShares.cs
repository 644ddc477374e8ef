using System.Runtime.CompilerServices;

namespace Workbench;

/// <summary>
/// The allocation for the exponential profile with one width for all agents, which needs no iteration.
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
    private readonly double[] _a;

    public ExponentialShares(double[] priorities, double perWidth)
    {
        Agent AgentAt(int index)
        {
            var f = Math.Exp((priorities[index] - priorities[0]) * perWidth);
            return new(index, f, 1 / f);
        }

        var ranking = Enumerable.Range(0, priorities.Length).OrderByDescending(index => priorities[index]);
        _ranked = [.. ranking.Select(AgentAt)];
        _a = new double[priorities.Length + 1];
    }

    /// <summary>Shares out an amount that is above zero and below the sum of the requests.</summary>
    public void Solve(double amount, ReadOnlySpan<double> requests, Span<double> shares)
    {
        var ranked = _ranked;
        var a = _a;
        for (var k = ranked.Length - 1; k >= 0; k--)
            a[k] = a[k + 1] + 0.5 * requests[ranked[k].Index] * ranked[k].F;

        // The level falls from one priority to the next, until the shares reach the amount.
        var above = 0;
        var b = 0.0;
        var c = 0.0;
        while (above < ranked.Length)
        {
            var agent = ranked[above];
            var sumAtItsPriority = a[above] * agent.InverseF + b - c * agent.F;
            if (!(sumAtItsPriority < amount))
                break;
            b += requests[agent.Index];
            c += 0.5 * requests[agent.Index] * agent.InverseF;
            above++;
        }

        var root = FindRoot(a[above], c, rest: amount - b);
        foreach (var agent in ranked.AsSpan(0, above))
            shares[agent.Index] = requests[agent.Index] * (1 - 0.5 * agent.InverseF * root.InverseU);
        foreach (var agent in ranked.AsSpan(above))
            shares[agent.Index] = requests[agent.Index] * 0.5 * agent.F * root.U;
    }

    /// <summary>Solves a·u − c/u = rest, by that one of the root's two forms in which nothing cancels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Root FindRoot(double a, double c, double rest)
    {
        var discriminant = rest * rest + 4 * a * c;
        var sum = Math.Max(Math.Abs(rest) + Math.Sqrt(discriminant), SmallestDivisor);
        if (rest >= 0)
            return new(U: a > 0 ? sum / (2 * a) : 0, InverseU: 2 * a / sum);
        return new(U: 2 * c / sum, InverseU: sum / (2 * c));
    }

    private readonly record struct Agent(int Index, double F, double InverseF);

    private readonly record struct Root(double U, double InverseU);
}
