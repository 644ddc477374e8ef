namespace Workbench;

/// <summary>Time as the clients see it, so that tests need not wait.</summary>
internal class Pacer
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    public virtual DateTime Now => DateTime.UtcNow;

    /// <summary>Waits, and counts the time down beside the progress of the work under way.</summary>
    public virtual void Wait(TimeSpan span, string reason, CancellationToken cancellationToken)
    {
        var end = Now + span;
        for (var left = span; left > TimeSpan.Zero; left = end - Now)
        {
            Work.Note($"{reason}; {Roughly.Time(left)} to wait");
            Task.Delay(left < Tick ? left : Tick, cancellationToken).GetAwaiter().GetResult();
        }
        Work.Note(null);
    }
}
