using System.CommandLine;
using System.CommandLine.Parsing;

namespace Workbench.Cli;

/// <summary><c>workbench reproduce</c>: runs notebooks on the real kernel and writes their reports.</summary>
internal sealed class ReproduceCommand : Command
{
    private readonly Argument<string[]> _names = new("NAME")
    {
        Description = "A notebook's file, or the start of its name such as 01; by default the papers",
    };

    private readonly DataOption _data = new();

    private readonly Option<string[]> _parameters = new("--parameter", "-p")
    {
        Description = "Overrides a value in the cell tagged 'parameters'",
        HelpName = "key=value",
    };

    private readonly Option<string> _output = new("--out")
    {
        Description = "The folder for the reports",
        HelpName = "DIR",
        DefaultValueFactory = _ => "reports",
    };

    public ReproduceCommand()
        : base("reproduce", "Run notebooks, and write reports that say whether each paper's conclusions hold.")
    {
        _names.Validators.Add(RefuseUnknownOption);
        Add(_names);
        Add(_data);
        Add(_parameters);
        Add(_output);
        SetAction(RunAsync);
    }

    // The list of names would otherwise swallow a misspelt option.
    private static void RefuseUnknownOption(ArgumentResult names)
    {
        if (names.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } unknown)
            names.AddError($"Unknown option '{unknown.Value}'.");
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken cancellationToken)
    {
        var workspace = Workspace.Find();
        var notebooks = workspace.Open(given.GetValue(_names) ?? []);
        var values = Parameters.Parse(given.GetValue(_parameters) ?? []);
        Parameters.Apply(notebooks, values);
        var dataKind = _data.Announce(given);
        var folder = Directory.CreateDirectory(given.GetRequiredValue(_output)).FullName;
        var kernel = await KernelSetup.PrepareAsync(workspace, dataKind, cancellationToken);

        // A kernel spends much of its time compiling on one core, so two overlap well.
        var atOnce = Math.Min(2, Environment.ProcessorCount);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellationToken };
        return await RunAllAsync(notebooks, values, kernel, folder, parallel);
    }

    private static async Task<int> RunAllAsync(
        IReadOnlyList<Notebook> notebooks,
        Dictionary<string, string> values,
        KernelSetup kernel,
        string folder,
        ParallelOptions parallel
    )
    {
        var failed = 0;
        var indexPath = "";
        var gate = new Lock();
        await Parallel.ForEachAsync(notebooks, parallel, RunOneAsync);

        if (failed == 0)
            Terminal.Line("Open the report:");
        else
            Terminal.Line($"{failed} of {notebooks.Count} notebooks failed. Open the report:");
        Terminal.Line(indexPath);
        return failed == 0 ? 0 : 1;

        async ValueTask RunOneAsync(Notebook notebook, CancellationToken cancellationToken)
        {
            Terminal.Line($"Running {notebook.Name}…");
            var runFolder = Path.Combine(folder, notebook.Name);
            var run = await NotebookRunner.ExecuteAsync(
                notebook,
                values,
                kernel,
                runFolder,
                addFiles: null,
                cancellationToken
            );
            lock (gate)
            {
                indexPath = IndexPage.Write(folder);
                PrintOutcome(run, runFolder);
                if (run.Failure is not null)
                    failed++;
            }
        }
    }

    private static void PrintOutcome(RunRecord run, string folder)
    {
        if (run.Failure is null)
        {
            var stored = StoredRun.Read(folder);
            var claims = stored.Claims.Count > 0 ? $"Claims: {ClaimEntry.Tally(stored.Claims)}. " : "";
            Terminal.Line($"  {run.Name}: done in {run.Seconds:0} s. {claims}{Result.Tally(stored.Results)}.");
            foreach (var line in ClaimEntry.Lines(stored.Claims))
                Terminal.Line($"    {line}");
        }
        else
        {
            Terminal.Status("");
            Console.Error.WriteLine(run.Failure);
        }
    }
}
