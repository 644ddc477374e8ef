using System.Security.Cryptography;
using System.Text;

namespace Workbench.Cli;

/// <summary>
/// Hands a sweep's runs to Slurm as job arrays. A task reads its parameters from a file, so no shell ever sees them.
/// </summary>
internal sealed class Slurm(SweepPlan plan)
{
    // Slurm's default MaxArraySize allows no more.
    private const int TasksInArray = 1000;

    // The pause in seconds between two looks at the queue, which grows so that a long sweep spares the scheduler.
    private const double FirstPause = 2;
    private const double PauseGrowth = 1.1;
    private const double LongestPause = 60;

    public string Logs => Path.Combine(plan.Folder, "slurm");

    // The queue itself knows which jobs belong to a folder, so a sweep that is started again finds them.
    private string JobName
    {
        get
        {
            var hash = SHA256.HashData(Encoding.UTF8.GetBytes(plan.Folder));
            return $"workbench-{Convert.ToHexStringLower(hash)[..8]}";
        }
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
        var throttle = atOnce is null ? "" : $"%{atOnce}";
        foreach (var batch in runs.Chunk(TasksInArray))
        {
            var file = Path.Combine(Logs, $"array-{Guid.NewGuid():N}.json");
            var array = new JobArray(JobArray.CurrentVersion, plan with { Runs = batch }, kernel);
            array.Write(file);

            string[] task = [script, Programs.Dotnet, typeof(Slurm).Assembly.Location, SweepTaskCommand.Verb, file];
            string[] arguments =
            [
                "--parsable",
                "--output=%A_%a.log",
                .. options,
                $"--job-name={JobName}",
                $"--array=0-{batch.Length - 1}{throttle}",
                .. task,
            ];
            var job = await CallAsync("sbatch", arguments, cancellationToken);
            Terminal.Line($"Submitted job {job.Trim()} with {batch.Length} runs. 'scancel --name={JobName}' stops it.");
        }
    }

    /// <summary>How many of this sweep's tasks wait or run.</summary>
    public async Task<int> QueuedAsync(CancellationToken cancellationToken)
    {
        string[] arguments = ["--noheader", "--array", $"--name={JobName}", "--format=%i"];
        var tasks = await CallAsync("squeue", arguments, cancellationToken);
        return tasks.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length;
    }

    public async Task WaitAsync(CancellationToken cancellationToken)
    {
        var pause = FirstPause;
        while (true)
        {
            var queued = await QueuedAsync(cancellationToken);
            if (queued == 0)
                return;
            Terminal.Status($"{queued} runs are in the queue. If you stop this command, they go on.");
            await Task.Delay(TimeSpan.FromSeconds(pause), cancellationToken);
            pause = Math.Min(LongestPause, PauseGrowth * pause);
        }
    }

    private async Task<string> CallAsync(string program, string[] arguments, CancellationToken cancellationToken)
    {
        var path = Programs.Find(program);
        Require.That(
            path is not null,
            $"--slurm needs {program}, which is not on the PATH. "
                + "Run this on the cluster's login node, or leave --slurm out."
        );

        var folder = Directory.CreateDirectory(Logs).FullName;
        var result = await Programs.RunAsync(Programs.Describe(path, arguments, folder), cancellationToken);
        Require.That(result.ExitCode == 0, $"{program} failed: {result.Errors.Trim()}");
        return result.Output;
    }
}
