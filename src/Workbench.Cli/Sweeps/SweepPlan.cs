using System.Security.Cryptography;
using System.Text;

namespace Workbench.Cli;

/// <summary>
/// One run of a sweep. Its id is a hash of the notebook's code, the parameters, any files that they name, and the kind
/// of data.
/// </summary>
internal sealed record SweepRun(string Id, IReadOnlyDictionary<string, string> Parameters)
{
    public override string ToString() => Parameters.Count == 0 ? "the defaults" : Cli.Parameters.Describe(Parameters);
}

/// <summary>A notebook, as it was when the sweep began, and the runs to make of it.</summary>
internal sealed record SweepPlan(string NotebookPath, string NotebookText, string Folder, IReadOnlyList<SweepRun> Runs)
{
    private const int IdLength = 12;

    /// <summary>The version of the library's package. Without it, a finished run is never outdated.</summary>
    public string? Library { get; init; }

    /// <summary>
    /// Every row of the table with every combination of the grid. Each value is checked before anything runs.
    /// </summary>
    public static SweepPlan Create(
        string notebookPath,
        string folder,
        DataKind data,
        string? table,
        IReadOnlyDictionary<string, string> grid,
        IReadOnlyDictionary<string, string> constant
    )
    {
        var textParameters = Parameters.TakingText(Notebook.Read(notebookPath));
        var parameterSets = ParameterSets.Combine(table, grid, constant, textParameters);
        var plan = new SweepPlan(notebookPath, TextDecoding.Read(notebookPath), folder, Runs: []);
        var runs = parameterSets.Select(parameters => new SweepRun(plan.IdOf(parameters, data), parameters));
        return plan with { Runs = [.. runs.DistinctBy(run => run.Id)] };
    }

    public string FolderOf(SweepRun run) => Path.Combine(Folder, "runs", run.Id);

    /// <summary>How the run ended, or null if it never did, or if it is outdated.</summary>
    public RunRecord? Outcome(SweepRun run) =>
        HasEnded(run) && WhyOutdated(run) is null ? RunRecord.Read(FolderOf(run)) : null;

    /// <summary>What has changed since the run ended, or null.</summary>
    public string? WhyOutdated(SweepRun run) =>
        Library is not null && HasEnded(run) ? RunOrigin.ChangeSince(FolderOf(run), Library) : null;

    public List<SweepRun> Missing() => [.. Runs.Where(run => Outcome(run) is not { Failure: null })];

    public async Task<RunRecord> ExecuteAsync(
        SweepRun run,
        KernelSetup kernel,
        int? cores,
        CancellationToken cancellationToken
    )
    {
        var notebook = NotebookWith(run.Parameters);
        var folder = FolderOf(run);
        if (cores is not null)
            kernel = kernel.WithCores(cores.Value);

        void AddOrigin(RunFolder output, RunRecord record)
        {
            if (kernel.Library is not null)
                RunOrigin.Of(output.Target, kernel.Library.Version, record.Notes).Write(output.Staging);
        }

        var runner = new NotebookRunner(kernel) { Overview = "../../index.html" };
        return await runner.ExecuteAsync(notebook, run.Parameters, folder, AddOrigin, cancellationToken);
    }

    private bool HasEnded(SweepRun run) => File.Exists(Path.Combine(FolderOf(run), RunRecord.FileName));

    private Notebook NotebookWith(IReadOnlyDictionary<string, string> parameters)
    {
        var notebook = Notebook.Parse(NotebookPath, NotebookText);
        Parameters.Apply([notebook], parameters);
        return notebook;
    }

    private string IdOf(Dictionary<string, string> parameters, DataKind data)
    {
        var cells = NotebookWith(parameters).CodeCells;
        var code = cells.Select(cell =>
            cell.Kernel == Polyglot.CSharp ? cell.Source : $"#!{cell.Kernel}\n{cell.Source}"
        );
        var files = parameters.Values.Where(File.Exists).Order(StringComparer.Ordinal);
        var fileHashes = files.Select(path => Convert.ToHexString(SHA256.HashData(Storage.ReadBytes(path))));
        var inputs = string.Join('\0', [data.Word(), .. code, .. fileHashes]);
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(inputs));
        return Convert.ToHexStringLower(hash)[..IdLength];
    }
}
