// Records which of the kernel's methods the papers' notebooks run. The tool compiles those ahead of time.
using System.Text.Json;
using Workbench;
using Workbench.Cli;

var workspace = Workspace.Find();
var setup = await KernelSetup.PrepareAsync(workspace, DataKind.Sample, default);

// The kernel starts as it was shipped, so that the JIT compiler sees every method.
var shipped = setup with { Scratch = null };
var listening = shipped.With("DOTNET_STARTUP_HOOKS", typeof(StartupHook).Assembly.Location);
using var kernel = new KernelSession(listening, workspace.Notebooks, resultsFolder: null);
foreach (var notebook in workspace.Open(names: []))
{
    Console.WriteLine($"Running {notebook.Name}…");
    foreach (var cell in notebook.CodeCells)
        await RunAsync(setup.Library!.NameIn(cell.Source));
}

var path = Path.Combine(workspace.Root, "src", "Workbench.Cli", "Kernel", "kernel.mibc");
var assemblies = CompiledKernel.Assemblies.Select(Path.GetFileNameWithoutExtension);
await RunAsync($"var save = (Action<string, string[]>)AppContext.GetData({Literal(StartupHook.SaveKey)});");
await RunAsync($"save({Literal(path)}, {Literal(assemblies)});");
await Background.StopAsync();
Console.WriteLine($"Wrote {path}.");

async Task RunAsync(string code)
{
    if (await kernel.RunAsync(code, (_, _) => { }, default) is { } failure)
        throw new InvalidOperationException($"{code}\nfailed: {failure}");
}

static string Literal(object value) => JsonSerializer.Serialize(value);
