namespace Workbench.Cli;

/// <summary>One run of a cell, which Jupyter's stop button can end.</summary>
/// <param name="starting">The kernel, once it has started.</param>
/// <param name="outputs">Where the cell's outputs go.</param>
/// <param name="interrupt">Completes when the user presses the button.</param>
internal sealed class StoppableCell(Task<KernelSession> starting, JupyterOutputs outputs, Task interrupt)
{
    private const string Stopped = "Stopped. The variables are kept.";

    private static readonly TimeSpan PauseBetweenCancels = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan UsualTimeToStop = TimeSpan.FromSeconds(8);

    /// <summary>Returns why the cell failed, or null if it did not.</summary>
    public async Task<string?> RunAsync(string code, CancellationToken cancellationToken)
    {
        await Task.WhenAny(starting, interrupt);
        if (interrupt.IsCompleted)
            return Stopped;
        if (starting.Exception is { } cannotStart)
            return cannotStart.GetBaseException().Message;

        var kernel = await starting;
        var running = kernel.RunAsync(code, outputs.Add, cancellationToken);
        if (await Task.WhenAny(running, interrupt) == running)
            return await running;

        // The kernel overlooks a cancellation that comes before it has begun the cell.
        while (!running.IsCompleted)
        {
            await kernel.CancelAsync();
            await Task.WhenAny(running, Task.Delay(PauseBetweenCancels, CancellationToken.None));
        }
        var failure = await running;
        if (failure is null || kernel.HasEnded)
            return failure;

        await WaitUntilFreeAsync(kernel, cancellationToken);
        return Stopped;
    }

    // The kernel calls a cell cancelled at once, but takes the next only when the code has really ended.
    private async Task WaitUntilFreeAsync(KernelSession kernel, CancellationToken cancellationToken)
    {
        var emptyCell = kernel.RunAsync(";", (_, _) => { }, cancellationToken);
        await Task.WhenAny(emptyCell, Task.Delay(UsualTimeToStop, cancellationToken));
        if (!emptyCell.IsCompleted)
        {
            outputs.Warn(
                "This cell runs code that does not look out for a stop, such as a loop of your own. "
                    + "Wait for its end, or restart the kernel, which loses the variables.\n"
            );
        }
        await emptyCell;
    }
}
