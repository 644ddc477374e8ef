namespace Workbench.Cli;

/// <summary>Slurm's commands and the clock, which tests replace.</summary>
/// <param name="folder">Where the commands run, and so where the tasks' logs go.</param>
internal class SlurmPrograms(string folder)
{
    public virtual Task<ProgramResult> RunAsync(string program, string[] arguments, CancellationToken cancellationToken)
    {
        var path = Programs.Find(program);
        Require.That(
            path is not null,
            $"--slurm needs {program}, which is not on the PATH. "
                + "Run this on the cluster's login node, or leave --slurm out."
        );

        // A user's filters for squeue would hide the sweep's jobs, which would then be submitted again.
        var start = Programs.Describe(path, arguments, Directory.CreateDirectory(folder).FullName);
        var filters = start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal));
        foreach (var name in filters.ToList())
            start.Environment.Remove(name);
        return Programs.RunAsync(start, cancellationToken);
    }

    public virtual Task PauseAsync(TimeSpan span, CancellationToken cancellationToken) =>
        Task.Delay(span, cancellationToken);
}
