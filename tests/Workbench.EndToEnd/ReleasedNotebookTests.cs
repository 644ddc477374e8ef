namespace Workbench.Tests;

/// <summary>
/// Users have copies of each release's notebooks, which must keep running. Never edit those in Released.
/// </summary>
public class ReleasedNotebookTests
{
    private static readonly string Released = Path.Combine(Machine.Root, "tests", "Workbench.EndToEnd", "Released");

    [Theory]
    [InlineData("0.1.0")]
    [Trait("Category", "Slow")]
    public async Task A_releases_notebooks_run_unchanged_on_demo_data(string release)
    {
        var notebooks = Directory.GetFiles(Path.Combine(Released, release), "*.ipynb");
        Assert.Equal(8, notebooks.Length);

        var outcome = await Tool.ReproduceAsync([.. notebooks, "-p", "runs=50"], offline: true);

        outcome.Succeeded();
        Assert.Equal(
            notebooks.Length,
            Directory.GetFiles(outcome.Folder, "report.html", SearchOption.AllDirectories).Length
        );
    }
}
