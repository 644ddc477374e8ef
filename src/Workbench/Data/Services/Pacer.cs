namespace Workbench;

/// <summary>Time as the clients see it, so that tests need not wait.</summary>
internal class Pacer
{
    public virtual DateTime Now => DateTime.UtcNow;

    public virtual void Wait(TimeSpan span, CancellationToken cancellationToken) =>
        Task.Delay(span, cancellationToken).GetAwaiter().GetResult();
}
