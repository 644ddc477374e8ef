namespace Workbench.Tests;

/// <summary>Starts several runs at one moment. The locks between them are files, just as between processes.</summary>
internal static class Together
{
    public static void Run(int runs, Action action)
    {
        using var start = new Barrier(runs);
        void RunOne()
        {
            start.SignalAndWait();
            action();
        }

        Task.WaitAll(
            Enumerable.Range(0, runs).Select(_ => Task.Factory.StartNew(RunOne, TaskCreationOptions.LongRunning))
        );
    }
}
