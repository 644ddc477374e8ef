using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>What a one-node Slurm cannot show: other clusters, submit limits and a scheduler that fails.</summary>
public class SlurmTests
{
    private static readonly KernelSetup Kernel = new("kernel.dll", new Dictionary<string, string>());
    private static readonly SlurmOptions Usual = new(Sbatch: [], AtOnce: null, ArraySize: 2, MayWait: true);

    private readonly SweepPlan _plan = new(
        "a.ipynb",
        NotebookText: "",
        Machine.NewFolder(),
        [.. Enumerable.Range(0, 5).Select(run => new SweepRun($"run{run}", new Dictionary<string, string>()))]
    );

    [Theory]
    [InlineData("--partition=hidden")]
    [InlineData("--clusters=far")]
    public async Task A_later_command_finds_the_jobs_wherever_they_went(string option)
    {
        var site = new FakeSite();
        await SubmitAsync(site, Usual with { Sbatch = [option] });
        Assert.Equal(5, await new Slurm(_plan, Usual, site).Queue.CountAsync(default));
    }

    [Fact]
    public async Task Under_a_limit_each_array_waits_for_the_one_before()
    {
        var site = new FakeSite();
        await SubmitAsync(site, Usual with { AtOnce = 3, Sbatch = ["--dependency=afterok:99"] });

        Assert.Equal(["0-1%3", "0-1%3", "0-0%3"], site.Submitted.Select(job => job["--array"]));
        Assert.Equal(
            ["afterok:99", "afterok:99,afterany:1", "afterok:99,afterany:2"],
            site.Submitted.Select(job => job["--dependency"])
        );
    }

    [Fact]
    public async Task At_the_sites_submit_limit_the_rest_follows_later()
    {
        var site = new FakeSite { SubmitLimit = 3 };
        var slurm = await SubmitAsync(site, Usual);
        Assert.Equal(["0-1", "0-1", "0-0"], site.Submitted.Select(job => job["--array"]));
        Assert.Empty(slurm.HeldBack());
    }

    [Fact]
    public async Task Without_waiting_the_rest_is_held_back_for_the_next_command()
    {
        var site = new FakeSite { SubmitLimit = 3 };
        await SubmitAsync(site, Usual with { MayWait = false });
        Assert.Equal(["run2", "run3", "run4"], new Slurm(_plan, Usual, site).HeldBack().Select(run => run.Id));
    }

    [Fact]
    public async Task An_array_that_can_never_fit_names_the_option()
    {
        var error = await Assert.ThrowsAsync<WorkbenchException>(() => SubmitAsync(new() { SubmitLimit = 1 }, Usual));
        Assert.Contains("--array-size", error.Message);
    }

    [Fact]
    public async Task A_failed_squeue_is_tried_again_and_never_taken_for_an_empty_queue()
    {
        var site = new FakeSite();
        var slurm = await SubmitAsync(site, Usual);

        site.FailuresLeft = 100;
        var error = await Assert.ThrowsAsync<WorkbenchException>(() => slurm.Queue.CountAsync(default));
        Assert.Contains("Socket timed out", error.Message);

        site.FailuresLeft = 30;
        await slurm.Queue.WaitUntilEmptyAsync(default);
        Assert.Empty(site.Tasks);
    }

    private async Task<Slurm> SubmitAsync(FakeSite site, SlurmOptions options)
    {
        var slurm = new Slurm(_plan, options, site);
        await slurm.SubmitAsync([.. _plan.Runs], Kernel, default);
        return slurm;
    }

    private sealed record QueuedTask(string Id, string? Partition, string? Cluster);

    /// <summary>Answers as the manual pages say. One task ends in each pause, while the scheduler is well.</summary>
    private sealed class FakeSite() : SlurmPrograms("")
    {
        public int SubmitLimit { get; init; } = int.MaxValue;

        public int FailuresLeft { get; set; }

        public List<Dictionary<string, string>> Submitted { get; } = [];

        public Queue<QueuedTask> Tasks { get; } = [];

        public override Task<ProgramResult> RunAsync(
            string program,
            string[] arguments,
            CancellationToken cancellationToken
        )
        {
            var options = new Dictionary<string, string>();
            foreach (var parts in arguments.Select(argument => argument.Split('=', 2)))
                options[parts[0]] = parts[^1];
            return Task.FromResult(program == "sbatch" ? Submit(options) : List(options));
        }

        public override Task PauseAsync(TimeSpan span, CancellationToken cancellationToken)
        {
            if (FailuresLeft == 0)
                Tasks.TryDequeue(out _);
            return Task.CompletedTask;
        }

        private ProgramResult Submit(Dictionary<string, string> options)
        {
            var count = int.Parse(options["--array"].Split('-', '%')[1], null) + 1;
            if (Tasks.Count + count > SubmitLimit)
                return new(1, "", "sbatch: error: QOSMaxSubmitJobPerUserLimit");

            Submitted.Add(options);
            var cluster = options.GetValueOrDefault("--clusters");
            for (var task = 0; task < count; task++)
                Tasks.Enqueue(new($"{Submitted.Count}_{task}", options.GetValueOrDefault("--partition"), cluster));
            return new(0, cluster is null ? $"{Submitted.Count}\n" : $"{Submitted.Count};{cluster}\n", "");
        }

        private ProgramResult List(Dictionary<string, string> options)
        {
            if (FailuresLeft > 0)
            {
                FailuresLeft--;
                return new(1, "", "slurm_load_jobs error: Socket timed out on send/recv operation");
            }

            var cluster = options.GetValueOrDefault("--clusters");
            var seen = Tasks.Where(task =>
                task.Cluster == cluster && (task.Partition is null || options.ContainsKey("--all"))
            );
            var heading = cluster is null ? "" : $"CLUSTER: {cluster}\n";
            return new(0, heading + string.Concat(seen.Select(task => $"{task.Id}\n")), "");
        }
    }
}
