using System.Text.Json;
using Workbench.Cli;

namespace Workbench.Tests;

public class SweepTests
{
    private const string Hostile = "\"; $(touch pwned) `touch pwned` %j #!pwsh";

    [Fact]
    [Trait("Category", "Slow")]
    public Task Here() => SweepAsync(["--jobs", "2"], null);

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task On_slurm()
    {
        Machine.Needs(
            Programs.Find("sbatch") is not null && Environment.IsPrivilegedProcess,
            "Slurm and munge, and root to start them"
        );
        var cluster = Machine.NewFolder();
        async Task<string> Run(string program, params string[] arguments) =>
            (await Tool.RunAsync(Programs.Describe(program, arguments, Machine.Root))).Succeeded().Output;
        await Run("bash", "environment/slurm.sh", "start", cluster);
        try
        {
            var listening = (await Run("ss", "-Hltnp")).Split('\n').Where(line => line.Contains("slurm")).ToList();
            Assert.NotEmpty(listening);
            Assert.All(listening, line => Assert.Contains("127.0.0.1:", line));
            string[] oneByOne = ["--array-size", "1", "--jobs", "1"];
            string[] options = ["--slurm", "--sbatch", "time=10", "--sbatch", "partition=hidden", .. oneByOne];
            var configuration = Path.Combine(cluster, "slurm.conf");
            await SweepAsync(options, configuration);

            // The node has room for both arrays of the first sweep, and yet the second has waited for the first.
            var jobs = await Run("env", $"SLURM_CONF={configuration}", "squeue", "-aht", "all", "-Si", "-o%S %e");
            var times = jobs.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
            Assert.Equal(3 * 2, times.Length);
            Assert.Equal(times.Order(StringComparer.Ordinal), times);
        }
        finally
        {
            await Run("bash", "environment/slurm.sh", "stop", cluster);
        }
    }

    private static async Task SweepAsync(string[] options, string? slurm)
    {
        var folder = Machine.NewFolder();
        File.WriteAllText(
            Path.Combine(folder, "square.ipynb"),
            JsonSerializer.Serialize(
                new
                {
                    cells = new[]
                    {
                        "#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench; using System.IO;",
                        "var seed = 0;\nvar text = \"\";",
                        """
                        File.AppendAllText($"ran-{seed}", text + "\n");
                        if (seed == 2 && !File.Exists("mended")) throw new Exception("two is broken");
                        if (seed == 3) DataFile.ReadSeries("input.csv");
                        new Results(Catalog.Open("hungary", DataKind.Demo)).Add("square", seed * seed)
                        """,
                    }.Select(
                        (source, index) =>
                            new
                            {
                                cell_type = "code",
                                metadata = new { tags = index == 1 ? ["parameters"] : Array.Empty<string>() },
                                source,
                            }
                    ),
                }
            )
        );
        var input = Path.Combine(folder, "input.csv");
        File.WriteAllText(input, "time,load [MW]\n2021-01-01T00:00Z,1\n2021-01-01T01:00Z,2\n");
        Task<Outcome> Sweep(params string[] more)
        {
            var start = Tool.Describe(
                [
                    "sweep",
                    "square.ipynb",
                    "-g",
                    "seed=2,3",
                    "-p",
                    $"text={Hostile}",
                    "--data",
                    "demo",
                    "--out",
                    "my sweep",
                    .. options,
                    .. more,
                ],
                folder
            );
            start.Environment["SLURM_CONF"] = slurm;
            start.Environment["SQUEUE_PARTITION"] = "test";
            return Tool.RunAsync(start);
        }

        if (slurm is not null)
            Assert.Contains("Submitted job", (await Sweep("--no-wait")).Succeeded().Output);
        var first = await Sweep();
        Assert.Equal(1, first.ExitCode);
        Assert.Matches("seed=2.*two is broken", first.Errors);

        File.WriteAllText(Path.Combine(folder, "mended"), "");
        (await Sweep()).Succeeded();
        Assert.Equal([Hostile, Hostile], File.ReadAllLines(Path.Combine(folder, "ran-2")));
        Assert.Equal([Hostile], File.ReadAllLines(Path.Combine(folder, "ran-3")));
        Assert.Empty(Directory.GetFiles(folder, "pwned", SearchOption.AllDirectories));
        Assert.Equal(
            ["done,demo,4", "done,demo,9"],
            File.ReadLines(Path.Combine(folder, "my sweep", "results.csv")).Skip(1).Select(line => line[^11..])
        );
        if (slurm is not null)
            return;

        File.AppendAllText(input, "2021-01-01T02:00Z,3\n");
        Assert.Contains("input.csv has changed", (await Sweep()).Succeeded().Output);
        Assert.Equal(2, File.ReadAllLines(Path.Combine(folder, "ran-2")).Length);
        Assert.Equal(2, File.ReadAllLines(Path.Combine(folder, "ran-3")).Length);
    }
}
