namespace Workbench.Cli;

/// <summary>One run of a cell, which Jupyter's stop button can end.</summary>
/// <param name="starting">The kernel, once it has started.</param>
/// <param name="outputs">Where the cell's outputs go.</param>
/// <param name="interrupt">Completes when the user presses the button.</param>
internal sealed class StoppableCell(Task<KernelSession> starting, JupyterOutputs outputs, Task interrupt)
{
    private const string Stopped = "Stopped. The variables are kept.";
    private const string Loading = "A package is being loaded, which cannot be stopped.";
    private const string Looping = "This cell runs code that does not look out for a stop, such as a loop of your own.";

    private const int UsualStops = 8;

    private static readonly TimeSpan PauseBetweenStops = TimeSpan.FromSeconds(1);

    /// <summary>Returns why the cell failed, or null if it did not.</summary>
    public async Task<string?> RunAsync(string code, string language, CancellationToken cancellationToken)
    {
        await Task.WhenAny(starting, interrupt);
        if (interrupt.IsCompleted)
            return Stopped;
        if (starting.Exception is { } cannotStart)
            return cannotStart.GetBaseException().Message;

        var kernel = await starting;
        var running = kernel.RunAsync(code, language, outputs.Add, cancellationToken);
        if (await Task.WhenAny(running, interrupt) == running)
            return await running;

        await StopAsync(
            kernel,
            running,
            why: code.Contains("#r \"nuget", StringComparison.Ordinal) ? Loading : Looping
        );

        var failure = await running;
        return failure is null || kernel.HasEnded ? failure : Stopped;
    }

    // The kernel overlooks a stop that comes before it has begun the cell, so it is asked again and again.
    private async Task StopAsync(KernelSession kernel, Task running, string why)
    {
        for (var asked = 1; !running.IsCompleted; asked++)
        {
            kernel.AskToStop();
            await Task.WhenAny(running, Task.Delay(PauseBetweenStops));
            if (asked == UsualStops && !running.IsCompleted)
                outputs.Warn($"{why} Wait for its end, or restart the kernel, which loses the variables.\n");
        }
    }
}
