using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace Workbench.Tests;

/// <summary>A page in Chromium that may talk to this machine only, and that records errors and other requests.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page, ConcurrentQueue<string> problems)
    : IAsyncDisposable
{
    private static readonly string? Executable = Storage.Setting("WORKBENCH_CHROMIUM")
        ?? InstalledBrowser.UsualPlaces().FirstOrDefault(File.Exists);

    public static bool Installed => Executable is not null;

    public IPage Page => page;

    /// <summary>Opens a page. One that is not ours may ask the internet for scripts, and is refused without complaint.</summary>
    public static async Task<Browser> OpenAsync(string url, bool mayAsk = false)
    {
        Machine.Needs(Installed, "Chromium, on the PATH or named by WORKBENCH_CHROMIUM");
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Executable,
                Args = ["--disable-background-networking", "--disable-component-update"],
            }
        );
        var (page, problems) = (await chromium.NewPageAsync(), new ConcurrentQueue<string>());
        page.SetDefaultTimeout(300_000);
        page.Console += (_, message) =>
        {
            // The MathJax inside classic Jupyter tests fonts by asking for one at about:blank, which Chromium logs as an error.
            if (!mayAsk && message.Type == "error" && !$"{message.Text}{message.Location}".Contains("about:blank"))
                problems.Enqueue($"{message.Text} at {message.Location}");
        };
        page.PageError += (_, error) =>
        {
            // JupyterLab itself throws this after each cell of a kernel that has no debugger.
            if (!error.Contains("No active debugger session"))
                problems.Enqueue(error);
        };
        await page.RouteAsync(
            address => new Uri(address) is { IsFile: false, IsLoopback: false },
            route =>
            {
                if (!mayAsk)
                    problems.Enqueue($"A request to {route.Request.Url}");
                return route.AbortAsync();
            }
        );
        await page.GotoAsync(url);
        return new(playwright, chromium, page, problems);
    }

    public static async Task CheckReportAsync(string path)
    {
        await using var browser = await OpenAsync(new Uri(path).AbsoluteUri);
        await browser.AssertFiguresDrawnAsync();
        Assert.Empty(await browser.Page.Locator("code.tex").AllTextContentsAsync());
        Assert.Empty(await browser.IllegibleAsync());
        await browser.Page.SetViewportSizeAsync(375, 740);
        Assert.Empty(await browser.IllegibleAsync());
    }

    /// <summary>Labels that overlap or are cut, once the figures have followed the window's width.</summary>
    public async Task<string[]> IllegibleAsync()
    {
        await page.WaitForFunctionAsync(
            "[...document.querySelectorAll('.wb-figure')].every(figure => figure.layout.width <= figure.clientWidth)"
        );
        var script = File.ReadAllText(Path.Combine(Machine.Root, "tests/Workbench.EndToEnd/Inputs/legibility.js"));
        return await page.EvaluateAsync<string[]>($"({script})()");
    }

    /// <summary>Asserts that there are figures, that each shows data, and that nothing went wrong on the way. Returns their number.</summary>
    public async Task<int> AssertFiguresDrawnAsync()
    {
        const string Undrawn = """
            [...document.querySelectorAll(".wb-figure")].filter(figure => figure.offsetHeight < 100
                || !figure.querySelector(".js-line[d], .js-fill[d], .point, .hm image, .boxlayer .box")).map(figure => figure.ariaLabel)
            """;
        for (var attempt = 0; attempt < 120 && (await page.EvaluateAsync<string[]>(Undrawn)).Length > 0; attempt++)
            await Task.Delay(250);
        Assert.Empty(problems);
        Assert.Empty(await page.EvaluateAsync<string[]>(Undrawn));
        var count = await page.Locator(".wb-figure").CountAsync();
        Assert.True(count > 0, "The page has no figure.");
        return count;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}
