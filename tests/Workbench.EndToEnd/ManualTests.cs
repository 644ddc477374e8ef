using Workbench.Manual;

namespace Workbench.Tests;

public class ManualTests
{
    [Fact]
    public void A_dead_link_a_dead_anchor_and_a_script_from_elsewhere_are_found()
    {
        var site = Machine.NewFolder();
        File.WriteAllText(Path.Combine(site, "b.html"), "<h1 id='top'>B</h1>");
        File.WriteAllText(
            Path.Combine(site, "a.html"),
            """
            <a href="b.html#top">sound</a> <a href="https://example.invalid">outward</a>
            <a href="c.html">gone</a> <a href="b.html#end">gone</a> <script src="https://example.invalid/a.js"></script>
            """
        );

        var targets = DeadLinks.In(site).Select(fault => fault.Split('\'')[1]);

        Assert.Equal(["c.html", "b.html#end", "https://example.invalid/a.js"], targets);
    }

    [Fact]
    public void Every_page_is_in_the_contents()
    {
        var docs = Path.Combine(Machine.Root, "docs");
        var contents = File.ReadAllText(Path.Combine(docs, "toc.yml"));

        Assert.All(Directory.GetFiles(docs, "*.md"), page =>
            Assert.Contains($"href: {Path.GetFileName(page)}", contents)
        );
    }

    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task One_search_in_the_opened_file_answers_a_newcomers_questions()
    {
        (string Query, string Answer)[] questions =
        [
            ("default albedo", "Default: 0.2"),
            ("learning rate", "Default: 0.001"),
            ("how is an interval made", "Intervals and samples"),
            ("which file goes to PyPSA", "Export to PyPSA"),
            ("how far can my country's wind be trusted", "Accuracy by country"),
            ("how do I read my operator's file", "Read your own files"),
            ("how do I cite this and its data", "Cite the workbench"),
            ("changepoint", "Quality control"),
        ];
        await using var browser = await Browser.OpenAsync(new Uri(Website.Build()).AbsoluteUri);

        foreach (var (query, answer) in questions)
        {
            await browser.Page.FillAsync("#search-query", query);
            var results = await browser.Page.Locator("#search-results li").AllTextContentsAsync();
            Assert.Contains(results.Take(3), result => result.Contains(answer));
        }

        await browser.Page.Locator("#search-results a").First.ClickAsync();
        await browser.Page.WaitForURLAsync("**/checks.html#what-is-found");
    }
}
