using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Runs a notebook, and writes the files of its run.</summary>
/// <param name="kernel">The kernel to start.</param>
internal sealed class NotebookRunner(KernelSetup kernel)
{
    /// <summary>What draws a picture of each figure for <c>executed.ipynb</c>; null for no pictures.</summary>
    public InstalledBrowser? Browser { get; init; }

    /// <summary>The page that lists this run among others, from the run's folder.</summary>
    public string Overview { get; init; } = "../index.html";

    /// <summary>
    /// Runs a notebook on a fresh kernel up to its first failing cell. Only then does it replace an earlier run's
    /// files.
    /// </summary>
    public async Task<RunRecord> ExecuteAsync(
        Notebook notebook,
        IReadOnlyDictionary<string, string> parameters,
        string folder,
        Action<RunFolder, RunRecord>? addFiles,
        CancellationToken cancellationToken
    )
    {
        var declared = Parameters.Of(notebook).ToHashSet();
        var overridden = parameters.Where(parameter => declared.Contains(parameter.Key)).ToDictionary();
        using var output = RunFolder.Stage(folder, new(notebook.Name, overridden));
        Imports.NoteIn(new InputLog(output.Staging), notebook);
        var places = new ClaimPlaces(output.Staging);
        var (failure, library) = await RunCellsAsync(notebook, output.Staging, places, cancellationToken);

        var record = output.Close(notebook.Title, failure, library) with { NotebookSha256 = notebook.Sha256 };
        record.Write(output.Staging);
        var report = new ReportPage(notebook, StoredRun.Read(output.Staging), places).Render(Overview);
        Storage.WriteText(Path.Combine(output.Staging, "report.html"), report);
        ExecutedNotebook.Write(notebook, output.Staging, Browser);
        addFiles?.Invoke(output, record);
        output.Publish(record);
        return record;
    }

    private async Task<Ending> RunCellsAsync(
        Notebook notebook,
        string staging,
        ClaimPlaces places,
        CancellationToken cancellationToken
    )
    {
        foreach (var cell in notebook.CodeCells)
            cell.Reset(executionCount: null);

        LibraryBuild? library = null;
        using var session = new KernelSession(kernel, Path.GetDirectoryName(notebook.Path)!, staging);
        foreach (var (index, cell) in notebook.CodeCells.Index())
        {
            var place = $"{notebook.Name}, cell {cell.Number}";
            Terminal.Status($"{place} of {notebook.Cells.Count}");
            cell.Reset(executionCount: index + 1);
            var outputs = new CellOutputs(
                cell,
                notice => Terminal.Line($"  {notice}"),
                progress => Terminal.Status($"{place}: {progress}")
            );
            void OnEvent(string type, JsonNode content)
            {
                library ??= LoadedLibrary.In(type, content);
                outputs.Add(type, content);
            }

            var code = kernel.Library?.NameIn(cell.Source) ?? cell.Source;
            var clock = Stopwatch.StartNew();
            var error = await session.RunAsync(code, cell.Kernel, OnEvent, cancellationToken);
            cell.NoteDuration(clock.Elapsed);
            places.NoteEndOf(cell);
            if (error is null)
                continue;

            var failure = CellFailure.Of(error, code);
            outputs.Fail(failure);
            var firstLine = cell.Source.Trim().Split('\n')[0].Trim();
            return new($"{place} ({firstLine}) failed: {failure.Cause}", library);
        }
        return new(Failure: null, library);
    }

    /// <summary>The failing cell and the cause, or null if all cells ran; and the library that they loaded.</summary>
    private sealed record Ending(string? Failure, LibraryBuild? Library);
}
