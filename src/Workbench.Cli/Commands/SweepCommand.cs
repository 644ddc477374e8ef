using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench sweep</c>: runs one notebook with many sets of parameters, here or on Slurm.</summary>
internal static class SweepCommand
{
    public static Command Create()
    {
        var name = new Argument<string>("NAME")
        {
            Description = "A notebook's file, or the start of its name such as 01",
        };
        var grid = new Option<string[]>("--grid", "-g")
        {
            Description = "A parameter's values, as in area=hungary,germany or seed=1..10; every combination runs",
            HelpName = "key=a,b",
        };
        var table = new Option<string>("--table")
        {
            Description = "A table with parameter names in its first line, and a run in each further one",
            HelpName = "FILE",
        };
        var constant = new Option<string[]>("--parameter", "-p")
        {
            Description = "A value for all runs",
            HelpName = "key=value",
        };
        var data = new DataOption();
        var output = new Option<string>("--out")
        {
            Description = "The folder for the runs and their results",
            HelpName = "DIR",
            DefaultValueFactory = _ => "sweep",
        };
        var jobs = new Option<int?>("--jobs")
        {
            Description = "How many runs at once; by default one here, and on Slurm as many as it allows",
            HelpName = "N",
        };
        var slurm = new Option<bool>("--slurm") { Description = "Submit the runs as a job array" };
        var sbatch = new Option<string[]>("--sbatch")
        {
            Description = "An option for sbatch, as in --sbatch time=30 --sbatch mem=4G",
            HelpName = "key=value",
        };
        var noWait = new Option<bool>("--no-wait")
        {
            Description = "Return once the jobs are submitted; run the same command later to gather them",
        };
        var command = new Command(
            "sweep",
            "Run a notebook over a table or grid of parameters, and gather the results. Run again, it does only what is missing."
        )
        {
            name,
            grid,
            table,
            constant,
            data,
            output,
            jobs,
            slurm,
            sbatch,
            noWait,
        };
        command.SetAction(
            async (given, cancellationToken) =>
            {
                Require.That(
                    given.GetValue(table) is not null || given.GetValue(grid) is { Length: > 0 },
                    "Say what to vary, with --grid key=a,b or --table FILE."
                );
                Require.That(given.GetValue(jobs) is null or > 0, "--jobs must be at least 1.");
                Require.That(
                    given.GetValue(slurm) || !(given.GetValue(noWait) || given.GetValue(sbatch) is { Length: > 0 }),
                    "--sbatch and --no-wait need --slurm."
                );
                var workspace = Workspace.Find();
                var (notebook, kind) = (workspace.Open([given.GetRequiredValue(name)])[0], data.Announce(given));
                var plan = SweepPlan.Create(
                    notebook.Path,
                    Path.TrimEndingDirectorySeparator(Path.GetFullPath(given.GetRequiredValue(output))),
                    kind,
                    given.GetValue(table),
                    Parameters.Parse(given.GetValue(grid) ?? []),
                    Parameters.Parse(given.GetValue(constant) ?? [])
                );
                Require.That(
                    !File.Exists(Path.Combine(plan.Folder, "results.csv"))
                        && !File.Exists(Path.Combine(plan.Folder, "index.html"))
                        || Directory.Exists(Path.Combine(plan.Folder, "runs")),
                    $"{plan.Folder} holds results that are not a sweep's. Choose another folder with --out."
                );
                Directory.CreateDirectory(Path.Combine(plan.Folder, "runs"));
                var cluster = given.GetValue(slurm) ? new Slurm(plan) : null;
                var queued = cluster is null ? 0 : await cluster.QueuedAsync(cancellationToken);
                var missing = plan.Missing();
                Terminal.Line($"{plan.Runs.Count - missing.Count} of {plan.Runs.Count} runs are already done.");

                if (queued > 0)
                {
                    Terminal.Line(
                        $"{queued} runs for this folder are still in the queue, so nothing more is submitted."
                    );
                }
                else if (missing.Count > 0)
                {
                    var kernel = await KernelSetup.PrepareAsync(workspace, kind, cancellationToken);
                    if (cluster is null)
                        await RunHereAsync(plan, missing, kernel, given.GetValue(jobs) ?? 1, cancellationToken);
                    else
                    {
                        await cluster.SubmitAsync(
                            missing,
                            kernel,
                            given.GetValue(jobs),
                            [.. (given.GetValue(sbatch) ?? []).Select(option => $"--{option.TrimStart('-')}")],
                            cancellationToken
                        );
                    }
                }
                var pending = given.GetValue(noWait);
                if (cluster is not null && !pending)
                    await cluster.WaitAsync(cancellationToken);
                return Report(plan, cluster, pending);
            }
        );
        return command;
    }

    private static Task RunHereAsync(
        SweepPlan plan,
        List<SweepRun> runs,
        KernelSetup kernel,
        int jobs,
        CancellationToken cancellationToken
    ) =>
        Parallel.ForEachAsync(
            runs,
            new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellationToken },
            async (run, token) =>
            {
                var outcome = await plan.ExecuteAsync(
                    run,
                    kernel,
                    Math.Max(1, Environment.ProcessorCount / jobs),
                    token
                );
                Terminal.Line($"  {(outcome.Failure is null ? "Done" : "Failed")} in {outcome.Seconds:0} s: {run}");
            }
        );

    private static int Report(SweepPlan plan, Slurm? cluster, bool pending)
    {
        var (page, missing) = (SweepPage.Write(plan), plan.Missing());
        foreach (var run in pending ? [] : missing)
        {
            Console.Error.WriteLine(
                $"{run.Id} ({run}): {plan.Outcome(run)?.Failure ?? $"did not finish.{(cluster is null ? "" : $" See the logs in {cluster.Logs}.")}"}"
            );
        }

        Terminal.Line($"{plan.Runs.Count - missing.Count} of {plan.Runs.Count} runs are done. Open the results:");
        Terminal.Line(page);
        return missing.Count == 0 || pending ? 0 : 1;
    }
}
