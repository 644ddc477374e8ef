namespace Workbench.Tests;

/// <summary>Outputs in JupyterLab's own notebook widget, which <c>environment/jupyterlab</c> puts on a page.</summary>
public class JupyterLabTests
{
    // The least contrast that the Web Content Accessibility Guidelines allow for text.
    private const double ReadableContrast = 4.5;

    private const string ContrastsOfText = """
        () => {
          const channels = (colour) => colour.match(/[\d.]+/g).map(Number);
          const over = ([r, g, b, alpha = 1], below) => [r, g, b].map((c, i) => alpha * c + (1 - alpha) * below[i]);
          const behind = (element) =>
            element
              ? over(channels(getComputedStyle(element).backgroundColor), behind(element.parentElement))
              : [255, 255, 255];
          const linear = (c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4);
          const light = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;

          return [...document.querySelectorAll(".wb .wb-title, .wb td, .wb-figure .xtick text")].map((text) => {
            const style = getComputedStyle(text);
            const ground = behind(text);
            const ink = over(channels(text instanceof SVGElement ? style.fill : style.color), ground);
            return Math.max(light(ink) / light(ground), light(ground) / light(ink));
          });
        }
        """;

    private static readonly string Bundle = Path.Combine(Machine.Root, "environment", "jupyterlab", "dist");

    private static readonly Lazy<Task<Outcome>> FirstLesson = new(() => Tool.ReproduceAsync(["00", "--data", "demo"]));

    [SkippableTheory]
    [InlineData("light", "rgb(255, 255, 255)")]
    [InlineData("dark", "rgb(17, 17, 17)")]
    public async Task Every_figure_draws_and_its_text_can_be_read(string theme, string background)
    {
        Machine.Needs(Directory.Exists(Bundle), "JupyterLab's widget: 'npm ci' and 'npm run build' in its folder");
        var run = (await FirstLesson.Value).Succeeded();
        var executed = File.ReadAllText(Path.Combine(run.Notebook, "executed.ipynb"));

        await using var browser = await Browser.OpenAsync(new Uri(PageIn(theme)).AbsoluteUri);
        await browser.Page.EvaluateAsync("text => showNotebook(JSON.parse(text))", executed);
        await browser.Page.WaitForSelectorAsync(".jp-OutputArea .wb-figure .main-svg");

        var figures = executed.Split("role=\\\"img\\\"").Length - 1;
        Assert.Equal(figures, await browser.AssertFiguresDrawnAsync());
        var notebook = browser.Page.Locator(".jp-Notebook");
        Assert.Equal(
            background,
            await notebook.EvaluateAsync<string>("node => getComputedStyle(node).backgroundColor")
        );
        var contrasts = await browser.Page.EvaluateAsync<double[]>(ContrastsOfText);
        Assert.InRange(contrasts.Min(), ReadableContrast, 21);
    }

    private static string PageIn(string theme) =>
        Machine.Write(
            "page.html",
            $"""
            <!DOCTYPE html>
            <meta charset="utf-8">
            <base href="{new Uri(Bundle).AbsoluteUri}/">
            <link rel="stylesheet" href="page.css">
            <link rel="stylesheet" href="{theme}.css">
            <body class="jp-ThemedContainer" data-jp-theme-light="{(theme == "light" ? "true" : "false")}">
            <script src="page.js"></script>
            """
        );
}
