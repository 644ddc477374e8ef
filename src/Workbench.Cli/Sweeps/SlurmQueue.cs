using System.Security.Cryptography;
using System.Text;

namespace Workbench.Cli;

/// <summary>A sweep's tasks in Slurm's queues, in whatever partition and on whatever cluster.</summary>
internal sealed class SlurmQueue(string sweepFolder, string logs, SlurmPrograms programs)
{
    // A busy scheduler fails to answer now and then. That must never be taken for an empty queue.
    private const int TriesAtStart = 6;
    private const int TriesWhileWaiting = 65;

    // The pause in seconds between two looks at the queue, which grows so that a long sweep spares the scheduler.
    private const double FirstPause = 2;
    private const double PauseGrowth = 1.1;
    private const double LongestPause = 60;

    /// <summary>The name comes from the folder, so a sweep that is started again finds its jobs.</summary>
    public string JobName { get; } =
        $"workbench-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(sweepFolder)))[..8]}";

    private string ClustersFile => Path.Combine(logs, "clusters.txt");

    private string[] OtherClusters => File.Exists(ClustersFile) ? File.ReadAllLines(ClustersFile) : [];

    /// <summary>Makes this and every later run of the sweep look at another cluster too.</summary>
    public void Remember(string cluster) =>
        Storage.WriteText(ClustersFile, string.Join('\n', OtherClusters.Union([cluster])));

    /// <summary>How many of the sweep's tasks wait or run.</summary>
    public Task<int> CountAsync(CancellationToken cancellationToken) => CountAsync(TriesAtStart, cancellationToken);

    public async Task WaitUntilEmptyAsync(CancellationToken cancellationToken)
    {
        var pause = FirstPause;
        while (await CountAsync(TriesWhileWaiting, cancellationToken) is > 0 and var queued)
        {
            Terminal.Status($"{queued} runs are in the queue. If you stop this command, they go on.");
            await programs.PauseAsync(TimeSpan.FromSeconds(pause), cancellationToken);
            pause = Math.Min(LongestPause, PauseGrowth * pause);
        }
    }

    private async Task<int> CountAsync(int tries, CancellationToken cancellationToken)
    {
        string[] here = ["--noheader", "--all", "--array", $"--name={JobName}", "--format=%i"];
        var listing = await ListAsync(here, tries, cancellationToken);
        foreach (var cluster in OtherClusters)
            listing += await ListAsync([.. here, $"--clusters={cluster}"], tries, cancellationToken);

        // With --clusters, squeue prints a heading whatever it is told, and the named cluster may be this one.
        var lines = listing.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return lines.Where(line => !line.StartsWith("CLUSTER:", StringComparison.Ordinal)).Distinct().Count();
    }

    private async Task<string> ListAsync(string[] arguments, int tries, CancellationToken cancellationToken)
    {
        for (var attempt = 1; ; attempt++)
        {
            var result = await programs.RunAsync("squeue", arguments, cancellationToken);
            if (result.ExitCode == 0)
                return result.Output + "\n";

            Require.That(
                attempt < tries,
                $"squeue failed {tries} times in a row: {result.Errors.Trim()}\n"
                    + "Submitted jobs go on. Run the same command again when Slurm answers."
            );
            Terminal.Status("squeue does not answer. Trying again…");
            await programs.PauseAsync(Web.BackOff(attempt, TimeSpan.FromSeconds(LongestPause)), cancellationToken);
        }
    }
}
