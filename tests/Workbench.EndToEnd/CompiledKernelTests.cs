using System.Reflection.PortableExecutable;
using Workbench.Cli;

namespace Workbench.Tests;

public class CompiledKernelTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_compiled_kernel_has_native_code_and_runs_each_language()
    {
        var scratch = Directory.CreateDirectory(Machine.NewPath("R&D; 100 % é")).FullName;
        var setup = await SetupAsync(scratch);
        var compiled = new CompiledKernel(setup.Assembly, scratch);

        await compiled.MakeAsync(token => Crossgen.FetchAsync(Workspace.Find(), token), setup.Environment, default);

        Assert.False(
            File.Exists(compiled.FailureLog),
            File.Exists(compiled.FailureLog) ? File.ReadAllText(compiled.FailureLog) : ""
        );
        Assert.StartsWith(scratch, setup.Quickest());
        var folder = Path.GetDirectoryName(setup.Quickest())!;
        Assert.All(CompiledKernel.Assemblies, name => Assert.True(HasNativeCode(Path.Combine(folder, name)), name));

        using var kernel = new KernelSession(setup, Machine.NewFolder(), Machine.NewFolder());
        async Task<string> ShownAsync(string language, string code)
        {
            var shown = "";
            Assert.Null(
                await kernel.RunAsync(code, language, (_, content) => shown += content["formattedValues"], default)
            );
            return shown;
        }

        await ShownAsync("csharp", "#r \"nuget:Renewables.Workbench,*-*\"\nusing Workbench;");
        Assert.Contains("8784", await ShownAsync("csharp", "TimeAxis.Hourly(2020, 2020).Count"));
        Assert.Contains(
            Path.GetFileName(folder),
            await ShownAsync("csharp", "typeof(Microsoft.DotNet.Interactive.Kernel).Assembly.Location")
        );
        Assert.Contains("4242", await ShownAsync("fsharp", "42 * 101"));
        Assert.Contains("4343", await ShownAsync("pwsh", "Write-Output (43 * 101)"));
    }

    [Fact]
    public async Task Without_a_compiler_the_kernel_starts_as_shipped_and_the_next_start_does_not_try_again()
    {
        var scratch = Machine.NewFolder();
        var setup = await SetupAsync(scratch);
        var compiled = new CompiledKernel(setup.Assembly, scratch);
        var tries = 0;
        Task<Crossgen> Missing(CancellationToken _)
        {
            tries++;
            return Task.FromResult(new Crossgen(Path.Combine(scratch, "no-crossgen")));
        }

        await compiled.MakeAsync(Missing, setup.Environment, default);
        await compiled.MakeAsync(Missing, setup.Environment, default);

        Assert.Equal(1, tries);
        Assert.Equal(setup.Assembly, setup.Quickest());
        Assert.Contains("no-crossgen could not be started", File.ReadAllText(compiled.FailureLog));
    }

    [Fact]
    public async Task A_try_that_is_stopped_is_no_failure()
    {
        var scratch = Machine.NewFolder();
        var setup = await SetupAsync(scratch);
        var compiled = new CompiledKernel(setup.Assembly, scratch);
        using var stop = new CancellationTokenSource();
        Task<Crossgen> Killed(CancellationToken _)
        {
            stop.Cancel();
            throw new WorkbenchException("The program was killed.");
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            compiled.MakeAsync(Killed, setup.Environment, stop.Token)
        );

        Assert.False(File.Exists(compiled.FailureLog));
        Assert.Null(compiled.Entry);
    }

    private static async Task<KernelSetup> SetupAsync(string scratch) =>
        await KernelSetup.PrepareAsync(Workspace.Find(), DataKind.Demo, default) with
        {
            Scratch = scratch,
        };

    private static bool HasNativeCode(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        return image.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size > 0;
    }
}
