namespace Workbench.Tests;

/// <summary>A clock that starts on 1 June 2026, and jumps ahead instead of waiting.</summary>
internal sealed class FakePacer : Pacer
{
    private DateTime _now = new(2026, 6, 1, 0, 0, 0, DateTimeKind.Utc);

    public List<TimeSpan> Waits { get; } = [];

    public IEnumerable<double> SecondsWaited => Waits.Select(wait => wait.TotalSeconds);

    public Action? BeforeWait { get; init; }

    public override DateTime Now => _now;

    public void Skip(TimeSpan span) => _now += span;

    public override void Wait(TimeSpan span, string reason, CancellationToken cancellationToken)
    {
        BeforeWait?.Invoke();
        cancellationToken.ThrowIfCancellationRequested();
        Waits.Add(span);
        Skip(span);
    }
}
