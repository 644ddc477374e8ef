namespace Workbench;

/// <summary>The allocation for the exponential profile with one width for all agents, which needs no iteration.</summary>
/// <remarks>
/// With f = exp(priority / width) and u = exp(−level / width), an agent below the level gets r·f·u/2 of its request r, and one above it r − r/(2·f·u).
/// Between two neighbouring priorities the sum is therefore a·u + b − c/u, and the level is the root of a quadratic.
/// </remarks>
internal sealed class ExponentialShares
{
    // The highest priority first.
    private readonly (int Agent, double Factor, double Inverse)[] _ranked;
    private readonly double[] _below;

    public ExponentialShares(double[] priorities, double perWidth)
    {
        _ranked =
        [
            .. from agent in priorities.Index()
            orderby agent.Item descending
            let factor = Math.Exp((agent.Item - priorities[0]) * perWidth)
            select (agent.Index, factor, 1 / factor),
        ];
        _below = new double[priorities.Length + 1];
    }

    /// <summary>Shares out an amount that is above zero and below the sum of the requests.</summary>
    public void Solve(double amount, ReadOnlySpan<double> requests, Span<double> shares)
    {
        var (ranked, a, above, b, c) = (_ranked, _below, 0, 0.0, 0.0);
        for (var k = ranked.Length - 1; k >= 0; k--)
            a[k] = a[k + 1] + 0.5 * requests[ranked[k].Agent] * ranked[k].Factor;
        for (
            ;
            above < ranked.Length && a[above] * ranked[above].Inverse + b - c * ranked[above].Factor < amount;
            above++
        )
        {
            b += requests[ranked[above].Agent];
            c += 0.5 * requests[ranked[above].Agent] * ranked[above].Inverse;
        }

        // Of the root's two forms, the one in which nothing cancels.
        var rest = amount - b;
        var sum = Math.Max(Math.Abs(rest) + Math.Sqrt(rest * rest + 4 * a[above] * c), 1e-150);
        var (u, inverse) =
            rest >= 0 ? (a[above] > 0 ? sum / (2 * a[above]) : 0, 2 * a[above] / sum) : (2 * c / sum, sum / (2 * c));
        for (var k = 0; k < above; k++)
            shares[ranked[k].Agent] = requests[ranked[k].Agent] * (1 - 0.5 * ranked[k].Inverse * inverse);
        for (var k = above; k < ranked.Length; k++)
            shares[ranked[k].Agent] = requests[ranked[k].Agent] * 0.5 * ranked[k].Factor * u;
    }
}
