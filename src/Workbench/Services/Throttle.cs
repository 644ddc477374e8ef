using System.Text.Json;

namespace Workbench;

/// <summary>How much may be spent on requests within a span of time.</summary>
internal sealed record RateLimit(double Cost, TimeSpan Within)
{
    /// <summary>How long the limit holds up so much spending.</summary>
    public TimeSpan DelayOf(double cost) => Math.Max(0, Math.Ceiling(cost / Cost) - 1) * Within;
}

/// <summary>
/// Keeps requests within a service's rate limits. What was spent is kept in the cache, so all runs share the limits.
/// </summary>
internal sealed class Throttle(string service, string ledgerPath, Pacer pacer, RateLimit[] limits)
{
    private static readonly TimeSpan LongestSilentWait = TimeSpan.FromMinutes(2);

    /// <summary>Waits until every limit allows the cost, and books it.</summary>
    public void Spend(double cost, CancellationToken cancellationToken)
    {
        while (TryBook(cost, cancellationToken) is { } wait)
        {
            if (wait > LongestSilentWait)
            {
                Work.Notify(
                    $"{service} allows no more for now, so the download waits {Roughly.Time(wait)}. "
                        + "If you stop it, it later goes on where it was."
                );
            }
            pacer.Wait(wait, $"keeping to the limits of {service}", cancellationToken);
        }
    }

    /// <summary>Makes every run pause, since the service has asked one to.</summary>
    public void Hold(TimeSpan span, CancellationToken cancellationToken)
    {
        using var turn = FileLock.Take(ledgerPath, cancellationToken);
        var ledger = Read();
        var until = pacer.Now + span;
        if (until > ledger.HeldUntil)
            Write(ledger with { HeldUntil = until });
    }

    private static DateTime WhenRoomFor(double cost, RateLimit limit, List<Expense> spent)
    {
        // Going back from the newest, the first expense that no longer fits is the one that must expire.
        var total = cost;
        foreach (var expense in spent.OrderByDescending(expense => expense.At))
        {
            total += expense.Cost;
            if (total > limit.Cost)
                return expense.At + limit.Within;
        }
        return DateTime.MinValue;
    }

    /// <summary>Null if the cost is booked, and otherwise the time until it can be.</summary>
    private TimeSpan? TryBook(double cost, CancellationToken cancellationToken)
    {
        using var turn = FileLock.Take(ledgerPath, cancellationToken);
        var ledger = Read();
        var now = pacer.Now;
        var allowedAt = limits.Select(limit => WhenRoomFor(cost, limit, ledger.Spent)).Append(ledger.HeldUntil).Max();
        if (allowedAt > now)
            return allowedAt - now;

        if (limits.Length > 0)
        {
            var oldestThatCounts = now - limits.Max(limit => limit.Within);
            var recent = ledger.Spent.Where(expense => expense.At > oldestThatCounts);
            Write(ledger with { Spent = [.. recent, new(now, cost)] });
        }
        return null;
    }

    private Ledger Read()
    {
        var empty = new Ledger(Spent: [], HeldUntil: DateTime.MinValue);
        try
        {
            return File.Exists(ledgerPath)
                ? JsonSerializer.Deserialize<Ledger>(File.ReadAllBytes(ledgerPath), Json.Options) ?? empty
                : empty;
        }
        catch (JsonException)
        {
            // At worst the service refuses a request, which is then tried again.
            return empty;
        }
    }

    private void Write(Ledger ledger) => Storage.WriteText(ledgerPath, JsonSerializer.Serialize(ledger, Json.Options));

    private sealed record Expense(DateTime At, double Cost);

    private sealed record Ledger(List<Expense> Spent, DateTime HeldUntil);
}
