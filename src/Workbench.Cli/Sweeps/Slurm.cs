using System.CommandLine;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Workbench.Cli;

/// <summary>Hands a sweep's runs to Slurm as job arrays. A task reads its parameters from a file, so no shell ever sees them.</summary>
internal sealed class Slurm(SweepPlan plan)
{
    // Slurm's default MaxArraySize allows no more.
    private const int TasksInArray = 1000;
    private const string TaskCommand = "sweep-task";

    public string Logs => Path.Combine(plan.Folder, "slurm");

    // The queue itself knows which jobs belong to a folder, so a sweep that is started again finds them.
    private string JobName =>
        $"workbench-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(plan.Folder)))[..8]}";

    /// <summary>What a node runs.</summary>
    public static Command CreateTaskCommand()
    {
        var file = new Argument<string>("FILE");
        var command = new Command(TaskCommand) { file };
        command.Hidden = true;
        command.SetAction(
            async (given, cancellationToken) =>
            {
                static int? Number(string name) =>
                    int.TryParse(Storage.Setting(name), CultureInfo.InvariantCulture, out var number) ? number : null;
                var path = given.GetRequiredValue(file);
                var array = Json.Read<JobArray>(TextDecoding.Read(path), path, version: 1);
                var run = array.Plan.Runs[
                    Number("SLURM_ARRAY_TASK_ID")
                        ?? throw new WorkbenchException("This command is for the tasks of 'workbench sweep --slurm'.")
                ];
                Terminal.Line($"Running {run.Id}: {run}");
                if (
                    (
                        await array.Plan.ExecuteAsync(
                            run,
                            array.Kernel,
                            Number("SLURM_CPUS_ON_NODE"),
                            cancellationToken
                        )
                    ).Failure is
                    { } failure
                )
                {
                    throw new WorkbenchException(failure);
                }
            }
        );
        return command;
    }

    public async Task SubmitAsync(
        IEnumerable<SweepRun> runs,
        KernelSetup kernel,
        int? atOnce,
        IReadOnlyList<string> options,
        CancellationToken cancellationToken
    )
    {
        var script = Path.Combine(Logs, "task.sh");
        Storage.WriteText(script, "#!/bin/sh\nexec \"$@\"\n");
        foreach (var some in runs.Chunk(TasksInArray))
        {
            var file = Path.Combine(Logs, $"array-{Guid.NewGuid():N}.json");
            Storage.WriteText(
                file,
                JsonSerializer.Serialize(new JobArray(1, plan with { Runs = some }, kernel), Json.Options)
            );
            var job = await CallAsync(
                "sbatch",
                [
                    "--parsable",
                    "--output=%A_%a.log",
                    .. options,
                    $"--job-name={JobName}",
                    $"--array=0-{some.Length - 1}{(atOnce is null ? "" : $"%{atOnce}")}",
                    script,
                    Programs.Dotnet,
                    typeof(Slurm).Assembly.Location,
                    TaskCommand,
                    file,
                ],
                cancellationToken
            );
            Terminal.Line($"Submitted job {job.Trim()} with {some.Length} runs. 'scancel --name={JobName}' stops it.");
        }
    }

    /// <summary>How many of this sweep's tasks wait or run.</summary>
    public async Task<int> QueuedAsync(CancellationToken cancellationToken) =>
        (await CallAsync("squeue", ["--noheader", "--array", $"--name={JobName}", "--format=%i"], cancellationToken))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Length;

    public async Task WaitAsync(CancellationToken cancellationToken)
    {
        for (
            var seconds = 2.0;
            await QueuedAsync(cancellationToken) is > 0 and var queued;
            seconds = Math.Min(60, 1.1 * seconds)
        )
        {
            Terminal.Status($"{queued} runs are in the queue. If you stop this command, they go on.");
            await Task.Delay(TimeSpan.FromSeconds(seconds), cancellationToken);
        }
    }

    private async Task<string> CallAsync(
        string program,
        IEnumerable<string> arguments,
        CancellationToken cancellationToken
    )
    {
        var path = Programs.Find(program)
            ?? throw new WorkbenchException(
                $"--slurm needs {program}, which is not on the PATH. Run this on the cluster's login node, or leave --slurm out."
            );
        var (exitCode, output, errors) = await Programs.RunAsync(
            Programs.Describe(path, arguments, Directory.CreateDirectory(Logs).FullName),
            cancellationToken
        );
        return exitCode == 0 ? output : throw new WorkbenchException($"{program} failed: {errors.Trim()}");
    }

    private sealed record JobArray(int Version, SweepPlan Plan, KernelSetup Kernel);
}
