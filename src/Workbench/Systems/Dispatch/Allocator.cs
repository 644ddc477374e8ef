namespace Workbench;

/// <summary>How an agent's share grows as the clearing level falls past its priority. These are Vensim's four profiles.</summary>
public enum PriorityProfile
{
    /// <summary>Half of an exponential on either side of the priority.</summary>
    Exponential,

    /// <summary>Evenly over the width.</summary>
    Rectangular,

    /// <summary>Fastest at the priority, and not at all beyond half the width.</summary>
    Triangular,

    /// <summary>By the normal distribution, with the width as its standard deviation.</summary>
    Normal,
}

/// <summary>Shares an amount among agents by priority, like Vensim's ALLOCATE AVAILABLE.</summary>
/// <remarks>
/// An agent with request r, priority p and width w gets r·F((p − x)/w), with the one level x at which the shares add up to the amount.
/// The level is found by Newton steps inside a bracket, from where the last call ended, or in closed form for exponential profiles of one width.
/// Each thread needs an allocator of its own.
/// </remarks>
public sealed class Allocator
{
    private readonly PriorityProfile _profile;
    private readonly double[] _priorities,
        _perWidth;
    private readonly double _lowest,
        _highest;

    private readonly ExponentialShares? _exact;
    private double _level;

    /// <summary>Agents with a priority and a width each.</summary>
    public Allocator(IEnumerable<(double Priority, double Width)> agents, PriorityProfile profile)
    {
        var all = agents.ToList();
        _profile = profile;
        _priorities = [.. all.Select(agent => Require.Between(agent.Priority, -1e9, 1e9, "A priority"))];
        _perWidth = [.. all.Select(agent => 1 / Require.Positive(agent.Width, "A width"))];
        if (all.Count == 0)
            return;
        var reach = profile switch
        {
            PriorityProfile.Exponential => 40,
            PriorityProfile.Normal => 9,
            _ => 0.5,
        };
        (_lowest, _highest, _level) = (
            all.Min(agent => agent.Priority - reach * agent.Width),
            all.Max(agent => agent.Priority + reach * agent.Width),
            _priorities.Average()
        );
        if (
            profile == PriorityProfile.Exponential
            && _perWidth.Distinct().Count() == 1
            && (_highest - _lowest) * _perWidth[0] <= 300
        )
        {
            _exact = new(_priorities, _perWidth[0]);
        }
    }

    /// <summary>Writes each agent's share. If the amount covers all requests, each gets its own. It allocates no memory.</summary>
    public void Allocate(double amount, ReadOnlySpan<double> requests, Span<double> shares)
    {
        if (requests.Length != _priorities.Length || shares.Length != requests.Length)
        {
            throw new WorkbenchException(
                $"There are {_priorities.Length} agents, {requests.Length} requests and room for {shares.Length} shares."
            );
        }

        var total = 0.0;
        foreach (var request in requests)
            total += Require.NotNegative(request, "A request");
        if (Require.NotNegative(amount) >= total)
            requests.CopyTo(shares);
        else if (amount == 0)
            shares.Clear();
        else if (_exact is not null)
            _exact.Solve(amount, requests, shares);
        else
            Solve(amount, Math.Max(1e-10 * amount, 1e-15 * total), requests, shares);
    }

    private void Solve(double amount, double tolerance, ReadOnlySpan<double> requests, Span<double> shares)
    {
        var (low, high, lastStep) = (_lowest, _highest, double.PositiveInfinity);
        for (var i = 0; i < 200; i++)
        {
            var (sum, slope) = Shares(_level, requests, shares);
            if (Math.Abs(sum - amount) <= tolerance)
                return;
            (low, high) = sum > amount ? (_level, high) : (low, _level);
            // Where Newton's step leaves the bracket or does not shrink, as on a flat stretch or a far tail, the bracket is halved.
            var step = (sum - amount) / slope;
            if (!(_level + step > low && _level + step < high && Math.Abs(step) < 0.75 * lastStep))
                step = (low + high) / 2 - _level;
            (_level, lastStep) = (_level + step, Math.Abs(step));
        }
    }

    private (double Sum, double Slope) Shares(double level, ReadOnlySpan<double> requests, Span<double> shares)
    {
        double sum = 0,
            slope = 0;
        for (var i = 0; i < requests.Length; i++)
        {
            var z = (_priorities[i] - level) * _perWidth[i];
            var (tail, density) = Tail(Math.Abs(z));
            sum += shares[i] = requests[i] * (z < 0 ? tail : 1 - tail);
            slope += requests[i] * density * _perWidth[i];
        }
        return (sum, slope);
    }

    // All four profiles are symmetric: this is F(−z) and its slope.
    private (double Share, double Density) Tail(double z) =>
        _profile switch
        {
            PriorityProfile.Exponential => (Math.Exp(-z) / 2, Math.Exp(-z) / 2),
            PriorityProfile.Normal => (
                MathNet.Numerics.SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2,
                Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau)
            ),
            _ when z >= 0.5 => (0, 0),
            PriorityProfile.Rectangular => (0.5 - z, 1),
            _ => (2 * (0.5 - z) * (0.5 - z), 4 * (0.5 - z)),
        };
}
