using System.CommandLine;

namespace Workbench.Cli;

/// <summary><c>workbench reproduce</c>: runs notebooks on the real kernel and writes their reports.</summary>
internal static class ReproduceCommand
{
    public static Command Create()
    {
        var names = new Argument<string[]>("NAME")
        {
            Description = "A notebook's file, or the start of its name such as 01; by default the papers",
        };
        names.Validators.Add(given =>
        {
            if (given.Tokens.FirstOrDefault(token => token.Value.StartsWith('-')) is { } unknown)
                given.AddError($"Unknown option '{unknown.Value}'.");
        });
        var data = new DataOption();
        var parameters = new Option<string[]>("--parameter", "-p")
        {
            Description = "Overrides a value in the cell tagged 'parameters'",
            HelpName = "key=value",
        };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the reports",
            HelpName = "DIR",
            DefaultValueFactory = _ => "reports",
        };
        var command = new Command(
            "reproduce",
            "Run notebooks, and write reports with the published and reproduced figures side by side."
        )
        {
            names,
            data,
            parameters,
            output,
        };
        command.SetAction(
            async (given, cancellationToken) =>
            {
                var workspace = Workspace.Find();
                var notebooks = workspace.Open(given.GetValue(names) ?? []);
                var values = Parameters.Parse(given.GetValue(parameters) ?? []);
                Parameters.Apply(notebooks, values);
                var kind = data.Announce(given);
                var folder = Directory.CreateDirectory(given.GetRequiredValue(output)).FullName;
                // A kernel spends much of its time compiling on one core, so two overlap well. At full size they would ask a service for the same data twice.
                var atOnce = kind == DataKind.Full ? 1 : Math.Min(2, Environment.ProcessorCount);
                return await RunAsync(
                    notebooks,
                    values,
                    await KernelSetup.PrepareAsync(workspace, kind, cancellationToken),
                    folder,
                    new() { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellationToken }
                );
            }
        );
        return command;
    }

    private static async Task<int> RunAsync(
        IReadOnlyList<Notebook> notebooks,
        Dictionary<string, string> values,
        KernelSetup kernel,
        string folder,
        ParallelOptions parallel
    )
    {
        var (failed, index, gate) = (0, "", new Lock());
        await Parallel.ForEachAsync(notebooks, parallel, async (notebook, cancellationToken) =>
        {
            Terminal.Line($"Running {notebook.Name}…");
            var run = await NotebookRun.ExecuteAsync(
                notebook,
                values,
                kernel,
                Path.Combine(folder, notebook.Name),
                cancellationToken
            );
            lock (gate)
            {
                index = IndexPage.Write(folder);
                if (run.Failure is null)
                {
                    Terminal.Line(
                        $"  {notebook.Name}: done in {run.Seconds:0} s. {Result.Tally(Result.Read(Path.Combine(folder, notebook.Name, Result.FileName)))}."
                    );
                }
                else
                {
                    failed++;
                    Terminal.Status("");
                    Console.Error.WriteLine(run.Failure);
                }
            }
        });
        Terminal.Line(
            failed == 0 ? "Open the report:" : $"{failed} of {notebooks.Count} notebooks failed. Open the report:"
        );
        Terminal.Line(index);
        return failed == 0 ? 0 : 1;
    }
}
