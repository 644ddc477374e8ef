namespace Workbench;

/// <summary>How much may be spent on requests within a span of time.</summary>
internal sealed record RateLimit(double Cost, TimeSpan Within);

/// <summary>Keeps requests within a service's rate limits, and tells the user of long waits.</summary>
internal sealed class Throttle(string service, Pacer pacer, RateLimit[] limits)
{
    private static readonly TimeSpan LongestSilentWait = TimeSpan.FromMinutes(2);

    private readonly List<Expense> _spent = [];

    /// <summary>Waits until every limit allows the cost, and books it.</summary>
    public void Spend(double cost, CancellationToken cancellationToken)
    {
        lock (_spent)
        {
            foreach (var limit in limits)
                WaitForRoom(limit, cost, cancellationToken);
            _spent.Add(new(pacer.Now, cost));
        }
    }

    public void Rest(TimeSpan span, CancellationToken cancellationToken)
    {
        if (span > LongestSilentWait)
        {
            Work.Notify(
                $"{service} allows no more for now, so the download waits {span.TotalMinutes:0} minutes. "
                    + "If you stop it, it later goes on where it was."
            );
        }

        if (span > TimeSpan.Zero)
            pacer.Wait(span, cancellationToken);
    }

    private void WaitForRoom(RateLimit limit, double cost, CancellationToken cancellationToken)
    {
        while (true)
        {
            var recent = _spent.FindAll(expense => expense.At > pacer.Now - limit.Within);
            if (recent.Count == 0 || recent.Sum(expense => expense.Cost) + cost <= limit.Cost)
                return;
            var oldestExpires = recent[0].At + limit.Within;
            Rest(oldestExpires - pacer.Now, cancellationToken);
        }
    }

    private sealed record Expense(DateTime At, double Cost);
}
