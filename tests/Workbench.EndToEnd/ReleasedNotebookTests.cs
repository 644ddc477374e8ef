namespace Workbench.Tests;

/// <summary>
/// Users have copies of each release's notebooks, which must keep running. Never edit those in Released.
/// </summary>
public class ReleasedNotebookTests
{
    private static readonly string Released = Path.Combine(Machine.Root, "tests", "Workbench.EndToEnd", "Released");

    /// <remarks>gave.tsv lists the results and claims that each notebook gave on demo data under release 0.2.0.</remarks>
    [Theory]
    [InlineData("0.1.0", "runs=50")]
    [InlineData("0.2.0", "runs=50", "countries=BE")]
    [Trait("Category", "Slow")]
    public async Task A_releases_notebooks_still_give_all_their_results(string release, params string[] parameters)
    {
        var notebooks = Directory.GetFiles(Path.Combine(Released, release), "*.ipynb");
        var settings = parameters.SelectMany(parameter => new[] { "-p", parameter });

        var outcome = (await Tool.ReproduceAsync([.. notebooks, "--data", "demo", .. settings])).Succeeded();

        var gave = File.ReadLines(Path.Combine(Released, release, "gave.tsv"))
            .Select(line => line.Split('\t'))
            .ToList();
        Assert.Equal(notebooks.Length, gave.Count);
        foreach (var line in gave)
        {
            var run = StoredRun.Read(Path.Combine(outcome.Folder, line[0]));
            var ids = run.Results.Select(result => result.Id).Concat(run.Claims.Select(claim => claim.Id));
            Assert.Empty(line.Skip(1).Except(ids));
            Assert.All(run.Results, result => Assert.Equal(Verdict.Synthetic, result.Verdict));
        }
    }
}
