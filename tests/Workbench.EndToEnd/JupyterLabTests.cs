using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary>The real JupyterLab in Chromium, and the real nbconvert and papermill.</summary>
[Trait("Category", "Slow")]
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

    private const string OwnStudy = """
        var area = Catalog.Open("hungary");
        var speed = area.Weather.Mean(WeatherVariable.WindSpeed(100));
        var models = new ModelSet
        {
            ["mine"] = OwnModel.From("a line", training =>
            {
                var slope = training.Mean() / speed.Mean();
                return speed.Map(value => slope * value, Unit.CapacityFactor);
            }),
        };
        var folds = models.CrossValidateByYear(area.Wind);
        var figure = folds.PlotTimeSeries().WithLine(0.5, "half");
        figure.Save("mine.pdf");
        figure
        """;

    // One story, since JupyterLab takes long to start.
    [SkippableFact]
    public async Task From_an_empty_notebook_to_an_export_with_figures()
    {
        await using var lab = await RealLab.StartAsync();
        await lab.Page.WaitForSelectorAsync(".jp-DirListing-item:has-text('starter.ipynb')");
        await lab.NewNotebookAsync();

        var refused = await lab.RunAsync("Catalog.Open(\"hungary\")");
        var linesToPaste = (await refused.Locator(".jp-OutputArea pre").InnerTextAsync()).Trim().Split('\n')[^2..];
        await lab.RunAsync(string.Join('\n', linesToPaste));
        var study = await lab.RunAsync(OwnStudy);
        Assert.True(File.Exists(lab.PathOf("mine.pdf")), await study.InnerTextAsync());
        Assert.StartsWith("%PDF", File.ReadAllText(lab.PathOf("mine.pdf")));

        var frame = await lab.RunAsync("folds.Scores().Display(); area.Wind.Display(); speed.ToDataFrame()");
        await lab.RunAsync("new[] { area.Wind, speed }");
        await lab.RunAsync("new Results(area).Claim(\"It is good\", folds.Estimate(score => score.Rmse), \"< 1\")");
        Assert.Equal(4, await lab.Browser.AssertFiguresDrawnAsync());
        Assert.Contains("The first 10 of", await frame.InnerTextAsync());
        Assert.Equal(
            "left",
            await frame.Locator("td").First.EvaluateAsync<string>("cell => getComputedStyle(cell).textAlign")
        );

        await AssertCompletionAsync(lab);
        await AssertExportAsync(lab, figures: 4);
        await AssertFiguresFollowThePageAsync(lab, figures: 4);
    }

    [SkippableFact]
    public async Task Papermill_runs_the_starter_and_nbconvert_shows_its_figure()
    {
        var folder = Machine.NewFolder();
        var kernels = Machine.NewFolder();
        var setup = await KernelSetup.PrepareAsync(Workspace.Find(), DataKind.Demo, default);
        new KernelSpec(Workspace.Find(), setup.Environment).Write(kernels);
        async Task RunAsync(string program, params string[] arguments)
        {
            var start = Programs.Describe(
                Path.Combine(CondaTools.Folder, program),
                arguments,
                folder,
                [new("JUPYTER_PATH", kernels)]
            );
            (await Tool.RunAsync(RealLab.WithConda(start))).Succeeded();
        }

        await RunAsync(
            "papermill",
            Path.Combine(Machine.Root, "notebooks", "starter.ipynb"),
            "ran.ipynb",
            "-p",
            "area",
            "germany"
        );
        await RunAsync("jupyter-nbconvert", "--to", "html", "ran.ipynb");

        await using var browser = await Browser.OpenAsync(
            new Uri(Path.Combine(folder, "ran.html")).AbsoluteUri,
            mayAsk: true
        );
        Assert.Equal(1, await browser.AssertFiguresDrawnAsync());
        Assert.Contains("Germany", await browser.Page.Locator(".wb-title").First.InnerTextAsync());
    }

    [SkippableFact]
    public async Task With_images_a_run_has_pictures_that_nbconvert_takes_into_latex()
    {
        Machine.Needs(Browser.Installed, "Chromium");
        var notebook = Tool.Notebook(
            "pictured",
            "var wind = Catalog.Open(\"hungary\").Wind;",
            "new Comparison(wind, wind * 0.5).Report()"
        );
        var run = (await Tool.ReproduceAsync([notebook, "--data", "demo", "--images"])).Succeeded();
        var figures = Regex.Count(File.ReadAllText(run.Report), "<div id=\"figure-");

        var executed = Path.Combine(run.Notebook, "executed.ipynb");
        var outputs = OutputsOf(JsonNode.Parse(File.ReadAllText(executed))!);
        Assert.InRange(figures, 5, 10);
        Assert.Equal(figures, outputs.Count(data => data["image/png"] is not null));

        var convert = Programs.Describe(
            Path.Combine(CondaTools.Folder, "jupyter-nbconvert"),
            ["--to", "latex", executed],
            run.Notebook
        );
        (await Tool.RunAsync(RealLab.WithConda(convert))).Succeeded();
        Assert.Equal(figures, Regex.Count(File.ReadAllText(Path.ChangeExtension(executed, ".tex")), @"\.png\}"));
    }

    private static List<JsonNode> OutputsOf(JsonNode notebook)
    {
        var outputs = notebook["cells"]!.AsArray().SelectMany(cell => cell!["outputs"]?.AsArray() ?? []);
        var forms = outputs.Select(output => output!["data"]).OfType<JsonNode>().ToList();
        Assert.All(forms, data => Assert.NotNull(data["text/plain"]));
        return forms;
    }

    private static async Task AssertCompletionAsync(RealLab lab)
    {
        var offered = lab.Page.Locator(".jp-Completer-item .jp-Completer-match");

        // JupyterLab drops an answer that takes a second, as one may on a busy machine.
        for (var attempt = 0; attempt < 20 && !(await offered.AllInnerTextsAsync()).Contains("Mlp"); attempt++)
        {
            await lab.Page.Keyboard.PressAsync("Escape");
            await lab.TypeAsync("Features.Of(area.Weather).Learn(new ");
            await lab.CommandAsync("completer:invoke-notebook");
            await Task.Delay(1500);
        }
        Assert.Contains("Mlp", await offered.AllInnerTextsAsync());
        Assert.DoesNotContain("Action", await offered.AllInnerTextsAsync());
        await lab.Page.Keyboard.PressAsync("Escape");
    }

    private static async Task AssertExportAsync(RealLab lab, int figures)
    {
        await lab.WaitForPicturesAsync(figures);
        Assert.Equal(figures, await lab.Browser.AssertFiguresDrawnAsync());
        Assert.NotEmpty(OutputsOf(await lab.SaveAsync()));

        var export = Machine.Write("export.html", await lab.ExportAsync());
        await using var browser = await Browser.OpenAsync(new Uri(export).AbsoluteUri, mayAsk: true);
        var shown = string.Concat(await browser.Page.Locator(".jp-OutputArea").AllInnerTextsAsync());
        Assert.DoesNotMatch("</?[a-z]+[ >]", shown);
        Assert.Contains("It is good", shown);
        var widths = await browser
            .Page.Locator(".jp-OutputArea img")
            .EvaluateAllAsync<int[]>("all => all.map(image => image.naturalWidth)");
        Assert.Equal(figures, widths.Count(width => width > Pictures.Width));
    }

    private static async Task AssertFiguresFollowThePageAsync(RealLab lab, int figures)
    {
        const string AllFit = """
            [...document.querySelectorAll(".wb-figure")].filter(figure => figure.checkVisibility({ contentVisibilityAuto: true }))
              .every(figure => figure.querySelector(".main-svg").clientWidth === figure.clientWidth)
            """;
        await lab.CommandAsync("application:toggle-right-area");
        await lab.Page.WaitForFunctionAsync(AllFit);

        await lab.SelectCellAsync(2);
        await lab.CommandAsync("notebook:duplicate-below");
        Assert.Equal(figures + 1, await lab.Browser.AssertFiguresDrawnAsync());

        // The cell that loads the library has brought plotly.js along.
        await lab.SelectCellAsync(1);
        await lab.CommandAsync("notebook:clear-cell-output");
        Assert.DoesNotContain(OutputsOf(await lab.SaveAsync()), data => data["application/javascript"] is not null);
        await lab.Page.GotoAsync(new Uri(new(lab.Page.Url), "/lab/tree/Untitled.ipynb").AbsoluteUri);
        await lab.Page.WaitForSelectorAsync(".wb-figure .main-svg", new() { State = WaitForSelectorState.Attached });
        Assert.InRange((await lab.Page.EvaluateAsync<double[]>(ContrastsOfText)).Min(), ReadableContrast, 21);

        await lab.Page.EvaluateAsync(
            "jupyterapp.commands.execute('apputils:change-theme', { theme: 'JupyterLab Dark' })"
        );
        await lab.Page.WaitForFunctionAsync(
            "getComputedStyle(document.querySelector('.jp-Notebook')).backgroundColor === 'rgb(17, 17, 17)'"
        );
        Assert.InRange((await lab.Page.EvaluateAsync<double[]>(ContrastsOfText)).Min(), ReadableContrast, 21);
    }
}
