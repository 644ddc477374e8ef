using Workbench.Cli;

namespace Workbench.Tests;

public class LabTests
{
    [SkippableFact]
    [Trait("Category", "Slow")]
    public async Task Every_figure_draws_in_a_real_jupyter_server()
    {
        Machine.Needs(
            Programs.Find("jupyter-notebook") is not null && Programs.Find("jupyter-lab") is null,
            "Jupyter's classic notebook, whose page it drives"
        );
        Machine.Needs(Browser.Installed, "Chromium");
        var notebook = Path.Combine(Machine.Root, "notebooks", "01-hungary-mlp.ipynb");

        // The classic page asks for ipywidgets whether or not it is installed, and logs an error if it is not.
        var jupyterData = Machine.NewFolder();
        Storage.WriteText(Path.Combine(jupyterData, "nbextensions/widgets/notebook/js/extension.js"), "define({});");
        using var lab = await JupyterServer.StartAsync(Tool.Describe(["lab"]), jupyterData);

        await using var browser = await Browser.OpenAsync(
            $"http://127.0.0.1:{lab.Port}/notebooks/{Path.GetFileName(notebook)}?token={lab.Token}"
        );
        var page = browser.Page;
        await page.WaitForFunctionAsync("window.Jupyter?.notebook?.kernel?.info_reply?.language_info");
        await page.EvaluateAsync("Jupyter.notebook.set_autosave_interval(0); Jupyter.notebook.execute_all_cells()");
        await page.WaitForFunctionAsync("Jupyter.notebook.get_cells().every(cell => cell.input_prompt_number !== '*')");
        Assert.Empty(await page.Locator(".output_error, .output_stderr").AllTextContentsAsync());
        var cellsWithFigures = Notebook
            .Read(notebook)
            .Cells.Count(cell => cell.Type == "code" && cell.Source.Contains(".Plot"));
        Assert.InRange(await browser.AssertFiguresDrawnAsync(), cellsWithFigures, 100);

        // Running the first cell again must not lose plotly.js, which a saved notebook needs.
        await page.EvaluateAsync("Jupyter.notebook.get_cells().find(cell => cell.cell_type === 'code').execute()");
        await page.WaitForFunctionAsync("Jupyter.notebook.get_cells().every(cell => cell.input_prompt_number !== '*')");
        await page.WaitForFunctionAsync(
            """
            Jupyter.notebook.toJSON().cells.flatMap(cell => cell.outputs ?? [])
              .filter(output => output.data?.["application/javascript"]?.includes("workbenchPicture")).length === 1
            """,
            null,
            new() { Timeout = 30_000 }
        );
    }

    [Fact]
    public async Task Without_jupyter_it_says_how_to_install_it()
    {
        var start = Tool.Describe(["lab"]);
        start.Environment["PATH"] = Machine.NewFolder();
        var outcome = await Tool.RunAsync(start);
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("install jupyterlab", outcome.Errors);
    }
}
