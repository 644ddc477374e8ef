using System.Text.RegularExpressions;

namespace Workbench.Tests;

/// <summary>A report's links, and the report on paper, on a phone and by keyboard.</summary>
public class ReportTests
{
    private static readonly Lazy<Task<Outcome>> Study = new(() =>
        Tool.ReproduceAsync([
            Tool.Notebook(
                "study",
                "var area = Catalog.Open(\"hungary\"); var results = new Results(area);",
                "var models = new Comparison(area.Wind, (area.Wind * 0.5).Named(\"a\"), (area.Wind * 0.9).Named(\"b\"));",
                "var first = results.Claim(\"Half is far off\", models.Estimate(score => score.Rmse, \"a\"), \"> 0\");",
                "models.PlotScatter()",
                "results.Claim(\"Most is close\", models.Estimate(score => score.Rmse, \"b\"), \"< 1\")",
                "new Table(\"Wide\", Enumerable.Range(0, 20).Select(i => $\"column{i}\").ToArray(), [Enumerable.Repeat<object>(1.2345, 20)])",
                "results"
            ),
            "--data",
            "demo",
        ])
    );

    [SkippableTheory]
    [InlineData("Half is far off")]
    [InlineData("Most is close")]
    public async Task A_claim_on_the_first_page_leads_to_the_cell_that_tests_it(string claim)
    {
        await using var browser = await OpenAsync("index.html");

        await browser.Page.ClickAsync($"a:has-text('{claim}')");

        await browser.Page.WaitForURLAsync(new Regex(@"study/report\.html#claim-[a-z-]+$"));
        Assert.Contains($"results.Claim(\"{claim}\"", await browser.Page.Locator(":target + .code").InnerTextAsync());
    }

    [SkippableFact]
    public async Task On_paper_nothing_is_folded_or_beyond_the_margin()
    {
        const int WidthOfA4 = 688;
        await using var browser = await OpenAsync("study/report.html");

        await browser.Page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        await browser.Page.EmulateMediaAsync(new() { Media = Microsoft.Playwright.Media.Print });
        await browser.Page.SetViewportSizeAsync(WidthOfA4, 1000);

        Assert.Empty(await browser.IllegibleAsync());
        Assert.Equal(0, await browser.Page.Locator("details:not([open])").CountAsync());
    }

    [SkippableFact]
    public async Task On_a_phone_panels_stand_below_one_another_and_a_swipe_is_left_to_the_page()
    {
        await using var browser = await OpenAsync("study/report.html");

        await browser.Page.SetViewportSizeAsync(375, 740);

        Assert.Empty(await browser.IllegibleAsync());
        var figure = browser.Page.Locator("#figure-modelled-against-observed-wind .wb-figure");
        Assert.Equal("0,1", await figure.EvaluateAsync<string>("figure => figure.layout.xaxis2.domain.join()"));
        Assert.False(await figure.EvaluateAsync<bool>("figure => figure.layout.dragmode"));
    }

    [SkippableFact]
    public async Task The_keyboard_reaches_a_figures_data()
    {
        await using var browser = await OpenAsync("study/report.html");
        await browser.Page.FocusAsync("[aria-label='Download as SVG']");

        await browser.Page.Keyboard.PressAsync("Tab");
        var download = await browser.Page.RunAndWaitForDownloadAsync(() => browser.Page.Keyboard.PressAsync("Enter"));

        Assert.EndsWith(
            "Observed (capacity factor),Modelled (capacity factor)",
            File.ReadLines(await download.PathAsync()).First()
        );
    }

    private static async Task<Browser> OpenAsync(string page)
    {
        Machine.Needs(Browser.Installed, "Chromium");
        var run = (await Study.Value).Succeeded();
        return await Browser.OpenAsync(new Uri(Path.Combine(run.Folder, page)).AbsoluteUri);
    }

    [SkippableFact]
    public async Task The_check_of_legibility_notices_labels_that_collide()
    {
        var chart = Plotly.NET.CSharp.Chart.Line<int, int, string>([1, 2], [3, 4]);
        var path = Machine.NewPath("figure.html");
        Figure.From(chart, "Crowded").WithLine(3.5, "one label").WithLine(3.5, "another label").Save(path);
        await using var browser = await Browser.OpenAsync(new Uri(path).AbsoluteUri);
        await browser.AssertFiguresDrawnAsync();

        Assert.Contains(await browser.IllegibleAsync(), fault => fault.Contains("overlaps"));
    }
}
