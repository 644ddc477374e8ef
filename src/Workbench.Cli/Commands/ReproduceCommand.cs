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

    private readonly Option<bool> _images = new("--images")
    {
        Description = "Also store each figure as a picture in executed.ipynb, with an installed browser",
    };

    public ReproduceCommand()
        : base("reproduce", "Run notebooks, and write reports that say whether each paper's conclusions hold.")
    {
        _names.Validators.Add(RefuseUnknownOption);
        Add(_names);
        Add(_data);
        Add(_parameters);
        Add(_output);
        Add(_images);
        SetAction(RunAsync);
    }

    // The list of names would otherwise swallow a misspelt option.
    private static void RefuseUnknownOption(ArgumentResult names)
    {
        if (names.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } unknown)
            names.AddError($"Unknown option '{unknown.Value}'.");
    }

    // A kernel spends much of its time on one core. With one kernel more than cores, none idles during the last notebook.
    private static int KernelsAtOnce()
    {
        const long BytesForKernel = 5L << 30;
        var cores = Environment.ProcessorCount;
        var fitInMemory = (int)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesForKernel);
        return cores == 1 ? 1 : Math.Clamp(fitInMemory, 2, cores + 1);
    }

    private static InstalledBrowser? FindBrowser(CancellationToken cancellationToken)
    {
        if (InstalledBrowser.FindIfAny() is { } browser)
            return browser with { Cancellation = cancellationToken };

        Terminal.Line("--images needs Chrome, Edge or Chromium, or WORKBENCH_CHROMIUM. The captions stand in.");
        return null;
    }

    private async Task<int> RunAsync(ParseResult given, CancellationToken cancellationToken)
    {
        var workspace = Workspace.Find();
        var notebooks = workspace.Open(given.GetValue(_names) ?? []);
        var values = Parameters.Parse(given.GetValue(_parameters) ?? []);
        Parameters.Apply(notebooks, values);
        var dataKind = _data.Announce(given);
        var folder = Directory.CreateDirectory(given.GetRequiredValue(_output)).FullName;
        var browser = given.GetValue(_images) ? FindBrowser(cancellationToken) : null;
        var kernel = await KernelSetup.PrepareAsync(workspace, dataKind, cancellationToken);
        var runner = new NotebookRunner(kernel) { Browser = browser };

        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = KernelsAtOnce(),
            CancellationToken = cancellationToken,
        };
        return await RunAllAsync(notebooks, values, runner, folder, parallel);
    }

    private static async Task<int> RunAllAsync(
        IReadOnlyList<Notebook> notebooks,
        Dictionary<string, string> values,
        NotebookRunner runner,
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
            var run = await runner.ExecuteAsync(notebook, values, runFolder, addFiles: null, cancellationToken);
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
