using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace Workbench.Cli;

/// <summary>One run of a sweep. Its id is a hash of the notebook's code, the parameters, any files that they name, and the kind of data.</summary>
internal sealed record SweepRun(string Id, IReadOnlyDictionary<string, string> Parameters)
{
    public override string ToString() =>
        Parameters.Count == 0
            ? "the defaults"
            : string.Join(", ", Parameters.Select(parameter => $"{parameter.Key}={parameter.Value}"));
}

/// <summary>A notebook, as it was when the sweep began, and the runs to make of it.</summary>
internal sealed record SweepPlan(string NotebookPath, string NotebookText, string Folder, IReadOnlyList<SweepRun> Runs)
{
    private const int MostRuns = 100_000;

    /// <summary>Every row of the table with every combination of the grid. Each value is checked before anything runs.</summary>
    public static SweepPlan Create(
        string notebookPath,
        string folder,
        DataKind data,
        string? table,
        IReadOnlyDictionary<string, string> grid,
        IReadOnlyDictionary<string, string> constant
    )
    {
        var rows = table is null
            ?
            [
                [],
            ]
            : Rows(table);
        if (
            rows.SelectMany(row => row.Keys)
                .Distinct()
                .Concat(grid.Keys)
                .Concat(constant.Keys)
                .CountBy(name => name)
                .FirstOrDefault(name => name.Value > 1)
                .Key is
            { } twice
        )
        {
            throw new WorkbenchException($"The parameter '{twice}' is given twice.");
        }

        foreach (
            var (name, values) in grid.Select(axis => (axis.Key, Values(axis.Value)))
                .Concat(constant.Select(one => (one.Key, new[] { one.Value })))
        )
        {
            Require.That((long)rows.Count * values.Length <= MostRuns, $"The sweep has more than {MostRuns:N0} runs.");
            rows =
            [
                .. rows.SelectMany(_ => values, (row, value) => new Dictionary<string, string>(row) { [name] = value }),
            ];
        }

        var plan = new SweepPlan(notebookPath, TextDecoding.Read(notebookPath), folder, []);
        string Id(Dictionary<string, string> parameters) =>
            Convert.ToHexStringLower(
                SHA256.HashData(
                    Encoding.UTF8.GetBytes(
                        string.Join(
                            '\0',
                            [
                                data.Word(),
                                .. plan.Notebook(parameters)
                                    .Cells.Where(cell => cell.Type == "code")
                                    .Select(cell => cell.Source),
                                .. parameters
                                    .Values.Where(File.Exists)
                                    .Order(StringComparer.Ordinal)
                                    .Select(path => Convert.ToHexString(SHA256.HashData(Storage.ReadBytes(path)))),
                            ]
                        )
                    )
                )
            )[..12];
        return plan with { Runs = [.. rows.Select(row => new SweepRun(Id(row), row)).DistinctBy(run => run.Id)] };
    }

    public string FolderOf(SweepRun run) => Path.Combine(Folder, "runs", run.Id);

    /// <summary>How the run ended, or null if it never did.</summary>
    public NotebookRun? Outcome(SweepRun run) =>
        File.Exists(Path.Combine(FolderOf(run), NotebookRun.FileName)) ? NotebookRun.Read(FolderOf(run)) : null;

    public List<SweepRun> Missing() => [.. Runs.Where(run => Outcome(run) is not { Failure: null })];

    public Task<NotebookRun> ExecuteAsync(
        SweepRun run,
        KernelSetup kernel,
        int? cores,
        CancellationToken cancellationToken
    ) =>
        NotebookRun.ExecuteAsync(
            Notebook(run.Parameters),
            run.Parameters,
            cores is null
                ? kernel
                : kernel with
                {
                    Environment = new Dictionary<string, string>(kernel.Environment)
                    {
                        ["DOTNET_PROCESSOR_COUNT"] = $"{cores}",
                    },
                },
            FolderOf(run),
            cancellationToken
        );

    private Notebook Notebook(IReadOnlyDictionary<string, string> parameters)
    {
        var notebook = Cli.Notebook.Parse(NotebookPath, NotebookText);
        Parameters.Apply([notebook], parameters);
        return notebook;
    }

    // "a,b" or "1..10".
    private static string[] Values(string list)
    {
        if (
            list.Split("..") is not [var from, var to]
            || !int.TryParse(from, CultureInfo.InvariantCulture, out var first)
            || !int.TryParse(to, CultureInfo.InvariantCulture, out var last)
        )
        {
            return list.Split(',', StringSplitOptions.TrimEntries);
        }

        Require.That(
            (long)last - first is >= 0 and < MostRuns,
            $"The range {list} must rise, and hold at most {MostRuns:N0} values."
        );
        return
        [
            .. Enumerable.Range(first, last - first + 1).Select(value => value.ToString(CultureInfo.InvariantCulture)),
        ];
    }

    private static List<Dictionary<string, string>> Rows(string path)
    {
        var table = FileFormats.OpenTable(path, new() { HeaderLine = 1 });
        Require.That(table.Rows > 0, $"{path} has no row below its line of parameter names.");
        static string Text(RawColumn column, int row) =>
            column.Text(row).Contains(',') && column.Number(row) is { } number
                ? number.ToString(CultureInfo.InvariantCulture)
                : column.Text(row).Trim();
        return
        [
            .. Enumerable
                .Range(0, table.Rows)
                .Select(row =>
                    table
                        .Columns.Where(column => Text(column, row).Length > 0)
                        .ToDictionary(column => column.Name, column => Text(column, row))
                ),
        ];
    }
}
