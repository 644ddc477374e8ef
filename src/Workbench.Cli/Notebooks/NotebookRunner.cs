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
    public static async Task<NotebookRun> ExecuteAsync(
        Notebook notebook,
        IReadOnlyDictionary<string, string> parameters,
        KernelSetup kernel,
        string folder,
        CancellationToken cancellationToken
    )
    {
        var started = DateTime.UtcNow;
        var clock = Stopwatch.StartNew();
        var stagingFolder = StagingFolder.Beside(folder);
        var staging = stagingFolder.FullName;
        try
        {
            WriteEmptyResults(staging);
            var (failure, library) = await RunCellsAsync(notebook, kernel, staging, cancellationToken);

            var notes = InputLog.Take(staging);
            var declared = Parameters.Of(notebook).ToHashSet();
            var overridden = parameters.Where(parameter => declared.Contains(parameter.Key)).ToDictionary();
            var seconds = Math.Round(clock.Elapsed.TotalSeconds, 1);
            var run = new NotebookRun(
                NotebookRun.CurrentVersion,
                notebook.Name,
                notebook.Title,
                overridden,
                started,
                seconds,
                failure
            )
            {
                Library = library,
                Platform = Platform.OfThisMachine,
                NotebookSha256 = notebook.Sha256,
                Inputs = RunInputs.Of(notes),
                Notes = notes,
            };
            WriteFiles(notebook, run, staging);
            Publish(staging, folder);
            return run;
        }
        finally
        {
            stagingFolder.Dispose();
        }
    }

    // They replace those of an earlier run, even if this one records nothing.
    private static void WriteEmptyResults(string staging)
    {
        var files = new ResultFolder(staging);
        files.Write(Array.Empty<Result>());
        files.Write(Array.Empty<ClaimEntry>());
        files.Write(RunSummary.ReadFrom(staging));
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
                library ??= LibraryBuild.LoadedBy(type, content);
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

    private static void WriteFiles(Notebook notebook, NotebookRun run, string folder)
    {
        notebook.Save(Path.Combine(folder, "executed.ipynb"));
        run.Write(folder);
        var stored = StoredRun.Read(folder);
        Storage.WriteText(Path.Combine(folder, "report.html"), ReportPage.Render(notebook, stored));

        // The inputs also name the data that went into no result.
        var dataRead = RunInputs.DatasetsOf(run.Inputs ?? []).Select(dataset => Reference.To(dataset.Source));
        Reference.WriteAll(folder, stored.Summary.References.Concat(dataRead));
    }

    private static void Publish(string staging, string folder)
    {
        DeleteEarlierSeries(folder);

        // run.json marks a run as finished, so it moves last.
        var files = Directory.GetFiles(staging, "*", SearchOption.AllDirectories);
        foreach (var file in files.OrderBy(path => Path.GetFileName(path) == NotebookRun.FileName))
        {
            var target = Path.Combine(folder, Path.GetRelativePath(staging, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Move(file, target, overwrite: true);
        }
    }

    // Files that a user put into the folder stay; an earlier run's series go, so that none is taken for this run's.
    private static void DeleteEarlierSeries(string folder)
    {
        var series = Path.Combine(folder, "series");
        var hasEarlierRun = File.Exists(Path.Combine(folder, NotebookRun.FileName));
        if (!hasEarlierRun || !Directory.Exists(series))
            return;

        foreach (var path in Directory.GetFiles(series, "*.csv"))
        {
            var header = File.ReadLines(path).FirstOrDefault();
            if (header == "time,value")
                File.Delete(path);
        }
    }

    /// <summary>The failing cell and the cause, or null if all cells ran; and the library that they loaded.</summary>
    private sealed record Ending(string? Failure, LibraryBuild? Library);
}
