namespace Workbench;

/// <summary>Finds changepoints: splits a series into stretches of one mean each, with a price on every split.</summary>
/// <remarks>
/// This is optimal partitioning with functional pruning (FPOP, Maidstone et al. 2017). It keeps only the starts of the
/// last stretch that are best for some mean, and those stay few even where the series has no changepoint.
/// </remarks>
internal sealed class Partition
{
    private const double LeastWeight = 1e-9;

    private readonly double[] _weightUpTo;
    private readonly double[] _sumUpTo;

    // The least cost of the values before each index.
    private readonly double[] _lowest;

    private Partition(double[] values, double[] weights)
    {
        _weightUpTo = new double[values.Length + 1];
        _sumUpTo = new double[values.Length + 1];
        _lowest = new double[values.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            _weightUpTo[i + 1] = _weightUpTo[i] + weights[i];
            _sumUpTo[i + 1] = _sumUpTo[i] + weights[i] * values[i];
        }
    }

    /// <summary>The split of least weighted squared error plus prices.</summary>
    public static List<Stretch> Best(double[] values, double[] weights, double price, int shortest)
    {
        var lastStart = new Partition(values, weights).LastStarts(price, shortest);

        var stretches = new List<Stretch>();
        for (var end = values.Length; end > 0; end = lastStart[end])
            stretches.Add(new(lastStart[end], end));

        stretches.Reverse();
        return stretches;
    }

    private int[] LastStarts(double price, int shortest)
    {
        var lastStart = new int[_lowest.Length];
        List<Lead> leads = [new(Start: 0, double.NegativeInfinity, double.PositiveInfinity)];
        for (var end = shortest; end < _lowest.Length; end++)
        {
            if (end >= 2 * shortest)
                leads = Challenged(leads, newcomer: end - shortest);

            var (total, start) = leads.Min(lead => (Total(lead.Start, end), lead.Start));
            lastStart[end] = start;
            _lowest[end] = total + price;
        }

        return lastStart;
    }

    // The sum of all squares is the same for every split, and is left out.
    private double Total(int start, int end) =>
        _lowest[start] - Math.Pow(_sumUpTo[end] - _sumUpTo[start], 2) / Weight(start, end);

    private double Weight(int start, int end) => Math.Max(LeastWeight, _weightUpTo[end] - _weightUpTo[start]);

    /// <summary>Hands a new start the means for which it beats the older ones.</summary>
    private List<Lead> Challenged(List<Lead> leads, int newcomer)
    {
        var after = new List<Lead>(leads.Count + 2);
        var takenUpTo = double.NegativeInfinity;
        foreach (var kept in leads.Select(lead => KeptAgainst(lead, newcomer)).Where(lead => lead.Low <= lead.High))
        {
            if (takenUpTo < kept.Low)
                after.Add(new(newcomer, takenUpTo, kept.Low));

            after.Add(kept);
            takenUpTo = kept.High;
        }

        if (takenUpTo < double.PositiveInfinity)
            after.Add(new(newcomer, takenUpTo, double.PositiveInfinity));

        return after;
    }

    // The older start costs more by a parabola in the mean. If that is never below zero, the bounds are NaN.
    private Lead KeptAgainst(Lead lead, int newcomer)
    {
        var advantage = _lowest[newcomer] - Total(lead.Start, newcomer);
        if (_weightUpTo[newcomer] == _weightUpTo[lead.Start] && advantage >= 0)
            return lead;

        var weight = Weight(lead.Start, newcomer);
        var mean = (_sumUpTo[newcomer] - _sumUpTo[lead.Start]) / weight;
        var reach = Math.Sqrt(advantage / weight);
        return new(lead.Start, Math.Max(lead.Low, mean - reach), Math.Min(lead.High, mean + reach));
    }

    /// <summary>The means of the last stretch for which a start is the best.</summary>
    private readonly record struct Lead(int Start, double Low, double High);
}
