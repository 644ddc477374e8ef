using System.Security.Cryptography;

namespace Workbench.Tests;

/// <summary>A user's own notebook with a claim, run twice on a file that changes in between.</summary>
public class TraceTests
{
    [SkippableFact]
    public async Task A_run_records_what_it_read_and_compare_names_what_changed()
    {
        Machine.NeedsSampleData();
        var load = Machine.Write("load.csv", "time,load [MW]\n2021-01-01T00:00Z,1\n2021-01-01T01:00Z,2\n");
        var notebook = Tool.Notebook(
            "mine",
            $"var load = DataFile.ReadSeries(@\"{load}\"); var berlin = Catalog.Open(\"berlin\");",
            "var results = new Results(berlin); results.Add(\"share\", load.Mean() / berlin.Load.Mean());",
            "results.Claim(\"The load is small\", Estimate.Range(load.Mean(), load.Values, \"hours\"), holdsIf: \"< 3\")"
        );

        var before = (await Tool.ReproduceAsync([notebook, "--data", "sample"])).Succeeded();
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(load)));
        File.WriteAllText(load, "time,load [MW]\n2021-01-01T00:00Z,5\n2021-01-01T01:00Z,6\n");
        var after = (await Tool.ReproduceAsync([notebook, "--data", "sample"])).Succeeded();

        AssertTrace(before, new Input("load.csv", hash));
        Assert.Matches("holds +The load is small", before.Output);
        Assert.Equal(0, (await Tool.RunAsync(Tool.Describe(["compare", before.Folder, before.Folder]))).ExitCode);
        var compared = await Tool.RunAsync(Tool.Describe(["compare", before.Folder, after.Folder]));
        Assert.Equal(1, compared.ExitCode);
        Assert.Matches("claim the-load-is-small: holds .* → fails", compared.Output);
        Assert.Matches(
            @"inputs changed:\s+load.csv: \w+ → \w+\s+parameters: the same\s+build: the same",
            compared.Output
        );
        await AssertCodeCanBeHiddenAsync(after.Report);
    }

    private static void AssertTrace(Outcome outcome, Input own)
    {
        var run = RunRecord.Read(outcome.Notebook);
        var pinned = Dataset.All.SelectMany(dataset => dataset.Files).Select(file => new Input(file.Url, file.Sha256));
        Assert.Equal([own], run.Inputs!.Except(pinned));

        // The area's other files are only verified, which makes them no inputs.
        var ofLoad = Dataset.Named("germany-load").Matching("data.csv").Select(file => file.Url);
        Assert.Equal(ofLoad, run.Inputs!.Intersect(pinned).Select(input => input.Name));
        Assert.Matches("^[0-9a-f]{16}$", run.Library!.Build);
        Assert.Equal(Platform.OfThisMachine, run.Platform);

        var references = File.ReadAllText(Path.Combine(outcome.Notebook, "references.bib"));
        Assert.All(RunInputs.DatasetsOf(run.Inputs!), dataset =>
            Assert.Contains(Latex.Text(dataset.Title), references)
        );
    }

    private static async Task AssertCodeCanBeHiddenAsync(string report)
    {
        await using var browser = await Browser.OpenAsync(new Uri(report).AbsoluteUri);
        var page = browser.Page;
        Assert.Equal(4, await page.Locator(".code:visible").CountAsync());

        await page.CheckAsync("#hide-code");

        Assert.Equal(0, await page.Locator(".code:visible").CountAsync());
        Assert.Equal(["fails", "fails"], await page.Locator(".wb-claim .wb-outcome:visible").AllTextContentsAsync());
    }
}
