using System.CommandLine;
using System.Globalization;

namespace Workbench.Cli;

/// <summary>What a Slurm node runs: one run of a sweep.</summary>
internal sealed class SweepTaskCommand : Command
{
    public const string Verb = "sweep-task";

    private readonly Argument<string> _file = new("FILE");

    public SweepTaskCommand()
        : base(Verb)
    {
        Hidden = true;
        Add(_file);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult given, CancellationToken cancellationToken)
    {
        var array = JobArray.Read(given.GetRequiredValue(_file));
        var task = NumberSetting("SLURM_ARRAY_TASK_ID");
        Require.That(task is not null, "This command is for the tasks of 'workbench sweep --slurm'.");

        var run = array.Plan.Runs[task.Value];
        Terminal.Line($"Running {run.Id}: {run}");
        var cores = NumberSetting("SLURM_CPUS_ON_NODE");
        var outcome = await array.Plan.ExecuteAsync(run, array.Kernel, cores, cancellationToken);
        if (outcome.Failure is not null)
            throw new WorkbenchException(outcome.Failure);
    }

    private static int? NumberSetting(string name) =>
        int.TryParse(Storage.Setting(name), CultureInfo.InvariantCulture, out var number) ? number : null;
}
