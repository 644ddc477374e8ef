using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Workbench.Cli;

namespace Workbench.Tests;

/// <summary><c>workbench lab</c> in a new workspace, with the real JupyterLab open in Chromium.</summary>
internal sealed class RealLab(string workspace, JupyterServer server, Browser browser) : IAsyncDisposable
{
    private const string Panel = "jupyterapp.shell.currentWidget";

    public Browser Browser => browser;

    public IPage Page => browser.Page;

    public static async Task<RealLab> StartAsync()
    {
        Machine.Needs(Browser.Installed, "Chromium");
        var workspace = Machine.NewFolder();
        (await Tool.RunAsync(Tool.Describe(["new", workspace]))).Succeeded();

        var server = await JupyterServer.StartAsync(WithConda(Tool.Describe(["lab", "--data", "demo"], workspace)));
        var browser = await Browser.OpenAsync($"http://127.0.0.1:{server.Port}/lab?token={server.Token}");
        await browser.Page.SetViewportSizeAsync(1300, 3200);
        browser.Page.SetDefaultTimeout(120_000);
        return new(workspace, server, browser);
    }

    /// <summary>The same start, with JupyterLab, nbconvert and papermill on the PATH.</summary>
    public static ProcessStartInfo WithConda(ProcessStartInfo start)
    {
        Machine.Needs(File.Exists(Path.Combine(CondaTools.Folder, "jupyter-lab")), "JupyterLab, from environment.yml");
        start.Environment["PATH"] = $"{CondaTools.Folder}{Path.PathSeparator}{start.Environment["PATH"]}";
        return start;
    }

    public string PathOf(string file) => Path.Combine(workspace, "notebooks", file);

    /// <summary>Clicks the launcher's tile for a new notebook.</summary>
    public async Task NewNotebookAsync()
    {
        await Page.ClickAsync($".jp-LauncherCard[data-category='Notebook'][title='{KernelSpec.DisplayName}']");
        await Page.WaitForFunctionAsync($"{Panel}?.sessionContext?.session?.kernel?.status === 'idle'");
    }

    /// <summary>Runs code in the last cell, which a new one follows, and gives the cell that ran.</summary>
    public async Task<ILocator> RunAsync(string code)
    {
        var index = await TypeAsync(code);
        await CommandAsync("notebook:run-cell-and-select-next");
        return Page.Locator(".jp-Notebook .jp-Cell").Nth(index);
    }

    /// <summary>Puts code into the last cell, with the cursor at its end, and gives that cell's place.</summary>
    public Task<int> TypeAsync(string code) =>
        Page.EvaluateAsync<int>(
            $$"""
            async (code) => {
              const notebook = {{Panel}}.content;
              notebook.activeCellIndex = notebook.widgets.length - 1;
              await notebook.activeCell.ready;
              notebook.activeCell.model.sharedModel.setSource(code);
              notebook.mode = "edit";
              notebook.activeCell.editor.focus();
              notebook.activeCell.editor.setCursorPosition(notebook.activeCell.editor.getPositionAt(code.length));
              return notebook.activeCellIndex;
            }
            """,
            code
        );

    public Task CommandAsync(string command) =>
        Page.EvaluateAsync("async (command) => { await jupyterapp.commands.execute(command); }", command);

    public Task SelectCellAsync(int index) => Page.EvaluateAsync($"{Panel}.content.activeCellIndex = {index}");

    public Task WaitForPicturesAsync(int count) =>
        Page.WaitForFunctionAsync(
            $"{Panel}.model.toJSON().cells.flatMap(cell => cell.outputs ?? []).filter(output => output.data?.['image/png']).length >= {count}",
            null,
            new() { PollingInterval = 500 }
        );

    public async Task<JsonNode> SaveAsync()
    {
        await Page.EvaluateAsync($"{Panel}.context.save()");
        return JsonNode.Parse(File.ReadAllText(PathOf("Untitled.ipynb")))!;
    }

    /// <summary>What the menu's export as HTML gives by default.</summary>
    public Task<string> ExportAsync() => server.GetAsync("nbconvert/html/Untitled.ipynb?sanitize_html=true");

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        server.Dispose();
    }
}
