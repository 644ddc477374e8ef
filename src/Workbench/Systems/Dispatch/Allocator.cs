using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Workbench;

/// <summary>Shares an amount among agents by priority, like Vensim's ALLOCATE AVAILABLE.</summary>
/// <remarks>
/// An agent with request r, priority p and width w gets r·F((p − x)/w), with the one level x at which the shares add
/// up to the amount. The level is found by Newton steps inside a bracket, from where the last call ended, or in closed
/// form for exponential profiles of one width. Each thread needs an allocator of its own.
/// </remarks>
public sealed class Allocator
{
    private const int MaxSteps = 200;
    private const double ToleranceOfAmount = 1e-10;
    private const double ToleranceOfRequests = 1e-15;

    // A Newton step must be shorter than this share of the step before it.
    private const double RequiredShrinking = 0.75;

    // The closed form takes the exponential of the bracket's length in widths, which must not overflow.
    private const double MaxWidthsForClosedForm = 300;

    private readonly PriorityProfile _profile;
    private readonly double[] _priorities;
    private readonly double[] _perWidth;
    private readonly double _lowestLevel;
    private readonly double _highestLevel;
    private readonly ExponentialShares? _closedForm;
    private readonly Vector<double>[] _lanes;
    private double _level;

    /// <summary>Agents with a priority and a width each.</summary>
    public Allocator(IEnumerable<(double Priority, double Width)> agents, PriorityProfile profile)
    {
        var all = agents.ToList();
        _profile = profile;
        _priorities = [.. all.Select(agent => Require.Between(agent.Priority, -1e9, 1e9, "A priority"))];
        _perWidth = [.. all.Select(agent => 1 / Require.Positive(agent.Width, "A width"))];
        _lanes = new Vector<double>[all.Count];
        if (all.Count == 0)
            return;

        var reach = ReachInWidths(profile);
        _lowestLevel = all.Min(agent => agent.Priority - reach * agent.Width);
        _highestLevel = all.Max(agent => agent.Priority + reach * agent.Width);
        _level = _priorities.Average();

        var hasOneWidth = _perWidth.Distinct().Count() == 1;
        var bracketInWidths = (_highestLevel - _lowestLevel) * _perWidth[0];
        if (profile == PriorityProfile.Exponential && hasOneWidth && bracketInWidths <= MaxWidthsForClosedForm)
            _closedForm = new(_priorities, _perWidth[0]);
    }

    /// <summary>What each agent gets of each of some amounts, with a row for each amount.</summary>
    public Table Tabulate(IReadOnlyList<double> requests, IEnumerable<double> amounts)
    {
        var rows = new List<object[]>();
        foreach (var amount in amounts)
        {
            var shares = new double[requests.Count];
            Allocate(amount, [.. requests], shares);
            rows.Add([amount, .. shares]);
        }

        string Heading(double request, double priority) => $"{request} at priority {priority}";
        return new("Shares", ["Amount", .. requests.Zip(_priorities, Heading)], rows);
    }

    /// <summary>
    /// Writes each agent's share. If the amount covers all requests, each gets its own. It allocates no memory.
    /// </summary>
    public void Allocate(double amount, ReadOnlySpan<double> requests, Span<double> shares)
    {
        if (requests.Length != _priorities.Length || shares.Length != requests.Length)
        {
            throw new WorkbenchException(
                $"There are {_priorities.Length} agents, {requests.Length} requests "
                    + $"and room for {shares.Length} shares."
            );
        }

        var requested = 0.0;
        foreach (var request in requests)
            requested += Require.NotNegative(request, "A request");
        Require.NotNegative(amount);

        if (amount >= requested)
            requests.CopyTo(shares);
        else if (amount == 0)
            shares.Clear();
        else if (_closedForm is not null)
            SolveInClosedForm(_closedForm, amount, requests, shares);
        else
            SolveByNewton(amount, requested, requests, shares);
    }

    /// <summary>Allocates in every step of a dispatch, and gives the shares of the agents from one on.</summary>
    /// <param name="amounts">The amount of each step.</param>
    /// <param name="requests">Each agent's request in each step.</param>
    /// <param name="firstKept">The first agent whose shares are wanted.</param>
    internal double[][] AllocateEach(double[] amounts, double[][] requests, int firstKept)
    {
        var shares = Array.ConvertAll(requests[firstKept..], _ => SpareFlows.Take(amounts.Length));
        var done = _closedForm is null ? 0 : AllocateWholeVectors(_closedForm, amounts, requests, shares);

        var asked = new double[requests.Length];
        var given = new double[requests.Length];
        for (var step = done; step < amounts.Length; step++)
        {
            for (var agent = 0; agent < requests.Length; agent++)
                asked[agent] = requests[agent][step];
            Allocate(amounts[step], asked, given);
            for (var kept = 0; kept < shares.Length; kept++)
                shares[kept][step] = given[firstKept + kept];
        }
        return shares;
    }

    /// <summary>How far from its priority an agent's share is all or nothing, to within rounding.</summary>
    private static double ReachInWidths(PriorityProfile profile) =>
        profile switch
        {
            PriorityProfile.Exponential => 40,
            PriorityProfile.Normal => 9,
            _ => 0.5,
        };

    /// <summary>Returns how many steps it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AllocateWholeVectors(
        ExponentialShares closedForm,
        double[] amounts,
        double[][] requests,
        double[][] shares
    )
    {
        var firstKept = requests.Length - shares.Length;
        var end = amounts.Length - amounts.Length % Vector<double>.Count;
        for (var step = 0; step < end; step += Vector<double>.Count)
        {
            for (var agent = 0; agent < requests.Length; agent++)
                _lanes[agent] = new(requests[agent], step);
            closedForm.Solve(new(amounts, step), _lanes);
            for (var kept = 0; kept < shares.Length; kept++)
                _lanes[firstKept + kept].CopyTo(shares[kept], step);
        }
        return end;
    }

    private void SolveInClosedForm(
        ExponentialShares closedForm,
        double amount,
        ReadOnlySpan<double> requests,
        Span<double> shares
    )
    {
        for (var agent = 0; agent < requests.Length; agent++)
            _lanes[agent] = new(requests[agent]);
        closedForm.Solve(new(amount), _lanes);
        for (var agent = 0; agent < shares.Length; agent++)
            shares[agent] = _lanes[agent][0];
    }

    private void SolveByNewton(double amount, double requested, ReadOnlySpan<double> requests, Span<double> shares)
    {
        var tolerance = Math.Max(ToleranceOfAmount * amount, ToleranceOfRequests * requested);
        var low = _lowestLevel;
        var high = _highestLevel;
        var lastStep = double.PositiveInfinity;
        for (var i = 0; i < MaxSteps; i++)
        {
            var (sum, slope) = WriteShares(_level, requests, shares);
            if (Math.Abs(sum - amount) <= tolerance)
                return;

            if (sum > amount)
                low = _level;
            else
                high = _level;

            // On a flat stretch or a far tail Newton's step is of no use, and the bracket is halved.
            var step = (sum - amount) / slope;
            var staysInBracket = _level + step > low && _level + step < high;
            var shrinks = Math.Abs(step) < RequiredShrinking * lastStep;
            if (!staysInBracket || !shrinks)
                step = (low + high) / 2 - _level;

            _level += step;
            lastStep = Math.Abs(step);
        }
    }

    /// <summary>Writes the shares at a level, and gives their sum and how fast it grows as the level falls.</summary>
    private ValueAndSlope WriteShares(double level, ReadOnlySpan<double> requests, Span<double> shares)
    {
        var sum = 0.0;
        var slope = 0.0;
        for (var i = 0; i < requests.Length; i++)
        {
            var z = (_priorities[i] - level) * _perWidth[i];
            var (tail, density) = Tail(Math.Abs(z));
            var share = requests[i] * (z < 0 ? tail : 1 - tail);
            shares[i] = share;
            sum += share;
            slope += requests[i] * density * _perWidth[i];
        }
        return new(sum, slope);
    }

    // All four profiles are symmetric: this is F(−z) and its slope.
    private ValueAndSlope Tail(double z) =>
        _profile switch
        {
            PriorityProfile.Exponential => new(Math.Exp(-z) / 2, Math.Exp(-z) / 2),
            PriorityProfile.Normal => new(
                SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2,
                Math.Exp(-z * z / 2) / Math.Sqrt(Math.Tau)
            ),
            _ when z >= 0.5 => new(0, 0),
            PriorityProfile.Rectangular => new(0.5 - z, 1),
            _ => new(2 * (0.5 - z) * (0.5 - z), 4 * (0.5 - z)),
        };

    private readonly record struct ValueAndSlope(double Value, double Slope);
}
