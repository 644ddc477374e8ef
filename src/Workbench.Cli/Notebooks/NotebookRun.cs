using System.Diagnostics;
using System.Text.Json;

namespace Workbench.Cli;

/// <summary>How a notebook's run went: the content of <c>run.json</c>.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Name">The notebook's file name, without its ending.</param>
/// <param name="Title">Its first heading.</param>
/// <param name="Parameters">The parameters that were overridden.</param>
/// <param name="Started">When it started, in UTC.</param>
/// <param name="Seconds">How long it took.</param>
/// <param name="Failure">The failing cell and the cause, or null.</param>
internal sealed record NotebookRun(
    int Version,
    string Name,
    string Title,
    IReadOnlyDictionary<string, string> Parameters,
    DateTime Started,
    double Seconds,
    string? Failure
)
{
    public const string FileName = "run.json";

    public static NotebookRun Read(string folder) =>
        Json.Read<NotebookRun>(
            TextDecoding.Read(Path.Combine(folder, FileName)),
            Path.Combine(folder, FileName),
            version: 1
        );

    /// <summary>Runs a notebook on a fresh kernel up to its first failing cell. Only then does it replace an earlier run's files.</summary>
    public static async Task<NotebookRun> ExecuteAsync(
        Notebook notebook,
        IReadOnlyDictionary<string, string> parameters,
        KernelSetup kernel,
        string folder,
        CancellationToken cancellationToken
    )
    {
        var (started, clock) = (DateTime.UtcNow, Stopwatch.StartNew());
        var staging = Directory
            .CreateDirectory(Path.Combine(Path.GetDirectoryName(folder)!, $".running-{Guid.NewGuid():N}"))
            .FullName;
        try
        {
            Storage.WriteText(Path.Combine(staging, Result.FileName), "[]\n");
            var failure = await RunCellsAsync(notebook, kernel, staging, cancellationToken);
            var own = parameters.Where(parameter => Cli.Parameters.Of(notebook).Contains(parameter.Key)).ToDictionary();
            var run = new NotebookRun(
                1,
                notebook.Name,
                notebook.Title,
                own,
                started,
                Math.Round(clock.Elapsed.TotalSeconds, 1),
                failure
            );
            notebook.Save(Path.Combine(staging, "executed.ipynb"));
            Storage.WriteText(
                Path.Combine(staging, "report.html"),
                ReportPage.Render(notebook, run, Result.Read(Path.Combine(staging, Result.FileName)))
            );
            Storage.WriteText(Path.Combine(staging, FileName), JsonSerializer.Serialize(run, Json.Options) + "\n");
            Publish(staging, folder);
            return run;
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private static async Task<string?> RunCellsAsync(
        Notebook notebook,
        KernelSetup kernel,
        string staging,
        CancellationToken cancellationToken
    )
    {
        var cells = notebook.Cells.Where(cell => cell.Type == "code").ToList();
        foreach (var cell in cells)
            cell.Reset(null);
        using var session = new KernelSession(kernel, Path.GetDirectoryName(notebook.Path)!, staging);
        foreach (var (index, cell) in cells.Index())
        {
            var place = $"{notebook.Name}, cell {cell.Number}";
            Terminal.Status($"{place} of {notebook.Cells.Count}");
            cell.Reset(index + 1);
            var outputs = new CellOutputs(
                cell,
                notice => Terminal.Line($"  {notice}"),
                progress => Terminal.Status($"{place}: {progress}")
            );
            if (await session.RunAsync(cell.Source, outputs.Add, cancellationToken) is not { } details)
                continue;

            // The stack trace stays in the report.
            var cause = details
                .Split(["\n   at ", "\n ---> "], StringSplitOptions.None)[0]
                .Replace("Workbench.WorkbenchException: ", "", StringComparison.Ordinal)
                .Trim();
            outputs.Fail(cause, details);
            return $"{place} ({cell.Source.Trim().Split('\n')[0].Trim()}) failed: {cause}";
        }
        return null;
    }

    // Files that a user put into the folder stay; an earlier run's series go, so that none is taken for this run's.
    private static void Publish(string staging, string folder)
    {
        var series = Path.Combine(folder, "series");
        if (File.Exists(Path.Combine(folder, FileName)) && Directory.Exists(series))
        {
            foreach (
                var stale in Directory
                    .GetFiles(series, "*.csv")
                    .Where(path => File.ReadLines(path).FirstOrDefault() == "time,value")
            )
            {
                File.Delete(stale);
            }
        }

        foreach (
            var file in Directory
                .GetFiles(staging, "*", SearchOption.AllDirectories)
                .OrderBy(path => Path.GetFileName(path) == FileName)
        )
        {
            var target = Path.Combine(folder, Path.GetRelativePath(staging, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Move(file, target, overwrite: true);
        }
    }
}
