using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench sweep</c>: runs one notebook with many sets of parameters, here or on Slurm.</summary>
internal sealed class SweepCommand : Command
{
    private readonly Argument<string> _notebook = new("NAME")
    {
        Description = "A notebook's file, or the start of its name such as 01",
    };

    private readonly Option<string[]> _grid = new("--grid", "-g")
    {
        Description = "A parameter's values, as in area=hungary,germany or seed=1..10; every combination runs",
        HelpName = "key=a,b",
    };

    private readonly Option<string> _table = new("--table")
    {
        Description = "A table with parameter names in its first line, and a run in each further one",
        HelpName = "FILE",
    };

    private readonly Option<string[]> _constant = new("--parameter", "-p")
    {
        Description = "A value for all runs",
        HelpName = "key=value",
    };

    private readonly DataOption _data = new();

    private readonly Option<string> _output = new("--out")
    {
        Description = "The folder for the runs and their results",
        HelpName = "DIR",
        DefaultValueFactory = _ => "sweep",
    };

    private readonly Option<int?> _jobs = new("--jobs")
    {
        Description = "How many runs at once; by default one here, and on Slurm as many as it allows",
        HelpName = "N",
    };

    private readonly Option<bool> _slurm = new("--slurm") { Description = "Submit the runs as a job array" };

    private readonly Option<string[]> _sbatch = new("--sbatch")
    {
        Description = "An option for sbatch, as in --sbatch time=30 --sbatch mem=4G",
        HelpName = "key=value",
    };

    private readonly Option<int?> _arraySize = new("--array-size")
    {
        Description = $"The most runs in one job array; by default {SlurmOptions.UsualArraySize}",
        HelpName = "N",
    };

    private readonly Option<bool> _noWait = new("--no-wait")
    {
        Description = "Return once the jobs are submitted; run the same command later to gather them",
    };

    public SweepCommand()
        : base(
            "sweep",
            "Run a notebook over a table or grid of parameters, and gather the results. "
                + "Run again, it does only what is missing."
        )
    {
        Add(_notebook);
        Add(_grid);
        Add(_table);
        Add(_constant);
        Add(_data);
        Add(_output);
        Add(_jobs);
        Add(_slurm);
        Add(_sbatch);
        Add(_arraySize);
        Add(_noWait);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken cancellationToken)
    {
        CheckOptions(given);
        var workspace = Workspace.Find();
        var notebook = workspace.Open([given.GetRequiredValue(_notebook)])[0];
        var dataKind = _data.Announce(given);
        var plan = CreatePlan(given, notebook, dataKind) with { Library = LibraryPackage.VersionFor(workspace) };
        ClaimFolder(plan.Folder);

        var noWait = given.GetValue(_noWait);
        var cluster = given.GetValue(_slurm) ? new Slurm(plan, SlurmOptionsOf(given)) : null;
        var queued = cluster is null ? 0 : await cluster.Queue.CountAsync(cancellationToken);
        var toRun = plan.Missing();
        Terminal.Line($"{plan.Runs.Count - toRun.Count} of {plan.Runs.Count} runs are already done.");
        foreach (var change in toRun.Select(plan.WhyOutdated).OfType<string>().CountBy(reason => reason))
            Terminal.Line($"{change.Value} runs are outdated: {change.Key}.");

        if (cluster is not null && queued > 0)
        {
            Terminal.Line($"{queued} runs for this folder are still in the queue, so nothing more is submitted now.");
            if (noWait)
                return Report(plan, cluster, mayBeUnfinished: true);
            await cluster.Queue.WaitUntilEmptyAsync(cancellationToken);
            toRun = cluster.HeldBack();
        }

        if (toRun.Count > 0)
        {
            var kernel = await KernelSetup.PrepareAsync(workspace, dataKind, cancellationToken);
            if (cluster is null)
                await RunHereAsync(plan, toRun, kernel, given.GetValue(_jobs) ?? 1, cancellationToken);
            else
                await cluster.SubmitAsync(toRun, kernel, cancellationToken);
        }

        if (cluster is not null && !noWait)
            await cluster.Queue.WaitUntilEmptyAsync(cancellationToken);
        return Report(plan, cluster, mayBeUnfinished: noWait);
    }

    private void CheckOptions(ParseResult given)
    {
        var variesSomething = given.GetValue(_table) is not null || given.GetValue(_grid) is { Length: > 0 };
        Require.That(variesSomething, "Say what to vary, with --grid key=a,b or --table FILE.");
        Require.That(given.GetValue(_jobs) is null or > 0, "--jobs must be at least 1.");
        Require.That(given.GetValue(_arraySize) is null or > 0, "--array-size must be at least 1.");

        var needsSlurm =
            given.GetValue(_noWait)
            || given.GetValue(_sbatch) is { Length: > 0 }
            || given.GetValue(_arraySize) is not null;
        Require.That(given.GetValue(_slurm) || !needsSlurm, "--sbatch, --array-size and --no-wait need --slurm.");
    }

    private SweepPlan CreatePlan(ParseResult given, Notebook notebook, DataKind dataKind)
    {
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(given.GetRequiredValue(_output)));
        var grid = Parameters.Parse(given.GetValue(_grid) ?? []);
        var constant = Parameters.Parse(given.GetValue(_constant) ?? []);
        return SweepPlan.Create(notebook.Path, folder, dataKind, given.GetValue(_table), grid, constant);
    }

    private SlurmOptions SlurmOptionsOf(ParseResult given) =>
        new(
            Sbatch: Array.ConvertAll(given.GetValue(_sbatch) ?? [], option => $"--{option.TrimStart('-')}"),
            AtOnce: given.GetValue(_jobs),
            ArraySize: given.GetValue(_arraySize) ?? SlurmOptions.UsualArraySize,
            MayWait: !given.GetValue(_noWait)
        );

    // The subfolder "runs" marks a folder as a sweep's.
    private static void ClaimFolder(string folder)
    {
        var runs = Path.Combine(folder, "runs");
        var hasTable = File.Exists(Path.Combine(folder, "results.csv"));
        var hasPage = File.Exists(Path.Combine(folder, "index.html"));
        var isForeign = (hasTable || hasPage) && !Directory.Exists(runs);
        Require.That(!isForeign, $"{folder} holds results that are not a sweep's. Choose another folder with --out.");
        Directory.CreateDirectory(runs);
    }

    private static Task RunHereAsync(
        SweepPlan plan,
        List<SweepRun> runs,
        KernelSetup kernel,
        int jobs,
        CancellationToken cancellationToken
    )
    {
        var coresEach = Math.Max(1, Environment.ProcessorCount / jobs);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = jobs, CancellationToken = cancellationToken };
        return Parallel.ForEachAsync(runs, parallel, RunOneAsync);

        async ValueTask RunOneAsync(SweepRun run, CancellationToken token)
        {
            var outcome = await plan.ExecuteAsync(run, kernel, coresEach, token);
            var status = outcome.Failure is null ? "Done" : "Failed";
            Terminal.Line($"  {status} in {outcome.Seconds:0} s: {run}");
        }
    }

    private static int Report(SweepPlan plan, Slurm? cluster, bool mayBeUnfinished)
    {
        var page = SweepPage.Write(plan);
        var missing = plan.Missing();
        var failed = mayBeUnfinished ? [] : missing;
        var aboutLogs = cluster is null ? "" : $" See the logs in {cluster.Logs}.";
        foreach (var run in failed)
        {
            var reason = plan.Outcome(run)?.Failure ?? plan.WhyOutdated(run) ?? $"did not finish.{aboutLogs}";
            Console.Error.WriteLine($"{run.Id} ({run}): {reason}");
        }

        Terminal.Line($"{plan.Runs.Count - missing.Count} of {plan.Runs.Count} runs are done. Open the results:");
        Terminal.Line(page);
        return failed.Count == 0 ? 0 : 1;
    }
}
