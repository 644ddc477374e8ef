using System.Diagnostics;
using System.Text.Json;
using Workbench.Cli;

// Each test starts kernels or a browser, which take a gigabyte or two.
[assembly: CollectionBehavior(MaxParallelThreads = 2)]

namespace Workbench.Tests;

/// <summary>What a call of the tool printed and wrote.</summary>
internal sealed record Outcome(int ExitCode, string Output, string Errors, string Folder)
{
    /// <summary>The folder of the one notebook that ran.</summary>
    public string Notebook => Assert.Single(Directory.GetDirectories(Folder));

    public string Report => Path.Combine(Notebook, "report.html");

    public IReadOnlyList<Result> Results => Result.Read(Path.Combine(Notebook, Result.FileName));

    public IReadOnlyList<ClaimEntry> Claims => ClaimEntry.ReadFrom(Notebook);

    public double this[string id] => Assert.Single(Results, result => result.Id == id).Value;

    public ClaimEntry Claim(string id) => Assert.Single(Claims, claim => claim.Id == id);

    /// <summary>Asserts that each of a paper's claims has an outcome, and that all but the named ones were tested.</summary>
    public void AssertClaims(string paper, params string[] untested)
    {
        // Comparing countries takes more than one area.
        var expected = Paper.Read(paper).Claims.Select(claim => claim.Id).Except(["mayer.hungary-worse"]);
        Assert.Equal(expected.Order(), Claims.Select(claim => claim.Id).Order());
        Assert.Equal(
            untested.Order(),
            Claims.Where(claim => claim.Outcome == ClaimOutcome.Untested).Select(claim => claim.Id).Order()
        );
        Assert.All(Claims, claim => Assert.Contains(claim.Claim, Output));
        Assert.DoesNotContain(Claims, claim => claim.Outcome == ClaimOutcome.Synthetic);
    }

    /// <summary>Asserts that the claims have the outcomes of <c>outcomes.tsv</c>.</summary>
    public void AssertPinnedOutcomes() =>
        Assert.Equal(
            string.Join(
                '\n',
                PinnedOutcome.Of(Path.GetFileName(Notebook)).Select(pin => $"{pin.Id} {pin.Outcome}").Order()
            ),
            string.Join('\n', Claims.Select(claim => $"{claim.Id} {claim.Outcome}").Order())
        );

    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, Output + Errors);
        return this;
    }

    public TimeSeries Series(string name, string unit) =>
        DataFile.ReadSeries(Path.Combine(Notebook, "series", $"{name}.csv"), "value", new() { Unit = unit });
}

/// <summary>The <c>workbench</c> tool, started as a user starts it.</summary>
internal static class Tool
{
    public static ProcessStartInfo Describe(
        IEnumerable<string> arguments,
        string? folder = null,
        bool offline = false
    ) =>
        Programs.Describe(
            Programs.Dotnet,
            [typeof(Workspace).Assembly.Location, .. arguments],
            folder ?? Machine.Root,
            offline ? [new("WORKBENCH_MIRROR", Machine.EmptyMirror), new("WORKBENCH_CACHE", Machine.NewFolder())] : null
        );

    public static async Task<Outcome> RunAsync(ProcessStartInfo start, string folder = "")
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(20));
        var (exitCode, output, errors) = await Programs.RunAsync(start, limit.Token);
        return new(exitCode, output, errors, folder);
    }

    public static Task<Outcome> ReproduceAsync(string[] arguments, string? folder = null, bool offline = false)
    {
        var output = Machine.NewFolder();
        return RunAsync(Describe(["reproduce", .. arguments, "--out", output], folder, offline), output);
    }

    /// <summary>Runs a notebook on the sample data, and checks its report in a browser.</summary>
    public static async Task<Outcome> OnSampleAsync(params string[] arguments)
    {
        Machine.NeedsSampleData();
        var outcome = (await ReproduceAsync([.. arguments, "--data", "sample"])).Succeeded();
        Assert.All(outcome.Results, result => Assert.Equal(DataKind.Sample, result.Data));
        if (!arguments.Any(argument => argument.StartsWith("area=", StringComparison.Ordinal)))
            outcome.AssertPinnedOutcomes();
        if (Browser.Installed)
            await Browser.CheckReportAsync(outcome.Report);
        return outcome;
    }

    /// <summary>A notebook of the given cells, after one that loads the library.</summary>
    public static string Notebook(string name, params string[] cells) =>
        Machine.Write(
            $"{name}.ipynb",
            JsonSerializer.Serialize(
                new
                {
                    cells = cells
                        .Prepend("#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench;")
                        .Select(source => new
                        {
                            cell_type = "code",
                            metadata = new { },
                            source,
                        }),
                }
            )
        );
}
