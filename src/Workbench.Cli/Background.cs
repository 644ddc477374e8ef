using System.Collections.Concurrent;

namespace Workbench.Cli;

/// <summary>Work that no command waits for. It is stopped when the tool ends.</summary>
internal static class Background
{
    private static readonly CancellationTokenSource Ending = new();
    private static readonly ConcurrentQueue<Task> Started = new();

    /// <param name="work">The work.</param>
    /// <param name="command">Stops it sooner, as Ctrl+C does.</param>
    public static void Start(Func<CancellationToken, Task> work, CancellationToken command)
    {
        async Task RunAsync()
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(Ending.Token, command);
            await work(either.Token);
        }

        Started.Enqueue(Task.Run(RunAsync, CancellationToken.None));
    }

    /// <summary>Returns once the programs that the work has started are gone.</summary>
    public static async Task StopAsync()
    {
        await Ending.CancelAsync();
        await Task.WhenAll(Started).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
