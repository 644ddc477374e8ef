using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Workbench.Cli;

/// <summary>Runs a notebook, and writes the files of its run.</summary>
internal static class NotebookRunner
{
    /// <summary>
    /// Runs a notebook on a fresh kernel up to its first failing cell. Only then does it replace an earlier run's
    /// files.
    /// </summary>
    public static async Task<RunRecord> ExecuteAsync(
        Notebook notebook,
        IReadOnlyDictionary<string, string> parameters,
        KernelSetup kernel,
        string folder,
        Action<RunFolder, RunRecord>? addFiles,
        CancellationToken cancellationToken
    )
    {
        var declared = Parameters.Of(notebook).ToHashSet();
        var overridden = parameters.Where(parameter => declared.Contains(parameter.Key)).ToDictionary();
        using var output = RunFolder.Stage(folder, new(notebook.Name, overridden));
        Imports.NoteIn(new InputLog(output.Staging), notebook);
        var (failure, library) = await RunCellsAsync(notebook, kernel, output.Staging, cancellationToken);

        var record = output.Close(notebook.Title, failure, library) with { NotebookSha256 = notebook.Sha256 };
        WriteReport(notebook, record, output.Staging);
        addFiles?.Invoke(output, record);
        output.Publish(record);
        return record;
    }

    private static async Task<Ending> RunCellsAsync(
        Notebook notebook,
        KernelSetup kernel,
        string staging,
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
            var error = await session.RunAsync(code, OnEvent, cancellationToken);
            cell.NoteDuration(clock.Elapsed);
            if (error is null)
                continue;

            var cause = CauseOf(error);
            outputs.Fail(cause, error);
            var firstLine = cell.Source.Trim().Split('\n')[0].Trim();
            return new($"{place} ({firstLine}) failed: {cause}", library);
        }
        return new(Failure: null, library);
    }

    // The stack trace and any inner exception stay in the report.
    private static string CauseOf(string error)
    {
        var message = error.Split(["\n   at ", "\n ---> "], StringSplitOptions.None)[0];
        return message.Replace("Workbench.WorkbenchException: ", "", StringComparison.Ordinal).Trim();
    }

    private static void WriteReport(Notebook notebook, RunRecord record, string folder)
    {
        notebook.Save(Path.Combine(folder, "executed.ipynb"));
        record.Write(folder);
        Storage.WriteText(Path.Combine(folder, "report.html"), ReportPage.Render(notebook, StoredRun.Read(folder)));
    }

    /// <summary>The failing cell and the cause, or null if all cells ran; and the library that they loaded.</summary>
    private sealed record Ending(string? Failure, LibraryBuild? Library);
}
