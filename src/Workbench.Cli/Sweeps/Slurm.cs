namespace Workbench.Cli;

/// <summary>How a sweep is to be submitted.</summary>
/// <param name="Sbatch">The user's options for sbatch.</param>
/// <param name="AtOnce">How many runs of the whole sweep may run at once, if that is limited.</param>
/// <param name="ArraySize">The most tasks in one array.</param>
/// <param name="MayWait">Whether to wait for room when the site takes no more jobs.</param>
internal sealed record SlurmOptions(IReadOnlyList<string> Sbatch, int? AtOnce, int ArraySize, bool MayWait)
{
    /// <summary>Slurm's default MaxArraySize allows no more.</summary>
    public const int UsualArraySize = 1000;
}

/// <summary>
/// Hands a sweep's runs to Slurm as job arrays. A task reads its parameters from a file, so no shell ever sees them.
/// </summary>
internal sealed class Slurm
{
    private const string DependencyOption = "--dependency=";

    private readonly SweepPlan _plan;
    private readonly SlurmOptions _options;
    private readonly SlurmPrograms _programs;

    public Slurm(SweepPlan plan, SlurmOptions options, SlurmPrograms? programs = null)
    {
        _plan = plan;
        _options = options;
        _programs = programs ?? new(Logs);
        Queue = new(plan.Folder, Logs, _programs);
    }

    public string Logs => Path.Combine(_plan.Folder, "slurm");

    public SlurmQueue Queue { get; }

    private string Script => Path.Combine(Logs, "task.sh");

    private string HeldBackFile => Path.Combine(Logs, "held-back.txt");

    /// <summary>The runs for which the queue had no room when an earlier command ended.</summary>
    public List<SweepRun> HeldBack()
    {
        var ids = File.Exists(HeldBackFile) ? File.ReadAllLines(HeldBackFile).ToHashSet() : [];
        return _plan.Missing().FindAll(run => ids.Contains(run.Id));
    }

    public async Task SubmitAsync(List<SweepRun> runs, KernelSetup kernel, CancellationToken cancellationToken)
    {
        Storage.WriteText(Script, "#!/bin/sh\nexec \"$@\"\n");
        Job? previous = null;
        var left = runs;
        while (left.Count > 0)
        {
            var batch = left[..Math.Min(left.Count, _options.ArraySize)];
            var result = await SubmitArrayAsync(batch, kernel, previous, cancellationToken);
            if (result.ExitCode == 0)
            {
                previous = Accept(result, batch.Count);
                left = left[batch.Count..];
                Storage.WriteText(HeldBackFile, string.Join('\n', left.Select(run => run.Id)));
                continue;
            }

            // Waiting helps only if it is the sweep's own jobs that fill the user's share of the queue.
            if (!IsSubmitLimit(result) || previous is null)
                throw Refusal(result, batch.Count);
            var remedy = _options.MayWait ? "They follow when these are done." : "Run the same command again for them.";
            Terminal.Line($"Slurm takes no more jobs for now, so {left.Count} runs are held back. {remedy}");
            if (!_options.MayWait)
                return;
            await Queue.WaitUntilEmptyAsync(cancellationToken);
            previous = null;
        }
    }

    // Slurm names the limit in many ways, such as QOSMaxSubmitJobPerUserLimit, but always with these words.
    private static bool IsSubmitLimit(ProgramResult result) =>
        result.Errors.Contains("submit limit", StringComparison.OrdinalIgnoreCase)
        || result.Errors.Contains("SubmitJob", StringComparison.OrdinalIgnoreCase);

    private static WorkbenchException Refusal(ProgramResult result, int tasks)
    {
        var isTooLarge =
            IsSubmitLimit(result) || result.Errors.Contains("job array", StringComparison.OrdinalIgnoreCase);
        var advice = isTooLarge ? $"\nThe array has {tasks} tasks. If the site allows fewer, set --array-size." : "";
        return new($"sbatch failed: {result.Errors.Trim()}{advice}");
    }

    private Job Accept(ProgramResult submitted, int tasks)
    {
        // The last line reads "ID", or "ID;CLUSTER" for a job on another cluster.
        var fields = submitted.Output.Trim().Split('\n')[^1].Split(';', StringSplitOptions.TrimEntries);
        var job = new Job(fields[0], fields.ElementAtOrDefault(1));
        if (job.Cluster is not null)
            Queue.Remember(job.Cluster);

        var there = job.Cluster is null ? "" : $" --clusters={job.Cluster}";
        Terminal.Line($"Submitted job {job.Id} with {tasks} runs. 'scancel{there} --name={Queue.JobName}' stops it.");
        return job;
    }

    private async Task<ProgramResult> SubmitArrayAsync(
        List<SweepRun> batch,
        KernelSetup kernel,
        Job? previous,
        CancellationToken cancellationToken
    )
    {
        var file = Path.Combine(Logs, $"array-{Guid.NewGuid():N}.json");
        new JobArray(JobArray.CurrentVersion, _plan with { Runs = batch }, kernel).Write(file);

        var throttle = _options.AtOnce is { } atOnce ? $"%{atOnce}" : "";
        string[] task = [Script, Programs.Dotnet, Programs.Tool, SweepTaskCommand.Verb, file];
        string[] arguments =
        [
            "--parsable",
            "--output=%A_%a.log",
            .. _options.Sbatch,
            .. OptionsToFollow(previous),
            $"--job-name={Queue.JobName}",
            $"--array=0-{batch.Count - 1}{throttle}",
            .. task,
        ];
        return await _programs.RunAsync("sbatch", arguments, cancellationToken);
    }

    // The limit after % holds within one array, so under a limit each array waits for the one before.
    private IEnumerable<string> OptionsToFollow(Job? previous)
    {
        if (previous is null || _options.AtOnce is null)
            yield break;

        // This replaces the user's own dependency, so it repeats it. Slurm cannot mix "," and "?" in one.
        var own = _options.Sbatch.LastOrDefault(option =>
            option.StartsWith(DependencyOption, StringComparison.Ordinal)
        );
        var start = own is null || own.Contains('?') ? DependencyOption : $"{own},";
        yield return $"{start}afterany:{previous.Id}";
        if (previous.Cluster is not null)
            yield return $"--clusters={previous.Cluster}";
    }

    private sealed record Job(string Id, string? Cluster);
}
